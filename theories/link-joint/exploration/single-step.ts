// Looks for any state, reachable or not, in which one action breaks what it should keep.
import type { Term } from "../../../kernel/index.ts";
import { tree, tuple } from "../../../prover/logic/tuples.ts";
import { compileTerms, valueOfTerm } from "../../generators/testing/evaluator.ts";
import { findFailure, Sampler } from "../../generators/testing/samples.ts";
import { itemsOf, type Value } from "../../generators/testing/values.ts";
import type { ActionClaim } from "../safety/model-goal.ts";
import type { Holding } from "./assembly.ts";
import { cellHoldings } from "./display.ts";
import type { Trial } from "./trial.ts";
import { fitsShape, widthsIn } from "./words.ts";

export interface BrokenStep {
  readonly before: readonly Holding[];
  readonly after: readonly Holding[];
  /** The words that have crossed each source and then each sink, before and after. */
  readonly histories: readonly (readonly Value[][])[];
  /** The value there of a term in the action's variables. */
  valueOf(term: Term): Value;
}

export function findBrokenStep(
  trial: Trial,
  action: ActionClaim,
  work: number,
): BrokenStep | undefined {
  const { model, given, specimen, cellShapes } = trial;
  const [before, after] = [action.before, action.after].map(([cells]) =>
    tree.parts(cells!, cellShapes.length),
  ) as [Term[], Term[]];
  const variables = action.view.variables.map((each) => model.at(each));
  const parameters = [...given.keys(), ...variables];
  const [holds, cells] = [[action.claim], before].map((terms) => compileTerms(parameters, terms));
  const fails = (values: readonly Value[]) => {
    const all = [...given.values(), ...values];
    // The goal is for all numbers, but only those that the links can hold make sense to a user.
    const fits = ({ words }: Holding, k: number) =>
      words.every((word) => fitsShape(cellShapes[k]!, word));
    return holds!(all)[0] === false && cellHoldings(model.view, cells!(all)).every(fits);
  };
  const sampler = new Sampler(
    Math.max(0, ...[...cellShapes, ...specimen.sources].flatMap(widthsIn)),
  );
  const types = variables.map(({ type }) => type);
  const draw = () => (sampler.varyDensity(), types.map((type) => sampler.value(type)));
  const found = findFailure(types, draw, fails, work);
  if (!found) return undefined;

  const values = new Map([...given, ...variables.map((each, k) => [each, found[k]!] as const)]);
  const valueOf = (term: Term) => valueOfTerm(term, values);
  const histories = [action.before, action.after].map(([, ins, outs]) =>
    [...tuple.parts(ins!, specimen.sources.length), ...tuple.parts(outs!, specimen.sinks.length)]
      .map(valueOf)
      .map(itemsOf),
  );
  const holdings = (terms: readonly Term[]) => cellHoldings(model.view, terms.map(valueOf));
  return { before: holdings(before), after: holdings(after), histories, valueOf };
}
