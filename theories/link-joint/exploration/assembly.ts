// A block at given sizes, as values: its gates, its state after reset, and what its links and
// joints are called, to any depth.
import * as kernel from "../../../kernel/index.ts";
import type { Term } from "../../../kernel/index.ts";
import { memoize } from "../../../prover/core/memo.ts";
import { argumentsOf, symbolOf } from "../../../prover/core/terms.ts";
import { numeral } from "../../../prover/logic/numerals.ts";
import { isFamily } from "../../generators/meaning.ts";
import { mapSizes, type Shape } from "../../generators/shapes.ts";
import type { Part } from "../../generators/sheet.ts";
import { compileTerms, valueOfTerm } from "../../generators/testing/evaluator.ts";
import { fieldsOf, type Value } from "../../generators/testing/values.ts";
import { linkState, type Lowered } from "../building/lowered.ts";
import { bodiesOf, type ModelBody } from "../building/model.ts";
import { initialData } from "../building/protocol.ts";

/** The words in one place. A link has at most one. */
export interface Holding {
  readonly name: string;
  readonly isLink: boolean;
  readonly words: readonly Value[];
}

export interface Assembly {
  readonly block: Value;
  /** The state after reset in which every empty link stores zero. */
  readonly start: Value;
  /** `path` is the block's name within the whole, and is empty for the whole. */
  holdings(state: Value, path: string): Holding[];
  /** The names of the actions that happen in a step. */
  actions(state: Value, inputs: Value, path: string): string[];
}

export function linkHolding(name: string, cell: Value): Holding {
  const [full, word] = fieldsOf(cell);
  return { name, isLink: true, words: full ? [word!] : [] };
}

const readersOf = memoize((lowered: Lowered) => {
  const { sheet, layout, variables, state, inputs, blocks } = lowered;
  const states = lowered.statesIn(state);
  const inner = blocks.map((sub) => kernel.variable(`${sub.name}%`, states.get(sub)!.type));
  const atReset = layout.holders.map((occurrence) => {
    const holder = sheet.holders.find((each) => each.occurrence === occurrence)!;
    if (holder.kind === "block") return inner[blocks.indexOf(holder)]!;
    const full = holder.holding === undefined ? kernel.falsity : kernel.truth;
    return linkState(holder, full, initialData(holder));
  });
  const contents = [...states].map(([holder, own]) =>
    holder.kind === "link" ? lowered.contents(holder, own) : own,
  );
  const inStep = (terms: Term[]) => compileTerms([...variables, state, inputs], terms);
  return {
    start: compileTerms([...variables, ...inner], [layout.join(atReset)]),
    contents: compileTerms([...variables, state], contents),
    acts: inStep(sheet.actions.map(({ act }) => lowered.wire(act))),
    inner: inStep(blocks.flatMap((sub) => lowered.inner(sub).slice(1))),
  };
});

const within = (path: string, name: string): string => (path ? `${path}.${name}` : name);

export class ModelAssembly implements Assembly {
  readonly block: Value;
  readonly start: Value;
  /** Those of the body's own variables: its sizes, then its slots. */
  readonly values: readonly Value[];
  readonly #parts: readonly Assembly[];

  constructor(
    readonly body: ModelBody,
    sizes: readonly bigint[],
    readonly slots: readonly Assembly[],
  ) {
    const { lowered } = body;
    this.values = [...sizes, ...slots.map(({ block }) => block)];
    this.block = this.valueOf(lowered.block);
    this.#parts = lowered.blocks.map(({ part }) => this.#assemble(part));
    const starts = this.#parts.map(({ start }) => start);
    this.start = readersOf(lowered).start([...this.values, ...starts])[0]!;
  }

  /** The value of a term in the body's own variables. */
  valueOf(term: Term): Value {
    const { variables, close } = this.body.lowered;
    return compileTerms(variables, [close(term)])(this.values)[0]!;
  }

  sized(shape: Shape): Shape {
    return mapSizes(shape, (size) => numeral(this.valueOf(size) as bigint));
  }

  #assemble({ origin, sizes, slots }: Part): Assembly {
    if (!isFamily(origin)) return this.slots[this.body.family.slots.indexOf(origin)]!;
    return atSizes(
      bodiesOf(origin.wrapper!.symbol),
      sizes.map((size) => this.valueOf(size) as bigint),
      slots.map((slot) => this.#assemble(slot)),
    );
  }

  holdings(state: Value, path: string): Holding[] {
    const { lowered } = this.body;
    const contents = readersOf(lowered).contents([...this.values, state]);
    let subBlocks = 0;
    return lowered.sheet.holders.flatMap(({ kind, name }, k) =>
      kind === "link"
        ? linkHolding(within(path, name), contents[k]!)
        : this.#parts[subBlocks++]!.holdings(contents[k]!, within(path, name)),
    );
  }

  actions(state: Value, inputs: Value, path: string): string[] {
    const { lowered } = this.body;
    const readers = readersOf(lowered);
    const given = [...this.values, state, inputs];
    const [acts, inner] = [readers.acts(given), readers.inner(given)];
    // A word that crosses a sub-block's port is told by the action of the joint that moves it.
    const names = lowered.blocks.map(({ name }) => name);
    const own = lowered.sheet.actions.filter(
      ({ control, joint }, k) => acts[k] === true && (control || !(path || names.includes(joint))),
    );
    return [
      ...own.map(({ name }) => within(path, name)),
      ...this.#parts.flatMap((part, k) =>
        part.actions(inner[2 * k]!, inner[2 * k + 1]!, within(path, names[k]!)),
      ),
    ];
  }
}

function atSizes(
  [first, step]: readonly ModelBody[],
  sizes: readonly bigint[],
  slots: readonly Assembly[],
): ModelAssembly {
  if (!step) return new ModelAssembly(first!, sizes, slots);
  const last = sizes.at(-1)!;
  if (last === 0n) return new ModelAssembly(first!, sizes.slice(0, -1), slots);
  return new ModelAssembly(step, sizes.with(-1, last - 1n), slots);
}

/** A block such as `queue 4 3`; nothing unless it is made of models and of sizes with values. */
export function assemble(block: Term, given?: ReadonlyMap<Term, Value>): ModelAssembly | undefined {
  const bodies = bodiesOf(symbolOf(block));
  if (bodies.length === 0) return undefined;
  const [args, count] = [argumentsOf(block), bodies[0]!.family.sizes.length];
  const sizes = args.slice(0, count).map((each) => valueOfTerm(each, given));
  const slots = args.slice(count).map((each) => assemble(each, given));
  const isNumber = (size: Value) => typeof size === "bigint";
  return sizes.every(isNumber) && slots.every((slot) => slot !== undefined)
    ? atSizes(bodies, sizes, slots)
    : undefined;
}
