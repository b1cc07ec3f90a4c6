// Opens a term's binders, and decides which subterms are printed through `let`, and where.
import { foldGraph, freeVariables, open, variable } from "../../kernel/index.ts";
import type { Term } from "../../kernel/index.ts";
import { InputError } from "../errors.ts";
import { bit0, bit1, numeralValue } from "../logic/numerals.ts";
import { builtInInfix, infixNamed, pairSymbol } from "./operators.ts";

/** A term with no more nodes than this, as a tree, is written out in full. */
const SMALL_TERM = 400;
/** A shared subterm with more atoms than this gets a name. */
const LARGE_SUBTERM = 12;
/** A subterm with brackets this deep gets a name. */
const DEEP_SUBTERM = 16;
/** Nameless terms can share a subterm under different binders, where a `let` cannot. */
const MAX_BINDERS = 500_000;

/** A distinct subterm. */
export class Subterm {
  uses = 0;
  isNamed = false;
  /** For an abstraction, the named subterms to define at the start of its body, in order. */
  readonly definitions: Subterm[] = [];

  constructor(
    readonly term: Term,
    /** A head and its arguments, or a bound variable and its body. A numeral has none. */
    readonly parts: readonly Subterm[],
  ) {
    for (const part of parts) part.uses++;
  }
}

function isDigit(term: Term): boolean {
  return term.kind === "application" && (term.fn === bit0 || term.fn === bit1);
}

/** The distinct subterms, each after its parts. Each binder gets a variable of its own. */
function subtermsOf(root: Term): Subterm[] {
  const free = new Set(freeVariables(root).map(({ name }) => name));
  const known = new Map<Term, Term[]>();
  // Asking of each tail of a long chain of digits whether it is a numeral would be quadratic.
  const notNumerals = new Set<Term>();
  let binders = 0;

  const split = (term: Term): Term[] => {
    if (term.kind === "abstraction") {
      while (free.has(`\0${++binders}`));
      if (binders > MAX_BINDERS) {
        throw new InputError(`a term is too large to print: it has over ${MAX_BINDERS} binders`);
      }
      const bound = variable(`\0${binders}`, term.type.args[0]!);
      return [bound, open(term, bound)];
    }
    if (term.kind !== "application") return [];
    if (isDigit(term)) {
      if (!notNumerals.has(term) && numeralValue(term) !== undefined) return [];
      notNumerals.add(term.arg);
    }
    const parts: Term[] = [];
    let head: Term = term;
    for (; head.kind === "application"; head = head.fn) parts.push(head.arg);
    parts.push(head);
    return parts.reverse();
  };

  const done = new Map<Term, Subterm>();
  foldGraph(
    root,
    (term) => known.get(term) ?? known.set(term, split(term)).get(term)!,
    (term, parts: Subterm[]) => new Subterm(term, parts),
    done,
  );
  return [...done.values()];
}

/** The operand that continues a chain of one operator, and so needs no brackets. */
function chainedOperand({ parts }: Subterm): Subterm | undefined {
  const head = parts[0]?.term;
  if (parts.length !== 3 || head?.kind !== "constant") return undefined;
  const infix = builtInInfix(head) ?? infixNamed(head.symbol.name);
  const side = head.symbol === pairSymbol ? "right" : (infix?.associates ?? "none");
  const operand = side === "none" ? undefined : parts[side === "left" ? 1 : 2];
  const inner = operand?.parts[0]?.term;
  return inner?.kind === "constant" && inner.symbol === head.symbol ? operand : undefined;
}

/** Sets `isNamed`, and returns the subterms that are named or have a named one inside. */
function chooseNames(subterms: readonly Subterm[]): Set<Subterm> {
  const measures = new Map<Subterm, { atoms: number; depth: number }>();
  const involved = new Set<Subterm>();
  const chained = new Set(subterms.map(chainedOperand));
  for (const subterm of subterms) {
    const next = chainedOperand(subterm);
    let [atoms, depth] = [Number(subterm.parts.length === 0), 0];
    for (const part of subterm.parts) {
      const measure = measures.get(part)!;
      atoms += measure.atoms;
      depth = Math.max(depth, measure.depth + Number(part !== next));
      if (involved.has(part)) involved.add(subterm);
    }
    if (subterm.term.kind === "abstraction") {
      // Its definitions must be written once, and naming it would not lift it out of any binder.
      if (involved.has(subterm)) atoms = Infinity;
      depth = 0;
    }
    const isDeep = depth >= DEEP_SUBTERM && subterm.uses > 0 && !chained.has(subterm);
    subterm.isNamed = isDeep || (subterm.uses > 1 && atoms > LARGE_SUBTERM);
    if (subterm.isNamed) involved.add(subterm);
    measures.set(subterm, subterm.isNamed ? { atoms: 1, depth: 0 } : { atoms, depth });
  }
  return involved;
}

interface Scope {
  readonly outer: Scope | undefined;
  readonly depth: number;
  readonly definitions: Subterm[];
}

function innermostAround(scopes: readonly Scope[]): Scope {
  let common = scopes[0]!;
  const inside = new Set([common]);
  for (let scope of scopes) {
    while (!inside.has(scope)) {
      if (scope.depth > common.depth) {
        inside.add(scope);
        scope = scope.outer!;
      } else {
        inside.add((common = common.outer!));
      }
    }
  }
  return common;
}

export interface Sharing {
  /** The last is the whole term. */
  readonly subterms: readonly Subterm[];
  /** The named subterms to define outside all binders, in order. */
  readonly definitions: readonly Subterm[];
}

/** A definition goes under the innermost binder around all its uses, where its variables live. */
export function findSharing(term: Term): Sharing {
  const subterms = subtermsOf(term);
  if (term.size <= SMALL_TERM) return { subterms, definitions: [] };
  const involved = [...chooseNames(subterms)];
  const top: Scope = { outer: undefined, depth: 0, definitions: [] };
  const usedIn = new Map<Subterm, Scope[]>(involved.map((subterm) => [subterm, []]));
  usedIn.get(subterms.at(-1)!)?.push(top);
  for (const subterm of involved.toReversed()) {
    const { definitions, parts } = subterm;
    const outer = innermostAround(usedIn.get(subterm)!);
    if (subterm.isNamed) outer.definitions.push(subterm);
    const binds = subterm.term.kind === "abstraction";
    const scope = binds ? { outer, depth: outer.depth + 1, definitions } : outer;
    for (const part of parts) usedIn.get(part)?.push(scope);
  }
  for (const { definitions } of [top, ...involved]) definitions.reverse();
  return { subterms, definitions: top.definitions };
}
