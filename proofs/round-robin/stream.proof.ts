import { hol, theorem } from "../../prover/index.ts";
import { byComposition } from "../../theories/composition/index.ts";
import { roundRobin } from "../../theories/round-robin/index.ts";
import { queueLinkPipelines, queuePipelines } from "../queue/stream.proof.ts";

/** Over any two complex links that compute one function, the round-robin computes it too. */
export const roundRobinPipelines = roundRobin.pipelines;

/** Over any two complex joints that are FIFOs, each between two links, the round-robin is a FIFO. */
export const roundRobinIsFifo = theorem(
  hol`forall n left right. asComplexLink.fits n left ==> asComplexLink.fits n right ==>
    pipelines left (\x. x) ==> pipelines right (\x. x) ==>
    computes (roundRobin n (asComplexLink n left) (asComplexLink n right)) (\x. x)`,
  byComposition(),
);

/** At every width, whatever the delays, words leave the wig-wag in the order that they came. */
export const wigWagIsFifo = theorem(
  hol`forall n. computes (roundRobin n (queueLink n 0) (queueLink n 0)) (\x. x)`,
  byComposition(queueLinkPipelines),
);

/** At every width, whatever the delays, words leave the nine-link round-robin in order. */
export const roundRobinOfNineIsFifo = theorem(
  hol`forall n.
    computes (roundRobin n (asComplexLink n (queue n 2)) (asComplexLink n (queue n 3))) (\x. x)`,
  byComposition(queuePipelines),
);
