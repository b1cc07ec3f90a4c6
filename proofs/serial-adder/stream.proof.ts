import { auto, hol, theorem } from "../../prover/index.ts";
import { byRanking, flowsPipelines, pipelinesComputes } from "../../theories/link-joint/index.ts";
import "../../theories/serial-adder/index.ts";
import { bitByBit, roundFacts } from "./rounds.ts";

/** The serial adder can stand wherever a flowing block that adds `n`-bit words is called for. */
export const serialAdderFlows = theorem(
  hol`forall n k. 0 < n ==> n < 2 ^ k ==> flows (serialAdder n k) (wordSum n)`,
  byRanking(bitByBit, roundFacts),
);

/** The serial subtractor can stand wherever a flowing block that subtracts is called for. */
export const serialSubtractorFlows = theorem(
  hol`forall n k. 0 < n ==> n < 2 ^ k ==> flows (serialSubtractor n k) (wordDifference n)`,
  byRanking(bitByBit, roundFacts),
);

/** At every width, whatever the delays, the outputs are the sums modulo `2 ^ n`, in order. */
export const serialAdderAdds = theorem(
  hol`forall n k. 0 < n ==> n < 2 ^ k ==> computes (serialAdder n k) (wordSum n)`,
  auto(serialAdderFlows, flowsPipelines, pipelinesComputes),
);

/** At every width and for all delays, the outputs are the differences modulo `2 ^ n`, in order. */
export const serialSubtractorSubtracts = theorem(
  hol`forall n k. 0 < n ==> n < 2 ^ k ==> computes (serialSubtractor n k) (wordDifference n)`,
  auto(serialSubtractorFlows, flowsPipelines, pipelinesComputes),
);
