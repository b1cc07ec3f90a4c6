// A flat block as a DE module, with its gates sorted so that DE's first pass is right.
import { checkNetlist, type Module, type Occurrence } from "../../../kernel/index.ts";
import { checkLimits } from "../../circuits/limits.ts";
import type { Design } from "../design.ts";
import { FreshNames } from "../fresh-names.ts";
import { moduleName } from "../module-name.ts";
import { inDependencyOrder, showLoop } from "../ordering.ts";
import type { Source } from "../source.ts";
import type { Block, Gate, Net, Port } from "./block.ts";

/** What a user of the format can do about each fault. */
export interface Remedies {
  readonly undriven: string;
  readonly drivers: string;
  readonly clocks: string;
}

/** The clock is no input. Gates and choices that no output or register needs are left out. */
export function designOfBlock(block: Block, source: Source, remedies: Remedies): Design {
  const nets = new Nets(block, source, remedies);
  const shown = [...block.outputs, ...block.bad, ...block.constraints];
  const stored = block.registers.flatMap(({ enable, data, offset }) =>
    [enable, data].map((net) => ({ net, offset })),
  );
  const gates = nets.gatesFor([...shown, ...stored]);
  const read = new Set([
    ...[...shown, ...stored].map(({ net }) => net),
    ...gates.flatMap((gate) => gate.inputs),
  ]);
  const inputs = [
    ...block.inputs.filter(({ net }) => net !== nets.clock),
    ...block.choices.filter(({ net }) => read.has(net)),
  ];
  if (inputs.length + shown.length === 0) {
    throw source.error(block.start, `${block.name} has no input or output; give it one`);
  }
  const name = moduleName(block.name, source.file);
  const netlist = [{ name, ...contentsOf(block, inputs, shown, gates) }];
  checkLimits(checkNetlist(netlist), source.locate(block.start));
  const firstConstraint = block.outputs.length + block.bad.length;
  return {
    netlist,
    initial: block.registers.map(({ initial }) => initial).join(""),
    ...(block.bad.length > 0 && { bad: block.bad.map((_, k) => block.outputs.length + k) }),
    constraints: block.constraints.map((_, k) => firstConstraint + k),
    warnings: source.warnings(),
  };
}

class Nets {
  readonly clock: Net | undefined;
  readonly #drivers = new Map<Net, Gate | Port>();

  constructor(
    private readonly block: Block,
    private readonly source: Source,
    private readonly remedies: Remedies,
  ) {
    for (const driver of [block.inputs, block.choices, block.registers, block.gates].flat()) {
      const net = "net" in driver ? driver.net : driver.output;
      const earlier = this.#drivers.get(net);
      if (earlier) {
        const both = `here and on line ${source.locate(Math.min(earlier.offset, driver.offset)).line}`;
        const reason = `${block.netNames[net]} is driven twice, ${both}; ${remedies.drivers}`;
        throw source.error(Math.max(earlier.offset, driver.offset), reason);
      }
      this.#drivers.set(net, driver);
    }
    this.clock = this.findClock();
  }

  /** The gates that these nets depend on, each after its drivers. */
  gatesFor(readers: readonly { net: Net; offset: number }[]): Gate[] {
    const gateOf = (net: Net, offset: number): Gate[] => {
      const driver = this.#drivers.get(net);
      const name = this.block.netNames[net];
      if (!driver)
        throw this.source.error(offset, `nothing drives ${name}; ${this.remedies.undriven}`);
      if (net !== this.clock) return "output" in driver ? [driver] : [];
      throw this.source.error(offset, `the clock ${name} is used as data; ${this.remedies.clocks}`);
    };
    return inDependencyOrder(
      readers.flatMap(({ net, offset }) => gateOf(net, offset)),
      ({ inputs, offset }) => inputs.flatMap((net) => gateOf(net, offset)),
      (loop) => {
        const named = loop.filter(({ reference }) => reference === "WIRE");
        const shown = showLoop(named.map(({ output }) => this.block.netNames[output]!));
        const reason = `the logic forms a loop, ${shown}; break it with a flip-flop`;
        return this.source.error(named[0]!.offset, reason);
      },
    );
  }

