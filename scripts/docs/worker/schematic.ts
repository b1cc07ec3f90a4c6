// Any netlist: its top module as boxes and wires, and a run on sample inputs.
import type { Circuit } from "../../../kernel/index.ts";
import { inputNames, outputNames } from "../../../prover/circuits/names.ts";
import { simulate } from "../../../prover/circuits/simulator.ts";
import type { Diagram, DiagramNode, Lane, Run } from "../facts.ts";
import { busesOf, numberAt, sampleNumber, type Bus } from "./buses.ts";

const STEPS = 8;

/** The ports come first among the nodes, inputs and then outputs. */
export function schematicOf(circuit: Circuit): Diagram {
  const [inputs, outputs] = [busesOf(inputNames(circuit)), busesOf(outputNames(circuit))];
  const nodes: DiagramNode[] = [
    ...inputs.map(({ name }) => ({ kind: "source" as const, name, within: [] })),
    ...outputs.map(({ name }) => ({ kind: "sink" as const, name, within: [] })),
  ];
  const drivers = new Map(inputs.flatMap(({ bits }, node) => bits.map((wire) => [wire, node])));
  const readers = outputs.map(({ bits }, k): [number, readonly number[]] => {
    return [inputs.length + k, bits.map((bit) => circuit.outputs[bit]!)];
  });
  for (const { name, part, inputs: read, outputs: driven } of circuit.instances) {
    const note = name.replace(/[-_]\d+$/, "") === part.name ? undefined : part.name;
    const node = nodes.push({ kind: "module", name, note, within: [] }) - 1;
    for (const wire of driven) drivers.set(wire, node);
    readers.push([node, read]);
  }
  const edges = readers.flatMap(([to, wires]) => {
    const sources = [...new Set(wires)].flatMap((wire) => drivers.get(wire) ?? []);
    return [...new Set(sources)].map((from) => {
      const count = sources.filter((each) => each === from).length;
      return { from, to, ...(count > 1 && { label: String(count) }) };
    });
  });
  return { nodes, edges };
}

/** Single bits count through their combinations, and words take sample numbers. */
function sampleInputs(buses: readonly Bus[], step: number): string {
  const levels: string[] = [];
  const [singles, words] = [false, true].map((is) => buses.filter((bus) => bus.isWord === is));
  singles!.forEach(({ bits }, k) => (levels[bits[0]!] = String((step >> (k % 3)) & 1)));
  words!.forEach(({ bits }, k) => {
    const number = sampleNumber(step * words!.length + k, bits.length);
    bits.forEach((bit, j) => (levels[bit] = String((number >> BigInt(j)) & 1n)));
  });
  return levels.join("");
}

export function runGates(circuit: Circuit, start: string): Run {
  const [inputs, outputs] = [busesOf(inputNames(circuit)), busesOf(outputNames(circuit))];
  const vectors = Array.from({ length: STEPS }, (_, step) => sampleInputs(inputs, step));
  const steps = [...simulate(circuit, start, vectors)];
  const lanesOf = (buses: readonly Bus[], side: "inputs" | "outputs"): Lane[] =>
    buses.map(({ name, isWord, bits }) => ({
      name,
      kind: isWord ? "word" : "bit",
      role: side === "inputs" ? "source" : "sink",
      values: steps.map((step) => (isWord ? numberAt(step[side], bits) : step[side][bits[0]!]!)),
    }));
  const lanes = [...lanesOf(inputs, "inputs"), ...lanesOf(outputs, "outputs")];
  const frames = steps.map((_, k) => lanes.map(({ values }) => values[k]!));
  return { lanes, frames, hasStreams: false, isCut: false };
}
