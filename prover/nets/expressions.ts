// Building and evaluating the functions of gates.
import type { Expression } from "./gate-network.ts";

export const signal = (index: number): Expression => ({ kind: "signal", signal: index });
export const constant = (value: boolean): Expression => ({ kind: "constant", value });
export const not = (operand: Expression): Expression => ({ kind: "not", operand });
export const and = (...operands: Expression[]): Expression => joined("and", operands);
export const or = (...operands: Expression[]): Expression => joined("or", operands);

export function joined(kind: "and" | "or" | "xor", operands: readonly Expression[]): Expression {
  return operands.length === 1 ? operands[0]! : { kind, operands };
}

export function substitute(
  expression: Expression,
  replacement: (signal: number) => Expression,
): Expression {
  switch (expression.kind) {
    case "constant":
      return expression;
    case "signal":
      return replacement(expression.signal);
    case "not":
      return not(substitute(expression.operand, replacement));
    default:
      return {
        kind: expression.kind,
        operands: expression.operands.map((each) => substitute(each, replacement)),
      };
  }
}

export function evaluate(expression: Expression, valueOf: (signal: number) => boolean): boolean {
  switch (expression.kind) {
    case "constant":
      return expression.value;
    case "signal":
      return valueOf(expression.signal);
    case "not":
      return !evaluate(expression.operand, valueOf);
    case "and":
      return expression.operands.every((each) => evaluate(each, valueOf));
    case "or":
      return expression.operands.some((each) => evaluate(each, valueOf));
    case "xor":
      return expression.operands.reduce((odd, each) => odd !== evaluate(each, valueOf), false);
  }
}
