// One module of a Yosys JSON netlist as a block.
import type { Block, Net, Port } from "../blocks/block.ts";
import { flipFlopBits, isFlipFlop } from "./flip-flops.ts";
import type { Member } from "./json.ts";
import { logicCells, type Cell } from "./logic-cells.ts";

/** The Yosys commands that turn each other kind of cell into ones that are read. */
const LOWERINGS: readonly [RegExp, string][] = [
  [/^\$_?(adff|aldff|dffsr|dffe?_[NP]{2}[01])/i, "async2sync, or clk2fflogic"],
  [/^\$_?(a?dlatch|sr)/i, "clk2fflogic"],
  [/^\$mem/, "memory"],
  [/^\$check$/, "chformal -lower"],
  [/^\$(cover|live|fair)$/, "chformal -cover -live -fair -remove"],
  [/^\$print$/, "delete t:$print"],
  [/^\$/, "techmap"],
];

/** A module's block, and the nets of each of its ports. */
export interface ReadModule {
  readonly block: Block;
  readonly ports: ReadonlyMap<string, { readonly nets: readonly Net[]; readonly isInput: boolean }>;
  readonly hasInout: boolean;
}

export function isSet(member: Member, attribute: string): boolean {
  return member.optional("attributes")?.optional(attribute)?.constant().includes("1") ?? false;
}

export class ModuleReader implements ReadModule {
  readonly ports = new Map<string, { nets: Net[]; isInput: boolean }>();
  hasInout = false;
  /** For each bit of an inout port, what the outside offers, until a tri-state buffer takes it. */
  readonly #pads = new Map<Net, Net>();
  readonly #nets = new Map<number, Net>();
  readonly #initial = new Map<Net, string>();

  constructor(
    readonly block: Block,
    module: Member,
    private readonly modules: ReadonlyMap<string, ReadModule>,
  ) {
    if (isSet(module, "blackbox"))
      throw module.error(`${module.name} is a black box; give Yosys its logic`);
    // Of a net's names, one that the user wrote and gave a value comes first, then the shortest path.
    const rank = (wire: Member): number =>
      Number(wire.name.startsWith("$")) * 1e4 +
      Number(!initOf(wire)) * 1e3 +
      wire.name.split(".").length;
    for (const wire of module.all("netnames").sort((a, b) => rank(a) - rank(b)))
      this.readWire(wire);
    for (const port of module.all("ports")) this.readPort(port);
    for (const cell of module.all("cells")) this.readCell(cell);
    const [unused] = this.#pads;
    if (unused) {
      const fault = `no tri-state buffer drives the inout ${this.block.netNames[unused[0]]}`;
      throw module.get("ports").error(`${fault}; run flatten, tribuf -merge and deminout in Yosys`);
    }
  }

