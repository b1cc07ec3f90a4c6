import { auto, hol, theorem } from "../../prover/index.ts";
import { followsAlgorithm, loopGates } from "./rounds.ts";

/** The circuit stops when Euclid's algorithm does, and otherwise takes exactly its next round. */
export const gcdFollowsAlgorithm = theorem(
  hol`forall n s i. ${followsAlgorithm(hol`s`, hol`de (gates (gcdLoop n (gcdBody n))) s i`)}`,
  auto(loopGates),
);
