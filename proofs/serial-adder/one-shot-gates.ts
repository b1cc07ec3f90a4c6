// From the gates of the one-shot adder to its flow of data.
import { auto, hol, theorem, type Fact, type Lemma } from "../../prover/index.ts";
import { equationsUnder } from "../../theories/generators/family.ts";
import { isCell } from "../../theories/link-joint/building/cells.ts";
import { flowIsOrderly, flowStep } from "../../theories/serial-adder/index.ts";
import {
  oneShotLinks,
  shiftingLink,
  type oneShotAdder,
} from "../../theories/serial-adder/one-shot.ts";

/** The equations of the circuit and of its links, and how to read its state. */
export const gatesOf = (circuit: typeof oneShotAdder): Fact => [
  circuit,
  equationsUnder(circuit.family, isCell),
  shiftingLink,
  oneShotLinks,
];

/** A step of the gates misuses no link, and is a step of the flow. */
export function followsFlow(circuit: typeof oneShotAdder): Lemma {
  return theorem(
    hol`forall n k s i. !fst i ==> flowIsOrderly (oneShotLinks n k s) ==>
      legal (${circuit} n k) s i &&
      oneShotLinks n k (de (${circuit} n k) s i) =
        flowStep n (\j. bitAt j (snd i)) (oneShotLinks n k s)`,
    auto(gatesOf(circuit), flowIsOrderly, flowStep),
  );
}
