// From a file's modules to one block without instances.
import { budget, NAME_LIMIT, tooLarge } from "../limits.ts";
import { inDependencyOrder, showLoop } from "../ordering.ts";
import type { Source } from "../source.ts";
import { Block, type Instance, type Port } from "./block.ts";

const GATE_LIMIT = 1_000_000;
const LIMITS = {
  depth: [500, "levels of modules"],
  parts: [6_000_000, "nets, pins and gates"],
  longestName: [NAME_LIMIT, "characters in a name"],
  characters: [200_000_000, "characters in its names"],
} as const;
type Size = Record<keyof typeof LIMITS, number>;

export interface Definition {
  readonly name: string;
  readonly offset: number;
}

/** Builds the modules that the top one uses, each before its users, and expands them in place. */
export function flatBlock<D extends Definition>(
  top: D,
  usedBy: (definition: D) => readonly D[],
  fill: (block: Block, definition: D, blocks: ReadonlyMap<string, Block>) => void,
  source: Source,
): Block {
  const refuse = (loop: D[]): Error => {
    const shown = showLoop(loop.map(({ name }) => name));
    return source.error(loop[0]!.offset, `a module cannot contain itself, as in ${shown}`);
  };
  const blocks = new Map<string, Block>();
  const sizes = new Map<Block, Size>();
  const spend = budget(source, GATE_LIMIT, "gates");
  for (const definition of inDependencyOrder([top], usedBy, refuse)) {
    const block = new Block(definition.name, definition.offset, spend);
    fill(block, definition, blocks);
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
  const ports = [...block.inputs, ...block.outputs].map(({ name }) => name);
  const lengths = [...names, ...ports].map((name) => name.length);
  const size = {
    parts: 1 + names.length + block.gates.length,
    characters: lengths.reduce((sum, length) => sum + length, 0),
    longestName: lengths.reduce((most, length) => Math.max(most, length), 0),
    depth: 1,
  };
  for (const { name, block: inner, pins } of block.instances) {
    const { parts, characters, longestName, depth } = sizes.get(inner)!;
    size.parts += parts + pins.length;
    size.characters += characters + parts * (name.length + 1);
    size.longestName = Math.max(size.longestName, name.length + 1 + longestName);
    size.depth = Math.max(size.depth, depth + 1);
  }
  for (const [measure, [limit, unit]] of Object.entries(LIMITS)) {
    if (size[measure as keyof Size] > limit) throw tooLarge(source, block.start, limit, unit);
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
