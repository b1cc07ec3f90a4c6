import { hol, theorem, type Formula } from "../../prover/index.ts";
import "../../theories/composition/index.ts";
import { byRunning } from "../../theories/link-joint/index.ts";
import "../../theories/queue/index.ts";

const whole = (words: Formula) => hol`[portCarries (\x. x) ${words}]`;
const apart = (first: Formula, second: Formula) =>
  hol`[portCarries fst ${first}, portCarries snd ${second}]`;

/** The fork does give its words to both sinks. */
export const forkRuns = theorem(
  hol`canExchange (wordFork 2) ${whole(hol`[1, 2]`)} ${apart(hol`[1, 2]`, hol`[1, 2]`)}`,
  byRunning(),
);

/** The join does pair its sources' words. */
export const joinRuns = theorem(
  hol`canExchange (wordJoin 2) ${apart(hol`[1, 2]`, hol`[3, 0]`)} ${whole(hol`[(1, 3), (2, 0)]`)}`,
  byRunning(),
);

/** The alternating branch does deal words out. */
export const alternatingBranchRuns = theorem(
  hol`canExchange (alternatingBranch 2) ${whole(hol`[1, 2, 3]`)} ${apart(hol`[1, 3]`, hol`[2]`)}`,
  byRunning(),
);

/** The alternating merge does gather them. */
export const alternatingMergeRuns = theorem(
  hol`canExchange (alternatingMerge 2) ${apart(hol`[1, 3]`, hol`[2]`)} ${whole(hol`[1, 2, 3]`)}`,
  byRunning(),
);

/** Blocks composed in series, side by side and between joints do deliver. */
export const compositionRuns = theorem(
  hol`canDeliver
    (sideBySide 2 (queueLink 2 0)
      (asComplexLink 2 (wordSeries 2 (queue 2 0) (asComplexJoint 2 (queueLink 2 0)))))
    [1, 2] [(1, 1), (2, 2)]`,
  byRunning(),
);
