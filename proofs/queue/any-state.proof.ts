import { hol, induct, theorem } from "../../prover/index.ts";
import { fromAnyState } from "../../theories/link-joint/index.ts";
import "../../theories/queue/index.ts";

/** Whatever its links hold at first, a queue delivers those words and then its inputs, in order. */
export const queueFromAnyState = theorem(
  hol`forall n depth. pipelinesFromAnyState (queue n depth) (\x. x)`,
  induct("depth"),
  [fromAnyState("[]"), fromAnyState("rest.words ++ L.words")],
);
