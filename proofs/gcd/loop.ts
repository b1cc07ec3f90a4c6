// The loop's argument, for any body that computes a round, and what follows for a particular one.
import { auto, hol, refine, theorem, type Formula, type Lemma } from "../../prover/index.ts";
import { gcd, gcdLoop } from "../../theories/gcd/index.ts";
import * as blocks from "../../theories/link-joint/index.ts";
import { roundKeepsGcd } from "./algorithm.proof.ts";

export const gcdOfPair = hol`\(a, b). gcd a b`;
const inFlight = hol`body.words ++ L2.words ++ L1.words ++ L0.words`;

/** One pair is in flight, unless S invites a new one. */
export const onePair = hol`length ${inFlight} = if S.full && !S.data then 0 else 1`;

/** The paper's `gcd$inv` and `gcd$extract`. */
export const oneToken = blocks.defineExtraction("gcd", gcdLoop, {
  invariant: onePair,
  pending: hol`map ${gcdOfPair} ${inFlight}`,
});

export const loopExtracts = theorem(
  hol`forall n body inv pending. gcdLoop.fits n body ==> extracts body gcdRound inv pending ==>
    extracts (gcdLoop n body) ${gcdOfPair} (gcd.inv n inv pending) (gcd.extract n pending)`,
  blocks.byExtraction(oneToken, gcd, roundKeepsGcd),
);

/** The extraction of the loop around `body n`, from that of the body alone. */
export function loopAround(
  body: Formula,
  { inv, extract }: blocks.NamedExtraction,
  bodyExtracts: Lemma,
): Lemma {
  return theorem(
    hol`forall n. extracts (gcdLoop n (${body} n)) ${gcdOfPair}
      (gcd.inv n (${inv} n) (${extract} n)) (gcd.extract n (${extract} n))`,
    refine(loopExtracts),
    auto(bodyExtracts),
  );
}
