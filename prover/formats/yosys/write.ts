import { booleanStep, byRole, type BooleanStep, type Written } from "../boolean-step.ts";
import type { Design } from "../design.ts";
import { FreshNames } from "../fresh-names.ts";

// To Yosys, a name that starts with $ is its own, and a leading backslash is no part of one.
const ILLEGAL = /[^!-~]|^[$\\]/gu;

type Bit = number | "0" | "1";
type Entry = readonly [name: string, value: object];

/** One module of gate-level cells with one-bit ports. A design with state gains the input `clock`. */
export function writeYosys(design: Design): Written {
  const step = booleanStep(design, "a Yosys netlist of gates");
  const { inputs, state, warnings } = step;
  const { outputs, bad, constraints } = byRole(design, step.outputs);
  const cells = new Cells(step);
  const names = new FreshNames([], ILLEGAL);
  const given = [...inputs, ...outputs];
  const ports = names
    .takeAll(given.map(({ name }) => name))
    .map((name, k): Entry => [
      name,
      { direction: k < inputs.length ? "input" : "output", bits: [cells.bitOf(given[k]!.literal)] },
    ]);

  const shown = new Map(
    outputs.map(({ name, literal }, k) => [`${literal} ${name}`, ports[inputs.length + k]![0]]),
  );
  const clock = cells.newBit();
  const wires = state.map(({ name, literal, next, initial }): Entry => {
    const bit = cells.bitOf(literal);
    cells.add("$_DFF_P_", { C: clock, D: cells.bitOf(next), Q: bit });
    return [
      shown.get(`${literal} ${name}`) ?? names.take(name),
      { hide_name: 0, bits: [bit], attributes: { init: initial } },
    ];
  });
  if (state.length > 0) ports.unshift([names.take("clock"), { direction: "input", bits: [clock] }]);
  for (const { name, literal } of bad)
    cells.add("$assert", { A: cells.bitOf(literal ^ 1), EN: "1" }, names.take(name));
  for (const { name, literal } of constraints)
    cells.add("$assume", { A: cells.bitOf(literal), EN: "1" }, names.take(name));

  const content = `{
  "creator": "Clockless",
  "modules": {
    ${JSON.stringify(new FreshNames([], ILLEGAL).take(step.name))}: {
      "attributes": { "top": 1 },
      "ports": ${members(ports)},
      "cells": ${members(cells.entries)},
      "netnames": ${members(wires)}
    }
  }
}
`;
  return { content, warnings };
}

/** Written as text, since an object would move names that look like numbers to the front. */
function members(entries: readonly Entry[]): string {
  const lines = entries.map(
    ([name, value]) => `\n        ${JSON.stringify(name)}: ${JSON.stringify(value)}`,
  );
  return `{${lines.join(",")}\n      }`;
}

class Cells {
  readonly entries: Entry[] = [];
  readonly #bits = new Map<number, Bit>([
    [0, "0"],
    [1, "1"],
  ]);
  // Yosys numbers nets from 2.
  #lastBit = 1;

  constructor({ graph, inputs, state, gates }: BooleanStep) {
    for (const { literal } of [...inputs, ...state]) this.#bits.set(literal, this.newBit());
    for (const literal of gates) {
      const { kind, operands } = graph.nodeOf(literal);
      const [a, b, c] = kind === "and" ? [] : operands.map((operand) => this.bitOf(operand));
      if (kind === "and") this.#bits.set(literal, this.conjunction(operands));
      else if (kind === "xor") this.#bits.set(literal, this.gate("$_XOR_", { A: a!, B: b! }));
      else this.#bits.set(literal, this.gate("$_MUX_", { A: c!, B: b!, S: a! }));
    }
  }

  newBit(): number {
    return ++this.#lastBit;
  }

  bitOf(literal: number): Bit {
    if (!this.#bits.has(literal))
      this.#bits.set(literal, this.gate("$_NOT_", { A: this.#bits.get(literal ^ 1)! }));
    return this.#bits.get(literal)!;
  }

  add(
    type: string,
    pins: Readonly<Record<string, Bit>>,
    name = `$cell${this.entries.length}`,
  ): void {
    const connections = Object.fromEntries(Object.entries(pins).map(([pin, bit]) => [pin, [bit]]));
    this.entries.push([name, { type, connections }]);
  }

  private gate(type: string, pins: Readonly<Record<string, Bit>>): Bit {
    const output = this.newBit();
    this.add(type, { ...pins, Y: output });
    return output;
  }

  private conjunction(operands: readonly number[]): Bit {
    const [first, ...rest] = operands.toSorted((a, b) => (a & 1) - (b & 1));
    return rest.reduce(
      (product, operand) =>
        this.gate(operand & 1 ? "$_ANDNOT_" : "$_AND_", {
          A: product,
          B: this.bitOf(operand & ~1),
        }),
      this.bitOf(first!),
    );
  }
}
