// A gate-level circuit as boxes and wires, and each gate's function as text.
import { evaluate } from "../../../prover/nets/expressions.ts";
import type { Expression } from "../../../prover/nets/gate-network.ts";
import type { Composition, Gate } from "../../../theories/gate-networks/composition.ts";
import { signalsIn } from "../../../theories/gate-networks/expressions.ts";
import type { Diagram, DiagramNode } from "../facts.ts";

const SIGNS = { and: " & ", or: " | ", xor: " ^ " };
const WIDEST_C_ELEMENT = 6;
const LONGEST_NOTE = 40;

/** In Verilog's notation. Only `&` goes without brackets inside another operator. */
export function formulaOf(expression: Expression, nameOf: (signal: number) => string): string {
  const within = (outer: Expression["kind"], inner: Expression): string => {
    const isBare = !("operands" in inner) || (inner.kind === "and" && outer !== "not");
    const text = formulaOf(inner, nameOf);
    return isBare || inner.kind === outer ? text : `(${text})`;
  };
  if (expression.kind === "constant") return expression.value ? "1" : "0";
  if (expression.kind === "signal") return nameOf(expression.signal);
  if (expression.kind === "not") return `~${within("not", expression.operand)}`;
  const { kind, operands } = expression;
  return operands.map((each) => within(kind, each)).join(SIGNS[kind]) || String(+(kind === "and"));
}

/** `C(a, ~b)` if the gate rises at just one value of its inputs, and falls at just the opposite. */
function asCElement(gate: Gate, output: number, nameOf: (signal: number) => string) {
  const inputs = signalsIn(gate.function).filter((signal) => signal !== output);
  if (inputs.length < 2 || inputs.length > WIDEST_C_ELEMENT) return undefined;
  const rows = [...Array(2 ** inputs.length).keys()];
  const isHigh = (row: number, signal: number) => ((row >> inputs.indexOf(signal)) & 1) === 1;
  const [rises, falls] = [false, true].map((own) =>
    rows.filter(
      (row) => evaluate(gate.function, (k) => (k === output ? own : isHigh(row, k))) !== own,
    ),
  ) as [number[], number[]];
  if (rises.length !== 1 || falls.length !== 1) return undefined;
  if (rises[0]! + falls[0]! !== rows.length - 1) return undefined;
  return `C(${inputs.map((k) => (isHigh(rises[0]!, k) ? "" : "~") + nameOf(k)).join(", ")})`;
}

/** A node for each signal, at its number, and after those a port for each output. */
export function gateDiagram(composition: Composition): Diagram {
  const { names, gates, instant } = composition;
  const drivers = [...gates, ...instant];
  const nodes = drivers.map((gate, k): DiagramNode => {
    if (!gate) return { kind: "source", name: names[k]!, within: [] };
    // A gate that drives a port has the outer name, but only it can read the instance's own wires.
    const within = [gate.name, ...signalsIn(gate.function).map((signal) => names[signal]!)]
      .map((name) => name.split(".").slice(0, -1))
      .reduce((a, b) => (b.length > a.length ? b : a));
    const prefix = within.map((block) => `${block}.`).join("");
    const nameOf = (signal: number) =>
      names[signal]!.slice(names[signal]!.startsWith(prefix) ? prefix.length : 0);
    const text = asCElement(gate, k, nameOf) ?? formulaOf(gate.function, nameOf);
    const note = text.length > LONGEST_NOTE ? `${text.slice(0, LONGEST_NOTE)}…` : text;
    return { kind: k < gates.length ? "gate" : "instant", name: nameOf(k), note, within };
  });
  const wires = drivers.flatMap((gate, to) =>
    (gate ? signalsIn(gate.function) : []).flatMap((from) => (from === to ? [] : { from, to })),
  );
  const outputs = outputsOf(composition);
  return {
    nodes: [
      ...nodes,
      ...outputs.map((k) => ({ kind: "sink" as const, name: names[k]!, within: [] })),
    ],
    edges: [...wires, ...outputs.map((from, k) => ({ from, to: nodes.length + k }))],
  };
}

export function outputsOf({ gates, sharedCount }: Composition): number[] {
  return [...gates.keys()].filter((k) => k < sharedCount && gates[k]);
}
