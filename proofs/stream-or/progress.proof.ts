import { hol, theorem } from "../../prover/index.ts";
import { byComposition } from "../../theories/composition/index.ts";
import "../../theories/stream-or/index.ts";
import { queueFlows } from "../queue/progress.proof.ts";

/** On every fair run, however unequal the queues, each pair is accepted and its OR delivered. */
export const streamOrProgresses = theorem(
  hol`forall n j k.
    progresses (streamOr n (asComplexLink n (queue n j)) (asComplexLink n (queue n k)))`,
  byComposition(queueFlows),
);
