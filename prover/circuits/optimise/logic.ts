// One step of a circuit as a graph. The kernel's evaluator takes both of DE's passes over it.
import { nextOf, outputsOf } from "../../../kernel/index.ts";
import type { Circuit, Instance, Primitive, Semantics, Wiring } from "../../../kernel/index.ts";
import { inputNames, outputNames } from "../names.ts";
import { Graph } from "./graph.ts";

export interface Named {
  readonly name: string;
  readonly literal: number;
}

/** A primitive with state. */
export interface Storage {
  readonly name: string;
  readonly primitive: Primitive;
  /** A variable for each stored bit. */
  readonly bits: readonly number[];
  /** What it is given in the second pass. */
  readonly inputs: readonly number[];
}

/** What a circuit computes from Boolean inputs and a Boolean state, free of hierarchy and order. */
export interface Logic {
  readonly name: string;
  readonly graph: Graph;
  readonly inputs: readonly Named[];
  readonly outputs: readonly Named[];
  readonly storage: readonly Storage[];
  /** A wire that carries the literal, where the circuit has one. */
  readonly wireNames: ReadonlyMap<number, string>;
}

/** An occurrence as the evaluator hands it over, with the names that the evaluator does not pass. */
interface Placed {
  readonly name: string;
  readonly part: Circuit | Primitive;
  readonly outputNames: readonly string[];
}

/** A module's state is its states'; a primitive's is its bits. */
type Held = readonly number[] | readonly Held[];

export function logicOf(circuit: Circuit): Logic {
  const evaluation = new Evaluation();
  const { graph, storage, wireNames } = evaluation;
  const inputs = inputNames(circuit).map((name) => ({ name, literal: graph.variable() }));
  const literals = inputs.map(({ literal }) => literal);
  const states = circuit.states.map(({ part }) => freshState(part, graph));
  const top = evaluation.wiringOf(circuit);
  const shown = outputsOf(top, evaluation, literals, states);
  nextOf(top, evaluation, literals, states);
  const outputs = outputNames(circuit).map((name, k) => ({ name, literal: shown[k]! }));
  return { name: circuit.name, graph, inputs, outputs, storage, wireNames };
}

function freshState(part: Circuit | Primitive, graph: Graph): Held {
  if ("instances" in part) return part.states.map((each) => freshState(each.part, graph));
  return Array.from({ length: part.stateBits }, () => graph.variable());
}

class Evaluation implements Semantics<Placed, number, Held> {
  readonly graph = new Graph();
  readonly storage: Storage[] = [];
  readonly wireNames = new Map<number, string>();
  readonly #wirings = new Map<Circuit, Wiring<Placed>>();
  #path = "";

  wiringOf(circuit: Circuit): Wiring<Placed> {
    if (!this.#wirings.has(circuit)) {
      const place = (each: Instance<Circuit | Primitive>): Instance<Placed> => {
        const names = each.outputs.map((wire) => circuit.wires[wire]!);
        return { ...each, part: { name: each.name, part: each.part, outputNames: names } };
      };
      const [instances, states] = [circuit.instances.map(place), circuit.states.map(place)];
      this.#wirings.set(circuit, { ...circuit, instances, states });
    }
    return this.#wirings.get(circuit)!;
  }

  undriven(): number {
    return this.graph.false;
  }

  outputs(placed: Placed, inputs: number[], state: Held = []): readonly number[] {
    const { part } = placed;
    const path = this.#path;
    this.#path = `${path}${placed.name}.`;
    const results =
      "instances" in part
        ? outputsOf(this.wiringOf(part), this, inputs, state as Held[])
        : primitiveOutputs(this.graph, part, inputs, state as number[]);
    this.#path = path;
    results.forEach((literal, k) => {
      const name = path + placed.outputNames[k]!;
      const shortest = this.wireNames.get(literal)?.length ?? Infinity;
      if (name.length < shortest) this.wireNames.set(literal, name);
    });
    return results;
  }

  /** Records what each primitive is given. The successor itself is not needed. */
  next({ name, part }: Placed, inputs: number[], state: Held): Held {
    const path = this.#path;
    this.#path = `${path}${name}.`;
    if ("instances" in part) nextOf(this.wiringOf(part), this, inputs, state as Held[]);
    else if (part.stateBits > 0) {
      this.storage.push({ name: path + name, primitive: part, bits: state as number[], inputs });
    }
    this.#path = path;
    return state;
  }
}

function primitiveOutputs(
  graph: Graph,
  { name, stateBits }: Primitive,
  inputs: readonly number[],
  bits: readonly number[],
): readonly number[] {
  const isBoolean = (literal: number): boolean => graph.nodeOf(literal).kind !== "kept";
  const gate = (reference: string, operands: readonly number[]): number =>
    (operands.every(isBoolean) ? booleanGate(graph, reference, operands) : undefined) ??
    graph.keep(reference, operands);
  if (name === "WIRE") return inputs;
  if (stateBits === 0) return [gate(name, inputs)];
  if (name !== "FF" && name !== "LATCH") return bits;
  const shown = name === "FF" ? bits[0]! : gate("B-IF", [...inputs, ...bits]);
  return [shown, gate("B-NOT", [shown])];
}

/** A gate of Boolean inputs, unless it can turn them into x or z. */
function booleanGate(graph: Graph, name: string, inputs: readonly number[]): number | undefined {
  const [a = 0, b = 0, c = 0] = inputs;
  switch (name.replace(/\d$/, "")) {
    case "VSS":
      return graph.false;
    case "VDD":
      return graph.true;
    case "B-BUF":
    case "B-BOOL":
    case "PULLUP":
      return a;
    case "B-NOT":
      return a ^ 1;
    case "B-AND":
      return graph.and(...inputs);
    case "B-NAND":
      return graph.and(...inputs) ^ 1;
    case "B-OR":
      return graph.or(...inputs);
    case "B-NOR":
      return graph.or(...inputs) ^ 1;
    case "B-XOR":
      return graph.xor(a, b);
    case "B-XNOR":
    case "B-EQUV":
      return graph.xor(a, b) ^ 1;
    case "B-IF":
      return graph.choose(a, b, c);
    default:
      return undefined;
  }
}
