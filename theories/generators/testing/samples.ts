// Small values to try, and the search among them for some that make a claim false.
import * as kernel from "../../../kernel/index.ts";
import type { Type } from "../../../kernel/index.ts";
import { datatypeOf } from "../../../prover/logic/datatype.ts";
import { natType } from "../../../prover/logic/numerals.ts";
import { withinWork } from "./evaluator.ts";
import { listValue, UNKNOWN, type Value } from "./values.ts";

const MOST_SAMPLES = 3000;
const DEEPEST_VALUE = 3;
/** Claims about long words or many links often turn on nearly all bits being alike. */
const DENSITIES = [0.5, 0.5, 0.15, 0.85, 0.03];

export const wordType = kernel.listType(kernel.boolType);

/** Every way to give `count` numbers that add up to at most `most`, smallest sum first. */
export function* smallSizes(count: number, most: number): Generator<bigint[]> {
  function* addingUpTo(sum: number, left: number): Generator<bigint[]> {
    if (left === 0 && sum === 0) yield [];
    for (let first = 0; left > 0 && first <= sum; first++) {
      for (const rest of addingUpTo(sum - first, left - 1)) yield [BigInt(first), ...rest];
    }
  }
  for (let sum = 0; sum <= most; sum++) yield* addingUpTo(sum, count);
}

/** Values from a fixed sequence, so that a failure reads the same every time. */
export class Sampler {
  #seed = 1;
  #density = 0.5;

  /** `width` is the length of words, and the number of bits in numbers. */
  constructor(readonly width: number) {}

  #fraction(): number {
    this.#seed = (Math.imul(this.#seed, 1664525) + 1013904223) >>> 0;
    return this.#seed / 2 ** 32;
  }

  #below(bound: number): number {
    return Math.floor(this.#fraction() * bound);
  }

  varyDensity(): void {
    this.#density = DENSITIES[this.#below(DENSITIES.length)]!;
  }

  word(width: number): Value {
    return listValue(Array.from({ length: width }, () => this.#fraction() < this.#density));
  }

  /** Unknown for a function, or for a type that has no constructors. */
  value(type: Type, depth = 0): Value {
    if (type === kernel.boolType) return this.#fraction() < this.#density;
    if (type === wordType) return this.word(this.width);
    if (type === natType)
      return BigInt(this.#below(2 ** this.#below(Math.min(this.width, 16) + 1)));
    const shapes = datatypeOf(type)?.shapes;
    if (!shapes) return UNKNOWN;
    const allowed = shapes.filter(({ recursive }) => depth < DEEPEST_VALUE || !recursive.length);
    const shape = allowed[this.#below(allowed.length)]!;
    const fields = shape.fields.map((each) =>
      this.value(each.type, depth + Number(shape.recursive.includes(each))),
    );
    return { tag: shapes.indexOf(shape), fields };
  }
}

/** Values one step simpler. A word keeps its length. */
function* simpler(value: Value, type: Type): Generator<Value> {
  if (value === true) yield false;
  if (typeof value === "bigint" && value > 0n) yield* [0n, value / 2n, value - 1n];
  if (typeof value !== "object") return;
  const { fields } = datatypeOf(type)!.shapes[value.tag]!;
  for (const [k, field] of value.fields.entries()) {
    if (fields[k]!.type === type && type !== wordType) yield field;
    for (const each of simpler(field, fields[k]!.type)) {
      yield { tag: value.tag, fields: value.fields.with(k, each) };
    }
  }
}

/** Values of the types that `fails` holds of, made as simple as single changes allow. */
export function findFailure(
  types: readonly Type[],
  draw: () => Value[],
  fails: (values: readonly Value[]) => boolean,
  work: number,
): Value[] | undefined {
  let found = withinWork(work, () => {
    for (let tried = 0; tried < MOST_SAMPLES; tried++) {
      const values = draw();
      if (fails(values)) return values;
    }
    return undefined;
  });
  withinWork(work, () => {
    for (let best = found; best;) {
      const values: Value[] = (found = best);
      const changes = types.flatMap((type, k) =>
        [...simpler(values[k]!, type)].map((each) => values.with(k, each)),
      );
      best = changes.find(fails);
    }
  });
  return found;
}
