// `starvesNoSource`, carried through each kind of network. No proof looks inside a slot.
import { auto, hol, theorem, use } from "../../prover/index.ts";
import * as blocks from "../../theories/link-joint/index.ts";
import * as merges from "../../theories/merge/index.ts";
import { queueFlows } from "../queue/progress.proof.ts";
import { fairMergeStarvesNone } from "./fair.proof.ts";

const { byFairDraining, flowsUnclogs, pipeStarvesNone } = blocks;

/** A merge that starves no source still starves none after any two pipes that unclog. */
export const mergeAfterPipesStarvesNone = theorem(
  hol`forall n p q m. ${merges.mergeAfterPipes.fits} n p q m ==> unclogs p ==> unclogs q ==>
    starvesNoSource m ==> starvesNoSource (mergeAfterPipes n p q m)`,
  byFairDraining(pipeStarvesNone),
);

/** A merge that starves no source still starves none before any pipe that unclogs. */
export const pipeAfterMergeStarvesNone = theorem(
  hol`forall n m p. ${merges.pipeAfterMerge.fits} n m p ==> starvesNoSource m ==> unclogs p ==>
    starvesNoSource (pipeAfterMerge n m p)`,
  byFairDraining(pipeStarvesNone),
);

/** A merge of two merges starves none of its four sources if none of the three starves one. */
export const mergeOfMergesStarvesNone = theorem(
  hol`forall n p q m. ${merges.mergeOfMerges.fits} n p q m ==> starvesNoSource p ==>
    starvesNoSource q ==> starvesNoSource m ==> starvesNoSource (mergeOfMerges n p q m)`,
  byFairDraining(),
);

/** On a fair run, two queues of any depths before the fair merge accept every offer to either. */
export const fairInterlStarvesNone = theorem(
  hol`forall n d0 d1. starvesNoSource (fairInterl n d0 d1)`,
  use(queueFlows, "n", "d0"),
  use(queueFlows, "n", "d1"),
  auto(mergeAfterPipesStarvesNone, flowsUnclogs, fairMergeStarvesNone),
);

/** On a fair run, two `fairInterl`s in front of a third accept every offer of all four sources. */
export const fairInterlTreeStarvesNone = theorem(
  hol`forall n d0 d1. starvesNoSource
    (mergeOfMerges n (fairInterl n d0 d1) (fairInterl n d0 d1) (fairInterl n d0 d1))`,
  auto(mergeOfMergesStarvesNone, fairInterlStarvesNone),
);
