// What can be done with a gate's function without the logic.
import type { Expression } from "../../prover/nets/gate-network.ts";

/** The operations of some kind of Boolean value. */
export interface Algebra<T> {
  constant(value: boolean): T;
  not(operand: T): T;
  and(left: T, right: T): T;
  or(left: T, right: T): T;
  xor(left: T, right: T): T;
}

export function interpret<T>(
  expression: Expression,
  algebra: Algebra<T>,
  read: (signal: number) => T,
): T {
  if (expression.kind === "constant") return algebra.constant(expression.value);
  if (expression.kind === "signal") return read(expression.signal);
  if (expression.kind === "not") return algebra.not(interpret(expression.operand, algebra, read));
  const { kind, operands } = expression;
  if (operands.length === 0) return algebra.constant(kind === "and");
  return operands
    .map((operand) => interpret(operand, algebra, read))
    .reduceRight((rest, operand) => algebra[kind](operand, rest));
}

export const booleans: Algebra<boolean> = {
  constant: (value) => value,
  not: (a) => !a,
  and: (a, b) => a && b,
  or: (a, b) => a || b,
  xor: (a, b) => a !== b,
};

/** Booleans of which some are not known. */
export const ternaries: Algebra<boolean | undefined> = {
  constant: (value) => value,
  not: (a) => (a === undefined ? a : !a),
  and: (a, b) => (b === false ? b : a && b),
  or: (a, b) => (b === true || a === false ? b : a),
  xor: (a, b) => (a === undefined || b === undefined ? undefined : a !== b),
};

export function renumbered(expression: Expression, numbers: readonly number[]): Expression {
  if ("operands" in expression) {
    return {
      ...expression,
      operands: expression.operands.map((each) => renumbered(each, numbers)),
    };
  }
  if (expression.kind === "not")
    return { kind: "not", operand: renumbered(expression.operand, numbers) };
  return expression.kind === "signal"
    ? { ...expression, signal: numbers[expression.signal]! }
    : expression;
}

/** The distinct signals that the expression reads. */
export function signalsIn(expression: Expression): number[] {
  const found = new Set<number>();
  interpret(expression, booleans, (signal) => found.add(signal).size > 0);
  return [...found];
}
