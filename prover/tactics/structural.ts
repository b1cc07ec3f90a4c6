// Tactics that follow the shape of the goal.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import { reducedTo, skip, tactic, TacticError, termIn } from "../core/goal.ts";
import type { Goal, Outcome } from "../core/goal.ts";
import { asConjunction, asEquation, asExists, conjunctsOf } from "../core/terms.ts";
import { domainOf, isFunction, variant } from "../core/terms.ts";
import { applyRule, conjoin, eta, existsIntro } from "../logic/bool.ts";
import type { FormulaLike } from "../syntax/index.ts";
import { Descent } from "./descent.ts";

export function introduceAll(goal: Goal, names: readonly string[] = []): Outcome {
  const descent = new Descent(goal, names);
  while (descent.introduce());
  return descent.outcome();
}

/** Fixes the leading `forall` variables, under these names, and assumes the premises. */
export const intro = tactic(
  (...names: string[]) =>
    (goal) =>
      introduceAll(goal, names),
);

export function splitConjunction(goal: Goal): Outcome {
  const sides = asConjunction(goal.conclusion);
  if (!sides) return skip(goal);
  const parts = [...new Set(conjunctsOf(goal.conclusion))];
  return {
    goals: parts.map((conclusion) => ({ ...goal, conclusion })),
    justify: (proofs) =>
      kernel.foldGraph<Term, Theorem>(
        goal.conclusion,
        (term) => asConjunction(term) ?? [],
        (_, halves) => conjoin(halves),
        new Map(parts.map((part, k) => [part, proofs[k]!])),
      ),
  };
}

/** One goal for each part of a conjunction, or for each direction of an equivalence. */
export const split = tactic(() => (goal) => {
  if (asConjunction(goal.conclusion)) return splitConjunction(goal);
  const [p, q] = asEquation(goal.conclusion) ?? [];
  if (!p || !q || p.type !== kernel.boolType) {
    throw new TacticError("split needs a conjunction or an equivalence", { goal });
  }
  return {
    goals: [kernel.implies(p, q), kernel.implies(q, p)].map((conclusion) => ({
      ...goal,
      conclusion,
    })),
    justify: ([there, back]) =>
      kernel.antisymmetry(applyRule(back!, kernel.assume(q)), applyRule(there!, kernel.assume(p))),
  };
});

/** Gives the values for the leading `exists` variables of the conclusion. */
export const witness = tactic((...values: FormulaLike[]) => (goal) => {
  const descent = new Descent(goal);
  for (const value of values) {
    const claim = descent.goal.conclusion;
    const binder = asExists(claim);
    if (!binder) throw new TacticError("witness needs an existential goal", { goal: descent.goal });
    const term = termIn(goal, value, domainOf(binder));
    descent.to(kernel.open(binder, term), (proof) => existsIntro(claim, term, proof));
  }
  return descent.outcome();
});

/** Reduces an equation between functions to one between their values. */
export const extensionality = tactic((name: string = "x") => (goal) => {
  const [f, g] = asEquation(goal.conclusion) ?? [];
  if (!f || !g || !isFunction(f)) {
    throw new TacticError("extensionality needs an equation between functions", { goal });
  }
  const x = variant(name, domainOf(f), goal.variables);
  const conclusion = kernel.equal(kernel.apply(f, x), kernel.apply(g, x));
  return reducedTo({ ...goal, variables: [...goal.variables, x], conclusion }, (proof) => {
    const expanded = kernel.transitivity(kernel.symmetry(eta(f)), kernel.abstraction(x, proof));
    return kernel.transitivity(expanded, eta(g));
  });
});
