// Boolean steps of a netlist, fast: the kernel's evaluator runs once, to make a graph of gates.
import * as kernel from "../../kernel/index.ts";
import type { Netlist, Signal } from "../../kernel/index.ts";
import { Aig } from "../../prover/solvers/checking/aig.ts";

/** A 0 or 1 for each port, or for each state bit in order. */
export type Bits = string;

export interface Move {
  readonly outputs: Bits;
  readonly next: Bits;
  /** No output and no bit of the next state is x or z. */
  readonly isBoolean: boolean;
}

export type Stepper = (state: Bits, input: Bits) => Move;

export function stepperOf(netlist: Netlist): Stepper {
  const [circuit, graph] = [kernel.checkNetlist(netlist), new Aig()];
  const fresh = (): Signal<number> => ({ known: graph.true, value: graph.variable() });
  const stored = kernel.stateOf(circuit, fresh);
  const inputs = Array.from({ length: circuit.inputCount }, fresh);
  const firstGate = graph.size;
  const semantics = kernel.gateSemantics<number>(graph);
  const shown = semantics.outputs(circuit, inputs, stored);
  const next = kernel.bitsOf(semantics.next(circuit, inputs, stored));
  const allKnown = [...shown, ...next].reduce<number>((p, q) => graph.and(p, q.known), graph.true);

  const values = new Uint8Array(graph.size);
  const valueOf = (literal: number): number => values[literal >> 1]! ^ (literal & 1);
  const bitsOf = (signals: readonly Signal<number>[]): Bits =>
    String.fromCharCode(...signals.map(({ value }) => 48 + valueOf(value)));
  return (state, input) => {
    const given = state + input;
    for (let k = 0; k < given.length; k++) values[k + 1] = given.charCodeAt(k) & 1;
    for (let node = firstGate; node < graph.size; node++) {
      values[node] = valueOf(graph.left(node)) & valueOf(graph.right(node));
    }
    return { outputs: bitsOf(shown), next: bitsOf(next), isBoolean: valueOf(allKnown) === 1 };
  };
}
