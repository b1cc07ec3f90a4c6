// Expressions as bits, under Verilog's rules of width and sign (IEEE 1364-2005, 5.4 and 5.5).
import { add, calculate, equal, less, multiply, shift, subtract } from "./arithmetic.ts";
import type { Logic } from "./logic.ts";
import { levelsOf, numberOf } from "./numbers.ts";
import { partOf, selectedBits, selectWidth } from "./selects.ts";
import type { Binary, Concatenation, Expression, Select, Unary } from "./syntax.ts";
import { resized, type Bit, type Scope } from "./vectors.ts";
import { unsupported, WIDTH_LIMIT } from "./words.ts";

export interface Type {
  readonly width: number;
  readonly signed: boolean;
}

type Word<S> = readonly Bit<S>[];

const ONE_BIT: Type = { width: 1, signed: false };
const COMPARISONS = new Set(["<", "<=", ">", ">=", "==", "!=", "===", "!=="]);
const SIZED_BY_LEFT = new Set(["<<", ">>", "<<<", ">>>", "**"]);
const KEEPS_WIDTH = new Set(["+", "-", "~"]);
const GATE_OF = { "&": "and", "|": "or", "^": "xor" } as const;
/** The cost of `*` and `**` grows with the square of the width or faster. */
const PRODUCT_WIDTH_LIMIT = 512;
const COST_OF_A_BIT: Partial<Record<string, number>> = {
  "*": PRODUCT_WIDTH_LIMIT,
  "<<": 4,
  ">>": 4,
  "<<<": 4,
  ">>>": 4,
};

/** The type in which operands are combined. */
export function commonType(types: readonly Type[]): Type {
  const width = types.reduce((widest, type) => Math.max(widest, type.width), 0);
  return { width, signed: types.every((type) => type.signed) };
}

export class Evaluator<S> {
  readonly #types = new WeakMap<Expression, Type>();
  readonly #integers = new WeakMap<Expression, number>();

  constructor(
    readonly logic: Logic<S>,
    readonly scope: Scope<S>,
  ) {}

  /** The width and sign that the expression has by itself. */
  typeOf(expression: Expression): Type {
    const type = this.#types.get(expression) ?? this.#ownType(expression);
    if (type.width > WIDTH_LIMIT) {
      const reason = `this has ${type.width} bits, and the limit is ${WIDTH_LIMIT}`;
      throw this.scope.source.error(expression.at, reason);
    }
    this.#types.set(expression, type);
    return type;
  }

  /** What a target of this width receives. */
  assigned(expression: Expression, width: number): Word<S> {
    const own = this.typeOf(expression);
    this.scope.spend(width, expression.at);
    return resized(this.bits(expression, { ...own, width: Math.max(width, own.width) }), width);
  }

  /** Whether the expression is other than zero. */
  truth(expression: Expression): Bit<S> {
    return this.logic.reduce("or", this.bits(expression));
  }

  /** The value of an index, a count or a bound, which must be a constant. */
  integer(expression: Expression): number {
    const known = this.#integers.get(expression);
    if (known !== undefined) return known;
    const value = numberOf(this.bits(expression), this.typeOf(expression).signed);
    if (value === undefined || BigInt.asIntN(32, value) !== value) {
      const reason = "a constant integer of up to 32 bits is needed here, with no x or z";
      throw this.scope.source.error(expression.at, reason);
    }
    this.#integers.set(expression, Number(value));
    return Number(value);
  }

