// Tactics that bring a fact to bear on the goal.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import { backward, betaNormalize, forward, resultOf } from "../core/equality.ts";
import { andThen, claimIn, prove, reducedTo, solved, tactic } from "../core/goal.ts";
import { TacticError, termIn, type Goal, type Outcome, type Step } from "../core/goal.ts";
import { flattenFacts, theoremOf, type Fact } from "../core/lemma.ts";
import { atTypes, Match } from "../core/match.ts";
import { asForall, asImplication, domainOf, openFresh } from "../core/terms.ts";
import { InputError } from "../errors.ts";
import { chooseWitness, conjoin, conjunct, specializeAll } from "../logic/bool.ts";
import type { FormulaLike } from "../syntax/index.ts";
import { Descent } from "./descent.ts";
import { tidyInstance } from "./rewriting/simplifier.ts";
import { splitConjunction } from "./structural.ts";

function learning(goal: Goal, facts: readonly Theorem[], names: readonly string[] = []): Outcome {
  const descent = new Descent(goal, names);
  for (const fact of facts) descent.learn(fact);
  return descent.outcome();
}

/** Proves a claim with the steps, and adds it to the assumptions. */
export const have = tactic((claim: FormulaLike, ...proof: Step[]) => (goal) => {
  return learning(goal, [prove({ ...goal, conclusion: claimIn(goal, claim) }, ...proof)]);
});

/** Like `have` for an `exists` claim, and names the things that exist. */
export const obtain = tactic((names: string, claim: FormulaLike, ...proof: Step[]) => (goal) => {
  const fact = prove({ ...goal, conclusion: claimIn(goal, claim) }, ...proof);
  return learning(goal, [fact], names.split(/[\s,]+/));
});

/** A universal fact at the given values, with its type variables chosen to fit them. */
function instanceOf(goal: Goal, fact: Theorem, values: readonly FormulaLike[], fixed: boolean) {
  const fixedTypes = new Set(fixed ? kernel.typeVariablesOf(fact.conclusion) : []);
  const match = new Match({ variables: new Set(), fixedTypes });
  let claim = fact.conclusion;
  const terms = values.map((value) => {
    const binder = asForall(claim);
    if (!binder) throw new TacticError("there are more values than forall variables", { goal });
    claim = openFresh(binder)[1];
    const wanted = domainOf(binder);
    const known = kernel.typeVariablesIn([wanted]).every((t) => fixed || match.types.has(t));
    const term = termIn(
      goal,
      value,
      known ? kernel.typeSubstituter(match.types)(wanted) : undefined,
    );
    if (!match.type(wanted, term.type)) {
      throw new TacticError(`the value for ${binder.name} has the wrong type`, { goal });
    }
    return term;
  });
  return detach(goal, betaNormalize(specializeAll(atTypes(fact, match.types), terms)));
}

/** Drops the fact's leading premises for as long as the goal assumes them. */
function detach(goal: Goal, fact: Theorem): Theorem {
  const premise = asImplication(fact.conclusion)?.[0];
  const known = goal.assumptions.find((each) => each.conclusion === premise);
  return known ? detach(goal, kernel.modusPonens(fact, known)) : fact;
}

/** Adds a fact to the assumptions, with these values for its leading `forall` variables. */
export const use = tactic((fact: Fact, ...values: FormulaLike[]) => (goal) => {
  const theorems = flattenFacts(fact).map(theoremOf);
  return learning(
    goal,
    theorems.map((each) => instanceOf(goal, each, values, each.hypotheses.length > 0)),
  );
});

/** Adds the instance at these values of every universal assumption that they fit. */
export const instance = tactic((...values: FormulaLike[]) => (goal) => {
  let refusal: unknown = new TacticError("no assumption starts with forall", { goal });
  const instances = goal.assumptions.flatMap((assumption) => {
    try {
      return asForall(assumption.conclusion) ? [instanceOf(goal, assumption, values, true)] : [];
    } catch (error) {
      if (!(error instanceof TacticError || error instanceof InputError)) throw error;
      refusal = error;
      return [];
    }
  });
  if (instances.length === 0) throw refusal;
  return learning(goal, instances);
});

/**
 * Matches the conclusion of `forall ... . premises ==> conclusion` with the goal, and leaves the
 * premises. The values are for the variables that the match leaves open; without them the premises
 * become one `exists` goal.
 */
export const refine = tactic((fact: Fact, ...values: FormulaLike[]) => (goal) => {
  const [only, ...others] = flattenFacts(fact);
  if (!only || others.length > 0) throw new TacticError("refine takes exactly one fact", { goal });
  const general = theoremOf(only);
  const fixedTypes = new Set(general.hypotheses.flatMap(kernel.typeVariablesOf));
  const [variables, premises]: [Term[], Term[]] = [[], []];
  for (let rule = general; ;) {
    const match = new Match({ variables: new Set(variables), fixedTypes });
    if (match.term(rule.conclusion, goal.conclusion)) {
      const implication = premises.reduceRight((rest, each) => kernel.discharge(each, rest), rule);
      return leavePremises(goal, implication, premises.length, match, values);
    }
    const [binder, sides] = [asForall(rule.conclusion), asImplication(rule.conclusion)];
    if (binder) {
      variables.push(openFresh(binder)[0]);
      rule = kernel.specialize(rule, variables.at(-1)!);
    } else if (sides) {
      premises.push(sides[0]);
      rule = kernel.modusPonens(rule, kernel.assume(sides[0]));
    } else throw new TacticError("the fact's conclusion does not match the goal", { goal });
  }
});

function leavePremises(
  goal: Goal,
  implication: Theorem,
  count: number,
  match: Match,
  values: readonly FormulaLike[],
): Outcome {
  const unmatched = [...match.schema.variables].filter((each) => !match.terms.has(each));
  values.slice(0, unmatched.length).forEach((value, k) => {
    const wanted = unmatched[k]!.type;
    const known = kernel.typeVariablesIn([wanted]).every((type) => match.types.has(type));
    const term = termIn(
      goal,
      value,
      known ? kernel.typeSubstituter(match.types)(wanted) : undefined,
    );
    if (!match.term(unmatched[k]!, term)) {
      throw new TacticError(`value ${k + 1} has the wrong type for the fact`, { goal });
    }
  });
  let rule = match.instantiate(implication);
  const premises: Term[] = [];
  for (let rest = rule.conclusion; premises.length < count; rest = asImplication(rest)![1]) {
    premises.push(asImplication(rest)![0]);
  }
  const unknowns = unmatched.slice(values.length).map((each) => match.instantiateTerm(each));
  const claim = unknowns.reduceRight(
    (body, each) => kernel.exists(each, body),
    kernel.allOf(premises),
  );
  const reduction = tidyInstance(claim);
  const outcome = reducedTo({ ...goal, conclusion: resultOf(claim, reduction) }, (proof) => {
    let holds = backward(reduction, proof);
    const choices = unknowns.map((unknown): [Term, Term] => {
      const [chosen, fact] = chooseWitness(holds);
      holds = fact;
      return [unknown, chosen];
    });
    rule = kernel.instantiate(rule, choices);
    for (let k = 1; k <= count; k++) {
      rule = kernel.modusPonens(rule, k < count ? conjunct(holds, 0) : holds);
      if (k < count) holds = conjunct(holds, 1);
    }
    return rule.conclusion === goal.conclusion
      ? rule
      : forward(rule, tidyInstance(rule.conclusion));
  });
  return count === 0 ? solved(outcome.justify([conjoin([])])) : andThen(outcome, splitConjunction);
}
