// Case analysis and structural induction.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem, Variable } from "../../kernel/index.ts";
import { backward, betaStep, everywhere, forward, resultOf } from "../core/equality.ts";
import { andThen, assuming, reducedTo, tactic, TacticError, termIn } from "../core/goal.ts";
import { variableIn, type Goal, type Outcome } from "../core/goal.ts";
import { asConjunction, asDisjunction, asImplication, impliesAll } from "../core/terms.ts";
import { applyRule, byCases, conjoin, specializeAll } from "../logic/bool.ts";
import { datatypeOf, type Datatype, type Shape } from "../logic/datatype.ts";
import { printType, type FormulaLike } from "../syntax/index.ts";
import { Descent } from "./descent.ts";
import { follows } from "./sat.ts";

function datatypeIn(goal: Goal, term: Term): Datatype {
  const type = datatypeOf(term.type);
  if (type) return type;
  throw new TacticError(`${printType(term.type)} is not a datatype, so it has no cases`, { goal });
}

/** The user's names for the fields, where there are any; else names like the term's. */
function fieldNames(term: Term, { fields, recursive }: Shape, given: readonly string[]): string[] {
  const own = term.kind === "variable" ? term.name : "x";
  const derived = (k: number) => (term.type.name === "pair" ? `${own}${k + 1}` : "x");
  return fields.map((field, k) => given[k] ?? (recursive.includes(field) ? own : derived(k)));
}

export function casesOn(goal: Goal, term: Term, names: readonly string[] = []): Outcome {
  if (term.type === kernel.boolType) {
    return {
      goals: [term, kernel.not(term)].map((side) => assuming(goal, kernel.assume(side))),
      justify: ([whenTrue, whenFalse]) => byCases(term, whenTrue!, whenFalse!),
    };
  }
  const type = datatypeIn(goal, term);
  const exhaustive = type.cases(term);
  let rest = exhaustive.conclusion;
  const options = type.shapes.map((_, k) => {
    if (k === type.shapes.length - 1) return rest;
    const [option, others] = asDisjunction(rest)!;
    rest = others;
    return option;
  });
  const outcomes = options.map((option, k) => {
    const descent = new Descent(goal, fieldNames(term, type.shapes[k]!, names));
    descent.learn(options.length === 1 ? exhaustive : kernel.assume(option));
    if (term.kind === "variable") {
      const facts = descent.takeAssumptions();
      descent.goal = assuming(descent.goal, ...facts.slice(0, -1));
      descent.substitute(facts.at(-1)!);
    }
    return descent.outcome();
  });
  return {
    goals: outcomes.flatMap((outcome) => outcome.goals),
    justify(proofs) {
      const each = outcomes.map((outcome, k) => outcome.justify([proofs[k]!]));
      if (each.length === 1) return each[0]!;
      // The conclusion may be a large Boolean formula, which the solver need not see.
      const claim = kernel.variable("claim%", kernel.boolType);
      const premises = options.map((option) => kernel.implies(option, claim));
      const rule = follows(impliesAll(premises, claim), [exhaustive]);
      const implications = each.map((proof, k) => kernel.discharge(options[k]!, proof));
      return applyRule(kernel.instantiate(rule, [[claim, goal.conclusion]]), ...implications);
    },
  };
}

/** One goal for each truth value or constructor of the term. The names are for the fields. */
export const cases = tactic((subject: FormulaLike, ...names: string[]) => (goal) => {
  return casesOn(goal, termIn(goal, subject), names);
});

interface Generalized {
  /** The claim is `forall others. body`, and the body starts with this many premises. */
  readonly body: Term;
  readonly others: readonly Variable[];
  readonly premiseCount: number;
  readonly context: Omit<Goal, "conclusion">;
  restore(proof: Theorem): Theorem;
}

/**
 * The goal as one claim about `subjects`: assumptions that mention them become premises, and the
 * variables that no other assumption mentions become arbitrary.
 */