  private findClock(): Net | undefined {
    const { registers, inputs, netNames } = this.block;
    const ports = new Set(inputs.map(({ net }) => net));
    const origins = new Map<Net, Net>();
    let first: { net: Net; edge: string } | undefined;
    for (const { name, clock, offset } of registers) {
      if (!clock) continue;
      const net = this.originOf(clock.net, origins);
      const edge = `the ${clock.rising ? "rising" : "falling"} edge of ${netNames[net]}`;
      first ??= { net, edge };
      if (ports.has(net) && first.net === net && first.edge === edge) continue;
      const fault = ports.has(net)
        ? `${name} takes ${edge}, and another flip-flop ${first.edge}`
        : `${name} is clocked by ${netNames[clock.net]}, which is not an input`;
      throw this.source.error(
        offset,
        `${fault}, but a design has one clock; ${this.remedies.clocks}`,
      );
    }
    return first?.net;
  }

  /** Follows plain connections back. `origins` remembers them, and stops a ring of them. */
  private originOf(start: Net, origins: Map<Net, Net>): Net {
    const passed: Net[] = [];
    let net = start;
    for (
      let driver;
      !origins.has(net) && (driver = this.#drivers.get(net));
      net = driver.inputs[0]!
    ) {
      if (!("output" in driver) || driver.reference !== "WIRE") break;
      origins.set(net, net);
      passed.push(net);
    }
    const origin = origins.get(net) ?? net;
    for (const each of passed) origins.set(each, origin);
    return origin;
  }
}

function contentsOf(
  { registers, netNames }: Block,
  inputs: readonly Port[],
  shown: readonly Port[],
  gates: readonly Gate[],
): Omit<Module, "name"> {
  // Joined nets are one wire. It is named after the first net that the gate was joined to.
  const origins = new Map<Net, Net>();
  const originOf = (net: Net): Net => origins.get(net) ?? net;
  const aliases = new Map<Net, string>();
  for (const {
    reference,
    inputs: [from],
    output,
  } of gates) {
    if (reference !== "WIRE") continue;
    origins.set(output, originOf(from!));
    if (!aliases.has(originOf(output))) aliases.set(originOf(output), netNames[output]!);
  }

  const names = new FreshNames();
  const inputNames = names.takeAll(inputs.map(({ name }) => name));
  const wires = new Map(inputs.map(({ net }, k) => [net, inputNames[k]!]));
  const outputs = names.takeAllOutputs(
    shown.map(({ name, net }) => [name, wires.get(originOf(net)) === name]),
  );
  shown.forEach(({ net }, k) => wires.has(originOf(net)) || wires.set(originOf(net), outputs[k]!));
  const wireOf = (net: Net, wanted?: string): string => {
    const origin = originOf(net);
    if (!wires.has(origin))
      wires.set(origin, names.take(wanted ?? aliases.get(origin) ?? netNames[origin]!));
    return wires.get(origin)!;
  };

  const occurrenceNames = new FreshNames();
  const states = occurrenceNames.takeAll(registers.map(({ name }) => name));
  const held = registers.map(({ name, net }) => wireOf(net, name));
  const place = (wire: string, reference: string, sources: readonly Net[]): Occurrence => {
    const wiring = { outputs: [wire], reference, inputs: sources.map((net) => wireOf(net)) };
    return { name: occurrenceNames.take(wire), ...wiring };
  };
  const logic = gates
    .filter(({ reference }) => reference !== "WIRE")
    .map((gate) => place(wireOf(gate.output), gate.reference, gate.inputs));
  const copies = shown.flatMap(({ net }, k) =>
    wireOf(net) === outputs[k] ? [] : place(outputs[k]!, "WIRE", [net]),
  );
  const flipFlops = registers.map(({ enable, data }, k) => ({
    name: states[k]!,
    outputs: [held[k]!, names.take(`${held[k]}~`)],
    reference: "FF",
    inputs: [wireOf(enable), wireOf(data)],
  }));
  return { inputs: inputNames, outputs, states, occurrences: [...flipFlops, ...logic, ...copies] };
}
