// Makes gate functions of what the Verilog evaluator computes.
import { and, constant, not, or } from "../../nets/expressions.ts";
import type { Expression } from "../../nets/gate-network.ts";
import { budget, tooLarge, type Spend } from "../limits.ts";
import type { Source } from "../source.ts";
import { Logic, type Gates } from "../verilog/logic.ts";
import type { Bit } from "../verilog/vectors.ts";

const DEPTH_LIMIT = 600;
const OPERATOR_LIMIT = 2_000_000;

/** Counts operators, because a short sum of vectors can stand for a huge formula. */
export class Functions implements Gates<Expression> {
  readonly logic: Logic<Expression> = new Logic(this);
  /** Where the item that is being read starts. */
  at = 0;
  readonly #countMade: Spend;
  readonly #countKept: Spend;

  constructor(private readonly source: Source) {
    this.#countMade = budget(source, OPERATOR_LIMIT, "operators");
    this.#countKept = budget(source, OPERATOR_LIMIT, "operators");
  }

  /** Checks a gate's whole function against the limits. */
  admit(bit: Bit<Expression>): Expression {
    const whole = this.expression(bit);
    this.#measure(whole, 0);
    return whole;
  }

  #measure(expression: Expression, depth: number): void {
    if (depth > DEPTH_LIMIT)
      throw tooLarge(this.source, this.at, DEPTH_LIMIT, "levels in one gate");
    this.#countKept(1, this.at);
    if (expression.kind === "not") this.#measure(expression.operand, depth + 1);
    else if ("operands" in expression)
      for (const each of expression.operands) this.#measure(each, depth + 1);
  }

  expression(bit: Bit<Expression>): Expression {
    if (typeof bit !== "string") return bit;
    if (bit === "0" || bit === "1") return constant(bit === "1");
    throw this.source.error(
      this.at,
      `the value ${bit} has no meaning in a network of gates; use 0 or 1`,
    );
  }

  buffer(operand: Expression): Expression {
    return operand;
  }

  not(operand: Expression): Expression {
    this.#count();
    return operand.kind === "not" ? operand.operand : not(operand);
  }

  binary(kind: "and" | "or" | "xor", left: Bit<Expression>, right: Bit<Expression>): Expression {
    this.#count();
    const [first, second] = [this.expression(left), this.expression(right)];
    const chained = first.kind === kind && first.operands.length < 64;
    return { kind, operands: chained ? [...first.operands, second] : [first, second] };
  }

  choose(condition: Expression, whenTrue: Bit<Expression>, whenFalse: Bit<Expression>): Expression {
    this.#count();
    return or(
      and(condition, this.expression(whenTrue)),
      and(not(condition), this.expression(whenFalse)),
    );
  }

  isAt(operand: Expression, level: "0" | "1" | "z"): Bit<Expression> {
    return level === "z" ? "0" : level === "1" ? operand : this.not(operand);
  }

  #count(): void {
    this.#countMade(1, this.at);
  }
}
