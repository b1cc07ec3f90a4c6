// Boolean reasoning: the solver searches, and the kernel checks its certificate.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import { decide } from "../core/decide.ts";
import { solved, tactic, TacticError } from "../core/goal.ts";
import { flattenFacts, theoremOf, type Fact } from "../core/lemma.ts";
import { impliesAll } from "../core/terms.ts";

/** A Boolean claim is false when its atoms have these values. */
export class Falsifiable extends TacticError {
  constructor(readonly values: Map<Term, boolean>) {
    super("the claim is not a tautology", { values: asTerms(values) });
  }
}

export const truthValue = (value: boolean): Term => (value ? kernel.truth : kernel.falsity);

function asTerms(values: ReadonlyMap<Term, boolean>): Map<Term, Term> {
  return new Map([...values].map(([atom, value]) => [atom, truthValue(value)]));
}

export function isAtom(term: Term): boolean {
  return term !== kernel.truth && term !== kernel.falsity && !kernel.splitConnective(term)[0];
}

/** `⊢ claim`, if it holds whatever the values of its atoms. */
export function proveTautology(claim: Term): Theorem {
  const decision = decide(claim);
  if (decision.verdict === "proved") return decision.theorem;
  if (decision.verdict === "unknown") throw new TacticError("the SAT solver gave up");
  throw new Falsifiable(new Map([...decision.values].filter(([term]) => isAtom(term))));
}

/** The claim, if it follows from the facts by Boolean reasoning. */
export function follows(claim: Term, facts: readonly Theorem[]): Theorem {
  const premises = facts.map((fact) => fact.conclusion);
  const implication = proveTautology(impliesAll(premises, claim));
  return facts.reduce((rest, fact) => kernel.modusPonens(rest, fact), implication);
}

/** Proves the goal by Boolean reasoning alone. Any other subterm is an atom. */
export const sat = tactic((...facts: Fact[]) => (goal) => {
  try {
    const known = [...goal.assumptions, ...flattenFacts(facts).map(theoremOf)];
    return solved(follows(goal.conclusion, known));
  } catch (error) {
    if (!(error instanceof Falsifiable)) throw error;
    // Values for other atoms, such as `n < n`, may be impossible.
    const isDecisive = [...error.values.keys()].every((atom) => atom.kind === "variable");
    const falsified = error.values.size > 0 ? "these values falsify the goal" : "the goal is false";
    const reason = isDecisive
      ? falsified
      : "Boolean reasoning alone does not rule out these values";
    throw new TacticError(reason, { ...error.evidence, goal });
  }
});
