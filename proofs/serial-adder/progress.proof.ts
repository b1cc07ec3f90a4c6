import { auto, hol, theorem, use } from "../../prover/index.ts";
import { flowsProgresses } from "../../theories/link-joint/index.ts";
import { serialGcdFlows } from "./gcd.proof.ts";
import { serialAdderFlows, serialSubtractorFlows } from "./stream.proof.ts";

/** At every width, on every fair run, each pair offered is accepted and its sum delivered. */
export const serialAdderProgresses = theorem(
  hol`forall n k. 0 < n ==> n < 2 ^ k ==> progresses (serialAdder n k)`,
  use(serialAdderFlows, "n", "k"),
  auto(flowsProgresses),
);

/** On every fair run, each pair that is offered is accepted and its difference delivered. */
export const serialSubtractorProgresses = theorem(
  hol`forall n k. 0 < n ==> n < 2 ^ k ==> progresses (serialSubtractor n k)`,
  use(serialSubtractorFlows, "n", "k"),
  auto(flowsProgresses),
);

/** On every fair run, the GCD loop around the serial subtractor answers each pair offered. */
export const serialGcdProgresses = theorem(
  hol`forall n k. 0 < n ==> n < 2 ^ k ==>
    progresses (gcdLoop n (subtractingBody n (serialSubtractor n k)))`,
  use(serialGcdFlows, "n", "k"),
  auto(flowsProgresses),
);
