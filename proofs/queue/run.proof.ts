import { hol, theorem } from "../../prover/index.ts";
import { byRunning } from "../../theories/link-joint/index.ts";
import "../../theories/queue/index.ts";

/** A queue does pass words on, and more of them than it can hold. */
export const queueRuns = theorem(hol`canDeliver (queue 4 2) [5, 9, 12] [5, 9, 12]`, byRunning());

/** The complex link does pass words on, with neighbours that obey the port protocol. */
export const queueLinkRuns = theorem(
  hol`canDeliver (queueLink 4 1) [5, 9, 12] [5, 9, 12]`,
  byRunning(),
);