  private net(bit: number | string, name?: string): Net {
    if (bit === "0" || bit === "1") return this.block.constant(bit === "1");
    if (typeof bit === "string") return this.block.net(`a constant ${bit}`);
    if (!this.#nets.has(bit)) this.#nets.set(bit, this.block.net(name));
    return this.#nets.get(bit)!;
  }

  private readWire(wire: Member): void {
    const [names, levels] = [bitNames(wire), initOf(wire)?.constant() ?? ""];
    // Yosys's own names are long, and hold the paths of source files.
    const isOwn = wire.name.startsWith("$");
    wire
      .get("bits")
      .bits()
      .forEach((bit, k) => {
        if (typeof bit === "string") return;
        const [net, level] = [this.net(bit, isOwn ? undefined : names[k]), levels[k]];
        if (level !== "0" && level !== "1") return;
        if ((this.#initial.get(net) ?? level) !== level) {
          throw wire.error(
            `${names[k]} and ${this.block.netNames[net]} are one net with two initial values; keep one`,
          );
        }
        this.#initial.set(net, level);
      });
  }

  private readPort(port: Member): void {
    const direction = port.get("direction").text();
    if (direction !== "input" && direction !== "output" && direction !== "inout") {
      throw port.error(`the direction of ${port.name} must be input, output or inout`);
    }
    const { block } = this;
    const [names, isInput] = [bitNames(port), direction === "input"];
    block.offset = port.offset;
    const nets = port
      .get("bits")
      .bits()
      .map((bit, k) => this.net(bit, names[k]));
    nets.forEach((net, k) =>
      (isInput ? block.inputs : block.outputs).push({ name: names[k]!, net, offset: port.offset }),
    );
    this.ports.set(port.name, { nets, isInput });
    if (direction !== "inout") return;
    this.hasInout = true;
    nets.forEach((net, k) => {
      this.#pads.set(net, block.net());
      block.inputs.push({ name: `${names[k]}.in`, net: this.#pads.get(net)!, offset: port.offset });
    });
  }

  private readCell(member: Member): void {
    const { block } = this;
    block.offset = member.offset;
    const type = member.get("type").text();
    const cell = this.cellOf(member);
    const port = (net: Net, name = block.netNames[net]!): Port => ({
      name,
      net,
      offset: member.offset,
    });
    const [logic, module] = [logicCells.get(type), this.modules.get(type)];
    if (module) this.readInstance(member, module, cell);
    else if (logic) {
      const outputs = cell.word("Y", type.startsWith("$_") ? 1 : undefined);
      const values = logic(cell, outputs.length);
      outputs.forEach((net, k) => block.drive(net, values[k] ?? block.constant(false)));
    } else if (isFlipFlop(type)) {
      const bits = flipFlopBits(type, cell);
      cell.word("Q").forEach((net, k) => {
        block.registers.push({ ...port(net), ...bits[k]!, initial: this.#initial.get(net) ?? "x" });
      });
    } else if (type === "$tribuf" || type === "$_TBUF_") {
      this.readTriState(cell, cell.bit(type === "$tribuf" ? "EN" : "E"));
    } else if (type === "$assert" || type === "$assume") {
      const fails = block.gate("B-AND", cell.bit("EN"), block.not(cell.bit("A")));
      if (type === "$assert") block.bad.push(port(fails, member.name));
      else block.constraints.push(port(block.not(fails), member.name));
    } else if (type === "$anyseq") {
      for (const net of cell.word("Y")) block.choices.push(port(net));
    } else if (type === "$anyconst" || type === "$initstate") {
      const starts = type === "$initstate";
      const wiring = {
        enable: block.constant(starts),
        data: block.constant(false),
        initial: starts ? "1" : "x",
      };
      for (const net of cell.word("Y")) block.registers.push({ ...port(net), ...wiring });
    } else if (type !== "$scopeinfo") {
      const lowering = LOWERINGS.find(([pattern]) => pattern.test(type))?.[1];
      throw member.error(
        lowering
          ? `a ${type} cell is not supported; run ${lowering} in Yosys first`
          : `the file has no module ${type}; give Yosys its definition`,
      );
    }
  }

  private readTriState({ block, word }: Cell, enable: Net): void {
    const data = word("A");
    word("Y", data.length).forEach((net, k) => {
      const outside = this.#pads.get(net);
      this.#pads.delete(net);
      block.drive(
        net,
        outside === undefined
          ? block.gate("T-BUF", enable, data[k]!)
          : block.gate("B-IF", enable, data[k]!, outside),
      );
    });
  }

  private readInstance(member: Member, { block, ports, hasInout }: ReadModule, cell: Cell): void {
    if (hasInout) throw member.error(`${block.name} has an inout port; run flatten in Yosys first`);
    if (member.all("parameters").length > 0) {
      throw member.error(`${member.name} sets parameters; run hierarchy in Yosys first`);
    }
    const pins = member.all("connections").flatMap((connection) => {
      const port = ports.get(connection.name);
      if (!port)
        throw connection.error(
          `${block.name} has no port ${connection.name}; run hierarchy -check in Yosys`,
        );
      if (connection.bits().length === 0) return [];
      const outside = cell.word(connection.name, port.nets.length);
      return outside.map((outer, k) => ({ outer, inner: port.nets[k]!, isInput: port.isInput }));
    });
    this.block.instances.push({ name: member.name, block, pins, offset: member.offset });
  }

  private cellOf(member: Member): Cell {
    const word = (port: string, width?: number): Net[] => {
      const connection = member.get("connections").get(port);
      const nets = connection.bits().map((bit) => this.net(bit));
      if (nets.length === (width ?? nets.length)) return nets;
      throw connection.error(
        `${port} of ${member.name} has ${nets.length} bits, but needs ${width}`,
      );
    };
    const parameter = (name: string): string => member.get("parameters").get(name).constant();
    return { block: this.block, word, bit: (port) => word(port, 1)[0]!, parameter };
  }
}

function initOf(wire: Member): Member | undefined {
  return wire.optional("attributes")?.optional("init");
}

/** The bits of a wire, the lowest first, under the indices that its declaration gave them. */
function bitNames(wire: Member): string[] {
  const width = wire.get("bits").bits().length;
  const offset = wire.optional("offset")?.integer() ?? 0;
  if (width === 1 && offset === 0) return [wire.name];
  const ascending = wire.optional("upto")?.integer() === 1;
  return Array.from(
    { length: width },
    (_, k) => `${wire.name}[${offset + (ascending ? width - 1 - k : k)}]`,
  );
}
