import { hol, theorem } from "../../prover/index.ts";
import { byWaiting } from "../../theories/link-joint/index.ts";
import "../../theories/gcd/index.ts";

/** While every `go` is off, the GCD circuit stands still. */
export const gcdWaits = theorem(hol`forall n. waitsForGo (gcdLoop n (gcdBody n))`, byWaiting());
