// Chooses the top module, and measures what it expands to before anything is expanded.
import { InputError } from "../../errors.ts";
import type { Module, VerilogFile } from "../verilog/syntax.ts";
import { shown, shownList } from "../words.ts";
import { tooLarge } from "./nets.ts";

const DEPTH_LIMIT = 100;
const ITEM_LIMIT = 500_000;

/** A module that only declares its ports stands for a cell. */
export function hasBody({ items }: Module): boolean {
  return items.some((item) =>
    item.kind === "declaration" ? item.value : item.kind !== "parameter",
  );
}

export function topModule({ source, modules }: VerilogFile, name: string | undefined): Module {
  const used = new Set(
    modules.flatMap(({ items }) => items.map((item) => item.kind === "instance" && item.reference)),
  );
  const roots = modules.filter((module) => !used.has(module.name));
  const likely = [roots.filter(hasBody), roots, modules].find((list) => list.length > 0)!;
  const found = name === undefined ? likely : modules.filter((module) => module.name === name);
  if (found.length === 1) return found[0]!;
  const reason =
    name === undefined
      ? "several modules could be the top one"
      : `there is no module ${shown(name)}`;
  const names = (name === undefined ? likely : modules).map((module) => module.name);
  throw new InputError(`${reason}; give --top with one of ${shownList(names)}`, {
    file: source.file,
  });
}

export function checkHierarchy(
  file: VerilogFile,
  modules: ReadonlyMap<string, Module>,
  top: Module,
): void {
  const { source } = file;
  const sizes = new Map<Module, { items: number; depth: number }>();
  const path = new Set<Module>();
  const measure = (module: Module, at: number): { items: number; depth: number } => {
    if (path.has(module))
      throw source.error(at, `the module ${shown(module.name)} contains itself`);
    const known = sizes.get(module);
    if (path.size + (known?.depth ?? 1) > DEPTH_LIMIT)
      throw tooLarge(source, at, DEPTH_LIMIT, "levels of modules");
    if (known) return known;
    path.add(module);
    const size = { items: 1 + module.closingComments.length, depth: 1 };
    for (const item of module.items) {
      const inner = item.kind === "instance" && modules.get(item.reference);
      const { items, depth } = inner ? measure(inner, item.at) : { items: 1, depth: 0 };
      size.items += items + item.comments.length;
      size.depth = Math.max(size.depth, depth + 1);
      if (size.items > ITEM_LIMIT)
        throw tooLarge(source, item.at, ITEM_LIMIT, "items once its modules are expanded");
    }
    path.delete(module);
    sizes.set(module, size);
    return size;
  };
  measure(top, top.at);
}
