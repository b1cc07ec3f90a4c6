import { auto, hol, refine, theorem } from "../../prover/index.ts";
import { unclogsDelivers } from "../../theories/link-joint/index.ts";
import {
  arbitratesInterleaves,
  boundedOvertakingServes,
  fairMerge,
} from "../../theories/merge/index.ts";
import { arbitratesAtOnce, passesWordsAtOnce } from "./arbiters.ts";
import { fairnessOf } from "./fair.ts";

/** The fair merge can stand wherever a merge is called for. */
export const fairMergeArbitrates = arbitratesAtOnce(fairMerge);

/** Whatever the width, the delays and `select`, the output interleaves the two sources. */
export const fairMergeInterleaves = theorem(
  hol`forall n. interleaves (fairMerge n) (\x. x) (\x. x)`,
  auto(arbitratesInterleaves, fairMergeArbitrates),
);

const fairness = fairnessOf(fairMerge);

/** The fair merge keeps any network delivering whose other parts do. */
export const fairMergeUnclogs = fairness.unclogs;

/** While one source waits, the other is served at most twice, whatever `select` and `go` do. */
export const fairMergeOvertakesTwice = fairness.overtaking;

/** A word leaves the fair merge in each step in which it takes one, and in no other. */
export const fairMergePassesAtOnce = passesWordsAtOnce(fairMerge);

/** On a fair run, every offer of each source is accepted. */
export const fairMergeStarvesNone = theorem(
  hol`forall n. starvesNoSource (fairMerge n)`,
  refine(boundedOvertakingServes, "2"),
  auto(fairMergePassesAtOnce, unclogsDelivers, fairMergeUnclogs, fairMergeOvertakesTwice),
);
