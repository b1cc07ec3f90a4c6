// An and-inverter graph as one DE module.
import type { Module, Occurrence } from "../../../kernel/index.ts";
import { FreshNames } from "../fresh-names.ts";
import type { AigerModel } from "./model.ts";

/** The module's outputs are the model's outputs, its bad signals and its constraints, in order. */
export function moduleOfAiger(model: AigerModel, name: string): Module {
  const { inputs, latches, outputs, bad, constraints, gates, symbols } = model;
  const named = (letter: string, items: readonly unknown[]): string[] =>
    items.map((_, k) => symbols.get(letter + k) ?? letter + k);
  const names = new FreshNames();
  const inputNames = names.takeAll(named("i", inputs));
  const outputNames = names.takeAll(
    [named("o", outputs), named("b", bad), named("c", constraints)].flat(),
  );
  // A latch may share its name with the output that shows it, since occurrences are named apart.
  const states = new FreshNames().takeAll(named("l", latches));
  const stateWires = names.takeAll(states);
  const occurrenceNames = new FreshNames(states);

  const wires = new Map(inputs.map((literal, k) => [literal, inputNames[k]!]));
  latches.forEach(({ literal }, k) => {
    wires.set(literal, stateWires[k]!).set(literal + 1, names.take(`${stateWires[k]}~`));
  });
  const shown = [...outputs, ...bad, ...constraints];
  const enable = latches.length > 0 ? [1] : [];
  const needed = new Set([...wires.keys(), ...shown, ...enable, ...latches.map((l) => l.next)]);
  const inverted = chooseInverted(model, needed);

  const logic: Occurrence[] = [];
  const drive = (wire: string, reference: string, operands: readonly number[]): void => {
    const sources = operands.map((literal) => wires.get(literal)!);
    logic.push({ name: occurrenceNames.take(wire), outputs: [wire], reference, inputs: sources });
  };
  const make = (literal: number, reference: string, operands: readonly number[]): void => {
    wires.set(literal, names.take(`n${literal}`));
    drive(wires.get(literal)!, reference, operands);
  };
  if (needed.has(0)) make(0, "VSS", []);
  if (needed.has(1)) make(1, "VDD", []);
  for (const literal of inputs) if (needed.has(literal + 1)) make(literal + 1, "B-NOT", [literal]);
  for (const { literal, left, right } of gates) {
    const operands = inverted.has(literal) ? [left ^ 1, right ^ 1] : [left, right];
    const [plain, negated] = inverted.has(literal) ? ["B-NOR", "B-OR"] : ["B-AND", "B-NAND"];
    if (needed.has(literal + 1)) make(literal + 1, negated, operands);
    if (!needed.has(literal + 1)) make(literal, plain, operands);
    else if (needed.has(literal)) make(literal, "B-NOT", [literal + 1]);
  }
  shown.forEach((literal, k) => drive(outputNames[k]!, "WIRE", [literal]));

  // A flip-flop's outputs do not depend on its inputs, so it can stand before their drivers.
  const flipFlops = latches.map(({ literal, next }, k) => ({
    name: states[k]!,
    outputs: [wires.get(literal)!, wires.get(literal + 1)!],
    reference: "FF",
    inputs: [wires.get(1)!, wires.get(next)!],
  }));
  const occurrences = [...flipFlops, ...logic];
  return { name, inputs: inputNames, outputs: outputNames, states, occurrences };
}

/**
 * The gates that are to read the complements of their operands, as a NOR. A variable that is needed
 * both ways costs an inverter, so each gate takes the way with fewer. What it reads joins `needed`.
 */
function chooseInverted({ gates }: AigerModel, needed: Set<number>): Set<number> {
  const cost = (literal: number): number => Number(!needed.has(literal) && needed.has(literal ^ 1));
  const inverted = new Set<number>();
  for (const { literal, left, right } of gates.toReversed()) {
    const excess = cost(left) + cost(right) - cost(left ^ 1) - cost(right ^ 1);
    const flip = Number(excess > 0 || (excess === 0 && (left & right & 1) === 1));
    if (flip) inverted.add(literal);
    needed.add(left ^ flip).add(right ^ flip);
  }
  return inverted;
}
