import { hol, theorem } from "../../prover/index.ts";
import { byRunning } from "../../theories/link-joint/index.ts";
import "../../theories/round-robin/index.ts";

/** The wig-wag does pass words on, along both paths. */
export const wigWagRuns = theorem(
  hol`canDeliver (roundRobin 2 (queueLink 2 0) (queueLink 2 0)) [1, 2, 3] [1, 2, 3]`,
  byRunning(),
);

/** The nine-link round-robin does pass words on, along both paths. */
export const roundRobinOfNineRuns = theorem(
  hol`canDeliver (roundRobin 2 (asComplexLink 2 (queue 2 2)) (asComplexLink 2 (queue 2 3)))
    [1, 2, 3] [1, 2, 3]`,
  byRunning(),
);
