// The links and joints of a netlist that has a complex joint's usual ports, and a run of it.
import type { Circuit, Instance, Primitive } from "../../../kernel/index.ts";
import { inputNames, outputNames } from "../../../prover/circuits/names.ts";
import { step } from "../../../prover/circuits/simulator.ts";
import { linksIn } from "../../../theories/netlists/links.ts";
import type { Diagram, DiagramNode, Run } from "../facts.ts";
import { busesOf, numberAt, sampleNumber } from "./buses.ts";
import { MOST_STEPS, runOf, WORDS_AT_EACH_SOURCE } from "./runs.ts";

type Placed = Instance<Circuit | Primitive>;

const USUAL_INPUT = /^(FULL-IN|EMPTY-OUT-|DATA\d*-IN_\d+|GO(_\d+)?)$/;
const [SOURCE, SINK] = [0, 1];

/** The wires that fill and drain a link, if its module hands them straight to its control. */
function controlsOf({ part, inputs }: Placed): number[] | undefined {
  if (!("instances" in part)) return part.name === "LINK-CNTL" ? [...inputs] : undefined;
  const control = part.states.find((each) => each.part.name === "LINK-CNTL");
  if (!control?.inputs.every((wire) => wire < part.inputCount)) return undefined;
  return control.inputs.map((wire) => inputs[wire]!);
}

/** A joint is all the logic that is wired together without a link between. */
function jointsOf(circuit: Circuit): Placed[][] {
  const left = new Set(circuit.instances.filter(({ state }) => state < 0));
  const feeds = (a: Placed, b: Placed) => a.outputs.some((wire) => b.inputs.includes(wire));
  const joints: Placed[][] = [];
  for (const first of left) {
    const joint = [first];
    left.delete(first);
    for (const known of joint) {
      for (const other of left) {
        if ((feeds(known, other) || feeds(other, known)) && left.delete(other)) joint.push(other);
      }
    }
    joints.push(joint);
  }
  return joints;
}

/** Nothing, unless every link lies in the top module and is used by joints there. */
export function networkOf(circuit: Circuit, start: string): [Diagram, Run] | undefined {
  const [inputs, outputs] = [inputNames(circuit), outputNames(circuit)];
  const places = new Map(linksIn(circuit));
  const controls = circuit.states.map((each) => places.has(each.name) && controlsOf(each));
  const acts = ["IN-ACT", "OUT-ACT"].map((name) => circuit.outputs[outputs.indexOf(name)]);
  if (!inputs.every((name) => USUAL_INPUT.test(name)) || acts.includes(undefined)) return undefined;
  if (!controls.every((each) => !!each)) return undefined;

  const nodes: DiagramNode[] = [
    { kind: "source", name: "in", within: [] },
    { kind: "sink", name: "out", within: [] },
    ...circuit.states.map(({ name }) => ({ kind: "link" as const, name, within: [] })),
  ];
  const fills = [undefined, acts[1], ...controls.map(([fill]) => fill)];
  const drains = [acts[0], undefined, ...controls.map(([, drain]) => drain)];
  const edges: Diagram["edges"][number][] = [];
  const actWires = new Map<number, number[]>();
  for (const joint of jointsOf(circuit)) {
    const acting = ({ outputs: wires }: Placed) =>
      wires.filter((wire) => fills.includes(wire) || drains.includes(wire));
    const wires = joint.flatMap(acting);
    if (wires.length === 0) continue;
    const { name } = joint.find((each) => acting(each).length > 0)!;
    const node = nodes.push({ kind: "joint", name, within: [] }) - 1;
    actWires.set(node, wires);
    drains.forEach((wire, from) => wires.includes(wire!) && edges.push({ from, to: node }));
    fills.forEach((wire, to) => wires.includes(wire!) && edges.push({ from: node, to }));
  }

  const words = (names: string[]) => busesOf(names).filter(({ name }) => name.startsWith("DATA"));
  const probed = { ...circuit, outputs: [...circuit.wires.keys()] };
  const frames: (string | null)[][] = [];
  let [state, accepted, moves] = [start, 0, true];
  while (moves && frames.length < MOST_STEPS) {
    const offers = accepted < WORDS_AT_EACH_SOURCE;
    const levels = inputs.map((name) => +(name === "FULL-IN" ? offers : name !== "EMPTY-OUT-"));
    words(inputs).forEach(({ bits }, k, all) => {
      const number = sampleNumber(accepted * all.length + k, bits.length);
      bits.forEach((bit, j) => (levels[bit] = Number((number >> BigInt(j)) & 1n)));
    });
    const taken = step(circuit, state, levels.join(""));
    const wires = step(probed, state, taken.inputs).outputs;
    const isOn = (wire: number) => wires[wire] === "1";
    const wordAt = (names: string[], vector: string) =>
      words(names).map(({ bits }) => numberAt(vector, bits));
    const frame = nodes.map(({ kind, name }, node) => {
      if (kind === "joint") return actWires.get(node)!.some(isOn) ? "" : null;
      if (node === SOURCE) return isOn(acts[0]!) ? wordAt(inputs, taken.inputs).join() : null;
      if (node === SINK) return isOn(acts[1]!) ? wordAt(outputs, taken.outputs).join() : null;
      const { status, data } = places.get(name)!;
      if (state[status] !== "1") return state[status] === "0" ? null : "x";
      return data.length > 0 ? numberAt(state, data) : "";
    });
    frames.push(frame);
    moves = [...actWires.values()].flat().some(isOn);
    [state, accepted] = [taken.next, accepted + Number(isOn(acts[0]!))];
  }
  return [{ nodes, edges }, runOf({ nodes, edges }, frames, moves)];
}
