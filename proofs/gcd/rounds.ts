// The loop's rounds, in terms of its links. A circuit can reach the right answer by other rounds.
import { hol, type Fact, type Formula } from "../../prover/index.ts";
import { gatesOf } from "../../theories/composition/signals.ts";
import { gcdBody, gcdLoop, gcdRound } from "../../theories/gcd/index.ts";

export const loopGates: Fact = [gatesOf(gcdLoop), gatesOf(gcdBody), gcdRound];

/**
 * In a step of the loop from `state` to `later`: a pair that leaves L0 goes on to L1 exactly if the
 * algorithm would go on, enters L2 one round further, and returns to L0 as it is.
 */
export const followsAlgorithm = (state: Formula, later: Formula): Formula => hol`
  let pairIn = \(full : bool, x, y). (value n x, value n y) in
  let ((_, l0), l1, l2, _) = ${state} in
  let ((_, l0'), l1', l2', _) = ${later} in
  let (x, y) = pairIn l0 in
  (fst l0 && !fst l0' ==> (!fst l1 && fst l1' <=> x != 0 && y != 0 && x != y)) &&
  (!fst l1 && fst l1' ==> pairIn l1' = (x, y)) &&
  (!fst l2 && fst l2' ==> pairIn l2' = gcdRound (pairIn l1)) &&
  (fst l2 && !fst l2' ==> pairIn l0' = pairIn l2)`;
