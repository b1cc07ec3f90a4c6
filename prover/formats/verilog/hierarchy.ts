// Which module is the top one, and what it expands to, measured before anything is expanded.
import { tooLarge } from "../limits.ts";
import { inDependencyOrder, showLoop } from "../ordering.ts";
import { listed, moduleNamed } from "../top.ts";
import type { Instance, Module, VerilogFile } from "./syntax.ts";

const LIMITS = {
  depth: [200, "levels of modules"],
  instances: [200_000, "instances of modules"],
  words: [20_000_000, "words"],
} as const;
type Size = Record<keyof typeof LIMITS, number>;

export interface Hierarchy {
  readonly top: Module;
  readonly modules: ReadonlyMap<string, Module>;
}

/** A module that only declares its ports may stand for a cell. */
export function hasBody({ items }: Module): boolean {
  return items.some((item) =>
    item.kind === "declaration" ? item.value : item.kind !== "parameter",
  );
}

function instancesIn({ items }: Module): Instance[] {
  return items.filter((item) => item.kind === "instance");
}

/** An instance of something that is no module of the file is left to the caller. */
export function hierarchyOf(file: VerilogFile, wanted: string | undefined): Hierarchy {
  const { source } = file;
  const modules = new Map(file.modules.map((module) => [module.name, module]));
  const top =
    wanted === undefined ? onlyRoot(file) : moduleNamed(file.modules, wanted, source.file);
  const partsOf = (module: Module): Module[] =>
    instancesIn(module).flatMap(({ reference }) => modules.get(reference) ?? []);
  const ordered = inDependencyOrder([top], partsOf, (loop) => {
    const chain = showLoop(loop.map(({ name }) => name));
    const { at } = instancesIn(loop.at(-1)!).find((each) => each.reference === loop[0]!.name)!;
    return source.error(at, `a module contains itself: ${chain}; remove one instance`);
  });

  const sizes = new Map<Module, Size>();
  for (const module of ordered) {
    const size = { depth: 1, instances: 1, words: module.words };
    for (const part of partsOf(module)) {
      const { depth, instances, words } = sizes.get(part)!;
      size.depth = Math.max(size.depth, depth + 1);
      size.instances += instances;
      size.words += words;
    }
    for (const [measure, [limit, unit]] of Object.entries(LIMITS)) {
      if (size[measure as keyof Size] > limit) throw tooLarge(source, module.at, limit, unit);
    }
    sizes.set(module, size);
  }
  return { top, modules };
}

function onlyRoot({ modules, source }: VerilogFile): Module {
  const used = new Set(modules.flatMap(instancesIn).map(({ reference }) => reference));
  const unused = modules.filter(({ name }) => !used.has(name));
  const roots = unused.some(hasBody) ? unused.filter(hasBody) : unused;
  // With no root, some module contains itself. That is reported if the first one needs it.
  if (roots.length <= 1) return roots[0] ?? modules[0]!;
  const reason = `several modules could be the top one: ${listed(roots)}; name one with --top`;
  throw source.error(roots[1]!.at, reason);
}
