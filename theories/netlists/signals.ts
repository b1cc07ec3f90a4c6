// The bits and words of a state, an input or an output, as functions with the netlist's names.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import { underFunction } from "../../prover/core/equality.ts";
import { entry } from "../../prover/core/memo.ts";
import { operand } from "../../prover/core/terms.ts";
import { InputError } from "../../prover/errors.ts";
import { lists, type Definition } from "../../prover/index.ts";
import { numeral } from "../../prover/logic/numerals.ts";
import type { Site } from "../../prover/site.ts";
import { didYouMean } from "../../prover/syntax/spelling.ts";
import { addProcedure } from "../../prover/tactics/rewriting/defaults.ts";
import { bitAt } from "../words/bits.ts";
import { definePlain, lengthTests, type Layout } from "./constants.ts";
import { itemsOf, itemwise, proveItem, proveLength } from "./vectors.ts";

export class Signals {
  readonly #positions: Map<string, number>;
  readonly #bits = new Map<number, Definition>();
  readonly #words = new Map<string, Definition>();
  readonly #vector: Term;

  constructor(
    readonly layout: Layout,
    readonly prefix: string,
    readonly site: Site,
  ) {
    this.#positions = new Map(layout.names.map((name, index) => [name, index]));
    this.#vector = kernel.variable("bits", kernel.listType(layout.item));
  }

  /** The predicate that a list has one item for each name. */
  defineLengthTest(name: string): Definition {
    const count = numeral(this.layout.names.length);
    const length = kernel.constant(lists.length.term.symbol, this.layout.item);
    const body = kernel.equal(kernel.apply(length, this.#vector), count);
    const test = this.#define(name, body, (given) =>
      underFunction(
        kernel.constant(kernel.logicalSymbols.equal, count.type),
        proveLength(given),
        kernel.reflexivity(count),
      ),
    );
    lengthTests.set(test.term.symbol, { test, layout: this.layout });
    return test;
  }

  indexOf(name: string, asker: Site): number {
    const index = this.#positions.get(name);
    if (index !== undefined) return index;
    throw this.#unknown("bit", name, this.layout.names, asker);
  }

  bit(index: number): Definition {
    const name = this.layout.names[index]!;
    return entry(this.#bits, index, () =>
      this.#define(name, this.#itemAt(index), (given) => proveItem(given, index)),
    );
  }

  /** `NAME_0`, `NAME_1`, ... if there are such bits, or else all the state under `NAME`. */
  wordNamed(name: string, asker: Site): Definition {
    const { names } = this.layout;
    const numbered = names.filter((each) => each.replace(/_\d+$/, "_") === `${name}_`);
    const indices =
      numbered.length > 0
        ? numbered.map((_, k) => this.indexOf(`${name}_${k}`, asker))
        : names.flatMap((each, index) => (each.startsWith(`${name}.`) ? [index] : []));
    if (indices.length > 0) return this.word(name, indices);
    const words = names.filter((each) => each.endsWith("_0")).map((each) => each.slice(0, -2));
    throw this.#unknown("word", name, words, asker);
  }

  word(name: string, indices: readonly number[]): Definition {
    const { item } = this.layout;
    const body = () =>
      kernel.list(
        item,
        indices.map((index) => this.#itemAt(index)),
      );
    return entry(this.#words, `${name} ${indices.join()}`, () =>
      this.#define(name, body(), (given) =>
        itemwise(
          item,
          indices.map((index) => proveItem(given, index)),
        ),
      ),
    );
  }

  #itemAt(index: number): Term {
    const { item } = this.layout;
    const at = item === kernel.boolType ? bitAt.term : kernel.constant(lists.nth.term.symbol, item);
    return kernel.apply(at, numeral(index), this.#vector);
  }

  /** The simplifier computes the function on a list that is written out, and otherwise keeps it. */
  #define(name: string, body: Term, compute: (given: Term) => Theorem): Definition {
    const defined = definePlain(`${this.prefix}.${name}`, [this.#vector], body, this.site);
    addProcedure(defined.term.symbol, (term) => {
      const given = operand(defined.term.symbol, term);
      if (!given || itemsOf(given)?.length !== this.layout.names.length) return undefined;
      const unfolded = kernel.specialize(defined.equations.theorem, given);
      return kernel.transitivity(unfolded, compute(given));
    });
    return defined;
  }

  #unknown(kind: string, name: string, known: readonly string[], asker: Site): InputError {
    const { circuit, side } = this.layout;
    return unknownName(`${circuit.name} has no ${side} ${kind}`, name, known, asker);
  }
}

const MOST_NAMES_SHOWN = 8;

export function unknownName(
  fault: string,
  name: string,
  known: readonly string[],
  asker: Site,
): InputError {
  const some = known.slice(0, MOST_NAMES_SHOWN).join(" ") || "none";
  const listing = `it has ${some}${known.length > MOST_NAMES_SHOWN ? " ..." : ""}`;
  const remedy = didYouMean(name, known) ?? listing;
  return new InputError(`${fault} ${JSON.stringify(name)}: ${remedy}`, asker.location);
}
