// The rewriting tactics.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import { backward, chain, resultOf, rightOf, traversal, type Rewritten } from "../core/equality.ts";
import { andThen, assuming, reducedTo, solved, tactic, TacticError } from "../core/goal.ts";
import type { Goal, Outcome } from "../core/goal.ts";
import { flattenFacts, type Fact } from "../core/lemma.ts";
import { Match } from "../core/match.ts";
import { memoize } from "../core/memo.ts";
import { asEquation, asNegation } from "../core/terms.ts";
import { conjuncts, contradiction, exFalso, refute, trivial } from "../logic/bool.ts";
import { isConstructed } from "../logic/datatype.ts";
import { numeralValue } from "../logic/numerals.ts";
import { Descent } from "./descent.ts";
import { rulesOf, rulesOfAssumption, type Rule } from "./rewriting/rule.ts";
import { Simplifier } from "./rewriting/simplifier.ts";

export function rulesIn(facts: Fact): Rule[] {
  return flattenFacts(facts).flatMap(rulesOf);
}

const isValue = (term: Term): boolean => isConstructed(term) || numeralValue(term) !== undefined;

/** An assumption as rules, an equation being turned so that it leads towards a value. */
function contextRules(fact: Theorem): readonly Rule[] {
  const denied = asNegation(fact.conclusion);
  const [left, right] = asEquation(denied ?? fact.conclusion) ?? [];
  if (!left || !right) return rulesOfAssumption(fact);
  if (denied) {
    const turned = kernel.equal(right, left);
    const mirror = refute(turned, contradiction(kernel.symmetry(kernel.assume(turned)), fact));
    return [fact, mirror].flatMap(rulesOfAssumption);
  }
  const backwards = isValue(left) && !isValue(right);
  return rulesOfAssumption(backwards ? kernel.symmetry(fact) : fact);
}

/** `x = value`, if the fact gives one of the goal's variables a value that does not contain it. */
function solvedForVariable(fact: Theorem): Theorem | undefined {
  const [left, right] = asEquation(fact.conclusion) ?? [];
  if (!left || !right) return undefined;
  if (left.kind === "variable" && !kernel.occursFree(left, right)) return fact;
  if (right.kind === "variable" && !kernel.occursFree(right, left)) return kernel.symmetry(fact);
  return undefined;
}

function eliminateVariables(descent: Descent): boolean {
  for (let changed = false; ; changed = true) {
    const index = descent.goal.assumptions.findIndex(solvedForVariable);
    if (index < 0) return changed;
    const facts = descent.takeAssumptions();
    descent.goal = assuming(descent.goal, ...facts.toSpliced(index, 1));
    descent.substitute(solvedForVariable(facts[index]!)!);
  }
}

function rewriteConclusion(goal: Goal, step: Rewritten): Outcome {
  const conclusion = resultOf(goal.conclusion, step);
  if (conclusion === kernel.truth) return solved(backward(step, trivial()));
  return reducedTo({ ...goal, conclusion }, (proof) => backward(step, proof));
}

/** Simplifies the assumptions, each with those before it if `inContext`, then the conclusion. */
export function simplifyGoal(goal: Goal, rules: readonly Rule[], inContext = true): Outcome {
  const descent = new Descent(goal);
  const plain = new Simplifier(rules);
  do {
    for (const fact of descent.takeAssumptions()) descent.learn(plain.fact(fact));
  } while (eliminateVariables(descent));

  const simplifier = inContext ? new Simplifier(rules) : plain;
  if (inContext) {
    for (const fact of descent.takeAssumptions().flatMap((each) => {
      const parts = conjuncts(simplifier.fact(each));
      simplifier.add(parts.flatMap(contextRules));
      return parts;
    })) {
      descent.learn(fact);
    }
  }
  return andThen(descent.outcome(), (simpler) => {
    const absurd = simpler.assumptions.find((fact) => fact.conclusion === kernel.falsity);
    if (absurd) return solved(exFalso(simpler.conclusion, absurd));
    return rewriteConclusion(simpler, simplifier.simplify(simpler.conclusion));
  });
}

/** Rewrites the whole goal with the facts, the assumptions and the default rules. */
export const simp = tactic(
  (...facts: Fact[]) =>
    (goal) =>
      simplifyGoal(goal, rulesIn(facts)),
);

/** Rewrites the conclusion with these facts alone, for as long as they apply. */
export const rewrite = tactic((...facts: Fact[]) => (goal) => {
  const step = new Simplifier(rulesIn(facts), { defaults: false }).simplify(goal.conclusion);
  if (!step) throw new TacticError("none of the facts applies to the conclusion", { goal });
  return rewriteConclusion(goal, step);
});

function rewriteOnce(root: Term, rules: readonly Rule[]): Rewritten {
  const unconditional = rules.filter((rule) => rule.conditions.length === 0);
  const atTop = memoize((term: Term): Theorem | null => {
    for (const rule of unconditional) {
      const match = new Match(rule, false);
      if (match.term(rule.left, term)) return match.instantiate(rule.theorem());
    }
    return null;
  });
  return traversal(
    (term, inside) => atTop(term) ?? inside,
    (term) => atTop(term) !== null,
  )(root);
}

/** Rewrites the outermost matches in the conclusion once, which suits recursive equations. */
export const unfold = tactic((...facts: Fact[]) => (goal) => {
  const step = rewriteOnce(goal.conclusion, rulesIn(facts));
  if (!step) throw new TacticError("there is nothing to unfold in the conclusion", { goal });
  const reduction = new Simplifier([], { defaults: false }).simplify(rightOf(step));
  return rewriteConclusion(goal, chain(step, reduction));
});
