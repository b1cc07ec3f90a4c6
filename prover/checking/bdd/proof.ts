// Lemmas about BDD nodes, in the manner of Bryant and Heule: a split on the top variable, and a
// lemma about the children on each side. No garbage may be collected while a proof is written.
import * as kernel from "../../../kernel/index.ts";
import type { Term, Theorem } from "../../../kernel/index.ts";
import type { Bdds } from "../../solvers/bdd/bdds.ts";
import { FALSE, LEAF_LEVEL, LimitReached, TRUE, type Edge } from "../../solvers/bdd/nodes.ts";
import { TupleMap } from "../../solvers/bdd/tuples.ts";
import { OutOfTime } from "../../solvers/checking/engine.ts";
import { FalseClaim } from "../claim-solver.ts";
import { provePiecewise } from "../piecewise.ts";
import { Certificate, NO_CLAUSE, type Clause } from "./certificate.ts";
import { alternativesOf } from "./connectives.ts";
import type { Encoding } from "./encoding.ts";

/** Four sets, of which a lemma says that they have nothing in common. Spare ones are `TRUE`. */
export type Sets = readonly [Edge, Edge, Edge, Edge];

export interface Cases {
  /** The literal for "this case or a later one", for each case. */
  readonly ladder: readonly number[];
  /** The first level that each case is about. */
  readonly tops: readonly number[];
  /** The lemma that excludes the sets in one case. */
  exclude(index: number, sets: Sets): Clause;
  /** For events: the frame at a level above the tops of the cases from `first` on. */
  frame?(first: number, level: number): Clause[];
}

/** A claim about the shape of a machine's terms, which the SAT solver finds easy. */
export function structuralFact(claim: Term, deadline: number): Theorem {
  try {
    return provePiecewise(claim, { deadline });
  } catch (error) {
    if (error instanceof FalseClaim) throw new Error("a machine allows two choices in one step");
    throw error instanceof OutOfTime ? new LimitReached("the time ran out") : error;
  }
}

export class BddProof extends Certificate {
  readonly bdds: Bdds;
  readonly #literals = new Map<Edge, number>();
  readonly #atoms: number[] = [];
  readonly #lemmas = new TupleMap();
  readonly #bounds = new Map<Term, Clause>();

  constructor(
    readonly encoding: Encoding,
    claim: Term,
    facts?: readonly Theorem[],
  ) {
    super(claim, facts);
    this.bdds = encoding.bdds;
  }

  edgeLiteral(edge: Edge): number {
    let literal = this.#literals.get(edge >> 1);
    if (!literal) {
      literal = this.literal(this.encoding.termOf(edge & ~1));
      this.#literals.set(edge >> 1, literal);
    }
    return edge & 1 ? -literal : literal;
  }

  topOf([a, b, c, d]: Sets): number {
    const { bdds } = this;
    return Math.min(bdds.level(a), bdds.level(b), bdds.level(c), bdds.level(d));
  }

  /**
   * The lemma that the sets have nothing in common where the literal `guard` holds, or at all if it
   * is 0. It is -1 until `exclude` or `split` has proved it.
   */
  known(guard: number, sets: Sets): Clause {
    for (let k = 0; k < 4; k++) if (sets[k] === FALSE) return this.notFalse;
    for (let k = 0; k < 3; k++) if (sets.includes(sets[k]! ^ 1)) return NO_CLAUSE;
    return this.#lemmas.get(guard, sets[0], sets[1], sets[2], sets[3]);
  }

