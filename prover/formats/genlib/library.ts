// Finds a cell by name among the user's libraries and the built-in cells.
import { extname } from "node:path";
import { evaluate, signal, substitute } from "../../nets/expressions.ts";
import { ARBITERS, builtInCell } from "./built-in.ts";
import type { Cell } from "./cell.ts";
import { readGenlib } from "./read.ts";
import { readRenamings, type Renaming } from "./renamings.ts";

const COMPARED_PINS = 12;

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
      const own = new Map<string, Cell>();
      for (const cell of readGenlib(file)) {
        const earlier = own.get(cell.name);
        own.set(cell.name, earlier ? merged(earlier, cell) : cell);
      }
      for (const [name, cell] of own) this.#cells.set(name, cell);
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
  for (let row = 0; row < 1 << pins.length; row++) {
    const valueOf = (pin: number): boolean => ((row >> pin) & 1) === 1;
    if (evaluate(first.function, valueOf) !== evaluate(second.function, valueOf)) {
      return { ...earlier, unusable: "its library gives it two different functions; remove one" };
    }
  }
  return earlier;
}
