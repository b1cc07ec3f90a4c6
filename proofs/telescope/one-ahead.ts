// The telescope's argument: its output is one word ahead exactly while link Sent is full.
import { auto, hol, induct, instance, intro, rewrite, skip } from "../../prover/index.ts";
import { theorem, use, type Lemma } from "../../prover/index.ts";
import { gatesOf, signalsOf } from "../../theories/composition/signals.ts";
import type { Model } from "../../theories/link-joint/index.ts";
import { run } from "../../theories/machines/index.ts";
import { sourceHoldsItsWord } from "../../theories/telescope/index.ts";

export function oneAheadOf(model: Model<["n"]>): Record<"runsAhead" | "takesLast", Lemma> {
  const { block, isRun, offers, takes, isFull, accepted, delivered } = signalsOf(hol`${model} n`);
  const usedProperly = hol`${isRun} && sourceHoldsItsWord ${block} s i`;
  const level = hol`${delivered(0)} = ${accepted(0)}`;
  const ahead = hol`${offers(0)} && ${delivered(0)} = ${accepted(0)} ++ [wordOnOffer ${block} (i u)]`;
  const whileSent = theorem(
    hol`forall n s i u. ${usedProperly} ==> if fst (s u) then ${ahead} else ${level}`,
    rewrite(sourceHoldsItsWord),
    intro(),
    induct("u"),
    [skip, instance("u")],
    auto(run, gatesOf(model)),
  );
  const now = use(whileSent, "n", "s", "i", "u");
  return {
    runsAhead: theorem(hol`forall n s i u. ${usedProperly} ==> ${level} || ${ahead}`, now, auto()),
    takesLast: theorem(
      hol`forall n s i u. ${usedProperly} ==> ${takes(0)} ==> ${ahead} && !${isFull(0)}`,
      now,
      auto(gatesOf(model)),
    ),
  };
}
