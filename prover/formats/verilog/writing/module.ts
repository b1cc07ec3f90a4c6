// One DE module as a Verilog module, or as its twin, which has no registers.
import type { Circuit } from "../../../../kernel/index.ts";
import { portsOf, type Face } from "./faces.ts";
import { bracketed, wrapped } from "./layout.ts";
import {
  ZERO,
  groupBuses,
  Identifiers,
  joined,
  named,
  rangeOf,
  slice,
  type Bus,
  type Pin,
} from "./names.ts";
import { isModule, UNDRIVEN, type Passes, type Use } from "./passes.ts";
import { gateValue, MAY_FLOAT, nextState, storedOutputs, type Operand } from "./primitives.ts";

/** The top module's initial state as levels; the others take a parameter, unless there is none. */
export type Start = { readonly levels: string } | "parameter" | "none";

export class ModuleWriter {
  readonly #identifiers = new Identifiers();
  readonly #face: Face;
  readonly #pins = new Map<number, Pin>([[UNDRIVEN, ZERO]]);
  /** For each value that a primitive drives, the name of that primitive. */
  readonly #drivers = new Map<number, string>([[UNDRIVEN, "VSS"]]);
  readonly #lines: string[] = [];

  constructor(
    private readonly circuit: Circuit,
    private readonly passes: Passes,
    private readonly faces: ReadonlyMap<Circuit, Face>,
    private readonly start: Start,
    private readonly isTwin: boolean,
  ) {
    this.#face = { ...faces.get(circuit)!, ...portsOf(circuit, this.#identifiers) };
    for (const { instance, drives } of passes.uses) {
      if (!isModule(instance.part))
        for (const value of drives) this.#drivers.set(value, instance.part.name);
    }
  }

  write(): string {
    const { uses } = this.passes;
    // A reader numbers the state bits in the order in which it meets them.
    const stateful = uses
      .filter(({ instance }) => instance.part.stateBits > 0)
      .toSorted((a, b) => a.instance.state - b.instance.state);
    const stateNames = this.#identifiers.takeAll(stateful.map(({ instance }) => instance.name));
    this.#header();
    this.#wires();
    let offset = 0;
    stateful.forEach((use, k) => {
      this.#paragraph();
      if (isModule(use.instance.part)) this.#statefulInstance(use, stateNames[k]!, offset);
      else this.#register(use, stateNames[k]!, offset);
      offset += use.instance.part.stateBits;
    });
    if (stateful.length < uses.length) this.#paragraph();
    for (const { instance, early, drives } of uses) {
      const { part, name } = instance;
      if (part.stateBits > 0) continue;
      if (!isModule(part))
        this.#assign(this.#joined(drives), gateValue(part.name, this.#operands(early)));
      else {
        const face = this.faces.get(part)!;
        const pins = [...this.#connect(face.inputs, early), ...this.#connect(face.outputs, drives)];
        this.#instance(face.name, this.#identifiers.take(name), pins);
      }
    }
    return `${this.#lines.join("\n")}\nendmodule\n`;
  }

  #paragraph(): void {
    if (this.#lines.length > 1) this.#lines.push("");
  }

  #header(): void {
    const { name, twin, inputs, outputs, clock, state, initial } = this.#face;
    const { stateBits } = this.circuit;
    const declare = (side: string, buses: readonly Bus[]): string[] =>
      buses.map((bus) => `${side} ${rangeOf(bus.members.length)}${bus.name}`);
    const hasClock = stateBits > 0 && !this.isTwin;
    const ports = [
      ...(hasClock ? [`input ${clock}`] : []),
      ...declare("input", inputs),
      ...declare("output", outputs),
      ...(twin ? [`${this.isTwin ? "input" : "output"} ${rangeOf(stateBits)}${state}`] : []),
    ];
    const parameter = ` #(parameter [${stateBits - 1}:0] ${initial} = ${stateBits}'bx)`;
    const head = `module ${this.isTwin ? twin : name}${hasClock && this.start === "parameter" ? parameter : ""}`;
    this.#lines.push(bracketed(head, ports, ""));
  }

