import { auto, hol, theorem } from "../../prover/index.ts";
import { flowsPipelines, pipelinesComputes } from "../../theories/link-joint/index.ts";
import { gcdOfPair } from "../gcd/loop.ts";
import { loopFlows } from "../gcd/progress.proof.ts";
import { serialSubtractorFlows } from "./stream.proof.ts";
import { onePairInside } from "./subtracting-body.ts";

/** Around any block that subtracts `n`-bit words, the body computes a round of the algorithm. */
export const subtractingBodyFlows = theorem(
  hol`forall n subtract. subtractingBody.fits n subtract ==> flows subtract (wordDifference n) ==>
    flows (subtractingBody n subtract) gcdRound`,
  onePairInside,
);

const serialGcd = hol`gcdLoop n (subtractingBody n (serialSubtractor n k))`;

/** The GCD loop with the serial subtractor inside can stand in any block that must flow. */
export const serialGcdFlows = theorem(
  hol`forall n k. 0 < n ==> n < 2 ^ k ==> flows ${serialGcd} ${gcdOfPair}`,
  auto(loopFlows, subtractingBodyFlows, serialSubtractorFlows),
);

/** At every width, whatever the delays, its outputs are the GCDs of its inputs, in order. */
export const serialGcdStream = theorem(
  hol`forall n k. 0 < n ==> n < 2 ^ k ==> computes ${serialGcd} ${gcdOfPair}`,
  auto(serialGcdFlows, flowsPipelines, pipelinesComputes),
);
