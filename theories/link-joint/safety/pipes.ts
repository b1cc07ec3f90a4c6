// The sub-blocks of a model that have one source and one sink, known by their contracts.
import * as kernel from "../../../kernel/index.ts";
import type { Term, Theorem } from "../../../kernel/index.ts";
import {
  atArguments,
  backward,
  forward,
  rightOf,
  underFunction,
} from "../../../prover/core/equality.ts";
import { prove, TacticError } from "../../../prover/core/goal.ts";
import { law } from "../../../prover/core/law.ts";
import { flattenFacts, Lemma } from "../../../prover/core/lemma.ts";
import { Match } from "../../../prover/core/match.ts";
import { argumentsOf, asExists, asImplication, symbolOf } from "../../../prover/core/terms.ts";
import { auto, hol, print, theorem, type Definition, type Fact } from "../../../prover/index.ts";
import {
  applyRule,
  chooseWitness,
  conjoin,
  conjunct,
  conjuncts,
  fromTrue,
} from "../../../prover/logic/bool.ts";
import { numeral } from "../../../prover/logic/numerals.ts";
import { call, equateParts } from "../../../prover/logic/tuples.ts";
import { rulesOf, rulesOfAssumption } from "../../../prover/tactics/rewriting/rule.ts";
import { environment, isLink, sinkCount } from "../block.ts";
import { extracts, linkHoldsFirst, pipelines, updates } from "../contracts.ts";
import type { ModelGoal } from "./model-goal.ts";
import { signatureOf } from "../building/ports.ts";
import type { Pipe } from "../building/view.ts";

const stepOf = law(
  theorem(
    hol`forall b f inv pending s i. extracts b f inv pending ==> inv s ==> environment b s i ==>
      inv (de (gates b) s i) &&
      delivered b 0 s i ++ pending (de (gates b) s i) = pending s ++ map f (accepted b 0 s i)`,
    auto(extracts, updates),
  ),
);
const startOf = law(
  theorem(
    hol`forall b f inv pending s. extracts b f inv pending ==> starts b s ==> inv s && pending s = []`,
    auto(extracts),
  ),
);
const holdsFirst = law(linkHoldsFirst);

/** A pipe with the extraction that the goal assumes of it. */
export interface KnownPipe {
  readonly pipe: Pipe;
  /** The arguments of `extracts`: the block, its function, its invariant and its pending results. */
  readonly args: readonly [Term, Term, Term, Term];
  readonly extraction: Theorem;
  /** The further parts of its contract, if it is more than an extraction. */
  readonly more: readonly Theorem[];
  /** Its state within the model's. */
  stateIn(state: Term): Term;
}

/** Finds `contract block ...` among the goal's assumptions, or as an instance of one of the facts. */
function contractFor(
  model: ModelGoal,
  block: Term,
  contracts: readonly Definition[],
  facts: Fact,
): Theorem {
  const stated = flattenFacts(facts).filter((fact) => Lemma.is(fact) || kernel.Theorem.is(fact));
  for (const rule of [
    ...model.goal.assumptions.flatMap(rulesOfAssumption),
    ...stated.flatMap(rulesOf),
  ]) {
    if (
      rule.right !== kernel.truth ||
      !contracts.some(({ term }) => term.symbol === symbolOf(rule.left))
    )
      continue;
    const match = new Match(rule, false);
    if (!match.term(argumentsOf(rule.left)[0]!, block) || match.terms.size < rule.variables.size)
      continue;
    const conditions = rule.conditions.map((each) =>
      prove({ ...model.goal, conclusion: match.instantiateTerm(each) }, auto(facts)),
    );
    return fromTrue(applyRule(match.instantiate(rule.theorem()), ...conditions));
  }
  const wanted = contracts
    .map(({ term }) => `${term.symbol.name} (${print(block)}) ...`)
    .join(" or ");
  throw new TacticError(`a sub-block's contract is missing; assume or give ${wanted}`, {
    goal: model.goal,
  });
}

