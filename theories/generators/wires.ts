// Wires, and the ways to bundle and split them. None of this is a gate.
import * as kernel from "../../kernel/index.ts";
import type { Term } from "../../kernel/index.ts";
import { lists, print } from "../../prover/index.ts";
import { call, first, second } from "../../prover/logic/tuples.ts";
import { bitAt, bits, bitsFrom, lowBit } from "../words/bits.ts";
import { buildError } from "./errors.ts";
import { bit, describeShape, fitsIn, pair, shifted, sizeSum, sizeTerm } from "./shapes.ts";
import { widthOf, word, type Bit, type Pair, type Shape, type Size, type Word } from "./shapes.ts";

export { buildError };

/** How a wire is made from others: as a term, and as the names of single bits. */
interface Wiring {
  readonly operands: readonly Wire[];
  term(operands: Term[]): Term;
  bits(operands: string[][], valueOf: (size: Term) => number): string[];
}

type First<S> = S extends Pair<infer A, Shape> ? A : never;
type Second<S> = S extends Pair<Shape, infer B> ? B : never;

export class Wire<S extends Shape = Shape> {
  /** @internal */
  constructor(
    readonly name: string,
    readonly shape: S,
    /** An input or an occurrence's output has none, nor has a declared wire until it is driven. @internal */
    public wiring?: Wiring,
  ) {}

  #expect<K extends Shape["kind"]>(kind: K): Extract<Shape, { kind: K }> {
    if (this.shape.kind === kind) return this.shape as Shape as Extract<Shape, { kind: K }>;
    throw buildError(`${this.name} is a ${describeShape(this.shape)}, but a ${kind} is needed`);
  }

  #part<T extends Shape>(
    name: string,
    shape: T,
    offset: Size,
    term: (whole: Term) => Term,
  ): Wire<T> {
    const end = sizeSum(offset, widthOf(shape));
    if (!fitsIn(end, widthOf(this.shape))) {
      throw buildError(
        `${this.name} is a ${describeShape(this.shape)}, which may not have ${print(end)} bits`,
      );
    }
    return new Wire(`${this.name}.${name}`, shape, {
      operands: [this],
      term: ([whole]) => term(whole!),
      bits: ([all], valueOf) => all!.slice(valueOf(sizeTerm(offset)), valueOf(end)),
    });
  }

  get first(): Wire<First<S>> {
    return this.#part("first", this.#expect("pair").first as First<S>, 0, first);
  }

  get second(): Wire<Second<S>> {
    const shape = this.#expect("pair");
    return this.#part("second", shape.second as Second<S>, widthOf(shape.first), second);
  }

  /** A word's lowest bit. */
  get low(): Wire<Bit> {
    this.#expect("word");
    return this.#part("low", bit, 0, (whole) => call(lowBit, whole));
  }

  /** A word without its lowest bit. */
  get rest(): Wire<Word> {
    const size = shifted(this.#expect("word").size, -1n) ?? 0;
    return this.#part("rest", word(size), 1, (whole) => call(lists.tail, whole));
  }

  /** A word's bit number `index`, from 0. */
  at(index: number): Wire<Bit> {
    this.#expect("word");
    return this.#part("at", bit, index, (whole) => call(bitAt, sizeTerm(index), whole));
  }

  /** `size` bits of a word, from bit number `offset` up. */
  slice(offset: Size, size: Size): Wire<Word> {
    this.#expect("word");
    const from = (whole: Term) => (offset === 0 ? whole : call(bitsFrom, sizeTerm(offset), whole));
    return this.#part("slice", word(size), offset, from);
  }
}

/** Scripts are not type-checked, so a misspelt port arrives as `undefined`. */
export function checkWire<W extends Wire>(wire: W): W {
  if (wire instanceof Wire) return wire;
  throw buildError(`expected a wire, but got ${typeof wire}`);
}

const joined = (operands: string[][]): string[] => operands.flat();

export function paired<A extends Shape, B extends Shape>(a: Wire<A>, b: Wire<B>): Wire<Pair<A, B>> {
  [a, b].forEach(checkWire);
  return new Wire(`(${a.name}, ${b.name})`, pair(a.shape, b.shape), {
    operands: [a, b],
    term: ([x, y]) => kernel.pair(x!, y!),
    bits: joined,
  });
}

/** One word from bits and words, lowest first. */
export function bundle(...pieces: readonly Wire<Bit | Word>[]): Wire<Word> {
  const odd = pieces.map(checkWire).find((piece) => (piece.shape as Shape).kind === "pair");
  if (odd) throw buildError(`${odd.name} is a pair; bundle its first and second instead`);
  const cons = kernel.listDefinition.constants[1]!;
  const size = sizeSum(...pieces.map((piece) => widthOf(piece.shape)));
  return new Wire(`[${pieces.map((piece) => piece.name).join(", ")}]`, word(size), {
    operands: pieces,
    term: (terms) =>
      terms.reduceRight(
        (higher, term, k) => {
          const { shape } = pieces[k]!;
          if (shape.kind === "bit") return call(cons, term, higher);
          return k === terms.length - 1
            ? term
            : call(lists.append, call(bits, shape.size, term), higher);
        },
        kernel.list(kernel.boolType, []),
      ),
    bits: joined,
  });
}

const operandsOf = (wire: Wire): readonly Wire[] => wire.wiring?.operands ?? [];

/** The inputs and occurrence outputs that the wires are made from. */
export function netsOf(wires: readonly Wire[]): Wire[] {
  const seen = new Set(wires);
  for (const wire of seen) for (const operand of operandsOf(wire)) seen.add(operand);
  return [...seen].filter((wire) => !wire.wiring);
}

export function termOfWire(root: Wire, read: (net: Wire) => Term): Term {
  return kernel.foldGraph(
    root,
    operandsOf,
    (wire, terms: Term[]) => wire.wiring?.term(terms) ?? read(wire),
  );
}

export function bitsOfWire(
  root: Wire,
  read: (net: Wire) => string[],
  valueOf: (size: Term) => number,
): string[] {
  return kernel.foldGraph(
    root,
    operandsOf,
    (wire, parts: string[][]) => wire.wiring?.bits(parts, valueOf) ?? read(wire),
  );
}