  /** Gives each value a pin, and declares those that are not on ports. */
  #wires(): void {
    const { wires, uses, outputs } = this.passes;
    const pinsOf = (buses: readonly Bus[]): [number, Pin][] =>
      buses.flatMap((bus) =>
        bus.members.map((member, index): [number, Pin] => [member, { bus, index }]),
      );
    for (const [value, pin] of pinsOf(this.#face.inputs)) this.#pins.set(value, pin);
    const copies: [Pin, number][] = [];
    for (const [port, pin] of pinsOf(this.#face.outputs)) {
      const value = outputs[port]!;
      if (this.#pins.has(value)) copies.push([pin, value]);
      else this.#pins.set(value, pin);
    }
    const read = new Set(uses.flatMap(({ early, late }) => [...early, ...late]));
    const inner = uses.flatMap(({ instance: { part }, drives }) => {
      const isOptional = !isModule(part) && part.stateBits === 1;
      return drives.filter((value) => !this.#pins.has(value) && (!isOptional || read.has(value)));
    });
    const buses = named(
      groupBuses(
        inner.map((value) => wires[value]!),
        "any",
      ),
      this.#identifiers,
    );
    for (const [position, pin] of pinsOf(buses)) this.#pins.set(inner[position]!, pin);
    const single = buses.filter(({ members }) => members.length === 1).map(({ name }) => name);
    if (single.length > 0) this.#statement(`wire ${single.join(", ")}`);
    for (const { name, members } of buses) {
      if (members.length > 1) this.#statement(`wire ${rangeOf(members.length)}${name}`);
    }
    for (const [pin, value] of copies) this.#assign(joined([pin]), this.#joined([value]));
  }

  #register({ instance: { part }, early, late, drives }: Use, name: string, offset: number): void {
    const { clock, state, twin } = this.#face;
    const shared = slice(state, this.circuit.stateBits, offset, part.stateBits);
    if (!this.isTwin) {
      const initial = this.#initial(offset, part.stateBits);
      this.#statement(`reg ${rangeOf(part.stateBits)}${name}${initial ? ` = ${initial}` : ""}`);
      const next = nextState(part.name, this.#operands(late), name, () =>
        this.#joined(late.slice(3)),
      );
      this.#statement(`always @(posedge ${clock}) ${name} <= ${next}`);
      if (twin) this.#assign(shared, name);
    }
    const stored = this.isTwin ? shared : name;
    if (part.stateBits > 1) return this.#assign(this.#joined(drives), stored);
    const values = storedOutputs(part.name, this.#operands(early), stored);
    drives.forEach(
      (value, k) => this.#pins.has(value) && this.#assign(this.#joined([value]), values[k]!),
    );
  }

  #statefulInstance(
    { instance, early, late, drives, isSplit }: Use,
    name: string,
    offset: number,
  ): void {
    const face = this.faces.get(instance.part as Circuit)!;
    const { stateBits } = instance.part;
    let state = this.#face.twin
      ? slice(this.#face.state, this.circuit.stateBits, offset, stateBits)
      : "";
    if (isSplit && !state) {
      state = this.#identifiers.take(`${instance.name}_state`);
      this.#statement(`wire ${rangeOf(stateBits)}${state}`);
    }
    const statePin = face.twin ? [`.${face.state}(${state})`] : [];
    const outputs = this.#connect(face.outputs, drives);
    if (!this.isTwin) {
      const initial = this.#initial(offset, stateBits);
      this.#instance(face.name + (initial ? ` #(.${face.initial}(${initial}))` : ""), name, [
        `.${face.clock}(${this.#face.clock})`,
        ...this.#connect(face.inputs, late),
        ...(isSplit ? face.outputs.map((bus) => `.${bus.name}()`) : outputs),
        ...statePin,
      ]);
    }
    if (!this.isTwin && !isSplit) return;
    const twinName = this.isTwin ? name : this.#identifiers.take(`${instance.name}_outputs`);
    this.#instance(face.twin!, twinName, [
      ...this.#connect(face.inputs, early),
      ...outputs,
      ...statePin,
    ]);
  }

  #initial(offset: number, count: number): string | undefined {
    if (this.start === "none") return undefined;
    if (this.start === "parameter")
      return slice(this.#face.initial, this.circuit.stateBits, offset, count);
    const levels = Array.from(this.start.levels.slice(offset, offset + count))
      .toReversed()
      .join("");
    return /^x*$/.test(levels) ? undefined : `${count}'b${levels}`;
  }

  #connect(ports: readonly Bus[], values: readonly number[]): string[] {
    return ports.map(
      ({ name, members }) => `.${name}(${this.#joined(members.map((k) => values[k]!))})`,
    );
  }

  #joined(values: readonly number[]): string {
    return joined(values.map((value) => this.#pins.get(value)!));
  }

  #operands(values: readonly number[]): Operand[] {
    return values.map((value) => {
      const driver = this.#drivers.get(value);
      const level = driver === "VDD" ? "1" : driver === "VSS" ? "0" : undefined;
      return { text: this.#joined([value]), level, mayFloat: !driver || MAY_FLOAT.has(driver) };
    });
  }

  #instance(module: string, name: string, pins: readonly string[]): void {
    this.#lines.push(bracketed(`${module} ${name}`, pins, "  "));
  }

  #assign(target: string, value: string): void {
    this.#statement(`assign ${target} = ${value}`);
  }

  #statement(text: string): void {
    this.#lines.push(wrapped(`${text};`, "  "));
  }
}
