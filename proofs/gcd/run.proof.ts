import { hol, theorem } from "../../prover/index.ts";
import "../../theories/gcd/index.ts";
import { byRunning } from "../../theories/link-joint/index.ts";

/** The GCD circuit does deliver answers: 2 for (6, 4), then 3 for (9, 3). */
export const gcdRuns = theorem(
  hol`canDeliver (gcdLoop 4 (gcdBody 4)) [(6, 4), (9, 3)] [2, 3]`,
  byRunning(),
);

/** The loop does deliver answers around the body with links of its own. */
export const stagedGcdRuns = theorem(
  hol`canDeliver (gcdLoop 4 (stagedBody 4)) [(6, 4), (9, 3)] [2, 3]`,
  byRunning(),
);
