// Which module is the top one, and whether its hierarchy can be expanded.
import { inDependencyOrder, showLoop } from "../ordering.ts";
import { listed, moduleNamed } from "../top.ts";
import { shown } from "../words.ts";
import type { Instance, Module, VerilogFile } from "./syntax.ts";

const DEPTH_LIMIT = 200;
const ITEM_LIMIT = 2_000_000;

export interface Hierarchy {
  readonly top: Module;
  /** It has every module that the top one needs. */
  readonly modules: ReadonlyMap<string, Module>;
}

function instancesIn({ items }: Module): Instance[] {
  return items.filter((item) => item.kind === "instance");
}

export function hierarchyOf(file: VerilogFile, wanted: string | undefined): Hierarchy {
  const { source } = file;
  const modules = new Map(file.modules.map((module) => [module.name, module]));
  const top =
    wanted === undefined ? onlyRoot(file) : moduleNamed(file.modules, wanted, source.file);
  const partsOf = (module: Module): Module[] =>
    instancesIn(module).map(({ reference, at }) => {
      const part = modules.get(reference);
      if (part) return part;
      throw source.error(at, `there is no module ${shown(reference)}; define it in this file`);
    });
  const ordered = inDependencyOrder([top], partsOf, (loop) => {
    const chain = showLoop(loop.map(({ name }) => name));
    return source.error(loop[0]!.at, `a module contains itself: ${chain}; remove one instance`);
  });

  const sizes = new Map<Module, { depth: number; items: number }>();
  for (const module of ordered) {
    const parts = partsOf(module).map((part) => sizes.get(part)!);
    const depth = 1 + parts.reduce((deepest, part) => Math.max(deepest, part.depth), 0);
    const items = parts.reduce((sum, part) => sum + part.items, module.items.length + 1);
    sizes.set(module, { depth, items });
    if (depth <= DEPTH_LIMIT && items <= ITEM_LIMIT) continue;
    const excess =
      depth > DEPTH_LIMIT
        ? `${DEPTH_LIMIT} levels of modules`
        : `${ITEM_LIMIT.toLocaleString("en")} items once its modules are expanded`;
    throw source.error(
      module.at,
      `${shown(module.name)} has more than ${excess}; take its parts one at a time`,
    );
  }
  return { top, modules };
}

function onlyRoot({ modules, source }: VerilogFile): Module {
  const used = new Set(modules.flatMap(instancesIn).map(({ reference }) => reference));
  const roots = modules.filter(({ name }) => !used.has(name));
  // With no root, some module contains itself. That is reported if the first one needs it.
  if (roots.length <= 1) return roots[0] ?? modules[0]!;
  const reason = `several modules could be the top one: ${listed(roots)}; name one with --top`;
  throw source.error(roots[1]!.at, reason);
}
