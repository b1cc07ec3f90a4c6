import type { Module } from "../../../kernel/index.ts";
import { writeName } from "../de/write.ts";
import type { Design } from "../design.ts";

const INDEXED = /^(.+)\[(0|[1-9]\d*)\]$/;

/** DE wires that are written as one DE2 wire, the lowest bit first. */
interface Vector {
  readonly name: string;
  readonly bits: readonly string[];
}

/** The netlist module for module and occurrence for occurrence, so it means the same in all four values. */
export function writeDe2({ netlist, annotations = [] }: Design): string {
  const notes = new Map<string, string[]>();
  for (const { module, occurrence, text } of annotations) {
    const key = JSON.stringify([module, occurrence]);
    (notes.get(key) ?? notes.set(key, []).get(key)!).push(text);
  }
  const modules = netlist.map((module, k) =>
    writeModule(
      module,
      k === 0,
      (occurrence) => notes.get(JSON.stringify([module.name, occurrence])) ?? [],
    ),
  );
  return `(${modules.join("\n\n ")})\n`;
}

function writeModule(
  module: Module,
  isTop: boolean,
  notesOn: (occurrence?: string) => string[],
): string {
  const ports = new Set([...module.inputs, ...module.outputs]);
  const all = new Set([
    ...ports,
    ...module.occurrences.flatMap((each) => [...each.outputs, ...each.inputs]),
  ]);
  const inner = [...all].filter((wire) => !ports.has(wire));
  // DE2 cannot join scattered bits into an argument, so the ports of a used module stay single bits.
  const groupsPorts = isTop && ports.size === module.inputs.length + module.outputs.length;
  const taken = new Set(all);
  const [inputs, outputs] = [module.inputs, module.outputs].map((list) =>
    vectorsIn(list, groupsPorts ? taken : undefined),
  );
  const wires = vectorsIn(inIndexOrder(inner), taken);

  const ranges = new Map<string, string>();
  for (const { name, bits } of [inputs!, outputs!, wires].flat()) {
    bits.forEach((bit, k) => ranges.set(bit, `${writeName(name)} ${k} ${k}`));
  }
  const occurrences = module.occurrences.map(({ name, reference, ...wiring }) =>
    list([
      writeName(name),
      list(wiring.outputs.map((wire) => `(${ranges.get(wire)})`)),
      list([writeName(reference)]),
      list(wiring.inputs.map((wire) => `(G ${ranges.get(wire)})`)),
      ...notesOn(name),
    ]),
  );
  const declare = (key: string, vectors: readonly Vector[]): string =>
    list([key, ...vectors.map(({ name, bits }) => `(${writeName(name)} ${bits.length})`)]);
  const fields = [
    writeName(module.name),
    "(TYPE MODULE)",
    "(PARAMS)",
    declare("OUTS", outputs!),
    declare("INS", inputs!),
    list(["STS", ...module.states.map(writeName)]),
    declare("WIRES", wires),
    ...notesOn(),
    `(${["OCCS", ...occurrences].join("\n   ")})`,
  ];
  return `(${fields.join("\n  ")})`;
}

function list(items: readonly string[]): string {
  return `(${items.join(" ")})`;
}

/** Wires that differ only in their index, side by side and in its order. */
function inIndexOrder(wires: readonly string[]): string[] {
  const groups = new Map<string, { wire: string; index: number }[]>();
  for (const wire of wires) {
    const [, name = wire, index = -1] = INDEXED.exec(wire) ?? [];
    (groups.get(name) ?? groups.set(name, []).get(name)!).push({ wire, index: Number(index) });
  }
  return [...groups.values()].flatMap((group) =>
    group.sort((a, b) => a.index - b.index).map(({ wire }) => wire),
  );
}

/** A run X[0], X[1], ... is the vector X, if that name is not `taken`. Without `taken`, none is. */
function vectorsIn(wires: readonly string[], taken: Set<string> | undefined): Vector[] {
  const vectors: Vector[] = [];
  for (let start = 0; start < wires.length; start += vectors.at(-1)!.bits.length) {
    const name = INDEXED.exec(wires[start]!)?.[1];
    let width = 0;
    if (name !== undefined && taken && !taken.has(name)) {
      while (wires[start + width] === `${name}[${width}]`) width++;
    }
    if (width > 1) taken!.add(name!);
    vectors.push(
      width > 1
        ? { name: name!, bits: wires.slice(start, start + width) }
        : { name: wires[start]!, bits: [wires[start]!] },
    );
  }
  return vectors;
}
