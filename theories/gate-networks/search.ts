// Decides Boolean properties of one view, and lifts each invariant only once.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import { checkByBdd } from "../../prover/checking/bdd/check.ts";
import type {
  BitMachine,
  BitVerdict,
  CheckOptions,
  Induction,
} from "../../prover/checking/bit-machine.ts";
import { checkBits } from "../../prover/checking/check.ts";
import { forward } from "../../prover/core/equality.ts";
import { memoize } from "../../prover/core/memo.ts";
import { conjoin, conjunct } from "../../prover/logic/bool.ts";
import { liftInduction } from "../checking/lift.ts";
import { applied, openAlways } from "../checking/rules.ts";
import type { BitView } from "../checking/view.ts";

export type BitProof = Extract<BitVerdict, { verdict: "proved" }>;

/** BDDs go first: they suit interleavings, and one reachable set serves every property. */
export function search(machine: BitMachine, property: Term, options: CheckOptions): BitVerdict {
  if ((options.engine ?? "bdd") === "bdd") {
    const result = checkByBdd(machine, property, options);
    if (result.verdict !== "unknown" || options.engine || Date.now() >= options.deadline)
      return result;
  }
  return checkBits(machine, property, { ...options, shortest: true });
}

/** Turns the engines' proofs about the view's bits into theorems under the step's premises. */
export function lifter(view: BitView): (proof: BitProof) => Theorem {
  const invariantOf = memoize((induction: Induction) => {
    const always = liftInduction(view, induction);
    const { arg: predicate } = always.conclusion as kernel.Application;
    return forward(openAlways(view, always), applied(predicate, view.state, view.input));
  });
  return ({ induction, consequence }) =>
    kernel.modusPonens(consequence, conjoin([conjunct(view.step, 0), invariantOf(induction)]));
}
