import { hol, theorem } from "../../prover/index.ts";
import { byWaiting } from "../../theories/link-joint/index.ts";
import "../../theories/merge/index.ts";

/** While its `go` is off, the simple merge passes nothing on. */
export const simpleMergeWaits = theorem(hol`forall n. waitsForGo (simpleMerge n)`, byWaiting());

/** While every `go` is off, the fair merge neither grants nor serves. */
export const fairMergeWaits = theorem(hol`forall n. waitsForGo (fairMerge n)`, byWaiting());

/** While every `go` is off, `interl` stands still. */
export const interlWaits = theorem(
  hol`forall n d0 d1. waitsForGo (mergeAfterPipes n (queue n d0) (queue n d1) (simpleMerge n))`,
  byWaiting(),
);