/** Each contract is `extracts`, or is defined as some `extracts` and more. */
export function knownPipes(
  model: ModelGoal,
  facts: Fact,
  contracts: readonly Definition[] = [extracts, pipelines],
): KnownPipe[] {
  const { lowered } = model.body;
  return model.view.pipes.map((pipe) => {
    const [block, state] = lowered.inner(pipe.sub).map((each) => model.at(each));
    let fact = contractFor(model, block!, contracts, facts);
    const contract = contracts.find(({ term }) => term.symbol === symbolOf(fact.conclusion))!;
    if (contract !== extracts)
      fact = kernel.transport(law(contract.equations)(argumentsOf(fact.conclusion)), fact);
    while (asExists(fact.conclusion)) fact = chooseWitness(fact)[1];
    const [extraction, ...more] = conjuncts(fact) as [Theorem, ...Theorem[]];
    const args = argumentsOf(extraction.conclusion) as [Term, Term, Term, Term];
    return {
      pipe,
      args,
      extraction,
      more,
      stateIn: (whole) => kernel.substituter([[model.state, whole]])(state!),
    };
  });
}

export const pipeInvariants = (pipes: readonly KnownPipe[], state: Term): Term[] =>
  pipes.map((each) => kernel.apply(each.args[2], each.stateIn(state)));

export const pipeContents = (pipes: readonly KnownPipe[], state: Term): Term[] =>
  pipes.map((each) => kernel.apply(each.args[3], each.stateIn(state)));

/** For each pipe: if it starts, its invariant holds and it is empty. */
export function pipeStarts(model: ModelGoal, pipes: readonly KnownPipe[]): Theorem[] {
  return pipes.map(({ args, extraction, stateIn }) =>
    startOf([...args, stateIn(model.state)], extraction),
  );
}

/**
 * One step of the gates, for a property that every action keeps (`kept`). Given the pipes'
 * invariants and the property at first, concludes the property at last and the pipes' invariants.
 * All under the hypothesis of the model's environment.
 */
export function takeStep(
  model: ModelGoal,
  pipes: readonly KnownPipe[],
  property: Term,
  histories: readonly Term[],
  kept: Theorem,
  invariants: readonly Theorem[],
): { implication: Theorem; invariants: Theorem[] } {
  const { body, state, inputs, block, goal } = model;
  const allowed = kernel.assume(call(environment, block, state, inputs));
  const next = model.at(body.lowered.next);
  const parts =
    pipes.length > 0
      ? conjuncts(applyRule(model.lemma(body.partsLemma, [state, inputs]), allowed))
      : [];
  const steps = pipes.map(({ pipe, args, extraction }, k) => {
    const index = body.lowered.blocks.indexOf(pipe.sub);
    const [obeyed, moves] = [parts[2 * index]!, parts[2 * index + 1]!];
    const [, ...here] = argumentsOf(obeyed.conclusion);
    const stepped = stepOf([...args, ...here], extraction, invariants[k]!, obeyed);
    const ownNext = rightOf(moves);
    const invariant = backward(underFunction(args[2], moves), conjunct(stepped, 0));
    let update = conjunct(stepped, 1);
    if (signatureOf(pipe.sub.part)!.isLink) {
      const claims = [call(isLink, args[0]), kernel.equal(call(sinkCount, args[0]), numeral(1))];
      const fields = claims.map((conclusion) => prove({ ...goal, conclusion }, auto()));
      update = conjoin([
        update,
        holdsFirst([...args, ...here], extraction, ...fields, invariants[k]!, obeyed),
      ]);
    }
    const values = [args[1], kernel.apply(args[3], here[0]!), kernel.apply(args[3], ownNext)];
    return { values, update, invariant, contents: underFunction(args[3], moves) };
  });
  const lemma = model.lemma(body.actionLemma, [
    property,
    state,
    inputs,
    ...histories,
    ...steps.flatMap((each) => each.values),
  ]);
  const implication = applyRule(lemma, kept, allowed, ...steps.map((each) => each.update));
  // The lemma speaks of each pipe's own next state; callers speak of its part of the model's.
  const [start, last] = asImplication(implication.conclusion)!;
  const [cells, ...others] = argumentsOf(last).slice(-4);
  const renamed = equateParts(cells!, model.cellsIn(next, pipeContents(pipes, next)), (a) =>
    kernel.symmetry(steps.find((each) => rightOf(each.contents) === a)!.contents),
  );
  const step = atArguments(underFunction(property, renamed), others);
  return {
    implication: kernel.discharge(
      start,
      forward(kernel.modusPonens(implication, kernel.assume(start)), step),
    ),
    invariants: steps.map((each) => each.invariant),
  };
}
