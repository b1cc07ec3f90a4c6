// From the engines' proofs to theorems about one view, with each invariant lifted only once.
import * as kernel from "../../kernel/index.ts";
import type { Theorem } from "../../kernel/index.ts";
import type { BitVerdict, Induction } from "../../prover/checking/bit-machine.ts";
import { forward } from "../../prover/core/equality.ts";
import { memoize } from "../../prover/core/memo.ts";
import { conjoin, conjunct } from "../../prover/logic/bool.ts";
import { liftInduction } from "../checking/lift.ts";
import { applied, openAlways } from "../checking/rules.ts";
import type { BitView } from "../checking/view.ts";

export type BitProof = Extract<BitVerdict, { verdict: "proved" }>;

/** The theorems are under the step's premises. */
export function lifter(view: BitView): (proof: BitProof) => Theorem {
  const invariantOf = memoize((induction: Induction) => {
    const always = liftInduction(view, induction);
    const { arg: predicate } = always.conclusion as kernel.Application;
    return forward(openAlways(view, always), applied(predicate, view.state, view.input));
  });
  return ({ induction, consequence }) =>
    kernel.modusPonens(consequence, conjoin([conjunct(view.step, 0), invariantOf(induction)]));
}
