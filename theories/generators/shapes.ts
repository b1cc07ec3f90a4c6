// Sizes, and the shapes of wires: a bit, a word of some size, or a pair of shapes.
import * as kernel from "../../kernel/index.ts";
import type { Term, Type } from "../../kernel/index.ts";
import { print } from "../../prover/index.ts";
import { natType, numeral, numeralValue } from "../../prover/logic/numerals.ts";
import { call, first, second } from "../../prover/logic/tuples.ts";
import { ONE, polynomialOf } from "../../prover/tactics/arithmetic/polynomial.ts";
import { asProduct, product, successor, sum } from "../../prover/tactics/arithmetic/terms.ts";
import { value } from "../words/bits.ts";
import { buildError } from "./errors.ts";

/** A number, or a polynomial in a generator's size parameters. */
export type Size = number | Term;

export function sizeTerm(size: Size): Term {
  if (kernel.isTerm(size) && size.type === natType) return size;
  if (typeof size !== "number" || Number.isNaN(size)) {
    throw buildError(
      "a size is a number or a parameter; to compute one, use sizeSum or sizeProduct",
    );
  }
  if (Number.isSafeInteger(size) && size >= 0) return numeral(size);
  throw buildError(`a size is a whole number from 0 up, not ${size}`);
}

function withoutUnit(monomial: Term): Term {
  const [factor, rest] = asProduct(monomial)!;
  return rest === ONE ? factor : product(factor, withoutUnit(rest));
}

/** The size plus a constant, which may be negative; nothing if that could fall below 0. */
export function shifted(size: Term, change: bigint): Term | undefined {
  const polynomial = polynomialOf(size);
  const constant = (polynomial.get(ONE) ?? 0n) + change;
  const parts = [...polynomial]
    .filter(([monomial]) => monomial !== ONE)
    .map(([m, c]) => (c === 1n ? withoutUnit(m) : product(numeral(c), withoutUnit(m))));
  if (constant < 0n) return undefined;
  if (parts.length === 0) return numeral(constant);
  const varying = parts.reduce(sum);
  if (constant === 0n) return varying;
  return constant === 1n ? successor(varying) : sum(varying, numeral(constant));
}

export const sizeSum = (...sizes: readonly Size[]): Term =>
  shifted(sizes.map(sizeTerm).reduce(sum, numeral(0)), 0n)!;

export const sizeProduct = (a: Size, b: Size): Term =>
  shifted(product(sizeTerm(a), sizeTerm(b)), 0n)!;

/** Whether `a` is at most `b` term by term, and so for all values of the parameters. */
export function fitsIn(a: Term, b: Term): boolean {
  return [...polynomialOf(a)].every(([m, c]) => c <= (polynomialOf(b).get(m) ?? 0n));
}

/** The value of a size in which no parameter is left. */
export function sizeValue(size: Term): number {
  return Number(numeralValue(shifted(size, 0n)!));
}

export interface Bit {
  readonly kind: "bit";
}
export interface Word {
  readonly kind: "word";
  readonly size: Term;
}
export interface Pair<A extends Shape = Shape, B extends Shape = Shape> {
  readonly kind: "pair";
  readonly first: A;
  readonly second: B;
}
export type Shape = Bit | Word | Pair;

export const bit: Bit = { kind: "bit" };
export const word = (size: Size): Word => ({ kind: "word", size: sizeTerm(size) });
export function pair<A extends Shape, B extends Shape>(a: A, b: B): Pair<A, B> {
  return { kind: "pair", first: a, second: b };
}

export function foldShape<T>(
  shape: Shape,
  leaf: (shape: Bit | Word) => T,
  join: (a: T, b: T) => T,
): T {
  if (shape.kind !== "pair") return leaf(shape);
  return join(foldShape(shape.first, leaf, join), foldShape(shape.second, leaf, join));
}

export function mapSizes<S extends Shape>(shape: S, change: (size: Term) => Term): S {
  return foldShape<Shape>(shape, (s) => (s.kind === "bit" ? s : word(change(s.size))), pair) as S;
}

export function sameShape(a: Shape, b: Shape): boolean {
  if (a.kind === "word" && b.kind === "word")
    return fitsIn(a.size, b.size) && fitsIn(b.size, a.size);
  if (a.kind !== "pair" || b.kind !== "pair") return a.kind === b.kind;
  return sameShape(a.first, b.first) && sameShape(a.second, b.second);
}

export function describeShape(shape: Shape): string {
  const describeLeaf = (s: Bit | Word) => (s.kind === "bit" ? "bit" : `word(${print(s.size)})`);
  return foldShape(shape, describeLeaf, (a, b) => `pair(${a}, ${b})`);
}

export const widthOf = (shape: Shape): Term =>
  foldShape(shape, (s) => (s.kind === "bit" ? ONE : s.size), sizeSum);

const wordType = kernel.listType(kernel.boolType);

/** A word is a list, of which only the first `size` bits count. */
export const typeOf = (shape: Shape): Type =>
  foldShape(shape, (s) => (s.kind === "bit" ? kernel.boolType : wordType), kernel.pairType);

/** What a wire reads before it is driven. */
export const zeroOf = (shape: Shape): Term =>
  foldShape(
    shape,
    (s) => (s.kind === "bit" ? kernel.falsity : kernel.list(kernel.boolType, [])),
    kernel.pair,
  );

/** The shape's bits and words within a term, from the left. */
export function leavesOf(shape: Shape, term: Term): [Bit | Word, Term][] {
  if (shape.kind !== "pair") return [[shape, term]];
  return [...leavesOf(shape.first, first(term)), ...leavesOf(shape.second, second(term))];
}

/** The data that the wires stand for: a Boolean, a number, or a pair of such. */
export function decoded(shape: Shape, term: Term): Term {
  if (shape.kind !== "pair") return shape.kind === "bit" ? term : call(value, shape.size, term);
  return kernel.pair(decoded(shape.first, first(term)), decoded(shape.second, second(term)));
}
