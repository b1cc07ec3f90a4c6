// One step of a model's gates, in terms of what happens at its ports.
import * as kernel from "../../../kernel/index.ts";
import { argumentsOf } from "../../../prover/core/terms.ts";
import type { Definition } from "../../../prover/index.ts";
import type { Shape } from "../../generators/shapes.ts";
import { valueOfTerm } from "../../generators/testing/evaluator.ts";
import { applyValue, fieldsOf, itemsOf, listValue } from "../../generators/testing/values.ts";
import { tupleValue, UNKNOWN, type Value } from "../../generators/testing/values.ts";
import { de, se } from "../../generators/circuit.ts";
import * as blocks from "../block.ts";
import { signatureOf } from "../building/ports.ts";
import type { ModelAssembly } from "./assembly.ts";
import { wiresOf } from "./words.ts";

/** What the surroundings do in one step. Any of it may be unknown. */
export interface Stimulus {
  /** Whether each source offers a word, and then whether each sink will take one. */
  readonly ready: readonly Value[];
  /** The word at each source; zero if there is none. */
  readonly words: readonly (Value | undefined)[];
  readonly oracles: readonly Value[];
  readonly go: readonly boolean[];
}

export interface Transition {
  readonly inputs: Value;
  readonly next: Value;
  /** Whether a word crosses each source, and then each sink. */
  readonly crosses: readonly Value[];
  /** The words at all the sources, and at all the sinks, as `inStream` and `outStream` have them. */
  readonly wordIn: Value;
  readonly wordOut: Value;
}

export class Specimen {
  readonly isLink: boolean;
  readonly sources: readonly Shape[];
  readonly sinks: readonly Shape[];
  readonly goCount: number;
  readonly oracleCount: number;
  readonly #functions: Record<"allows" | "shows" | "next" | "readIn" | "readOut", Value>;

  constructor(readonly assembly: ModelAssembly) {
    const { family, lowered } = assembly.body;
    const of = (whole: Value, { term }: Definition) => applyValue(valueOfTerm(term), whole);
    const field = (selector: Definition) => of(assembly.block, selector);
    this.isLink = field(blocks.isLink) === true;
    this.sources = lowered.sheet.sources.map(({ shape }) => assembly.sized(shape));
    this.sinks = lowered.sheet.sinks.map(({ shape }) => assembly.sized(shape));
    this.goCount = Number(field(blocks.goCount));
    const actualSizes = argumentsOf(lowered.block);
    const resize = kernel.substituter(family.sizes.map((size, k) => [size, actualSizes[k]!]));
    this.oracleCount = Number(assembly.valueOf(resize(signatureOf(family)!.oracles)));
    this.#functions = {
      allows: field(blocks.environment),
      shows: of(field(blocks.gates), se),
      next: of(field(blocks.gates), de),
      readIn: field(blocks.readIn),
      readOut: field(blocks.readOut),
    };
  }

  /** Nothing, if the environment does not allow the step. */
  step(state: Value, { ready, words, oracles, go }: Stimulus): Transition | undefined {
    const { isLink, sources } = this;
    const { allows, shows, next, readIn, readOut } = this.#functions;
    const wires = sources.map((shape, k) => wiresOf(shape, words[k]));
    const data = wires.length > 0 ? tupleValue(wires) : listValue([]);
    // A joint is told whether its sinks are full; a link, whether it is drained.
    const outs = ready.slice(sources.length).map((on) => (on === UNKNOWN ? on : on === isLink));
    const control = [ready.slice(0, sources.length), outs].map(listValue);
    const inputs = tupleValue([...control, data, listValue(oracles), listValue(go)]);
    const here = (fn: Value) => applyValue(applyValue(fn, state), inputs);
    if (here(allows) !== true) return undefined;
    const [inActs, rest] = fieldsOf(here(shows));
    const [outActs, dataOut] = fieldsOf(rest!);
    return {
      inputs,
      next: here(next),
      crosses: isLink ? ready : [inActs!, outActs!].flatMap(itemsOf),
      wordIn: applyValue(readIn, data),
      wordOut: applyValue(readOut, dataOut!),
    };
  }
}

/** Each way to set `count` bits, from all on to all off. */
export function* settings(count: number): Generator<boolean[]> {
  if (count === 0) yield [];
  else for (const rest of settings(count - 1)) yield* [true, false].map((low) => [low, ...rest]);
}

export const onlyAt = (count: number, index: number): boolean[] =>
  Array.from({ length: count }, (_, k) => k === index);
