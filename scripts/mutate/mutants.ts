// Every way to break one gate of a netlist.
import * as kernel from "../../kernel/index.ts";
import type { Module, Netlist, Occurrence, Primitive } from "../../kernel/index.ts";
import { step } from "../../prover/circuits/simulator.ts";
import { memoize } from "../../prover/core/memo.ts";

export interface Mutant {
  /** The occurrences that lead to the gate, joined by dots. */
  readonly path: string;
  readonly gate: string;
  readonly change: string;
  netlist(): Netlist;
}

/** What stands in a gate's place. Its wires are `I0`, `I1`, ... and `O0`, `O1`, ... */
interface Fault {
  readonly change: string;
  /** The only output that it touches, if there is just one. */
  readonly output?: number;
  readonly module: Module;
}

const GATES = kernel.primitiveNames
  .filter((name) => /^(B-|VDD$|VSS$|FF$|LATCH$)/.test(name))
  .map((name) => kernel.primitiveNamed(name)!);
/** No netlist that was read or generated has a blank in a name. */
const MARK = " mutated";
const LARGEST_TABLE = 9;

const wires = (stem: string, count: number): string[] =>
  Array.from({ length: count }, (_, k) => stem + k);

function candidates(gate: Primitive): Fault[] {
  const [inputs, outputs] = [wires("I", gate.inputCount), wires("O", gate.outputCount)];
  const own: Occurrence = { name: "G", reference: gate.name, inputs, outputs };
  const ports = { name: MARK, inputs, outputs, states: gate.stateBits > 0 ? ["G"] : [] };
  const fault = (change: string, occurrences: Occurrence[], output?: number): Fault => {
    return { change, output, module: { ...ports, occurrences } };
  };
  const extra = (reference: string, from: string[], to: string): Occurrence => {
    return { name: "X", reference, inputs: from, outputs: [to] };
  };
  const levels = ["VSS", "VDD"];
  const atOutputs = outputs.flatMap((wire, k) => {
    const name = outputs.length > 1 ? `output ${k + 1}` : "output";
    const cut = { ...own, outputs: outputs.with(k, "W") };
    return [
      ...levels.map((tie, level) =>
        fault(`${name} stuck at ${level}`, [cut, extra(tie, [], wire)], k),
      ),
      fault(`${name} inverted`, [cut, extra("B-NOT", ["W"], wire)], k),
    ];
  });
  const stuckInputs = inputs.flatMap((_, k) =>
    levels.map((tie, level) =>
      fault(`input ${k + 1} stuck at ${level}`, [
        extra(tie, [], "W"),
        { ...own, inputs: inputs.with(k, "W") },
      ]),
    ),
  );
  const swaps = inputs.flatMap((later, k) =>
    inputs
      .slice(0, k)
      .map((earlier, j) =>
        fault(`inputs ${j + 1} and ${k + 1} swapped`, [
          { ...own, inputs: inputs.with(j, later).with(k, earlier) },
        ]),
      ),
  );
  const sizes = ["inputCount", "outputCount", "stateBits"] as const;
  const others = GATES.filter((other) => sizes.every((size) => other[size] === gate[size])).map(
    ({ name }) => fault(`replaced by ${name}`, [{ ...own, reference: name }]),
  );
  return [fault("unchanged", [own]), ...atOutputs, ...stuckInputs, ...swaps, ...others];
}

function truthTable(module: Module): string {
  const circuit = kernel.checkNetlist([module]);
  const { stateBits, inputCount } = circuit;
  const rows = Array.from({ length: 2 ** (stateBits + inputCount) }, (_, row) => {
    const bits = (2 ** (stateBits + inputCount) + row).toString(2).slice(1);
    const { outputs, next } = step(circuit, bits.slice(0, stateBits), bits.slice(stateBits));
    return outputs + next;
  });
  return rows.join();
}

/** Changes that give the gate one and the same function count once, and not at all if it is its own. */
const faultsOf = memoize((gate: Primitive): Fault[] => {
  const all = candidates(gate);
  if (gate.inputCount + gate.stateBits > LARGEST_TABLE) return all.slice(1);
  const tables = all.map(({ module }) => truthTable(module));
  return all.filter((_, k) => k > 0 && tables.indexOf(tables[k]!) === k);
});

/** An occurrence, with the module that it is in. */
type Level = readonly [Module, Occurrence];

/** Copies the modules along the path, so that their other uses keep the sound gate. */
function withFault(netlist: Netlist, path: readonly Level[], fault: Fault): Netlist {
  const copies = path.map(([module, occurrence], depth) => {
    const reference = depth === path.length - 1 ? MARK : occurrence.reference + MARK;
    const occurrences = module.occurrences.map((each) =>
      each === occurrence ? { ...each, reference } : each,
    );
    return { ...module, name: module.name + MARK, occurrences };
  });
  return [...copies, fault.module, ...netlist.slice(1)];
}

export function mutantsOf(netlist: Netlist): Mutant[] {
  const modules = new Map(netlist.map((module) => [module.name, module]));
  function within(module: Module, above: readonly Level[]): Mutant[] {
    const read = new Set([...module.outputs, ...module.occurrences.flatMap((each) => each.inputs)]);
    return module.occurrences.flatMap((occurrence) => {
      const path: Level[] = [...above, [module, occurrence]];
      const gate = kernel.primitiveNamed(occurrence.reference);
      if (!gate) return within(modules.get(occurrence.reference)!, path);
      return faultsOf(gate)
        .filter(({ output }) => output === undefined || read.has(occurrence.outputs[output]!))
        .map((fault) => ({
          path: path.map(([, { name }]) => name).join("."),
          gate: gate.name,
          change: fault.change,
          netlist: () => withFault(netlist, path, fault),
        }));
    });
  }
  return within(netlist[0]!, []);
}
