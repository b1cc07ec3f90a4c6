// Four-valued simulation, by the same evaluator that gives theorems their meaning.
import { bitsOf, gateSemantics, stateOf } from "../../kernel/index.ts";
import type { Booleans, Circuit, Primitive, Signal } from "../../kernel/index.ts";

/** One of `0`, `1`, `x` and `z` for each port, or for each state bit in order. */
export type Vector = string;

/** A state as traces show it: nested like the modules, with one character at each leaf. */
export type NestedState = readonly (string | NestedState)[];

export interface Step {
  readonly inputs: Vector;
  readonly outputs: Vector;
  readonly next: Vector;
}

const bits: Booleans<boolean> = {
  true: true,
  false: false,
  not: (a) => !a,
  and: (a, b) => a && b,
  or: (a, b) => a || b,
  choose: (condition, a, b) => (condition ? a : b),
};
const semantics = gateSemantics(bits);

const SIGNALS = new Map<string, Signal<boolean>>([
  ["0", { known: true, value: false }],
  ["1", { known: true, value: true }],
  ["x", { known: false, value: false }],
  ["z", { known: false, value: true }],
]);

function signalsOf(vector: Vector, length: number): Signal<boolean>[] {
  if (vector.length !== length || /[^01xz]/.test(vector)) {
    throw new RangeError(`expected ${length} of 0, 1, x and z, but got "${vector}"`);
  }
  return Array.from(vector, (level) => SIGNALS.get(level)!);
}

function vectorOf(signals: readonly Signal<boolean>[]): Vector {
  return signals.map(({ known, value }) => (known ? "01" : "xz")[Number(value)]).join("");
}

/** The outputs and the next state, from one state and one vector of inputs. */
export function step(circuit: Circuit, state: Vector, inputs: Vector): Step {
  const stored = signalsOf(state, circuit.stateBits).values();
  const nested = stateOf(circuit, () => stored.next().value!);
  const signals = signalsOf(inputs, circuit.inputCount);
  const outputs = vectorOf(semantics.outputs(circuit, signals, nested));
  const next = state === "" ? "" : vectorOf(bitsOf(semantics.next(circuit, signals, nested)));
  return { inputs, outputs, next };
}

export function* simulate(
  circuit: Circuit,
  state: Vector,
  inputs: Iterable<Vector>,
): Generator<Step> {
  for (const vector of inputs) {
    const taken = step(circuit, state, vector);
    state = taken.next;
    yield taken;
  }
}

export function nestState(circuit: Circuit, state: Vector): NestedState {
  return nest(circuit, state[Symbol.iterator]());
}

function nest(part: Circuit | Primitive, levels: Iterator<string>): NestedState {
  if ("instances" in part) return part.states.map((each) => nest(each.part, levels));
  const stored = stateOf<string>(part, () => levels.next().value);
  // A register's state is one element, the list of its bits.
  return part.stateBits > 1 ? [stored] : stored;
}
