import * as gate from "./signals.ts";
import type { Booleans, Gate, Signal } from "./signals.ts";

type Behaviour = <B>(on: Booleans<B>, inputs: Signal<B>[], state: Signal<B>[]) => Signal<B>[];

export interface Primitive {
  readonly name: string;
  readonly inputCount: number;
  readonly outputCount: number;
  readonly stateBits: number;
  readonly outputs: Behaviour;
  readonly next: Behaviour;
}

const table = new Map<string, Primitive>();

function add(name: string, sizes: readonly number[], outputs: Behaviour, next: Behaviour): void {
  const [inputCount = 0, outputCount = 1, stateBits = 0] = sizes;
  table.set(name, Object.freeze({ name, inputCount, outputCount, stateBits, outputs, next }));
}

function addGates(gates: Record<string, Gate>, ...inputCounts: number[]): void {
  for (const [name, compute] of Object.entries(gates)) {
    const outputs: Behaviour = (on, inputs) => [compute(on, ...inputs)];
    inputCounts.forEach((count, k) => add(k > 0 ? name + count : name, [count], outputs, () => []));
  }
}

addGates({ VDD: gate.one, VSS: gate.zero }, 0);
addGates({ WIRE: gate.wire, "B-BUF": gate.buffer, "B-NOT": gate.not, "B-BOOL": gate.bool }, 1);
addGates({ "B-AND": gate.and, "B-OR": gate.or }, 2, 3, 4, 5);
addGates({ "B-NAND": gate.nand, "B-NOR": gate.nor }, 2, 3, 4, 5, 6, 8);
addGates({ "B-XOR": gate.xor, "B-XNOR": gate.xnor, "B-EQUV": gate.xnor }, 2);
addGates({ "B-IF": gate.branch }, 3);
addGates({ "T-BUF": gate.triState, "T-WIRE": gate.resolve }, 2);
addGates({ PULLUP: gate.pullUp }, 1);

const load: Behaviour = (on, inputs, state) => [gate.branch(on, ...inputs, ...state)];
const bothWays: Behaviour = (on, _, [bit]) => [gate.buffer(on, bit!), gate.not(on, bit!)];
add("FF", [2, 2, 1], bothWays, load);
add("LATCH", [2, 2, 1], (on, inputs, state) => bothWays(on, [], load(on, inputs, state)), load);
add(
  "LINK-CNTL",
  [2, 1, 1],
  (on, _, state) => [gate.buffer(on, ...state)],
  (on, inputs, state) => [gate.linkStatus(on, ...inputs, ...state)],
);

// The two registers of DE's old primitive set read x and z on a control input as 1.
const stored: Behaviour = (_, __, state) => [...state];
const shifted: Behaviour = (on, [control, bit, ...otherwise], state) =>
  otherwise.map((kept, k) =>
    gate.select(on, gate.isZero(on, control!), kept, gate.buffer(on, state[k + 1] ?? bit!)),
  );
add("SHIFT-REG32", [2, 32, 32], stored, (on, inputs, r) => shifted(on, [...inputs, ...r], r));
add("PAR-SHIFT-REG32", [35, 32, 32], stored, (on, [write, ...inputs], r) =>
  shifted(on, inputs, r).map((bit, k) => gate.select(on, gate.isZero(on, write!), r[k]!, bit)),
);

export const primitiveNames: readonly string[] = Object.freeze([...table.keys()]);

export function primitiveNamed(name: string): Primitive | undefined {
  return table.get(name);
}