  exclude(guard: number, sets: Sets, hints: readonly Clause[]): Clause {
    const lemma = this.derive(this.#clauseOf(guard, sets), [...hints, this.notFalse]);
    return this.#lemmas.set(guard, sets[0], sets[1], sets[2], sets[3], lemma);
  }

  /** The sets when the variable at `level` is `side`. If `tied`, so is its next value. */
  children([a, b, c, d]: Sets, level: number, side: number, tied: boolean): Sets {
    const { bdds } = this;
    const sets: Sets = [
      bdds.child(a, level, side),
      bdds.child(b, level, side),
      bdds.child(c, level, side),
      bdds.child(d, level, side),
    ];
    return tied ? this.children(sets, level + 1, side, false) : sets;
  }

  /**
   * Proves a lemma from those about the `children`. A `frame` is hints that make the variable at
   * `level` equal to its next value, and give the guard of the children's lemmas.
   */
  split(
    guard: number,
    sets: Sets,
    level: number,
    low: Clause,
    high: Clause,
    frame?: Clause[],
  ): Clause {
    this.bdds.tick();
    const hints: Clause[] = [];
    const first = low === this.notFalse ? 0 : 1;
    if ((first ? high : low) === this.notFalse) {
      // An empty child tells the value of the variable, and so one step is enough.
      hints.push(this.notFalse);
      this.#descend(hints, sets, level, first, frame);
    } else {
      const atom = (this.#atoms[level] ??= this.literal(this.encoding.atoms[level]!));
      const branch: Clause[] = [];
      this.#descend(branch, sets, level, first, frame);
      branch.push(high);
      hints.push(this.derive([-atom, ...this.#clauseOf(guard, sets)], branch));
    }
    this.#descend(hints, sets, level, 1 - first, frame);
    hints.push(first ? low : high);
    return this.exclude(guard, sets, hints);
  }

  /** The lemma that three sets have nothing in common. */
  disjoint(a: Edge, b: Edge, c: Edge = TRUE): Clause {
    return this.#disjoint([a, b, c, TRUE]);
  }

  /** The lemma that a term implies its BDD. */
  bound(root: Term): Clause {
    const partsOf = (term: Term) => alternativesOf(term).flat();
    return kernel.foldGraph(root, partsOf, (term) => this.#bound(term), this.#bounds);
  }

  /**
   * The lemma that excludes the sets where any case holds. The cases come in the order of their tops,
   * and each is looked at only from its top down: the work on the levels above is done once.
   */
  excludeCases(cases: Cases, sets: Sets, first = 0): Clause {
    const { ladder, tops } = cases;
    const guard = ladder[first]!;
    const known = this.known(guard, sets);
    if (known >= 0) return known;
    const level = this.topOf(sets) & (cases.frame ? ~1 : ~0);
    if (tops[first]! > level) {
      const tied = cases.frame !== undefined;
      const low = this.excludeCases(cases, this.children(sets, level, 0, tied), first);
      const high = this.excludeCases(cases, this.children(sets, level, 1, tied), first);
      return this.split(guard, sets, level, low, high, cases.frame?.(first, level));
    }
    let next = first;
    while (next < tops.length && tops[next]! <= level) next++;
    const later = next < tops.length ? this.excludeCases(cases, sets, next) : NO_CLAUSE;
    return this.#excludeEach(cases, sets, first, next, later);
  }

  #excludeEach(cases: Cases, sets: Sets, first: number, end: number, later: Clause): Clause {
    const hints: Clause[] = [];
    for (let k = first; k < end; k++) {
      hints.push(cases.exclude(k, sets), ...this.definitions(cases.ladder[k]!));
    }
    return this.exclude(cases.ladder[first]!, sets, [...hints, later]);
  }

  #disjoint(sets: Sets): Clause {
    const known = this.known(0, sets);
    if (known >= 0) return known;
    const level = this.topOf(sets);
    if (level === LEAF_LEVEL) throw new Error("BDDs that should be disjoint are not");
    const low = this.#disjoint(this.children(sets, level, 0, false));
    return this.split(0, sets, level, low, this.#disjoint(this.children(sets, level, 1, false)));
  }

  #bound(term: Term): Clause {
    const { encoding } = this;
    const [literal, edge] = [this.literal(term), encoding.edgeOf(term)];
    const clause = [-literal, this.edgeLiteral(edge)];
    const operands = [this.notFalse, ...this.definitions(literal)];
    const alternatives = alternativesOf(term);
    const within = (parts: Term[]): Clause[] => {
      const [a, b] = parts.map((part) => encoding.edgeOf(part));
      const bounds = parts.map((part) => this.#bounds.get(part)!);
      return [...operands, ...bounds, this.disjoint(edge ^ 1, a!, b)];
    };
    if (alternatives.length === 0) {
      return this.derive(clause, [...operands, ...this.definitions(clause[1]!)]);
    }
    if (alternatives.length === 1) return this.derive(clause, within(alternatives[0]!));
    const [first, second] = alternatives as [Term[], Term[]];
    const otherwise = this.derive([...clause, -this.literal(first[0]!)], within(first));
    return this.derive(clause, [otherwise, ...within(second)]);
  }

  #clauseOf(guard: number, sets: Sets): number[] {
    const clause = guard === 0 ? [] : [-guard];
    for (const set of sets) if (set !== TRUE) clause.push(-this.edgeLiteral(set));
    return clause;
  }

  #descend(hints: Clause[], sets: Sets, level: number, side: number, frame?: Clause[]): void {
    const { bdds } = this;
    if (frame) for (const hint of frame) hints.push(hint);
    for (const set of sets) {
      if (bdds.level(set) > level + (frame ? 1 : 0)) continue;
      hints.push(this.branch(this.edgeLiteral(set), side));
    }
  }
}
