import { hol, theorem } from "../../prover/index.ts";
import { byRunning } from "../../theories/link-joint/index.ts";
import "../../theories/queued-gcd/index.ts";

/** With a queue in front, the GCD circuit still delivers answers. */
export const queuedGcdRuns = theorem(
  hol`canDeliver (pairSeries 3 (pairQueue 3 2) (gcdLoop 3 (gcdBody 3))) [(6, 4), (3, 3)] [2, 3]`,
  byRunning(),
);
