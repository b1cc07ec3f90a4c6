import { hol, theorem } from "../../prover/index.ts";
import { byWaiting } from "../../theories/link-joint/index.ts";
import "../../theories/stream-or/index.ts";

/** While every `go` is off, the fork, the queues and the join stand still. */
export const streamOrWaits = theorem(
  hol`forall n j k.
    waitsForGo (streamOr n (asComplexLink n (queue n j)) (asComplexLink n (queue n k)))`,
  byWaiting(),
);
