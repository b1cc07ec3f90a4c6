// Verilog's operators on words of equal width, as gates.
import type { Logic } from "./logic.ts";
import type { Bit } from "./vectors.ts";

type Word<S> = readonly Bit<S>[];

export function add<S>(
  logic: Logic<S>,
  left: Word<S>,
  right: Word<S>,
  carry: Bit<S> = "0",
): Word<S> {
  return left.map((bit, k) => {
    const half = logic.xor(bit, right[k]!);
    const sum = logic.xor(half, carry);
    carry = logic.or(logic.and(bit, right[k]!), logic.and(half, carry));
    return sum;
  });
}

export function subtract<S>(logic: Logic<S>, left: Word<S>, right: Word<S>): Word<S> {
  const inverted = right.map((bit) => logic.not(bit));
  return add(logic, left, inverted, "1");
}

export function multiply<S>(logic: Logic<S>, left: Word<S>, right: Word<S>): Word<S> {
  let product: Word<S> = left.map(() => "0");
  right.forEach((factor, shift) => {
    if (factor === "0") return;
    const row = left.map((_, k) => (k < shift ? "0" : logic.and(left[k - shift]!, factor)));
    product = add(logic, product, row);
  });
  return product;
}

export function equal<S>(logic: Logic<S>, left: Word<S>, right: Word<S>): Bit<S> {
  const differences = left.map((bit, k) => logic.xor(bit, right[k]!));
  return logic.not(logic.reduce("or", differences));
}

export function less<S>(logic: Logic<S>, left: Word<S>, right: Word<S>, signed: boolean): Bit<S> {
  let below: Bit<S> = "0";
  left.forEach((bit, k) => {
    const [a, b] = signed && k === left.length - 1 ? [right[k]!, bit] : [bit, right[k]!];
    const low = logic.not(a);
    below = logic.or(logic.and(low, b), logic.and(logic.or(low, b), below));
  });
  return below;
}

/** A barrel shifter. `direction` is 1 towards the least significant bit, and -1 away from it. */
export function shift<S>(
  logic: Logic<S>,
  word: Word<S>,
  amount: Word<S>,
  direction: 1 | -1,
  padding: Bit<S>,
): Word<S> {
  const stages = Math.ceil(Math.log2(word.length));
  const controls = [...amount.slice(0, stages), logic.reduce("or", amount.slice(stages))];
  return controls.reduce<Word<S>>((before, control, stage) => {
    const distance = stage === controls.length - 1 ? word.length : 2 ** stage;
    return before.map((bit, k) =>
      logic.choose(control, before[k + direction * distance] ?? padding, bit),
    );
  }, word);
}

/** `/`, `%` and `**` on numbers, modulo 2^width. Division by zero has no result. */
export function calculate(
  operator: string,
  a: bigint,
  b: bigint,
  width: number,
): bigint | undefined {
  if (operator !== "**") return b === 0n ? undefined : operator === "/" ? a / b : a % b;
  if (b < 0n) return a === 0n ? undefined : a * a === 1n ? a ** (-b % 2n) : 0n;
  let power = 1n;
  for (const digit of b.toString(2)) {
    power = BigInt.asUintN(width, power * power * (digit === "1" ? a : 1n));
  }
  return power;
}