export function generalized(goal: Goal, subjects: readonly Variable[]): Generalized {
  const partsOf = (fact: Theorem) => [fact.conclusion, ...fact.hypotheses];
  const mentions = (fact: Theorem, each: Variable) =>
    partsOf(fact).some((part) => kernel.occursFree(each, part));
  const moved = goal.assumptions.filter((fact) => subjects.some((each) => mentions(fact, each)));
  const kept = goal.assumptions.filter((fact) => !moved.includes(fact));
  const body = impliesAll(
    moved.map((fact) => fact.conclusion),
    goal.conclusion,
  );
  const others = goal.variables.filter(
    (each) =>
      !subjects.includes(each) &&
      kernel.occursFree(each, body) &&
      !kept.some((fact) => mentions(fact, each)),
  );
  const variables = goal.variables.filter((v) => !subjects.includes(v) && !others.includes(v));
  return {
    others,
    premiseCount: moved.length,
    body,
    context: { variables, assumptions: kept },
    restore: (proof: Theorem): Theorem => applyRule(specializeAll(proof, others), ...moved),
  };
}

/**
 * Structural induction on a variable. The names are for the constructors' fields. The hypothesis
 * holds for all values of the variables that no assumption pins down. On `premises ==> forall x.
 * ...` a new name stands for `x`, and the premises are assumed first.
 */
export const induct = tactic((name: string, ...names: string[]) => (goal) => {
  const descent = new Descent(goal);
  const isNew = !goal.variables.some((each) => each.name === name);
  while (isNew && asImplication(descent.goal.conclusion)) descent.introduce();
  const fixing = new Descent(descent.goal, [name]);
  if (isNew) fixing.introduce();
  const fixed = andThen(descent.outcome(), () => fixing.outcome());
  return andThen(fixed, (each) => inductionOn(each, name, names));
});

function inductionOn(goal: Goal, name: string, names: readonly string[]): Outcome {
  const subject = variableIn(goal, name);
  const type = datatypeIn(goal, subject);
  const { others, premiseCount, body, context, restore } = generalized(goal, [subject]);
  const property = kernel.lambda(subject, kernel.forallOf(others, body));
  const principle = type.rawInduction(property);
  const [premise] = asImplication(principle.conclusion)!;
  // Only the property's own applications are reduced: the user's terms stay as they were.
  const reduction = everywhere(premise, (term) =>
    term.kind === "application" && term.fn === property ? betaStep(term) : undefined,
  );
  const start = reducedTo({ ...context, conclusion: resultOf(premise, reduction) }, (proof) => {
    const all = kernel.modusPonens(principle, backward(reduction, proof));
    const applied = kernel.specialize(all, subject);
    return restore(forward(applied, kernel.beta(applied.conclusion)));
  });
  const openCase = (shape: Shape) => (each: Goal) => {
    const taken = others.map((other) => other.name);
    const fields = fieldNames(subject, shape, names).map((field) =>
      taken.includes(field) ? `${field}0` : field,
    );
    const descent = new Descent(each, fields);
    for (let k = 0; k < fields.length + shape.recursive.length; k++) descent.introduce();
    const inner = new Descent(descent.goal, taken);
    for (let k = 0; k < others.length + premiseCount; k++) inner.introduce();
    return andThen(descent.outcome(), () => inner.outcome());
  };
  return andThen(andThen(start, splitCases(type.shapes.length)), type.shapes.map(openCase));
}

/** Splits a conjunction into exactly this many goals, leaving inner conjunctions alone. */
function splitCases(count: number): (goal: Goal) => Outcome {
  return (goal) => {
    const parts: Term[] = [];
    let rest = goal.conclusion;
    for (; parts.length < count - 1; rest = asConjunction(rest)![1]) {
      parts.push(asConjunction(rest)![0]);
    }
    return {
      goals: [...parts, rest].map((conclusion) => ({ ...goal, conclusion })),
      justify: conjoin,
    };
  };
}
