import { hol, theorem } from "../../prover/index.ts";
import { byComposition } from "../../theories/composition/index.ts";
import { roundRobin } from "../../theories/round-robin/index.ts";
import { queueFlows, queueLinkFlows } from "../queue/progress.proof.ts";

/** Over any two complex links that flow and compute one function, the round-robin flows too. */
export const roundRobinFlows = roundRobin.flows;

/** Over any two FIFOs that flow, on every fair run, every offer is accepted and every word leaves. */
export const roundRobinProgresses = theorem(
  hol`forall n left right. asComplexLink.fits n left ==> asComplexLink.fits n right ==>
    flows left (\x. x) ==> flows right (\x. x) ==>
    progresses (roundRobin n (asComplexLink n left) (asComplexLink n right))`,
  byComposition(),
);

/** At every width, on every fair run, the wig-wag accepts every offer and delivers every word. */
export const wigWagProgresses = theorem(
  hol`forall n. progresses (roundRobin n (queueLink n 0) (queueLink n 0))`,
  byComposition(queueLinkFlows),
);

/** At every width, on every fair run, so does the nine-link round-robin. */
export const roundRobinOfNineProgresses = theorem(
  hol`forall n.
    progresses (roundRobin n (asComplexLink n (queue n 2)) (asComplexLink n (queue n 3)))`,
  byComposition(queueFlows),
);
