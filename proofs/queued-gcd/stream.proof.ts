import { hol, theorem } from "../../prover/index.ts";
import { byComposition } from "../../theories/composition/index.ts";
import "../../theories/queued-gcd/index.ts";
import { gcdFlows } from "../gcd/progress.proof.ts";
import { pairQueueFlows } from "../queue/progress.proof.ts";

const queuedGcd = hol`pairSeries n (pairQueue n depth) (gcdLoop n (gcdBody n))`;

/** Whatever the width, the depth of the queue and the delays, the outputs are the GCDs, in order. */
export const queuedGcdComputes = theorem(
  hol`forall n depth. computes ${queuedGcd} (\(a, b). gcd a b)`,
  byComposition(pairQueueFlows, gcdFlows),
);

/** On every fair run, each pair that is offered is accepted and its GCD delivered. */
export const queuedGcdProgresses = theorem(
  hol`forall n depth. progresses ${queuedGcd}`,
  byComposition(pairQueueFlows, gcdFlows),
);
