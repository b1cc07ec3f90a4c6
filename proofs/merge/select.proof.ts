// What the oracle decides. Interleaving and progress hold of a merge that ignores it.
import { auto, hol, theorem } from "../../prover/index.ts";
import { gatesOf } from "../../theories/composition/signals.ts";
import { fairMerge, mergeAfterPipes, simpleMerge } from "../../theories/merge/index.ts";

const select = hol`lowBit (fst (snd (snd (snd i))))`;
const offers = (k: number) => hol`bitAt ${k} (inFull b s i)`;
const takes = (k: number) => hol`bitAt ${k} (inActs b s i)`;
const able = hol`lowBit (goBits i) && !lowBit (outFull b s i)`;

/** Given `go` and room, the simple merge takes a lone offer, and on a tie only source `select`. */
export const simpleMergeFollowsSelect = theorem(
  hol`forall n s i. let b = simpleMerge n in
    (${takes(0)} <=> ${able} && ${offers(0)} && !(${offers(1)} && ${select})) &&
    (${takes(1)} <=> ${able} && ${offers(1)} && !(${offers(0)} && !${select}))`,
  auto(gatesOf(simpleMerge)),
);

/** When the links behind both queues are full, `interl` delivers from, and drains, link `select` alone. */
export const interlFollowsSelect = theorem(
  hol`forall n d0 d1 s i. let b = interl n d0 d1 in
    let ((l0, l1), _) = s in
    let ((l0', l1'), _) = de (gates b) s i in
    fst l0 && fst l1 && lowBit (outActs b s i) ==>
      (fst l0' <=> ${select}) && (fst l1' <=> !${select}) &&
      wordOut b s i = value n (snd (if ${select} then l1 else l0))`,
  auto(gatesOf(mergeAfterPipes), gatesOf(simpleMerge)),
);

/** The fair merge grants a lone offer. On a tie it grants source `select`, and notes the tie. */
export const fairMergeFollowsSelect = theorem(
  hol`forall n s i. let b = fairMerge n in
    let (((arbFull, _), wasGranted, _), (bufferFull, _), _) = s in
    let (_, (isFull, tie), granted, chosen) = de (gates b) s i in
    arbFull && !wasGranted && !bufferFull && lowBit (goBits i) ==>
      (isFull <=> ${offers(0)} || ${offers(1)}) &&
      (isFull ==> granted && (tie <=> ${offers(0)} && ${offers(1)}) &&
        (chosen <=> if tie then ${select} else ${offers(1)}))`,
  auto(gatesOf(fairMerge)),
);

/** A grant stands until its source is served. After a tie, the other source then has the grant. */
export const fairMergeTakesTurns = theorem(
  hol`forall n s i. let b = fairMerge n in
    let (((_, wasTie), wasGranted, wasChosen), (bufferFull, _), _) = s in
    let (_, (isFull, tie), granted, chosen) = de (gates b) s i in
    wasGranted && !bufferFull && isFull ==>
      (if wasChosen then ${takes(1)} else ${takes(0)}) &&
      !tie && (granted <=> wasTie) && (granted ==> (chosen <=> !wasChosen))`,
  auto(gatesOf(fairMerge)),
);
