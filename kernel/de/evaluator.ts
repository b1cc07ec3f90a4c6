// DE's two passes, over any kind of value.
import type { Circuit, Wiring } from "./netlist.ts";
import type { Primitive } from "./primitives.ts";
import { zero, type Booleans, type Signal } from "./signals.ts";

/** What the parts of a module compute. A part that is not among the states gets no state. */
export interface Semantics<Part, Value, State> {
  undriven(wire: string): Value;
  outputs(part: Part, inputs: Value[], state: State | undefined): readonly Value[];
  next(part: Part, inputs: Value[], state: State): State;
}

/** Takes the occurrences once, as written, and returns a reader of the finished wires. */
export function firstPass<P, V, S>(
  module: Wiring<P>,
  semantics: Semantics<P, V, S>,
  inputs: readonly V[],
  states: readonly S[],
): (wire: number) => V {
  const values = module.wires.map((_, wire) => inputs[wire]);
  const read = (wire: number) => values[wire] ?? semantics.undriven(module.wires[wire]!);
  for (const { part, inputs: sources, outputs, state } of module.instances) {
    const results = semantics.outputs(part, sources.map(read), states[state]);
    outputs.forEach((wire, k) => (values[wire] = results[k]));
  }
  return read;
}

/** DE's `se`: the module's outputs. */
export function outputsOf<P, V, S>(
  module: Wiring<P>,
  semantics: Semantics<P, V, S>,
  inputs: readonly V[],
  states: readonly S[],
): V[] {
  return module.outputs.map(firstPass(module, semantics, inputs, states));
}

/** DE's `de`: each state's successor, from the finished wires. */
export function nextOf<P, V, S>(
  module: Wiring<P>,
  semantics: Semantics<P, V, S>,
  inputs: readonly V[],
  states: readonly S[],
): S[] {
  const read = firstPass(module, semantics, inputs, states);
  return module.states.map((each, k) =>
    semantics.next(each.part, each.inputs.map(read), states[k]!),
  );
}

/** A module's state has an entry for each of its states; a primitive's is its bits. */
export type State<Bit> = readonly (Bit | State<Bit>)[];

/** The meaning of gates, and of modules made of them, on two rails of the given Booleans. */
export function gateSemantics<B>(
  on: Booleans<B>,
): Semantics<Circuit | Primitive, Signal<B>, State<Signal<B>>> {
  type Bits = Signal<B>[];
  const semantics: Semantics<Circuit | Primitive, Signal<B>, State<Signal<B>>> = {
    undriven: () => zero(on),
    outputs: (part, inputs, state = []) =>
      "instances" in part
        ? outputsOf(part, semantics, inputs, state as Bits[])
        : part.outputs(on, inputs, state as Bits),
    next: (part, inputs, state) =>
      "instances" in part
        ? nextOf(part, semantics, inputs, state as Bits[])
        : part.next(on, inputs, state as Bits),
  };
  return semantics;
}

/** A state of the part, with its bits drawn in order from `nextBit`. */
export function stateOf<Bit>(part: Circuit | Primitive, nextBit: () => Bit): State<Bit> {
  if ("instances" in part) return part.states.map((each) => stateOf(each.part, nextBit));
  return Array.from({ length: part.stateBits }, () => nextBit());
}

export function bitsOf<Bit>(state: State<Bit>): Bit[] {
  return (state as readonly unknown[]).flat(Infinity) as Bit[];
}
