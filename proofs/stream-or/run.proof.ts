import { hol, theorem } from "../../prover/index.ts";
import { byRunning } from "../../theories/link-joint/index.ts";
import "../../theories/stream-or/index.ts";

/** The circuit does deliver answers: 7 for (5, 3), then 6 for (2, 4). */
export const streamOrRuns = theorem(
  hol`canDeliver (streamOr 3 (asComplexLink 3 (queue 3 2)) (asComplexLink 3 (queue 3 3)))
    [(5, 3), (2, 4)] [7, 6]`,
  byRunning(),
);
