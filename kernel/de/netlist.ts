// DE netlists as plain data, and their well-formedness check.
import { checkName, RuleError, seal } from "../error.ts";
import { primitiveNamed, type Primitive } from "./primitives.ts";

export interface Occurrence {
  readonly name: string;
  readonly outputs: readonly string[];
  /** The name of a primitive, or of a module later in the netlist. */
  readonly reference: string;
  readonly inputs: readonly string[];
}

export interface Module {
  readonly name: string;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** The occurrences that hold state, in the order of the module's state. */
  readonly states: readonly string[];
  readonly occurrences: readonly Occurrence[];
}

/** The top module comes first. */
export type Netlist = readonly Module[];

/** Leads from the netlist to the part at fault, such as `[2, "occurrences", 5, "inputs"]`. */
export type Place = readonly (string | number)[];

export class NetlistError extends RuleError {
  constructor(
    reason: string,
    readonly place: Place,
  ) {
    super("netlist", reason);
  }
}
seal(NetlistError);

/** What an occurrence can refer to. */
export interface Part {
  readonly name: string;
  readonly inputCount: number;
  readonly outputCount: number;
  readonly stateBits: number;
}

/** An occurrence with its wires numbered. `state` is its index among the states, or -1. */
export interface Instance<P> {
  readonly name: string;
  readonly part: P;
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  readonly state: number;
}

/** A checked copy of a module. Its inputs are the first wires. */
export interface Wiring<P> extends Part {
  readonly wires: readonly string[];
  readonly outputs: readonly number[];
  readonly instances: readonly Instance<P>[];
  readonly states: readonly Instance<P>[];
}

export interface Circuit extends Wiring<Circuit | Primitive> {}

/** Each name's position in the list, which may not repeat one. */
function positions(given: readonly string[], what: string, place: Place): Map<string, number> {
  const found = new Map<string, number>();
  for (const name of given) {
    if (found.has(checkName("netlist", name))) {
      throw new NetlistError(`${what} ${name} is listed twice`, [...place, found.size]);
    }
    found.set(name, found.size);
  }
  return found;
}

/** Checks one module, whose references `partNamed` resolves. */
export function connect<P extends Part>(
  module: Module,
  partNamed: (reference: string) => P | undefined,
  place: Place = [],
): Wiring<P> {
  const wires = positions(module.inputs, "input", [...place, "inputs"]);
  const inputCount = wires.size;
  const numbered = (names: Iterable<string>): number[] =>
    [...names].map((name) => {
      if (!wires.has(checkName("netlist", name))) wires.set(name, wires.size);
      return wires.get(name)!;
    });
  const outputs = numbered(positions(module.outputs, "output", [...place, "outputs"]).keys());
  if (inputCount + outputs.length === 0) throw new NetlistError("a module needs a port", place);
  const stateIndices = positions(module.states, "state", [...place, "states"]);

  const instances = [...module.occurrences].map((occurrence, index): Instance<P> => {
    const { name, reference } = occurrence;
    const here = [...place, "occurrences", index];
    const part = partNamed(checkName("netlist", reference));
    if (!part) {
      const reason = `${reference} is neither a primitive nor a module defined further down`;
      throw new NetlistError(reason, [...here, "reference"]);
    }
    const ports = {
      inputs: numbered(occurrence.inputs),
      outputs: numbered(positions(occurrence.outputs, "output", [...here, "outputs"]).keys()),
    };
    for (const side of ["inputs", "outputs"] as const) {
      const expected = side === "inputs" ? part.inputCount : part.outputCount;
      const found = ports[side].length;
      if (found === expected) continue;
      const reason = `${reference} has ${expected} ${side}, but ${name} gives it ${found}`;
      throw new NetlistError(reason, [...here, side]);
    }
    const state = stateIndices.get(name) ?? -1;
    if (state < 0 && part.stateBits > 0) {
      throw new NetlistError(`${name} holds state, but is not among the module's states`, here);
    }
    return { name, part, inputs: ports.inputs, outputs: ports.outputs, state };
  });

  const names = instances.map((instance) => instance.name);
  const instanceIndices = positions(names, "occurrence", [...place, "occurrences"]);
  const states = [...stateIndices].map(([name, index]) => {
    if (instanceIndices.has(name)) return instances[instanceIndices.get(name)!]!;
    throw new NetlistError(`state ${name} is not an occurrence`, [...place, "states", index]);
  });
  const name = checkName("netlist", module.name);
  const stateBits = states.reduce((sum, { part }) => sum + part.stateBits, 0);
  const sizes = { inputCount, outputCount: outputs.length, stateBits };
  return { name, ...sizes, wires: [...wires.keys()], outputs, instances, states };
}

/** Checks every module, and returns the top one with its references resolved. */
export function checkNetlist(netlist: Netlist): Circuit {
  const modules = [...netlist];
  const later = new Map<string, Circuit>();
  const partNamed = (name: string) => primitiveNamed(name) ?? later.get(name);
  let top: Circuit | undefined;
  for (let index = modules.length - 1; index >= 0; index--) {
    top = connect(modules[index]!, partNamed, [index]);
    if (partNamed(top.name)) {
      const other = later.has(top.name) ? "a module further down" : "a primitive";
      throw new NetlistError(`${top.name} is also the name of ${other}`, [index, "name"]);
    }
    later.set(top.name, top);
  }
  if (!top) throw new NetlistError("a netlist needs a module", []);
  return top;
}
