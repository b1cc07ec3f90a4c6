import { hol, theorem } from "../../prover/index.ts";
import { byRunning } from "../../theories/link-joint/index.ts";
import "../../theories/telescope/index.ts";

/** The telescope does pass words on. */
export const telescopeRuns = theorem(hol`canDeliver (telescope 4) [5, 9] [5, 9]`, byRunning());
