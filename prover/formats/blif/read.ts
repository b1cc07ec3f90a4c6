// The Berkeley Logic Interchange Format.
import { parse } from "node:path";
import type { Block, Clock, Net, Port } from "../blocks/block.ts";
import { designOfBlock } from "../blocks/design.ts";
import { flatBlock } from "../blocks/hierarchy.ts";
import type { Design } from "../design.ts";
import { pathOf, readText } from "../read-file.ts";
import { Source } from "../source.ts";
import { moduleNamed } from "../top.ts";
import { parseModels, type Command, type Line, type Model } from "./parse.ts";

const REMEDIES = {
  undriven: 'list it under ".inputs", or give it a ".names" table',
  drivers: "keep one driver",
  clocks: "clock every latch alike, by an input that nothing else reads",
};

/** Areas, delays, loads and remarks, which have no bearing on what a model computes. */
const REMARK =
  /^\.(area|delay|wire|wire_load_slope|attr|cname|(default_)?(input_(arrival|drive)|output_(required|load)|max_input_load))$/;

const UNMAP = "have the tool that wrote the file write its cells as .names and .latch";
const REFUSALS = new Map([
  [".gate", UNMAP],
  [".mlatch", UNMAP],
  [".param", UNMAP],
  [".exdc", "remove the section, so that the tables above it decide every case"],
  [".search", "copy that file's models into this one"],
  [".blackbox", "give the model its logic"],
  [".start_kiss", "encode the state machine as .names and .latch"],
]);

export function readBlif(file: string | URL, top?: string): Design {
  return parseBlif(readText(file, { keepUndecodable: true }), pathOf(file), top);
}

export function parseBlif(text: string, file: string, top?: string): Design {
  const source = new Source(text, file);
  const models = parseModels(source, parse(file).name);
  const byName = new Map(models.map((model) => [model.name, model]));
  const flat = flatBlock(
    top === undefined ? models[0]! : moduleNamed(models, top, file),
    ({ commands }) =>
      commands.flatMap(({ words }) => (words[0] === ".subckt" && byName.get(words[1]!)) || []),
    (block, model, blocks) => new ModelReader(block, blocks, source).readModel(model),
    source,
  );
  return designOfBlock(flat, source, REMEDIES);
}

/** The ports of a model by name, found once however many instances it has. */
const formalsByBlock = new WeakMap<Block, Map<string, { inner: Net; isInput: boolean }>>();

function formalsOf(block: Block) {
  if (!formalsByBlock.has(block)) {
    const side = (ports: readonly Port[], isInput: boolean) =>
      ports.map(({ name, net }) => [name, { inner: net, isInput }] as const);
    formalsByBlock.set(
      block,
      new Map([...side(block.outputs, false), ...side(block.inputs, true)]),
    );
  }
  return formalsByBlock.get(block)!;
}

class ModelReader {
  readonly #nets = new Map<string, Net>();
  readonly #ports = { inputs: new Set<string>(), outputs: new Set<string>() };

  constructor(
    private readonly block: Block,
    private readonly blocks: ReadonlyMap<string, Block>,
    private readonly source: Source,
  ) {}

