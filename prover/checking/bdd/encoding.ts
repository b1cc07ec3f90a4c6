// Between Boolean terms and BDDs, under one order of the atoms.
import * as kernel from "../../../kernel/index.ts";
import type { Term } from "../../../kernel/index.ts";
import type { Bdds } from "../../solvers/bdd/bdds.ts";
import { FALSE, TRUE, type Edge } from "../../solvers/bdd/nodes.ts";
import { operandsOf } from "./connectives.ts";

export class Encoding {
  /** The atom at each level. An input has none for its next value. */
  readonly atoms: (Term | undefined)[] = [];
  readonly #levels = new Map<Term, number>();
  #edges = new Map<Term, Edge>();
  #terms = new Map<Edge, Term>();
  #collections = -1;

  /** `later` gives each bit the atom for its next value. */
  constructor(
    readonly bdds: Bdds,
    order: readonly Term[],
    later: ReadonlyMap<Term, Term>,
  ) {
    for (const atom of order) this.#place(atom, later.get(atom));
  }

  /** An atom that is new goes below all the others. */
  levelOf(atom: Term): number {
    return this.#levels.get(atom) ?? this.#place(atom, undefined);
  }

  edgeOf(root: Term): Edge {
    this.#forgetCollected();
    const combine = (term: Term, parts: Edge[]) => this.#gate(term, parts);
    return this.#edges.get(root) ?? kernel.foldGraph(root, operandsOf, combine, this.#edges);
  }

  /** Each node becomes an `if` on its atom, and a complemented edge a negation. */
  termOf(edge: Edge): Term {
    this.#forgetCollected();
    return this.#termOf(edge);
  }

  #termOf(edge: Edge): Term {
    if (edge & 1) return kernel.not(this.#termOf(edge ^ 1));
    let term = this.#terms.get(edge);
    if (!term) {
      const { bdds } = this;
      const level = bdds.level(edge);
      bdds.tick();
      const high = this.#termOf(bdds.child(edge, level, 1));
      term = kernel.ifThenElse(this.atoms[level]!, high, this.#termOf(bdds.child(edge, level, 0)));
      this.#terms.set(edge, term);
    }
    return term;
  }

  #forgetCollected(): void {
    if (this.#collections === this.bdds.collections) return;
    this.#collections = this.bdds.collections;
    this.#terms = new Map([[FALSE, kernel.falsity]]);
    this.#edges = new Map([
      [kernel.falsity, FALSE],
      [kernel.truth, TRUE],
    ]);
  }

  #place(atom: Term, later: Term | undefined): number {
    const level = this.atoms.push(atom, later) - 2;
    this.#levels.set(atom, level);
    if (later) this.#levels.set(later, level + 1);
    return level;
  }

  #gate(term: Term, [a = 0, b = 0, c = 0]: readonly Edge[]): Edge {
    const { bdds } = this;
    switch (kernel.splitConnective(term)[0]) {
      case "not":
        return a ^ 1;
      case "and":
        return bdds.and(a, b);
      case "or":
        return bdds.or(a, b);
      case "implies":
        return bdds.or(a ^ 1, b);
      case "equal":
        return bdds.xor(a, b) ^ 1;
      case "if":
        return bdds.or(bdds.and(a, b), bdds.and(a ^ 1, c));
      default:
        return bdds.variable(this.levelOf(term));
    }
  }
}
