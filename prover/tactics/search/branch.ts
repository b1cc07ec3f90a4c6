// One assignment from the SAT solver, cut down to the terms that make the formulas true, with the
// equalities that follow from it.
import * as kernel from "../../../kernel/index.ts";
import { assume, type Term } from "../../../kernel/index.ts";
import { append, memoize } from "../../core/memo.ts";
import { asConditional, asEquation, asExists, asForall, operand } from "../../core/terms.ts";
import { isFunction, subtermsOf } from "../../core/terms.ts";
import { contradiction, equalsFalse, equalsTrue, takeBranch } from "../../logic/bool.ts";
import { numeralValue } from "../../logic/numerals.ts";
import { headKey, type HeadKey } from "../rewriting/rule.ts";
import { EGraph, type Node, type Reason } from "./egraph.ts";

/** A derived formula that matters only in branches where all of these terms do. */
export interface Anchored {
  readonly formula: Term;
  readonly anchors: readonly Term[];
}

export const isQuantified = (term: Term): boolean => !!(asForall(term) ?? asExists(term));

/** Whether the search treats the term as a whole, and never looks at its parts. */
export function isOpaque(term: Term): boolean {
  if (term.kind !== "application" || numeralValue(term) !== undefined) return true;
  return isQuantified(term) || operand(kernel.logicalSymbols.choose, term) !== undefined;
}

/** The terms inside a quantified formula that mention none of its variables, for patterns to find. */
export const groundParts = memoize((formula: Term): Term[] =>
  subtermsOf(formula, true).filter((part) => part.type !== kernel.boolType && !isFunction(part)),
);

export class Branch {
  readonly graph = new EGraph();
  readonly relevant = new Set<Term>();
  /** The atoms that matter, with their values. */
  readonly atoms = new Map<Term, boolean>();
  readonly disequalities: { literal: Term; left: Node; right: Node }[] = [];
  /** Applications and constants by their head, to start matching from. */
  readonly byHead = new Map<HeadKey, Node[]>();
  readonly #pending: Term[] = [];

  constructor(
    roots: readonly Term[],
    readonly valueOf: (formula: Term) => boolean,
    readonly dependents: ReadonlyMap<Term, readonly Anchored[]>,
  ) {
    for (const root of roots) this.#reach(root);
    for (let k = 0; k < this.#pending.length && !this.graph.conflict; k++) {
      this.#visit(this.#pending[k]!);
    }
  }

  literalOf(formula: Term): Term {
    return this.valueOf(formula) ? formula : kernel.not(formula);
  }

  /** Why the branch is impossible by equality alone, if it is. */
  conflict(): Reason | undefined {
    if (this.graph.conflict) return this.graph.conflict;
    const broken = this.disequalities.find(({ left, right }) => left.root === right.root);
    if (!broken) return undefined;
    const { literal, left, right } = broken;
    const needs = [[left, right] as const];
    return { literals: [literal], needs, prove: ([same]) => contradiction(same!, assume(literal)) };
  }

  #reach(term: Term): void {
    if (this.relevant.has(term)) return;
    this.relevant.add(term);
    this.#pending.push(term);
  }

  #visit(term: Term): void {
    for (const { formula, anchors } of this.dependents.get(term) ?? []) {
      if (anchors.every((anchor) => this.relevant.has(anchor))) this.#reach(formula);
    }
    if (term.type === kernel.boolType) return this.#justify(term);
    const parts = asConditional(term);
    if (!parts) return;
    const literal = this.literalOf(parts[0]);
    this.#reach(parts[0]);
    this.graph.merge(this.#node(term), this.#node(parts[literal === parts[0] ? 1 : 2]), {
      literals: [literal],
      prove: () => takeBranch(parts, assume(literal)),
    });
  }

  #justify(formula: Term): void {
    const [connective, parts] = kernel.splitConnective(formula);
    if (!connective) return this.#assert(formula);
    const [a, b, c] = parts as [Term, Term, Term];
    if (connective === "if") parts.splice(1, 2, this.valueOf(a) ? b : c);
    if (connective === "and" || connective === "or" || connective === "implies") {
      // One operand with the deciding value is enough.
      const firstDecides = this.valueOf(a) === (connective === "or");
      const secondDecides = this.valueOf(b) === (connective !== "and");
      if (secondDecides && (!firstDecides || this.relevant.has(b))) return this.#reach(b);
      if (firstDecides) return this.#reach(a);
    }
    for (const part of parts) this.#reach(part);
  }

  #assert(atom: Term): void {
    if (atom === kernel.truth || atom === kernel.falsity) return;
    const [value, literal] = [this.valueOf(atom), this.literalOf(atom)];
    this.atoms.set(atom, value);
    const { fn, arg: right } = this.#node(atom);
    if (value ? asForall(atom) : asExists(atom))
      for (const part of groundParts(atom)) this.#node(part);
    if (!asEquation(atom)) return;
    if (!value) this.disequalities.push({ literal, left: fn!.arg!, right: right! });
    else this.graph.merge(fn!.arg!, right!, { literals: [atom], prove: () => assume(atom) });
  }

  #node(root: Term): Node {
    const { nodes } = this.graph;
    return (
      nodes.get(root) ?? kernel.foldGraph(root, partsOf, (t, p: Node[]) => this.#make(t, p), nodes)
    );
  }

  #make(term: Term, [fn, arg]: readonly Node[]): Node {
    const { graph } = this;
    const node = graph.add(term, fn, arg);
    append(this.byHead, headKey(term), node);
    this.#reach(term);
    if (term.type === kernel.boolType) {
      const literal = this.literalOf(term);
      graph.merge(node, literal === term ? graph.truth : graph.falsity, {
        literals: [literal],
        prove: () => (literal === term ? equalsTrue : equalsFalse)(assume(literal)),
      });
    }
    return node;
  }
}

function partsOf(term: Term): Term[] {
  if (isOpaque(term) || asConditional(term) || kernel.splitConnective(term)[0]) return [];
  return [(term as kernel.Application).fn, (term as kernel.Application).arg];
}
