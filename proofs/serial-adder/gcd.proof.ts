import { auto, hol, naturals, theorem, use } from "../../prover/index.ts";
import { byRanking, flowsPipelines, pipelinesComputes } from "../../theories/link-joint/index.ts";
import { gcdOfPair } from "../gcd/loop.ts";
import { loopFlows } from "../gcd/progress.proof.ts";
import { serialSubtractorFlows } from "./stream.proof.ts";

const nothingWraps = theorem(
  hol`forall n a b. b <= a ==> a < 2 ^ n ==> (2 ^ n + a - b) mod 2 ^ n = a - b`,
  use(naturals.divisionIsUnique, "2 ^ n + a - b", "2 ^ n", "1", "a - b"),
  auto(),
);

const differences = hol`Difference.words ++ subtract.words ++ map (\(a, b). a - b) Ordered.words`;

/** Around any block that subtracts `n`-bit words, the body computes a round of the algorithm. */
export const subtractingBodyFlows = theorem(
  hol`forall n subtract. subtractingBody.fits n subtract ==> flows subtract (wordDifference n) ==>
    flows (subtractingBody n subtract) gcdRound`,
  byRanking(
    {
      invariant: hol`length ${differences} = digit Smaller.full &&
        (Ordered.full ==> snd Ordered.data <= fst Ordered.data)`,
      pending: hol`map (\difference. (difference, Smaller.data)) ${differences}`,
      rank: hol`2 * digit Ordered.full + length subtract.words`,
    },
    nothingWraps,
  ),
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
