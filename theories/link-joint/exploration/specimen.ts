// A model at given sizes, as something to simulate: its state after reset, and one step of its gates.
import * as kernel from "../../../kernel/index.ts";
import type { Term } from "../../../kernel/index.ts";
import { argumentsOf, symbolOf } from "../../../prover/core/terms.ts";
import { call, tuple } from "../../../prover/logic/tuples.ts";
import { de } from "../../generators/circuit.ts";
import { partOf } from "../../generators/family.ts";
import { layoutOf } from "../../generators/meaning.ts";
import { unroll } from "../../generators/netlist.ts";
import { mapSizes, sizeTerm, sizeValue, typeOf, type Shape } from "../../generators/shapes.ts";
import type { Part } from "../../generators/sheet.ts";
import { compileTerms, valueOfTerm } from "../../generators/testing/evaluator.ts";
import { constructed, fieldsOf, itemsOf, listValue } from "../../generators/testing/values.ts";
import { termOfValue, tupleValue, type Value } from "../../generators/testing/values.ts";
import * as blocks from "../block.ts";
import type { ModelSheet } from "../builder.ts";
import { linkState } from "../lowered.ts";
import { bodiesOf } from "../model.ts";
import { signatureOf, type Signature } from "../ports.ts";
import type { Initial } from "../structure.ts";

/** The module of a block such as `queue 4 3`; nothing unless it is all models and numbers. */
export function partOfBlock(block: Term): Part | undefined {
  const family = bodiesOf(symbolOf(block))[0]?.family;
  if (!family) return undefined;
  const args = argumentsOf(block);
  const sizes = args.slice(0, family.sizes.length).map((each) => valueOfTerm(each));
  const slots = args.slice(family.sizes.length).map(partOfBlock);
  if (sizes.some((each) => typeof each !== "bigint") || slots.includes(undefined)) return undefined;
  return partOf(family, sizes.map(Number), slots as Part[]);
}

/** The levels of the wires that carry a word, which is zero if there is none. */
export function wiresOf(shape: Shape, word: Value | undefined): Value {
  if (shape.kind === "bit") return word === true;
  if (shape.kind === "word") {
    const number = typeof word === "bigint" ? word : 0n;
    const level = (_: unknown, k: number) => ((number >> BigInt(k)) & 1n) === 1n;
    return listValue(Array.from({ length: sizeValue(shape.size) }, level));
  }
  const [a, b] = typeof word === "object" ? fieldsOf(word) : [];
  return constructed(0, wiresOf(shape.first, a), wiresOf(shape.second, b));
}

/** The state after reset in which every empty link stores zero. */
export function resetState(part: Part): Term {
  const { family, sheet, valueOf, resolve } = unroll(part);
  const held = (word: Initial): Value => {
    if (Array.isArray(word)) return tupleValue(word.map(held));
    return typeof word === "boolean" ? word : BigInt(valueOf(sizeTerm(word as number | Term)));
  };
  const layout = layoutOf(family, sheet);
  const states = layout.holders.map((occurrence) => {
    const holder = (sheet as ModelSheet).holders.find((each) => each.occurrence === occurrence)!;
    if (holder.kind === "block") return resetState(resolve(holder.part));
    const shape = mapSizes(holder.shape, (size) => sizeTerm(valueOf(size)));
    const word = holder.holding === undefined ? undefined : held(holder.holding);
    const data = termOfValue(wiresOf(shape, word), typeOf(shape));
    return linkState(holder, word === undefined ? kernel.falsity : kernel.truth, data);
  });
  return layout.join(states);
}

/** What the surroundings do in one step. */
export interface Stimulus {
  /** The word that each source offers, if it does. */
  readonly offers: readonly (Value | undefined)[];
  /** Whether each sink will take a word. */
  readonly takes: readonly boolean[];
  readonly oracles: readonly boolean[];
  readonly go: readonly boolean[];
}

export interface Transition {
  readonly inputs: Value;
  readonly next: Value;
  /** Whether a word crosses each source, and each sink. */
  readonly accepts: readonly boolean[];
  readonly delivers: readonly boolean[];
  /** The words at all the sources, and at all the sinks, as `inStream` and `outStream` have them. */
  readonly wordIn: Value;
  readonly wordOut: Value;
}

export class Specimen {
  readonly signature: Signature;
  readonly goCount: number;
  readonly oracleCount: number;
  readonly start: Value;
  readonly #step: (values: readonly Value[]) => Value[];

  constructor(
    readonly block: Term,
    readonly part: Part,
  ) {
    const signature = (this.signature = signatureOf(part)!);
    [this.goCount, this.oracleCount] = [sizeValue(signature.go), sizeValue(signature.oracles)];
    this.start = valueOfTerm(resetState(part));
    const circuit = call(blocks.gates, block);
    const [state, inputs] = ["state%", "inputs%"].map((name, k) =>
      kernel.variable(name, circuit.type.args[k]!),
    ) as [Term, Term];
    const { environment, inActs, outActs, wordOut } = blocks;
    this.#step = compileTerms(
      [state, inputs],
      [
        ...[environment, inActs, outActs, wordOut].map((each) => call(each, block, state, inputs)),
        call(de, circuit, state, inputs),
        call(blocks.readIn, block, tuple.parts(inputs, 5)[2]!),
      ],
    );
  }

  /** One step of the gates; nothing if the environment does not allow it. */
  step(state: Value, { offers, takes, oracles, go }: Stimulus): Transition | undefined {
    const { isLink, sources } = this.signature;
    const inputs = tupleValue([
      listValue(offers.map((word) => word !== undefined)),
      listValue(takes.map((ready) => ready === isLink)),
      tupleValue(
        sources.length > 0 ? sources.map((shape, k) => wiresOf(shape, offers[k])) : [listValue([])],
      ),
      listValue(oracles),
      listValue(go),
    ]);
    const [allowed, ins, outs, wordOut, next, wordIn] = this.#step([state, inputs]);
    if (allowed !== true) return undefined;
    const [accepts, delivers] = [ins!, outs!].map(itemsOf) as [boolean[], boolean[]];
    return { inputs, next: next!, accepts, delivers, wordIn: wordIn!, wordOut: wordOut! };
  }
}

/** Each way to set `count` bits, from all on to all off. */
export function* settings(count: number): Generator<boolean[]> {
  if (count === 0) yield [];
  else for (const rest of settings(count - 1)) yield* [true, false].map((low) => [low, ...rest]);
}

export const onlyAt = (count: number, index: number): boolean[] =>
  Array.from({ length: count }, (_, k) => k === index);
