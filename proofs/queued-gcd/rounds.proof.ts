import { auto, hol, theorem } from "../../prover/index.ts";
import { gatesOf } from "../../theories/composition/signals.ts";
import { pairSeries } from "../../theories/queued-gcd/index.ts";
import { followsAlgorithm, loopGates } from "../gcd/rounds.ts";

const later = hol`de (gates (pairSeries n (pairQueue n depth) (gcdLoop n (gcdBody n)))) s i`;

/** Behind the queue too, the circuit takes exactly the rounds of Euclid's algorithm. */
export const queuedGcdFollowsAlgorithm = theorem(
  hol`forall n depth s i. ${followsAlgorithm(hol`snd (snd s)`, hol`snd (snd (${later}))`)}`,
  auto(loopGates, gatesOf(pairSeries)),
);
