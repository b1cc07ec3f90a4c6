// Finds a cell by name among the user's libraries and the built-in cells.
import { extname } from "node:path";
import { signal, substitute } from "../../nets/expressions.ts";
import type { Expression } from "../../nets/gate-network.ts";
import { ARBITERS, builtInCell } from "./built-in.ts";
import type { Cell } from "./cell.ts";
import { readGenlib } from "./read.ts";
import { readRenamings, type Renaming } from "./renamings.ts";

const COMPARED_PINS = 12;
const MOST_ENTRIES = 16;
const ALL_ROWS = (1n << (1n << BigInt(COMPARED_PINS))) - 1n;
/** For each pin, the rows of a truth table in which it is 0. */
const LOW_ROWS = Array.from(
  { length: COMPARED_PINS },
  (_, pin) => ALL_ROWS / ((1n << (1n << BigInt(pin))) + 1n),
);

export class Library {
  readonly #cells = new Map<string, Cell>();
  readonly #renamings = new Map<string, Renaming>();

  /** A later file overrides an earlier one. */
  constructor(readonly files: readonly string[]) {
    for (const file of files) {
      if (extname(file).toLowerCase() === ".cnv") {
        for (const renaming of readRenamings(file).toReversed())
          this.#renamings.set(renaming.to, renaming);
        continue;
      }
      const own = new Map<string, Cell[]>();
      for (const cell of readGenlib(file)) {
        if (!own.get(cell.name)?.push(cell)) own.set(cell.name, [cell]);
      }
      for (const [name, entries] of own) {
        const unusable = `its library defines it more than ${MOST_ENTRIES} times; keep one`;
        const isFew = entries.length <= MOST_ENTRIES;
        this.#cells.set(name, isFew ? entries.reduce(merged) : { ...entries[0]!, unusable });
      }
    }
  }

  names(): string[] {
    return [...ARBITERS.map(({ name }) => name), ...this.#cells.keys(), ...this.#renamings.keys()];
  }

  cell(name: string): Cell | undefined {
    const renaming = this.#renamings.get(name);
    const cell = renaming && !this.#cells.has(name) && this.#original(renaming.from);
    if (!cell) return this.#original(name);
    return { ...cell, name, pins: cell.pins.map((pin) => renaming.pins.get(pin) ?? pin) };
  }

  #original(name: string): Cell | undefined {
    return (
      ARBITERS.find((cell) => cell.name === name) ?? this.#cells.get(name) ?? builtInCell(name)
    );
  }
}

/** A name repeats to give a cell another output, or to give its function in another form. */
function merged(earlier: Cell, later: Cell): Cell {
  if (earlier.unusable) return earlier;
  const known = earlier.pins.slice(0, earlier.outputs.length);
  const outputPins = new Set([...known, later.pins[0]!]);
  const pins = [...new Set([...outputPins, ...earlier.pins, ...later.pins])];
  if (pins.length > COMPARED_PINS)
    return { ...earlier, unusable: "its library defines it twice; remove one" };
  const outputs = [earlier, later].flatMap((cell) =>
    cell.outputs.map((output) => ({
      function: substitute(output.function, (pin) => signal(pins.indexOf(cell.pins[pin]!))),
    })),
  );
  if (outputPins.size > known.length) return { ...later, pins, outputs };
  const [first, second] = [outputs[known.indexOf(later.pins[0]!)]!, outputs.at(-1)!];
  if (truthTable(first.function) === truthTable(second.function)) return earlier;
  return { ...earlier, unusable: "its library gives it two different functions; remove one" };
}

/** One bit for each row, so that a formula is walked once. */
function truthTable(formula: Expression): bigint {
  if (formula.kind === "constant") return formula.value ? ALL_ROWS : 0n;
  if (formula.kind === "signal") return ALL_ROWS ^ LOW_ROWS[formula.signal]!;
  if (formula.kind === "not") return ALL_ROWS ^ truthTable(formula.operand);
  let table = formula.kind === "and" ? ALL_ROWS : 0n;
  for (const operand of formula.operands) {
    const rows = truthTable(operand);
    table =
      formula.kind === "and" ? table & rows : formula.kind === "or" ? table | rows : table ^ rows;
  }
  return table;
}
