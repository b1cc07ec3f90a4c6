import { auto, define, hol, refine, theorem, use } from "../../prover/index.ts";
import { gcd } from "../../theories/gcd/index.ts";
import { byRanking, flowsProgresses } from "../../theories/link-joint/index.ts";
import { roundKeepsGcd } from "./algorithm.proof.ts";
import { gcdOfPair, onePair, oneToken } from "./loop.ts";

/** The steps left to the pairs in a place: four for each unit of the operands, and `stage` more. */
define(hol`
  stepsLeft stage [] = 0;
  stepsLeft stage (p :: rest) = 4 * (fst p + snd p) + stage + stepsLeft stage rest`);

/** Around any body that flows, the loop computes GCDs and never gets stuck. */
export const loopFlows = theorem(
  hol`forall n body. gcdLoop.fits n body ==> flows body gcdRound ==> flows (gcdLoop n body) ${gcdOfPair}`,
  byRanking(
    {
      // The paper's invariant allows S to be full while L0 is, and the loop would stop there.
      invariant: hol`${onePair} && (S.full <=> !L0.full) &&
        (L1.full ==> 0 < fst L1.data && 0 < snd L1.data)`,
      pending: oneToken.pending,
      rank: hol`stepsLeft 1 L0.words + stepsLeft 0 L1.words + stepsLeft 3 body.words + stepsLeft 2 L2.words`,
    },
    gcd,
    roundKeepsGcd,
  ),
);

const bodyFlows = theorem(
  hol`forall n. flows (gcdBody n) gcdRound`,
  byRanking({ pending: "[]", rank: "0" }),
);

/** The paper's circuit can stand in any block that must flow. */
export const gcdFlows = theorem(
  hol`forall n. flows (gcdLoop n (gcdBody n)) ${gcdOfPair}`,
  refine(loopFlows),
  auto(bodyFlows),
);

/** At every width, on every fair run, each pair that is offered is accepted and its GCD delivered. */
export const gcdProgresses = theorem(
  hol`forall n. progresses (gcdLoop n (gcdBody n))`,
  use(gcdFlows, "n"),
  auto(flowsProgresses),
);
