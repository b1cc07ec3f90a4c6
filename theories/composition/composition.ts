// A model with slots, the theorems that carry contracts through it, and the tactic that uses them.
import * as kernel from "../../kernel/index.ts";
import type { ConstantSymbol, Term, Theorem } from "../../kernel/index.ts";
import {
  prove,
  reducedTo,
  solved,
  tactic,
  TacticError,
  type Goal,
} from "../../prover/core/goal.ts";
import { law } from "../../prover/core/law.ts";
import { flattenFacts, Lemma, proveStatement } from "../../prover/core/lemma.ts";
import { Match } from "../../prover/core/match.ts";
import { argumentsOf, asImplication, symbolOf } from "../../prover/core/terms.ts";
import { InputError } from "../../prover/errors.ts";
import { attempt, auto, congruence, extensionality, have, hol } from "../../prover/index.ts";
import { intro, print, refine } from "../../prover/index.ts";
import { steps, theorem, type Definition, type Fact, type Step } from "../../prover/index.ts";
import { applyRule, fromTrue } from "../../prover/logic/bool.ts";
import type { Site } from "../../prover/site.ts";
import { elaborateStatement, Formula } from "../../prover/syntax/index.ts";
import { rulesOf, rulesOfAssumption } from "../../prover/tactics/rewriting/rule.ts";
import type { Sizes } from "../generators/family.ts";
import * as blocks from "../link-joint/index.ts";

export interface Composition<Names extends readonly string[]> extends blocks.Model<Names> {
  /** If the blocks in the slots fit and compute their functions, the whole computes its own. */
  readonly pipelines: Lemma;
  /** If they make progress too, so does the whole. */
  readonly flows: Lemma;
}

/** Why a model with slots keeps their contracts. */
export interface Argument extends blocks.Ranking {
  /** For each slot in order, its name and that of the function that its block computes. */
  readonly slots: Readonly<Record<string, string>>;
  /** The function that the whole computes. */
  readonly computes: Formula;
  readonly facts?: Fact;
}

const known = new Map<ConstantSymbol | undefined, Lemma[]>();

export type Body<Names extends readonly string[]> = (
  c: blocks.ModelBuilder,
  sizes: Sizes<Names>,
) => void;

/** The model and its theorems belong to `site`, so that a script's own never pass for shipped ones. */
export function composition<Names extends readonly string[]>(
  site: Site,
  name: string,
  sizeNames: Names,
  body: Body<Names>,
  argument: Argument,
): Composition<Names> {
  const { slots, computes, facts = [] } = argument;
  const taken = [...Object.entries(slots).flat(), "x"];
  const clash = sizeNames.find((each) => taken.includes(each));
  if (clash) throw new InputError(`a size of ${name} cannot be called ${clash}`, site.location);
  const model = blocks.linkJoint(name, sizeNames, body, { site });
  const parameters = [...sizeNames, ...Object.keys(slots)].join(" ");
  const variables = [parameters, ...new Set(Object.values(slots))].join(" ");
  const carried = (contract: Definition, proof: Step) => {
    const claim = Object.entries(slots).reduceRight(
      (rest, [slot, fn]) => new Formula(["", ` ${slot} ${fn} ==> `, ""], [contract, rest]),
      new Formula(["", " (", ` ${parameters}) `, ""], [contract, model, computes]),
    );
    const pieces = [`forall ${variables}. `, ` ${parameters} ==> `, ""];
    const { term, names } = elaborateStatement(new Formula(pieces, [model.fits, claim]));
    return new Lemma(term, site, () => proveStatement(term, names, proof));
  };
  const pipelines = carried(blocks.pipelines, blocks.byExtraction(argument, facts));
  const flows = carried(blocks.flows, blocks.byRanking(argument, facts));
  known.set(model.term.symbol, [pipelines, flows]);
  return Object.assign(model, { pipelines, flows });
}

