// A goal about a model, at each small choice of its sizes.
import * as kernel from "../../../kernel/index.ts";
import type { Term, Type } from "../../../kernel/index.ts";
import { argumentsOf, subtermsOf } from "../../../prover/core/terms.ts";
import { natType, numeral } from "../../../prover/logic/numerals.ts";
import { mapSizes, type Shape } from "../../generators/shapes.ts";
import { valueOfTerm } from "../../generators/testing/evaluator.ts";
import { smallSizes } from "../../generators/testing/samples.ts";
import type { Value } from "../../generators/testing/values.ts";
import { block } from "../block.ts";
import type { ModelGoal } from "../safety/model-goal.ts";
import { signatureOf } from "../building/ports.ts";
import { assemble, ModelAssembly, type Assembly } from "./assembly.ts";
import { idealPipe } from "./ideal-pipe.ts";
import { Specimen } from "./specimen.ts";
import { widthsIn } from "./words.ts";

const LARGEST_SUM_OF_SIZES = 4;

export interface Trial {
  readonly model: ModelGoal;
  /** Values for the goal's variables that are numbers. */
  readonly given: ReadonlyMap<Term, Value>;
  readonly specimen: Specimen;
  /** The function of each pipe, as its contract has it. */
  readonly functions: readonly Value[];
  /** The pipes that have no gates, by their places among all. */
  readonly ideal: readonly number[];
  /** The shape of the words in each cell. */
  readonly cellShapes: readonly Shape[];
}

const mentionsBlock = (type: Type): boolean =>
  type.operator === block.type.operator || type.args.some(mentionsBlock);

/** Contracts cannot be computed, and are taken on trust. Any other assumption must be true. */
function meetsAssumptions({ goal }: ModelGoal, given: ReadonlyMap<Term, Value>): boolean {
  return goal.assumptions.every(({ conclusion }) => {
    const value = valueOfTerm(conclusion, given);
    if (typeof value === "boolean") return value;
    return subtermsOf(conclusion, true).some(({ type }) => mentionsBlock(type));
  });
}

function trialAt(
  model: ModelGoal,
  contracts: readonly Term[],
  given: ReadonlyMap<Term, Value>,
): Trial | undefined {
  const { body, view } = model;
  const valueOf = (term: Term) => valueOfTerm(model.at(term), given);
  const sizes = body.lowered.variables.filter(({ type }) => type === natType).map(valueOf);
  if (!sizes.every((size) => typeof size === "bigint")) return undefined;
  const sized = (shape: Shape) => mapSizes(shape, (size) => numeral(valueOf(size) as bigint));
  const functions = contracts.map((fn) => valueOfTerm(fn, given));
  const ideal: number[] = [];
  const slots = body.family.slots.map((slot): Assembly | undefined => {
    const real = assemble(model.at(slot.variable), given);
    const index = view.pipes.findIndex(({ sub }) => sub.part.origin === slot);
    if (real || !functions[index]) return real;
    ideal.push(index);
    const { isLink, sources, sinks } = signatureOf(view.pipes[index]!.sub.part)!;
    return idealPipe(isLink, sized(sources[0]!), sized(sinks[0]!), functions[index]);
  });
  if (!slots.every((slot) => slot !== undefined)) return undefined;
  const cellShapes = view.cells.map((cell) =>
    sized(cell.kind === "link" ? cell.shape : signatureOf(cell.part)!.sinks[0]!),
  );
  const specimen = new Specimen(new ModelAssembly(body, sizes, slots));
  return { model, given, specimen, functions, ideal, cellShapes };
}

/** In the step of an induction, the goal's variable is one less than the model's size. */
export function sizesToShow({ given, specimen: { assembly } }: Trial): [Term, Value][] {
  const { family, lowered } = assembly.body;
  const actual = argumentsOf(lowered.block).slice(0, family.sizes.length);
  if (actual.every(({ kind }) => kind === "variable")) return [...given];
  return family.sizes.map((name, k) => [name, assembly.valueOf(actual[k]!)]);
}

/** Smallest first, but those with words of no bits last, since their runs show little. */
export function trialsOf(model: ModelGoal, contracts: readonly Term[]): Trial[] {
  const { goal } = model;
  const numbers = kernel.freeVariables(goal.conclusion).filter(({ type }) => type === natType);
  const sizes = goal.variables.filter((each) => numbers.includes(each));
  const trials = [...smallSizes(sizes.length, LARGEST_SUM_OF_SIZES)]
    .map((values) => new Map<Term, Value>(sizes.map((each, k) => [each, values[k]!])))
    .filter((given) => meetsAssumptions(model, given))
    .flatMap((given) => trialAt(model, contracts, given) ?? []);
  const isHollow = ({ specimen }: Trial) =>
    Number([...specimen.sources, ...specimen.sinks].flatMap(widthsIn).includes(0));
  return trials.toSorted((a, b) => isHollow(a) - isHollow(b));
}
