// The tactics that search: `auto`, and its parts on their own.
import * as kernel from "../../kernel/index.ts";
import type { Term } from "../../kernel/index.ts";
import { andThen, assuming, skip, solved, steps, tactic, TacticError } from "../core/goal.ts";
import type { Goal, Outcome, Tactic } from "../core/goal.ts";
import { flattenFacts, Lemma, theoremOf, type Fact } from "../core/lemma.ts";
import { asConjunction, asForall, asImplication, conjunctsOf, subtermsOf } from "../core/terms.ts";
import { definitionFor, type Definition } from "../logic/define.ts";
import { natType } from "../logic/numerals.ts";
import { BRIEF_WORK, Refuter } from "./first-order/refute.ts";
import { casesOn } from "./induction.ts";
import { hasProcedure } from "./rewriting/defaults.ts";
import { rulesOf, usageOf, type Rule } from "./rewriting/rule.ts";
import { EndlessRewriting, Simplifier } from "./rewriting/simplifier.ts";
import type { Knowledge } from "./search/instances.ts";
import { search } from "./search/search.ts";
import { isInterpreted } from "./search/triggers.ts";
import { rulesIn, simplifyGoal } from "./simplify.ts";
import { introduceAll, splitConjunction } from "./structural.ts";

/** Replaces each variable that is a pair by its parts. */
function splitPairs(goal: Goal): Outcome {
  const formulas = [goal.conclusion, ...goal.assumptions.map((fact) => fact.conclusion)];
  const pair = goal.variables.find(
    (each) =>
      each.type.operator === kernel.pairDefinition.type.operator &&
      formulas.some((formula) => kernel.occursFree(each, formula)),
  );
  return pair ? andThen(casesOn(goal, pair), splitPairs) : skip(goal);
}

function knowledgeIn(facts: Fact): Knowledge {
  const all = flattenFacts(facts);
  const isStated = (fact: object) => Lemma.is(fact) || kernel.Theorem.is(fact);
  const definitions = all.filter((fact) => !isStated(fact)).flatMap(rulesOf);
  const simplifier = new Simplifier(definitions);
  // A fact must speak of the same terms as the simplified goal, or nothing would match it.
  const stated = all.filter(isStated).flatMap((fact) => {
    const original = theoremOf(fact);
    const simpler = simplifier.fact(original);
    return rulesOf(simpler === original || simpler.conclusion === kernel.truth ? fact : simpler);
  });
  return { definitions, facts: stated, simplifier };
}

/** Introduces, splits and simplifies until the goal has nothing more to give, then finishes. */
function decompose(rules: readonly Rule[], fallback: readonly Rule[], finish: Tactic): Tactic {
  function simplify(goal: Goal): Outcome {
    try {
      return simplifyGoal(goal, rules);
    } catch (error) {
      if (!(error instanceof EndlessRewriting)) throw error;
      return simplifyGoal(goal, fallback, false);
    }
  }
  const hasStructure = (term: Term) => asForall(term) ?? asImplication(term);
  function proceed(goal: Goal): Outcome {
    if (hasStructure(goal.conclusion)) return start(goal);
    if (asConjunction(goal.conclusion) && conjunctsOf(goal.conclusion).some(hasStructure)) {
      return andThen(splitConjunction(goal), proceed);
    }
    return finish(goal);
  }
  function start(goal: Goal): Outcome {
    return steps(introduceAll, splitPairs, simplify, proceed)(goal);
  }
  return start;
}

function automatic(facts: Fact, finish: (goal: Goal, knowledge: Knowledge) => Outcome): Tactic {
  return (goal) => {
    const knowledge = knowledgeIn(facts);
    const { definitions } = knowledge;
    const rewrites = knowledge.facts.filter((rule) => usageOf(rule) === "always");
    const run = decompose([...definitions, ...rewrites], definitions, (g) => finish(g, knowledge));
    return run(goal);
  };
}

/**
 * Proves the goal by simplifying, then by a search that combines Boolean reasoning, equality,
 * constructors, linear arithmetic and instances of the facts. Definitions given are unfolded.
 */
export const auto = tactic((...facts: Fact[]) =>
  automatic(facts, (goal, knowledge) => {
    const refuter = new Refuter(goal.conclusion, knowledge.facts, BRIEF_WORK);
    return solved(search(goal, { arithmetic: true, knowledge, refuter }));
  }),
);

/** `auto` with a small part of its work, for a goal that may well be false. */
export const briefAuto = tactic((...facts: Fact[]) =>
  automatic(facts, (goal, knowledge) =>
    solved(search(goal, { arithmetic: true, knowledge, mostWork: 60_000 })),
  ),
);

/** The part of `auto` before the search: leaves the goals that simplifying does not close. */
export const clarify = tactic((...facts: Fact[]) => automatic(facts, skip));

function deciding(arithmetic: boolean, facts: Fact): Tactic {
  return steps(introduceAll, (goal) => {
    const informed = assuming(goal, ...flattenFacts(facts).map(theoremOf));
    return solved(search(informed, { arithmetic }));
  });
}

/** Proves the goal from Boolean reasoning, equality and constructors. Quantifiers are atoms. */
export const congruence = tactic((...facts: Fact[]) => deciding(false, facts));

/** Proves a goal of linear arithmetic on the naturals, with `-`, and `div` and `mod` by numerals. */
export const arith = tactic(() =>
  steps(introduceAll, (goal) => {
    const knowledge = { definitions: [], facts: [], simplifier: new Simplifier() };
    // Instances are simplified and this goal is not, so its terms are tied to their simple forms.
    const meaningOf = (term: Term) =>
      term.type === natType && !isInterpreted(term)
        ? knowledge.simplifier.simplify(term)
        : undefined;
    return solved(search(goal, { arithmetic: true, knowledge, meaningOf }));
  }),
);

/** The definitions of the constants in a term, and of those that they use. */
function definitionsBehind(term: Term): Definition[] {
  const found = new Set<Definition>();
  const pending = [term];
  for (const each of pending) {
    for (const part of subtermsOf(each, true)) {
      const definition = part.kind === "constant" ? definitionFor(part.symbol) : undefined;
      if (!definition || found.has(definition) || hasProcedure(definition.term.symbol)) continue;
      found.add(definition);
      pending.push(definition.equations.statement);
    }
  }
  return [...found];
}

/** Proves the goal by running every definition in it. The facts say how to run other constants. */
export const evaluate = tactic((...facts: Fact[]) => (goal) => {
  const rules = rulesIn([definitionsBehind(goal.conclusion), facts]);
  return andThen(simplifyGoal(goal, rules), (rest) => {
    throw new TacticError("the goal does not evaluate to true", { goal: rest });
  });
});
