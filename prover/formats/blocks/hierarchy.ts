// From a file's modules to one block without instances.
import { inDependencyOrder, showLoop } from "../ordering.ts";
import type { Source } from "../source.ts";
import { Block, type Instance, type Port } from "./block.ts";

const LIMITS = { parts: 6_000_000, characters: 200_000_000, depth: 500 };
const UNITS = {
  parts: "nets, pins and gates",
  characters: "characters in its names",
  depth: "levels of modules",
};
type Size = Record<keyof typeof LIMITS, number>;

export interface Definition {
  readonly name: string;
  readonly offset: number;
}

/** Builds the modules that the top one uses, each before its users, and expands them in place. */
export function flatBlock<D extends Definition>(
  top: D,
  usedBy: (definition: D) => readonly D[],
  build: (definition: D, blocks: ReadonlyMap<string, Block>) => Block,
  source: Source,
): Block {
  const refuse = (loop: D[]): Error => {
    const shown = showLoop(loop.map(({ name }) => name));
    return source.error(loop[0]!.offset, `a module cannot contain itself, as in ${shown}`);
  };
  const blocks = new Map<string, Block>();
  const sizes = new Map<Block, Size>();
  for (const definition of inDependencyOrder([top], usedBy, refuse)) {
    const block = build(definition, blocks);
    blocks.set(definition.name, block);
    sizes.set(block, checkedSize(block, sizes, source));
  }
  const root = blocks.get(top.name)!;
  const flat = new Block(root.name, root.start);
  expand(root, "", flat);
  for (const port of root.inputs) flat.inputs.push(port);
  for (const port of root.outputs) flat.outputs.push(port);
  return flat;
}

/** A short file can stand for billions of gates, so it is measured before it is expanded. */
function checkedSize(block: Block, sizes: ReadonlyMap<Block, Size>, source: Source): Size {
  const named = [block.choices, block.bad, block.constraints, block.registers].flat();
  const names = [...block.netNames, ...named.map(({ name }) => name)];
  const size = {
    parts: 1 + names.length + block.gates.length,
    characters: names.reduce((sum, name) => sum + name.length, 0),
    depth: 1,
  };
  for (const { name, block: inner, pins } of block.instances) {
    const { parts, characters, depth } = sizes.get(inner)!;
    size.parts += parts + pins.length;
    size.characters += characters + parts * (name.length + 1);
    size.depth = Math.max(size.depth, depth + 1);
  }
  for (const measure of ["depth", "parts", "characters"] as const) {
    if (size[measure] <= LIMITS[measure]) continue;
    const limit = `${LIMITS[measure].toLocaleString("en")} ${UNITS[measure]}`;
    const reason = `${block.name} expands to more than ${limit}; take its parts one at a time`;
    throw source.error(block.start, reason);
  }
  return size;
}

/** Copies the block into the flat one, and returns the number that its first net has there. */
function expand(block: Block, path: string, flat: Block): number {
  const base = flat.netNames.length;
  const moved = <P extends Port>(port: P): P => ({
    ...port,
    name: path + port.name,
    net: base + port.net,
  });
  for (const name of block.netNames) flat.net(path + name);
  for (const kind of ["choices", "bad", "constraints"] as const) {
    for (const port of block[kind]) flat[kind].push(moved(port));
  }
  for (const gate of block.gates) {
    flat.gates.push({
      ...gate,
      inputs: gate.inputs.map((net) => base + net),
      output: base + gate.output,
    });
  }
  for (const register of block.registers) {
    const { enable, data, clock } = register;
    const nets = {
      enable: base + enable,
      data: base + data,
      clock: clock && { ...clock, net: base + clock.net },
    };
    flat.registers.push({ ...moved(register), ...nets });
  }
  for (const instance of block.instances) {
    join(instance, base, expand(instance.block, `${path}${instance.name}.`, flat), flat);
  }
  return base;
}

function join({ pins, offset }: Instance, outside: number, inside: number, flat: Block): void {
  flat.offset = offset;
  for (const { outer, inner, isInput } of pins) {
    if (isInput) flat.drive(inside + inner, outside + outer);
    else flat.drive(outside + outer, inside + inner);
  }
}
