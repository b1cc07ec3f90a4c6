// The body of one module: its occurrences in the order written, which is the order of DE's first pass.
import * as kernel from "../../kernel/index.ts";
import type { Constant, Primitive, Term, Variable } from "../../kernel/index.ts";
import { Site } from "../../prover/site.ts";
import { bit, describeShape, sameShape, type Bit, type Shape } from "./shapes.ts";
import { buildError, netsOf, Wire } from "./wires.ts";

export type Ports = Readonly<Record<string, Shape>>;
export type Wires<P extends Ports> = { readonly [Name in keyof P]: Wire<P[Name]> };

/** A module left open in a generator, to be filled in by any that has these ports. */
export interface Slot {
  readonly name: string;
  /** Stands for the module in the logic. */
  readonly variable: Variable;
  readonly circuit: Term;
  /** Size variables that the module in the slot determines, each with its term in the logic. */
  readonly sizes: readonly (readonly [Variable, Term])[];
  /** Their values for a given module; throws if it does not fit. */
  sizesFor(part: Part, ownSizes: (size: Term) => Term): Term[];
}

/** A generator: one module for each choice of sizes and of modules for its slots. */
export interface Family {
  readonly name: string;
  readonly sizes: readonly Variable[];
  readonly slots: Slot[];
  inputs: Ports;
  outputs: Ports;
  /** One body; or for recursion on the last size `n`, the bodies at 0 and at `n + 1`. */
  readonly sheets: Sheet[];
  /** Its constant, or a variable while that is being defined. */
  head: Term;
  /** The constant that stands for it in a slot, where that is more than its circuit. */
  wrapper?: Constant;
  /** The netlist's names for the bits of a port, where they are not `PORT_0` and so on. */
  readonly bitNames?: (port: string, part: Part) => string[];
}

/** A module that can be placed: a generator at given sizes, or a slot. */
export interface Part<I extends Ports = Ports, O extends Ports = Ports> {
  /** @internal */
  readonly origin: Family | Slot;
  /** @internal */
  readonly sizes: readonly Term[];
  /** @internal */
  readonly slots: readonly Part[];
  readonly inputs: I;
  readonly outputs: O;
}

export interface Occurrence {
  readonly name: string;
  readonly part: Part | Primitive;
  readonly inputs: readonly Wire[];
  readonly outputs: readonly Wire[];
}

function checkFits(wire: Wire | undefined, shape: Shape, where: string): Wire {
  if (!(wire instanceof Wire)) throw buildError(`${where} is not connected; give it a wire`);
  if (sameShape(wire.shape, shape)) return wire;
  const [given, wanted] = [describeShape(wire.shape), describeShape(shape)];
  throw buildError(`${where} is a ${wanted}, but its wire ${wire.name} is a ${given}`);
}

export function checkPart<P extends Part>(part: P): P {
  if (part?.origin) return part;
  throw buildError("expected a module; to get one from a generator, call it with its sizes");
}

function connectPorts(
  ports: Ports,
  given: Partial<Wires<Ports>> = {},
  what: (name: string) => string,
): Wire[] {
  const stray = Object.keys(given).find((name) => !Object.hasOwn(ports, name));
  if (stray)
    throw buildError(`there is no ${what(stray)}; there are: ${Object.keys(ports).join(", ")}`);
  return Object.entries(ports).map(([name, shape]) => checkFits(given[name], shape, what(name)));
}

export class Sheet {
  readonly inputs: Wire[] = [];
  readonly occurrences: Occurrence[] = [];
  outputs: readonly Wire[] = [];
  /** The wires that await a driver, each with where it was declared. */
  readonly #declared = new Map<Wire, Site>();
  readonly #names = new Map<string, number>();

  constructor(readonly name: string) {}

  input<S extends Shape>(name: string, shape: S): Wire<S> {
    const wire = new Wire(name, shape);
    this.inputs.push(wire);
    return wire;
  }

  /** A wire to use now and `drive` later. Until its driver's turn in the first pass, it reads 0. */
  wire<S extends Shape>(name: string, shape: S): Wire<S> {
    const wire = new Wire(name, shape);
    this.#declared.set(wire, new Site(this.wire, 10));
    return wire;
  }

