import { hol, theorem } from "../../prover/index.ts";
import { stagedBody } from "../../theories/gcd/index.ts";
import { byExtraction, consequencesOf, defineExtraction } from "../../theories/link-joint/index.ts";
import { loopAround } from "./loop.ts";

export const largerFirst = defineExtraction("stagedBody", stagedBody, {
  invariant: "Ordered.full ==> snd Ordered.data <= fst Ordered.data",
  pending: hol`Reduced.words ++ map (\(a, b). (a - b, b)) Ordered.words`,
});

/** The body with links of its own computes a round too. */
export const stagedBodyExtracts = theorem(
  hol`forall n. extracts (stagedBody n) gcdRound (stagedBody.inv n) (stagedBody.extract n)`,
  byExtraction(largerFirst),
);

/** So the loop computes GCDs around it, by the same proof of the loop. */
export const stagedGcdStream = consequencesOf(
  loopAround(hol`stagedBody`, largerFirst, stagedBodyExtracts),
);
