// Operations on single bits. Constants are folded, so an elaborator sees only gates that matter.
import type { Level } from "./syntax.ts";
import type { Bit } from "./vectors.ts";

/** How an elaborator makes gates. Of the operands of each call, one at least is a signal. */
export interface Gates<Signal> {
  /** The same value, but x for z. */
  buffer(operand: Signal): Bit<Signal>;
  not(operand: Signal): Bit<Signal>;
  /** Neither operand is 0 or 1. */
  binary(kind: "and" | "or" | "xor", left: Bit<Signal>, right: Bit<Signal>): Bit<Signal>;
  choose(condition: Signal, whenTrue: Bit<Signal>, whenFalse: Bit<Signal>): Bit<Signal>;
  /** 1 if the signal is at this level, and otherwise 0, never x. */
  isAt(operand: Signal, level: "0" | "1" | "z"): Bit<Signal>;
}

export function isLevel<Signal>(bit: Bit<Signal>): bit is Level {
  return typeof bit === "string";
}

export class Logic<Signal> {
  constructor(private readonly gates: Gates<Signal>) {}

  buffer(bit: Bit<Signal>): Bit<Signal> {
    return !isLevel(bit) ? this.gates.buffer(bit) : bit === "z" ? "x" : bit;
  }

  not(bit: Bit<Signal>): Bit<Signal> {
    return !isLevel(bit) ? this.gates.not(bit) : bit === "0" ? "1" : bit === "1" ? "0" : "x";
  }

  and(left: Bit<Signal>, right: Bit<Signal>): Bit<Signal> {
    if (left === "0" || right === "0") return "0";
    if (left === "1" || right === "1") return this.buffer(left === "1" ? right : left);
    return this.#binary("and", left, right);
  }

  or(left: Bit<Signal>, right: Bit<Signal>): Bit<Signal> {
    if (left === "1" || right === "1") return "1";
    if (left === "0" || right === "0") return this.buffer(left === "0" ? right : left);
    return this.#binary("or", left, right);
  }

  xor(left: Bit<Signal>, right: Bit<Signal>): Bit<Signal> {
    if (left === "0" || right === "0") return this.buffer(left === "0" ? right : left);
    if (left === "1" || right === "1") return this.not(left === "1" ? right : left);
    return this.#binary("xor", left, right);
  }

  choose(condition: Bit<Signal>, whenTrue: Bit<Signal>, whenFalse: Bit<Signal>): Bit<Signal> {
    if (!isLevel(condition)) return this.gates.choose(condition, whenTrue, whenFalse);
    return condition === "1" ? whenTrue : condition === "0" ? whenFalse : "x";
  }

  /** Combines the bits by a balanced tree. */
  reduce(kind: "and" | "or" | "xor", bits: readonly Bit<Signal>[]): Bit<Signal> {
    if (bits.length === 0) return kind === "and" ? "1" : "0";
    if (bits.length === 1) return this.buffer(bits[0]!);
    let layer = bits;
    while (layer.length > 1) {
      const below = layer;
      layer = Array.from({ length: Math.ceil(below.length / 2) }, (_, k) =>
        2 * k + 1 < below.length ? this[kind](below[2 * k]!, below[2 * k + 1]!) : below[2 * k]!,
      );
    }
    return layer[0]!;
  }

  /** Verilog's `===`. */
  identical(left: Bit<Signal>, right: Bit<Signal>): Bit<Signal> {
    if (isLevel(left)) return this.#isAt(right, left);
    if (isLevel(right)) return this.#isAt(left, right);
    const levels = ["0", "1", "x", "z"] as const;
    const both = levels.map((level) => this.and(this.#isAt(left, level), this.#isAt(right, level)));
    return this.reduce("or", both);
  }

  #isAt(bit: Bit<Signal>, level: Level): Bit<Signal> {
    if (isLevel(bit)) return bit === level ? "1" : "0";
    if (level !== "x") return this.gates.isAt(bit, level);
    const others = (["0", "1", "z"] as const).map((other) => this.gates.isAt(bit, other));
    return this.not(this.reduce("or", others));
  }

  #binary(kind: "and" | "or" | "xor", left: Bit<Signal>, right: Bit<Signal>): Bit<Signal> {
    return isLevel(left) && isLevel(right) ? "x" : this.gates.binary(kind, left, right);
  }
}