  drive<S extends Shape>(declared: Wire<S>, driver: Wire<S>): void {
    if (!this.#declared.has(declared)) throw buildError(`${declared.name} has a driver already`);
    checkFits(driver, declared.shape, `wire ${declared.name}`);
    if (netsOf([driver]).includes(declared))
      throw buildError(`${declared.name} would be its own driver`);
    declared.wiring = { operands: [driver], term: ([term]) => term!, bits: ([names]) => names! };
    this.#declared.delete(declared);
  }

  #add(hint: string, part: Part | Primitive, inputs: readonly Wire[], outputs: Ports): Wire[] {
    let name = hint;
    while (this.#names.has(name)) {
      this.#names.set(hint, this.#names.get(hint)! + 1);
      name = `${hint}${this.#names.get(hint)}`;
    }
    this.#names.set(name, 1);
    const nets = Object.entries(outputs).map(([port, shape]) => new Wire(`${name}.${port}`, shape));
    this.occurrences.push({ name, part, inputs, outputs: nets });
    return nets;
  }

  /** Places a module, and returns the wires of its outputs. */
  place<I extends Ports, O extends Ports>(
    part: Part<I, O>,
    inputs: Wires<I>,
    name?: string,
  ): Wires<O> {
    checkPart(part);
    const label = name ?? part.origin.name;
    const wires = connectPorts(
      part.inputs,
      inputs,
      (port) => `input ${port} of ${label} in ${this.name}`,
    );
    const nets = this.#add(label, part, wires, part.outputs);
    return Object.fromEntries(
      Object.keys(part.outputs).map((port, k) => [port, nets[k]]),
    ) as Wires<O>;
  }

  /** Places one of DE's primitives that keep Boolean values Boolean, and returns its first output. */
  gate(reference: string, ...inputs: readonly Wire<Bit>[]): Wire<Bit> {
    const primitive = kernel.primitiveNamed(reference);
    if (!primitive || primitive.stateBits > 1 || reference.startsWith("T-")) {
      throw buildError(`${reference} is not a primitive that generators can use`);
    }
    if (inputs.length !== primitive.inputCount) {
      throw buildError(`${reference} has ${primitive.inputCount} inputs, not ${inputs.length}`);
    }
    inputs.forEach((wire, k) =>
      checkFits(wire, bit, `input ${k + 1} of ${reference} in ${this.name}`),
    );
    const outputs: Ports = primitive.outputCount === 1 ? { out: bit } : { out: bit, "out~": bit };
    return this.#add(
      reference.replace("B-", "").toLowerCase(),
      primitive,
      inputs,
      outputs,
    )[0] as Wire<Bit>;
  }

  constant(level: boolean): Wire<Bit> {
    return this.gate(level ? "VDD" : "VSS");
  }

  not(a: Wire<Bit>): Wire<Bit> {
    return this.gate("B-NOT", a);
  }

  #many(reference: string, unit: boolean, inputs: readonly Wire<Bit>[]): Wire<Bit> {
    if (inputs.length === 0) return this.constant(unit);
    if (inputs.length === 1) {
      return checkFits(inputs[0], bit, `input 1 of ${reference} in ${this.name}`) as Wire<Bit>;
    }
    const group = inputs.slice(0, 5);
    const combined = this.gate(group.length === 2 ? reference : reference + group.length, ...group);
    return this.#many(reference, unit, [...inputs.slice(5), combined]);
  }

  and(...inputs: readonly Wire<Bit>[]): Wire<Bit> {
    return this.#many("B-AND", true, inputs);
  }

  or(...inputs: readonly Wire<Bit>[]): Wire<Bit> {
    return this.#many("B-OR", false, inputs);
  }

  xor(a: Wire<Bit>, b: Wire<Bit>): Wire<Bit> {
    return this.gate("B-XOR", a, b);
  }

  /** Connects the outputs, and checks that every wire has a driver in this module. */
  finish(ports: Ports, wires: Partial<Wires<Ports>>): void {
    this.outputs = connectPorts(ports, wires, (port) => `output ${port} of ${this.name}`);
    const [undriven] = this.#declared;
    if (undriven) {
      throw buildError(`nothing drives wire ${undriven[0].name} of ${this.name}`, undriven[1]);
    }
    const own = new Set([...this.inputs, ...this.occurrences.flatMap((each) => each.outputs)]);
    const used = netsOf([...this.outputs, ...this.occurrences.flatMap((each) => each.inputs)]);
    const foreign = used.find((net) => !own.has(net));
    if (foreign)
      throw buildError(`wire ${foreign.name} belongs to another module than ${this.name}`);
  }
}
