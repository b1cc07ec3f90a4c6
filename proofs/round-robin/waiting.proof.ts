import { hol, theorem } from "../../prover/index.ts";
import { byWaiting } from "../../theories/link-joint/index.ts";
import "../../theories/round-robin/index.ts";

/** While every `go` is off, the nine-link round-robin stands still. */
export const roundRobinOfNineWaits = theorem(
  hol`forall n.
    waitsForGo (roundRobin n (asComplexLink n (queue n 2)) (asComplexLink n (queue n 3)))`,
  byWaiting(),
);
