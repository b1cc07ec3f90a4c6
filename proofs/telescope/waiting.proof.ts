import { hol, theorem } from "../../prover/index.ts";
import { byWaiting } from "../../theories/link-joint/index.ts";
import "../../theories/telescope/index.ts";

/** While its `go` is off, the telescope neither sends nor releases. */
export const telescopeWaits = theorem(hol`forall n. waitsForGo (telescope n)`, byWaiting());
