import { hol, theorem } from "../../prover/index.ts";
import { byComposition } from "../../theories/composition/index.ts";
import "../../theories/stream-or/index.ts";
import { queuePipelines } from "../queue/stream.proof.ts";

/** Whatever the width, the depths and the delays, each output is the OR of the halves of its input. */
export const streamOrComputes = theorem(
  hol`forall n j k.
    computes (streamOr n (asComplexLink n (queue n j)) (asComplexLink n (queue n k)))
      (\(a, b). bitwise (||) n a b)`,
  byComposition(queuePipelines),
);