  readModel(model: Model): void {
    for (const command of model.commands) this.read(command);
    // A clock is an input, whether or not it is listed as one too.
    for (const { words, offset } of model.commands.filter((each) => each.words[0] === ".clock")) {
      this.block.offset = offset;
      this.addPorts(
        "inputs",
        words.slice(1).filter((name) => !this.#ports.inputs.has(name)),
      );
    }
  }

  private read({ words: [keyword = "", ...operands], offset, rows }: Command): void {
    this.block.offset = offset;
    if (keyword === ".names") return this.table(operands, rows);
    if (keyword === ".inputs") this.addPorts("inputs", operands);
    else if (keyword === ".outputs") this.addPorts("outputs", operands);
    else if (keyword === ".latch") this.latch(operands);
    else if (keyword === ".subckt") this.instance(operands);
    else if (keyword !== ".clock" && !REMARK.test(keyword)) {
      const remedy = REFUSALS.get(keyword) ?? "describe logic with .names, .latch and .subckt";
      throw this.error(`${keyword} is not supported; ${remedy}`);
    }
    if (rows[0]) throw this.source.error(rows[0].offset, 'only ".names" has a table below it');
  }

  private error(reason: string): Error {
    return this.source.error(this.block.offset, reason);
  }

  private net(name: string): Net {
    if (!this.#nets.has(name)) this.#nets.set(name, this.block.net(name));
    return this.#nets.get(name)!;
  }

  private port(name: string): Port {
    return { name, net: this.net(name), offset: this.block.offset };
  }

  private addPorts(side: "inputs" | "outputs", names: readonly string[]): void {
    for (const name of names) {
      if (this.#ports[side].has(name))
        throw this.error(`${name} is among the ${side} twice; remove one`);
      this.#ports[side].add(name);
      this.block[side].push(this.port(name));
    }
  }

  private table(names: readonly string[], rows: readonly Line[]): void {
    const { block } = this;
    if (names.length === 0) throw this.error('expected ".names", its inputs and its output');
    const inputs = names.slice(0, -1).map((name) => this.net(name));
    const level = rows[0]?.words.at(-1) ?? "1";
    const cubes = rows.map((row) => this.cube(row, inputs.length, level));
    const product = (cube: string, inverted: boolean): Net => {
      const used = inputs.flatMap((net, k) =>
        cube[k] === "-" ? [] : { net, isPlain: cube[k] === "1" },
      );
      if (!cube.includes("1"))
        return block.combine(
          "OR",
          used.map(({ net }) => net),
          !inverted,
        );
      return block.combine(
        "AND",
        used.map(({ net, isPlain }) => (isPlain ? net : block.not(net))),
        inverted,
      );
    };
    const value =
      cubes.length === 1
        ? product(cubes[0]!, level === "0")
        : block.combine(
            "OR",
            cubes.map((cube) => product(cube, false)),
            level === "0",
          );
    block.drive(this.net(names.at(-1)!), value);
  }

  private cube({ words, offset }: Line, width: number, level: string): string {
    const [cube = "", output = "", extra] = width > 0 ? words : ["", ...words];
    if (
      extra !== undefined ||
      cube.length !== width ||
      /[^01-]/.test(cube) ||
      !/^[01]$/.test(output)
    ) {
      const inputs = width > 0 ? `${width} of 0, 1 and -, a blank, and then ` : "";
      throw this.source.error(offset, `expected a row of the table, which is ${inputs}0 or 1`);
    }
    if (output === level) return cube;
    throw this.source.error(offset, "the table has rows for 0 and for 1; list only one kind");
  }

  private latch(operands: readonly string[]): void {
    const [data, output, ...rest] = operands;
    const value = rest.length % 2 === 1 ? rest.pop()! : "3";
    if (output === undefined || rest.length > 2 || !/^[0-3]$/.test(value)) {
      throw this.error('expected ".latch input output [type control] [initial value, 0 to 3]"');
    }
    const [type = "re", control = "NIL"] = rest;
    if (type !== "re" && type !== "fe") {
      throw this.error(`the latch's type is ${type}, but only the edges re and fe are supported`);
    }
    const clock: Clock | undefined =
      control === "NIL" ? undefined : { net: this.net(control), rising: type === "re" };
    const wiring = { enable: this.block.constant(true), data: this.net(data!), clock };
    this.block.registers.push({ ...this.port(output), ...wiring, initial: "01xx"[Number(value)]! });
  }

  private instance([model = "", ...connections]: readonly string[]): void {
    const block = this.blocks.get(model);
    if (!block) throw this.error(`the file has no model ${model}; add it, or ${UNMAP}`);
    const formals = formalsOf(block);
    const pins = connections.map((connection) => {
      const [, formal = "", actual] = /^([^=]+)=(.+)$/.exec(connection) ?? [];
      if (actual === undefined) throw this.error(`expected port=net, but found ${connection}`);
      const pin = formals.get(formal);
      if (!pin) throw this.error(`${model} has no port ${formal}; check the spelling`);
      return { ...pin, outer: this.net(actual) };
    });
    const { instances, offset } = this.block;
    instances.push({ name: `${model}_${instances.length}`, block, pins, offset });
  }
}
