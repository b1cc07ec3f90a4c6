// DE's gates for Verilog's operations. Equal gates are made once.
import { entry } from "../../core/memo.ts";
import { isLevel, Logic, type Gates } from "./logic.ts";
import type { Bit } from "./vectors.ts";

/** A primitive with one output, or with no reference an input or the output of a register. */
export interface Cell {
  /** Higher than those of its operands. */
  readonly id: number;
  readonly reference: string | undefined;
  readonly operands: readonly Cell[];
  /** Only an input, or what tri-state logic drives, can be z. */
  readonly floats: "never" | "as input" | "by design";
}

export class Cells implements Gates<Cell> {
  readonly all: Cell[] = [];
  readonly logic: Logic<Cell> = new Logic<Cell>(this);
  readonly #made = new Map<string, Cell>();

  source(floats: Cell["floats"]): Cell {
    return this.#add(undefined, [], floats);
  }

  /** A wire for a bit, which may be a constant. */
  cellOf(bit: Bit<Cell>): Cell {
    if (!isLevel(bit)) return bit;
    if (bit === "z") return this.#gate("T-BUF", ["0", "0"], "by design");
    return bit === "x" ? this.#gate("B-BUF", ["z"]) : this.#gate(bit === "1" ? "VDD" : "VSS", []);
  }

  buffer(operand: Cell): Cell {
    return operand.floats === "never" ? operand : this.#gate("B-BUF", [operand]);
  }

  not(operand: Cell): Cell {
    if (operand.reference === "B-NOT") return this.buffer(operand.operands[0]!);
    return this.#gate("B-NOT", [operand]);
  }

  binary(kind: "and" | "or" | "xor", left: Bit<Cell>, right: Bit<Cell>): Cell {
    const operands = [this.#driven(left), this.#driven(right)] as const;
    // `(c ? a : b) ^ (c ^ c)` is how Verilog spells B-IF.
    const [choice, guard] = operands;
    if (kind === "xor" && choice.reference === "B-IF" && guard.reference === "B-XOR") {
      if (guard.operands.every((each) => each === choice.operands[0])) return choice;
    }
    return this.#gate(`B-${kind.toUpperCase()}`, operands);
  }

  choose(condition: Cell, whenTrue: Bit<Cell>, whenFalse: Bit<Cell>): Cell {
    const [yes, no] = [floatsByDesign(whenTrue), floatsByDesign(whenFalse)];
    const driving = (enable: Bit<Cell>, value: Bit<Cell>): Cell =>
      this.#gate("T-BUF", [this.#driven(enable), this.#driven(value)], "by design");
    if (whenFalse === "z" && !yes) return driving(condition, whenTrue);
    if (whenTrue === "z" && !no) return driving(this.not(condition), whenFalse);
    const value = this.#gate(
      "B-IF",
      [condition, whenTrue, whenFalse].map((bit) => this.#driven(bit)),
    );
    if (!yes && !no) return value;
    // B-IF turns z into x, so whether the chosen side floats is computed beside it.
    const floating = [whenTrue, whenFalse].map((bit) => this.logic.identical(bit, "z"));
    return driving(this.not(this.#gate("B-IF", [condition, ...floating])), value);
  }

  isAt(operand: Cell, level: "0" | "1" | "z"): Bit<Cell> {
    if (level !== "z")
      return this.not(this.#gate("B-BOOL", [level === "0" ? operand : this.not(operand)]));
    if (operand.floats === "never") return "0";
    const pulled = this.isAt(this.#gate("PULLUP", [operand]), "1");
    return this.logic.and(pulled, this.logic.not(this.isAt(operand, "1")));
  }

  /** The value of a net with these drivers. */
  resolve(drivers: readonly Bit<Cell>[]): Bit<Cell> {
    if (drivers.length === 0) return "z";
    return drivers.reduce((left, right) => this.#gate("T-WIRE", [left, right], "by design"));
  }

  pull(bit: Bit<Cell>, level: "0" | "1"): Bit<Cell> {
    const pulled = this.#gate("PULLUP", [bit]);
    return level === "1"
      ? pulled
      : this.logic.and(pulled, this.logic.not(this.logic.identical(bit, "z")));
  }

  /** For a gate that reads z as x, and so needs no buffer before it. */
  #driven(bit: Bit<Cell>): Cell {
    const cell = this.cellOf(bit);
    return cell.reference === "B-BUF" ? cell.operands[0]! : cell;
  }

  #gate(reference: string, bits: readonly Bit<Cell>[], floats: Cell["floats"] = "never"): Cell {
    const operands = bits.map((bit) => this.cellOf(bit));
    const key = `${reference} ${operands.map(({ id }) => id).join()}`;
    return entry(this.#made, key, () => this.#add(reference, operands, floats));
  }

  #add(reference: string | undefined, operands: readonly Cell[], floats: Cell["floats"]): Cell {
    const cell = { id: this.all.length, reference, operands, floats };
    this.all.push(cell);
    return cell;
  }
}

function floatsByDesign(bit: Bit<Cell>): boolean {
  return isLevel(bit) ? bit === "z" : bit.floats === "by design";
}