const sameFunction = law(
  theorem(
    hol`forall contract f g. contract f ==> (forall x. f x = g x) ==> contract g`,
    intro(),
    have("f = g", extensionality(), auto()),
    congruence(),
  ),
);
const [asPipeline, asProgress] = [law(blocks.flowsPipelines), law(blocks.flowsProgresses)];
const [PIPELINES, FLOWS] = [blocks.pipelines.term.symbol, blocks.flows.term.symbol];

/** Reduces `contract b g` to the claim that `g` is the function in the theorem. */
const sameFunctionAs = (found: Theorem) => (goal: Goal) => {
  const { fn: contract, arg: f } = found.conclusion as kernel.Application;
  const rule = sameFunction([contract, f, (goal.conclusion as kernel.Application).arg], found);
  const conclusion = asImplication(rule.conclusion)![0];
  return reducedTo({ ...goal, conclusion }, (same) => kernel.modusPonens(rule, same));
};

/** `contract block f` for some `f`: a given fact, or a composition of blocks that have theirs. */
function contractOf(contract: ConstantSymbol, block: Term, goal: Goal, facts: Fact): Theorem {
  const stated = flattenFacts(facts).filter((fact) => Lemma.is(fact) || kernel.Theorem.is(fact));
  const lemmas = [...stated, ...(known.get(symbolOf(block)) ?? [])];
  for (const rule of [...goal.assumptions.flatMap(rulesOfAssumption), ...lemmas.flatMap(rulesOf)]) {
    const head = symbolOf(rule.left);
    if (rule.right !== kernel.truth || (head !== contract && head !== FLOWS)) continue;
    const match = new Match(rule, false);
    if (!match.term(argumentsOf(rule.left)[0]!, block)) continue;
    const shown = (condition: Term, ...first: Step[]) =>
      prove({ ...goal, conclusion: match.instantiateTerm(condition) }, ...first, auto(facts));
    // The parts' contracts come first, since they fix the functions that the others may mention.
    const parts = rule.conditions.map((condition) => {
      const needed = symbolOf(condition);
      if (needed !== PIPELINES && needed !== FLOWS) return undefined;
      const [part, fn] = argumentsOf(condition) as [Term, Term];
      const found = contractOf(needed, match.instantiateTerm(part), goal, facts);
      const agrees = match.term(fn, argumentsOf(found.conclusion)[1]!);
      return agrees ? found : shown(condition, sameFunctionAs(found));
    });
    const conditions = rule.conditions.map((each, k) => parts[k] ?? shown(each));
    const found = fromTrue(applyRule(match.instantiate(rule.theorem()), ...conditions));
    return head === contract ? found : asPipeline(argumentsOf(found.conclusion), found);
  }
  const wanted = `${contract.name} (${print(block)}) ...`;
  throw new TacticError(`a block's contract is missing; assume or give ${wanted}`, { goal });
}

/**
 * Proves `computes b f`, `pipelines b f`, `flows b f` or `progresses b` for blocks composed in any
 * way, from the contracts of the innermost ones among the assumptions and the facts. It leaves the
 * claim that the composed function is `f`, if `auto` cannot show it.
 */
export const byComposition = tactic((...facts: Fact[]) =>
  steps(
    intro(),
    attempt(refine(blocks.pipelinesComputes)),
    (goal) => {
      const [head, [block]] = [symbolOf(goal.conclusion), argumentsOf(goal.conclusion)];
      if (head === PIPELINES || head === FLOWS) {
        return sameFunctionAs(contractOf(head, block!, goal, facts))(goal);
      }
      if (head !== blocks.progresses.term.symbol) {
        const reason = "expected a goal that starts with computes, pipelines, flows or progresses";
        throw new TacticError(reason, { goal });
      }
      const flowing = contractOf(FLOWS, block!, goal, facts);
      return solved(asProgress(argumentsOf(flowing.conclusion), flowing));
    },
    attempt(auto(facts)),
  ),
);
