import { auto, hol, refine, theorem } from "../../prover/index.ts";
import { stagedBody } from "../../theories/gcd/index.ts";
import {
  byExtraction,
  byRanking,
  consequencesOf,
  defineExtraction,
} from "../../theories/link-joint/index.ts";
import { gcdOfPair, loopAround } from "./loop.ts";
import { loopFlows } from "./progress.proof.ts";

const largerFirst = defineExtraction("stagedBody", stagedBody, {
  invariant: "Ordered.full ==> snd Ordered.data <= fst Ordered.data",
  pending: hol`Reduced.words ++ map (\(a, b). (a - b, b)) Ordered.words`,
});

/** The body with links of its own computes a round of the algorithm. */
export const stagedBodyExtracts = theorem(
  hol`forall n. extracts (stagedBody n) gcdRound (stagedBody.inv n) (stagedBody.extract n)`,
  byExtraction(largerFirst),
);

/** The loop computes GCDs around the staged body, at every width and with any delays. */
export const stagedGcdStream = consequencesOf(
  loopAround(hol`stagedBody`, largerFirst, stagedBodyExtracts),
);

const stagedBodyFlows = theorem(
  hol`forall n. flows (stagedBody n) gcdRound`,
  byRanking({ ...largerFirst, rank: "digit Ordered.full" }),
);

/** The loop around the staged body never gets stuck. */
export const stagedGcdFlows = theorem(
  hol`forall n. flows (gcdLoop n (stagedBody n)) ${gcdOfPair}`,
  refine(loopFlows),
  auto(stagedBodyFlows),
);