  /** The bits, in a context of the given type, which is at least as wide as the expression. */
  bits(expression: Expression, type: Type = this.typeOf(expression)): Word<S> {
    const { width, signed } = type;
    this.scope.spend(width, expression.at);
    switch (expression.kind) {
      case "name":
        return resized(this.scope.vector(expression).bits, width, signed);
      case "number":
        return resized<S>(expression.bits, width, signed || expression.fills);
      case "select":
        return resized(this.#selected(expression), width);
      case "concatenation":
        return resized(this.#joined(expression), width);
      case "call": {
        if (expression.name !== "$clog2")
          return resized(this.bits(expression.operand), width, signed);
        const logarithm = 32 - Math.clz32(Math.max(1, this.integer(expression.operand) >>> 0) - 1);
        return levelsOf(BigInt(logarithm), width);
      }
      case "unary":
        return resized(this.#unary(expression, type), width);
      case "binary":
        return resized(this.#binary(expression, type), width);
      case "conditional": {
        const condition = this.truth(expression.condition);
        if (condition === "1") return this.bits(expression.whenTrue, type);
        const whenFalse = this.bits(expression.whenFalse, type);
        if (condition === "0") return whenFalse;
        const whenTrue = this.bits(expression.whenTrue, type);
        return whenTrue.map((bit, k) => this.logic.choose(condition, bit, whenFalse[k]!));
      }
    }
  }

  #ownType(expression: Expression): Type {
    switch (expression.kind) {
      case "name": {
        const { bits, signed } = this.scope.vector(expression);
        return { width: bits.length, signed };
      }
      case "number":
        return { width: expression.bits.length, signed: expression.signed };
      case "select":
        return { width: selectWidth(expression, this), signed: false };
      case "concatenation": {
        const once = expression.parts.reduce((sum, part) => sum + this.typeOf(part).width, 0);
        return { width: once * this.#countOf(expression), signed: false };
      }
      case "call":
        if (expression.name === "$clog2") return { width: 32, signed: true };
        return { ...this.typeOf(expression.operand), signed: expression.name === "$signed" };
      case "unary":
        return KEEPS_WIDTH.has(expression.operator) ? this.typeOf(expression.operand) : ONE_BIT;
      case "binary": {
        const { operator, left, right } = expression;
        if (COMPARISONS.has(operator) || operator === "&&" || operator === "||") return ONE_BIT;
        if (SIZED_BY_LEFT.has(operator)) return this.typeOf(left);
        return commonType([this.typeOf(left), this.typeOf(right)]);
      }
      case "conditional":
        return commonType([this.typeOf(expression.whenTrue), this.typeOf(expression.whenFalse)]);
    }
  }

  #countOf({ count, parts }: Concatenation): number {
    const { source } = this.scope;
    const unsized = parts.find((part) => part.kind === "number" && !part.sized);
    if (unsized) throw source.error(unsized.at, "a number in braces needs a width, as in 1'b0");
    const times = count ? this.integer(count) : 1;
    if (times < 0) throw source.error(count!.at, `the count of copies is negative: ${times}`);
    return times;
  }

  #joined(expression: Concatenation): Word<S> {
    const { width } = this.typeOf(expression);
    if (width === 0) return [];
    const bits = expression.parts.toReversed().flatMap((part) => this.bits(part));
    // A replication repeats them.
    for (let k = 0; bits.length < width; k++) bits.push(bits[k]!);
    return bits;
  }

  #selected(select: Select): Word<S> {
    if (select.rest?.separator === ":") return selectedBits(select, this);
    const [index, { signed }] = [this.bits(select.first), this.typeOf(select.first)];
    const value = numberOf(index, signed);
    if (value === undefined) return partOf(select, index, this);
    this.#integers.set(select.first, Number(value));
    return selectedBits(select, this);
  }

  #unary({ operator, operand }: Unary, type: Type): Word<S> {
    const { logic } = this;
    if (operator === "!") return [logic.not(this.truth(operand))];
    if (!KEEPS_WIDTH.has(operator)) {
      const bit = logic.reduce(GATE_OF[operator.at(-1) as "&" | "|" | "^"], this.bits(operand));
      return [operator.startsWith("~") ? logic.not(bit) : bit];
    }
    const bits = this.bits(operand, type);
    if (operator === "-") return subtract(logic, resized<S>([], type.width), bits);
    return operator === "~" ? bits.map((bit) => logic.not(bit)) : bits;
  }

  #binary(expression: Binary, type: Type): Word<S> {
    const { logic } = this;
    const { operator, left, right, at } = expression;
    if (operator === "&&") return [logic.and(this.truth(left), this.truth(right))];
    if (operator === "||") return [logic.or(this.truth(left), this.truth(right))];
    if (COMPARISONS.has(operator)) return [this.#compared(expression)];
    if ((operator === "*" || operator === "**") && type.width > PRODUCT_WIDTH_LIMIT) {
      const reason = `"${operator}" is limited to ${PRODUCT_WIDTH_LIMIT} bits, and has ${type.width} here`;
      throw this.scope.source.error(at, reason);
    }
    this.scope.spend(type.width * (COST_OF_A_BIT[operator] ?? 0), at);
    const rightType = SIZED_BY_LEFT.has(operator) ? this.typeOf(right) : type;
    const [a, b] = [this.bits(left, type), this.bits(right, rightType)];
    switch (operator) {
      case "&":
      case "|":
      case "^":
        return a.map((bit, k) => logic[GATE_OF[operator]](bit, b[k]!));
      case "~^":
        return a.map((bit, k) => logic.not(logic.xor(bit, b[k]!)));
      case "+":
        return add(logic, a, b);
      case "-":
        return subtract(logic, a, b);
      case "*":
        return multiply(logic, a, b);
      case "<<":
      case "<<<":
        return shift(logic, a, b, -1, "0");
      case ">>":
      case ">>>":
        return shift(logic, a, b, 1, operator === ">>>" && type.signed ? a.at(-1)! : "0");
    }
    const [first, second] = [numberOf(a, type.signed), numberOf(b, rightType.signed)];
    if (first === undefined || second === undefined) {
      throw this.scope.source.error(at, unsupported(`"${operator}" on anything but numbers`));
    }
    this.scope.spend(16 * b.length, at);
    const result = calculate(operator, first, second, type.width);
    if (result === undefined) throw this.scope.source.error(at, "this divides by zero");
    return levelsOf(result, type.width);
  }

  #compared({ operator, left, right }: Binary): Bit<S> {
    const { logic } = this;
    const type = commonType([this.typeOf(left), this.typeOf(right)]);
    const [a, b] = [this.bits(left, type), this.bits(right, type)];
    let bit: Bit<S>;
    if (operator === "<" || operator === ">=") bit = less(logic, a, b, type.signed);
    else if (operator === ">" || operator === "<=") bit = less(logic, b, a, type.signed);
    else if (operator === "==" || operator === "!=") bit = equal(logic, a, b);
    else
      bit = logic.reduce(
        "and",
        a.map((each, k) => logic.identical(each, b[k]!)),
      );
    return [">=", "<=", "!=", "!=="].includes(operator) ? logic.not(bit) : bit;
  }
}
