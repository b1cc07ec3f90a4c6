// What each occurrence reads in DE's two passes, once every driver has a value of its own.
import type { Circuit, Primitive } from "../../../../kernel/index.ts";
import { inDependencyOrder } from "../../ordering.ts";

/** A wire that nothing has driven yet reads 0. */
export const UNDRIVEN = -1;

/** Values are numbered, the module's inputs first. */
export interface Use {
  readonly instance: Circuit["instances"][number];
  /** What its outputs are computed from. */
  readonly early: readonly number[];
  /** What its next state is computed from. */
  readonly late: readonly number[];
  readonly drives: readonly number[];
  /** Its outputs depend on an input that changes later, so one Verilog instance cannot do. */
  readonly isSplit: boolean;
}

export interface Passes {
  /** The name of the wire that each value is on. */
  readonly wires: readonly string[];
  readonly uses: readonly Use[];
  readonly outputs: readonly number[];
  /** For each input, whether an output may depend on it. */
  readonly feedsOutputs: readonly boolean[];
}

export function isModule(part: Circuit | Primitive): part is Circuit {
  return "instances" in part;
}

/** For the top module and all that it uses, each before its parts. */
export function passesOfAll(top: Circuit): Map<Circuit, Passes> {
  const partsOf = ({ instances }: Circuit): Circuit[] =>
    instances.map(({ part }) => part).filter(isModule);
  const found = new Map<Circuit, Passes>();
  const feedsOutputs = (part: Circuit | Primitive, input: number): boolean =>
    isModule(part)
      ? found.get(part)!.feedsOutputs[input]!
      : part.stateBits === 0 || part.name === "LATCH";
  for (const circuit of inDependencyOrder(
    [top],
    partsOf,
    () => new Error("a netlist has no recursion"),
  )) {
    found.set(circuit, passesOf(circuit, feedsOutputs));
  }
  return new Map([...found].toReversed());
}

function passesOf(
  circuit: Circuit,
  feedsOutputs: (part: Circuit | Primitive, input: number) => boolean,
): Passes {
  const wires = circuit.wires.slice(0, circuit.inputCount);
  const latest = circuit.wires.map((_, wire) => (wire < circuit.inputCount ? wire : UNDRIVEN));
  const read = (wire: number): number => latest[wire]!;
  const firstPass = circuit.instances.map((instance) => {
    const early = instance.inputs.map(read);
    const drives = instance.outputs.map(
      (wire) => (latest[wire] = wires.push(circuit.wires[wire]!) - 1),
    );
    return { instance, early, drives };
  });
  const uses = firstPass.map(({ instance, early, drives }): Use => {
    const late = instance.part.stateBits > 0 ? instance.inputs.map(read) : early;
    const isSplit = early.some((value, k) => value !== late[k] && feedsOutputs(instance.part, k));
    return { instance, early, late, drives, isSplit };
  });

  const outputs = circuit.outputs.map(read);
  const needed = new Set(outputs);
  for (const { instance, early, drives } of uses.toReversed()) {
    if (!drives.some((value) => needed.has(value))) continue;
    early.forEach((value, k) => feedsOutputs(instance.part, k) && needed.add(value));
  }
  const feeds = Array.from({ length: circuit.inputCount }, (_, input) => needed.has(input));
  return { wires, uses, outputs, feedsOutputs: feeds };
}
