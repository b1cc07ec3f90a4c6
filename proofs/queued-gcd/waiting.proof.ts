import { hol, theorem } from "../../prover/index.ts";
import { byWaiting } from "../../theories/link-joint/index.ts";
import "../../theories/queued-gcd/index.ts";

/** While every `go` is off, the queue and the GCD circuit stand still. */
export const queuedGcdWaits = theorem(
  hol`forall n depth. waitsForGo (pairSeries n (pairQueue n depth) (gcdLoop n (gcdBody n)))`,
  byWaiting(),
);
