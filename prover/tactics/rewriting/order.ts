import type { Term } from "../../../kernel/index.ts";

function label(term: Term): string {
  if (term.kind === "variable") return term.name;
  if (term.kind === "constant") return term.symbol.name;
  return term.kind === "bound" ? String(term.index) : "";
}

/** An order on terms that does not depend on which was made first. */
export function precedes(a: Term, b: Term): boolean {
  while (a !== b && a.size === b.size && a.kind === b.kind) {
    if (a.kind === "application" && b.kind === "application") {
      [a, b] = a.fn === b.fn ? [a.arg, b.arg] : [a.fn, b.fn];
    } else if (a.kind === "abstraction" && b.kind === "abstraction") [a, b] = [a.body, b.body];
    else return label(a).localeCompare(label(b), "en", { numeric: true }) < 0;
  }
  return a.size === b.size ? a.kind < b.kind : a.size < b.size;
}
