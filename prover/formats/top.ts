import type { Design } from "./design.ts";
import { foldCase } from "./s-expression.ts";
import { fileError } from "./source.ts";

const NAMES_SHOWN = 10;

/** The one of the modules that the user names. Case matters only where it tells two apart. */
export function moduleNamed<M extends { readonly name: string }>(
  modules: readonly M[],
  wanted: string,
  file: string,
): M {
  const found =
    modules.find(({ name }) => name === wanted) ??
    modules.find(({ name }) => name === foldCase(wanted));
  if (found) return found;
  throw fileError(`there is no module ${wanted}; choose among ${listed(modules)}`, { file });
}

export function listed(modules: readonly { readonly name: string }[]): string {
  const names = modules.slice(0, NAMES_SHOWN).map(({ name }) => name);
  return names.join(", ") + (modules.length > NAMES_SHOWN ? ", ..." : "");
}

/** The design cut down to one module and those that it uses. */
export function withTop(design: Design, top: string | undefined, file: string): Design {
  const chosen = top === undefined ? design.netlist[0]! : moduleNamed(design.netlist, top, file);
  if (chosen === design.netlist[0]) return design;
  const used = new Set([chosen.name]);
  const netlist = design.netlist.filter(({ name, occurrences }) => {
    if (used.has(name)) for (const { reference } of occurrences) used.add(reference);
    return used.has(name);
  });
  return { netlist, warnings: design.warnings };
}
