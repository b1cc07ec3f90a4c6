import { hol, theorem } from "../../prover/index.ts";
import "../../theories/gcd/index.ts";
import { byRunning } from "../../theories/link-joint/index.ts";
import "../../theories/serial-adder/index.ts";

/** The 3-bit adder does deliver sums, and a carry out does not leak into the next one. */
export const serialAdderRuns = theorem(
  hol`canDeliver (serialAdder 3 2) [(7, 3), (1, 4)] [2, 5]`,
  byRunning(),
);

/** The 3-bit subtractor does deliver differences, also below 0. */
export const serialSubtractorRuns = theorem(
  hol`canDeliver (serialSubtractor 3 2) [(2, 5), (6, 1)] [5, 5]`,
  byRunning(),
);

/** The GCD loop around the serial subtractor does deliver an answer. */
export const serialGcdRuns = theorem(
  hol`canDeliver (gcdLoop 3 (subtractingBody 3 (serialSubtractor 3 2))) [(3, 6)] [3]`,
  byRunning(),
);
