// A graph as one flat DE module, with few inverters.
import { primitiveNamed, type Module, type Occurrence } from "../../../kernel/index.ts";
import { FreshNames } from "../../formats/fresh-names.ts";
import type { Node } from "./graph.ts";
import type { Logic, Storage } from "./logic.ts";

type Call = readonly [reference: string, operands: readonly number[]];

/** Storage comes first and shows what it holds. Each gate follows the gates that it reads. */
export function moduleOf(logic: Logic): Module {
  const { graph, inputs, outputs, storage, wireNames } = logic;
  const names = new FreshNames();
  const inputNames = names.takeAll(inputs.map(({ name }) => name));
  const wires = new Map(inputs.map(({ literal }, k) => [literal, inputNames[k]!]));
  const outputNames = names.takeAllOutputs(
    outputs.map(({ name, literal }) => [name, wires.get(literal) === name]),
  );
  const ports = new Map(outputs.map(({ literal }, k) => [literal, outputNames[k]!]));
  const newWire = (literal: number): string => {
    const wanted = wireNames.get(literal) ?? `${wireNames.get(literal ^ 1) ?? `N${literal >> 1}`}~`;
    return wires.set(literal, ports.get(literal) ?? names.take(wanted)).get(literal)!;
  };

  const held = storage.map((each) => shownBy(each).map(newWire));
  const roots = [...outputs.map(({ literal }) => literal), ...storage.flatMap((s) => s.inputs)];
  const gates = graph.gatesUnder(roots);
  const needed = new Set([...wires.keys(), ...roots]);
  const flipped = chooseFlips(logic, gates, needed);

  const occurrenceNames = new FreshNames();
  const states = occurrenceNames.takeAll(storage.map(({ name }) => name));
  const placed: Occurrence[] = [];
  const drive = (wire: string, [reference, operands]: Call): void => {
    const sources = operands.map((literal) => wires.get(literal)!);
    placed.push({ name: occurrenceNames.take(wire), outputs: [wire], reference, inputs: sources });
  };
  const invertIfNeeded = (made: number): void => {
    if (needed.has(made ^ 1) && !wires.has(made ^ 1)) drive(newWire(made ^ 1), ["B-NOT", [made]]);
  };
  if (needed.has(graph.false)) drive(newWire(graph.false), ["VSS", []]);
  if (needed.has(graph.true)) drive(newWire(graph.true), ["VDD", []]);
  for (const { literal } of inputs) invertIfNeeded(literal);
  for (const { bits } of storage) bits.forEach(invertIfNeeded);
  for (const literal of gates) {
    const flip = Number(flipped.has(literal));
    const [negated, call] = gateFor(graph.nodeOf(literal), flip, needed.has(literal + 1), wires);
    drive(newWire(literal + negated), call);
    invertIfNeeded(literal + negated);
  }
  outputs.forEach(({ literal }, k) => {
    if (wires.get(literal) !== outputNames[k]) drive(outputNames[k]!, ["WIRE", [literal]]);
  });

  const stored = storage.map(({ primitive: { name }, inputs: sources }, k): Occurrence => {
    // A latch ahead of its enable's driver is closed in the first pass. Any other needs an FF.
    const opens = name === "LATCH" && graph.nodeOf(sources[0]!).kind === "variable";
    const wiring = { outputs: held[k]!, inputs: sources.map((literal) => wires.get(literal)!) };
    return { name: states[k]!, reference: opens ? "FF" : name, ...wiring };
  });
  const occurrences = [...stored, ...placed];
  return { name: logic.name, inputs: inputNames, outputs: outputNames, states, occurrences };
}

function shownBy({ primitive, bits }: Storage): readonly number[] {
  return primitive.outputCount > bits.length ? [bits[0]!, bits[0]! ^ 1] : bits;
}

/**
 * The gates that are to read the complements of their operands, as a NOR does. A node that is needed
 * both ways costs an inverter, so each gate takes the way with fewer. What it reads joins `needed`.
 */
function chooseFlips(
  { graph, wireNames }: Logic,
  gates: readonly number[],
  needed: Set<number>,
): Set<number> {
  // Among equals, the way that the original took is the likeliest to suit other readers.
  const cost = (literal: number): number =>
    needed.has(literal) ? 0 : Number(needed.has(literal ^ 1)) + Number(!wireNames.has(literal)) / 4;
  const flipped = new Set<number>();
  for (const literal of gates.toReversed()) {
    const { kind, operands } = graph.nodeOf(literal);
    // An XOR can take its operands either way, and a multiplexer its condition.
    const fixed = kind === "xor" ? [] : kind === "if" ? operands.slice(1) : operands;
    const total = (flip: number): number => {
      const turned = kind === "if" && needed.has(literal ^ flip ^ 1) && !needed.has(literal ^ flip);
      return fixed.reduce((sum, operand) => sum + cost(operand ^ flip), Number(turned));
    };
    const flip = Number(kind !== "kept" && total(1) < total(0));
    if (flip) flipped.add(literal);
    for (const operand of fixed) needed.add(operand ^ flip);
  }
  return flipped;
}

/** The gate for a node, and 1 if it gives the node's complement. */
function gateFor(
  { kind, operands, primitive }: Node,
  flip: number,
  wantsComplement: boolean,
  wires: ReadonlyMap<number, string>,
): [number, Call] {
  const negated = Number(wantsComplement);
  const read = operands.map((operand) => operand ^ flip);
  if (kind === "kept") return [0, [primitive!, operands]];
  if (kind === "and") {
    // The widest gates invert, and none has seven inputs.
    if (read.length === 7) read.push(read[0]!);
    const width = read.length > 2 ? String(read.length) : "";
    const choices = (flip ? ["B-NOR", "B-OR"] : ["B-AND", "B-NAND"]).map((name) => name + width);
    const chosen = primitiveNamed(choices[negated]!) ? negated : negated ^ 1;
    return [chosen, [choices[chosen]!, read]];
  }
  const [a = 0, b = 0] = operands.map((operand) => (wires.has(operand) ? operand : operand ^ 1));
  if (kind === "xor") return [negated, [(a ^ b ^ negated) & 1 ? "B-XNOR" : "B-XOR", [a, b]]];
  return [flip, ["B-IF", [a, ...(a & 1 ? read.slice(1).reverse() : read.slice(1))]]];
}
