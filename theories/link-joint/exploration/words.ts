// The words of a shape whose sizes are numerals: Booleans, numbers and pairs of such.
import { numeralValue } from "../../../prover/logic/numerals.ts";
import type { Shape, Word } from "../../generators/shapes.ts";
import { constructed, fieldsOf, listValue } from "../../generators/testing/values.ts";
import { UNKNOWN, type Value } from "../../generators/testing/values.ts";

const bitsIn = ({ size }: Word): bigint => numeralValue(size)!;

/** The levels of the wires that carry a word, which is zero if there is none. */
export function wiresOf(shape: Shape, word: Value | undefined): Value {
  if (shape.kind === "bit") return word ?? false;
  if (shape.kind === "word") {
    const level = (_: unknown, k: number) =>
      typeof word === "bigint" ? ((word >> BigInt(k)) & 1n) === 1n : (word ?? false);
    return listValue(Array.from({ length: Number(bitsIn(shape)) }, level));
  }
  const [a, b] = typeof word === "object" ? fieldsOf(word) : [word, word];
  return constructed(0, wiresOf(shape.first, a), wiresOf(shape.second, b));
}

export function fitsShape(shape: Shape, word: Value): boolean {
  if (word === UNKNOWN || shape.kind === "bit") return word !== UNKNOWN;
  if (shape.kind === "word") return (word as bigint) >> bitsIn(shape) === 0n;
  return [shape.first, shape.second].every((half, k) => fitsShape(half, fieldsOf(word)[k]!));
}

/** The widths of the shape's words, from the left. */
export function widthsIn(shape: Shape): number[] {
  if (shape.kind === "pair") return [...widthsIn(shape.first), ...widthsIn(shape.second)];
  return shape.kind === "word" ? [Number(bitsIn(shape))] : [];
}

/** Up to this many bits, every number is tried. */
export const NARROW = 3;

/** All the words of a narrow shape. Of a wider number, the smallest few and some at the top. */
export function* wordsToTry(shape: Shape): Generator<Value> {
  if (shape.kind === "pair") {
    for (const a of wordsToTry(shape.first)) {
      for (const b of wordsToTry(shape.second)) yield constructed(0, a, b);
    }
  } else if (shape.kind === "bit") yield* [false, true];
  else {
    const end = 1n << bitsIn(shape);
    const numbers = [0n, 1n, 2n, 3n, 4n, 5n, 6n, 7n, end / 2n, end - 1n];
    yield* new Set(numbers.filter((each) => each < end));
  }
}
