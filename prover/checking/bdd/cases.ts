// Whether sets of states meet a condition, and the proof if they do not. The condition is never
// one BDD: it is a disjunction of cases, each a conjunction whose parts join in at their own level.
import * as kernel from "../../../kernel/index.ts";
import type { Term, Theorem } from "../../../kernel/index.ts";
import { entry, lazy } from "../../core/memo.ts";
import { anyOf, impliesAll } from "../../core/terms.ts";
import type { Bdds } from "../../solvers/bdd/bdds.ts";
import { FALSE, TRUE, type Edge } from "../../solvers/bdd/nodes.ts";
import { TupleMap } from "../../solvers/bdd/tuples.ts";
import type { Clause } from "./certificate.ts";
import { factorsOf, opposite, summandsOf, suffixesOf } from "./connectives.ts";
import type { Encoding } from "./encoding.ts";
import { BddProof, structuralFact, type Sets } from "./proof.ts";

/** Its edges last until the next collection. */
export interface Case {
  /** In the order of their `tops`, their first levels. */
  readonly parts: readonly Term[];
  readonly edges: readonly Edge[];
  readonly tops: readonly number[];
}

/** So few operands, with so little work, make one BDD. */
const FEW_PARTS = 12;
const WORK_PER_PART = 200;

function caseOf(encoding: Encoding, terms: readonly Term[]): Case {
  const topOf = (edge: Edge) => (edge === FALSE ? -1 : encoding.bdds.level(edge));
  const sorted = terms
    .map((part) => ({ part, edge: encoding.edgeOf(part) }))
    .sort((a, b) => topOf(a.edge) - topOf(b.edge));
  const edges = sorted.map(({ edge }) => edge);
  return { parts: sorted.map(({ part }) => part), edges, tops: edges.map(topOf) };
}

/** Cases whose disjunction is the condition. */
export function casesOf(encoding: Encoding, condition: Term): Case[] {
  const isSmall = (term: Term, parts: number) =>
    encoding.bdds.attempt(WORK_PER_PART * parts, () => encoding.edgeOf(term)) !== undefined;
  return summandsOf(condition).flatMap((disjunct) => {
    const parts = factorsOf(disjunct);
    if (parts.length <= FEW_PARTS && isSmall(disjunct, FEW_PARTS)) {
      return [caseOf(encoding, [disjunct])];
    }
    for (const [k, part] of parts.entries()) {
      const options = summandsOf(part);
      if (options.length <= FEW_PARTS) continue;
      const sorted = anyOf(caseOf(encoding, options).parts);
      if (!isSmall(sorted, options.length)) {
        const others = parts.toSpliced(k, 1);
        return options.map((option) => caseOf(encoding, [...others, ...factorsOf(option)]));
      }
      parts[k] = sorted;
    }
    return [caseOf(encoding, parts.length > 0 ? parts : [kernel.truth])];
  });
}

/** The intersection of two sets and a case. */
export function meet(bdds: Bdds, first: Edge, second: Edge, { edges, tops }: Case): Edge {
  const known = new TupleMap();
  function from(part: number, a: Edge, b: Edge, taken: Edge): Edge {
    let level: number;
    for (; ; taken = bdds.and(taken, edges[part++]!)) {
      if (a === FALSE || b === FALSE || taken === FALSE) return FALSE;
      if (part === edges.length) return bdds.and(bdds.and(a, taken), b);
      level = Math.min(bdds.level(a), bdds.level(b), bdds.level(taken));
      if (tops[part]! > level) break;
    }
    const found = known.get(part, a, b, taken, 0);
    if (found >= 0) return found;
    bdds.tick();
    const low = from(
      part,
      bdds.child(a, level, 0),
      bdds.child(b, level, 0),
      bdds.child(taken, level, 0),
    );
    const high = from(
      part,
      bdds.child(a, level, 1),
      bdds.child(b, level, 1),
      bdds.child(taken, level, 1),
    );
    return known.set(part, a, b, taken, 0, bdds.node(level, low, high));
  }
  return from(0, first, second, TRUE);
}

/** Tells whether a case meets the set, without a walk over the levels above the case. */
export function meetingTest(bdds: Bdds, set: Edge): (each: Case) => boolean {
  const highestParents = lazy(() => {
    const parents = new Map([[set, -Infinity]]);
    for (const edge of parents.keys()) {
      const level = bdds.level(edge);
      for (let side = 0; side < 2 && edge > TRUE; side++) {
        const child = bdds.child(edge, level, side);
        parents.set(child, Math.min(level, parents.get(child) ?? level));
      }
    }
    return { edges: Int32Array.from(parents.keys()), levels: Float64Array.from(parents.values()) };
  });
  const cuts = new Map<number, Edge[]>();
  const crossing = (top: number) => {
    const { edges, levels } = highestParents();
    const found: Edge[] = [];
    for (let k = 0; k < edges.length; k++) {
      if (levels[k]! < top && bdds.level(edges[k]!) >= top) found.push(edges[k]!);
    }
    return found;
  };
  return (each) =>
    entry(cuts, each.tops[0]!, crossing).some((edge) =>
      each.edges.length === 1
        ? bdds.and(edge, each.edges[0]!) !== FALSE
        : meet(bdds, edge, TRUE, each) !== FALSE,
    );
}

/** Proves that sets miss a case. A lemma's third set is what is left of the parts taken so far. */
class CaseProof {
  /** For each part, the literal that it and the later ones hold. */
  readonly #guards: readonly number[];

  constructor(
    private readonly proof: BddProof,
    private readonly each: Case,
  ) {
    this.#guards = suffixesOf("and", each.parts).map((term) => proof.literal(term));
  }

  exclude(sets: Sets, part = 0): Clause {
    const { proof } = this;
    if (part === this.each.parts.length) return proof.disjoint(sets[0], sets[1], sets[2]);
    const known = proof.known(this.#guards[part]!, sets);
    if (known >= 0) return known;
    const level = proof.topOf(sets);
    if (this.each.tops[part]! <= level) {
      const more = proof.bdds.and(sets[2], this.each.edges[part]!);
      return this.#take(sets, part, more, this.exclude([sets[0], sets[1], more, TRUE], part + 1));
    }
    const low = this.exclude(proof.children(sets, level, 0, false), part);
    const high = this.exclude(proof.children(sets, level, 1, false), part);
    return proof.split(this.#guards[part]!, sets, level, low, high);
  }

  #take(sets: Sets, part: number, more: Edge, afterwards: Clause): Clause {
    const { proof, each } = this;
    const guard = this.#guards[part]!;
    const joined = proof.disjoint(more ^ 1, sets[2], each.edges[part]!);
    const hints = [...proof.definitions(guard), proof.bound(each.parts[part]!), joined, afterwards];
    return proof.exclude(guard, sets, hints);
  }
}

/**
 * Proves a claim whose denial states the terms of the sets and the premises, as conjuncts.
 * The premises must imply one of the cases by their shape, and no case may meet the sets.
 */
export function proveExcluded(
  encoding: Encoding,
  claim: Term,
  [first, second = TRUE]: readonly [Edge, Edge?],
  premises: readonly Term[],
  cases: readonly Case[],
): Theorem {
  const sorted = cases.toSorted((a, b) => a.tops[0]! - b.tops[0]!);
  const ladder = suffixesOf(
    "or",
    sorted.map(({ parts }) => suffixesOf("and", parts)[0]!),
  );
  // This way round, the solver takes the conjuncts of a property one at a time.
  const covered = kernel.implies(kernel.not(ladder[0]!), opposite(premises.at(-1)!));
  const shape = impliesAll(premises.slice(0, -1), covered);
  const proof = new BddProof(encoding, claim, [structuralFact(shape, encoding.bdds.deadline)]);
  const proofs = sorted.map((each) => new CaseProof(proof, each));
  const excluded = proof.excludeCases(
    {
      ladder: ladder.map((term) => proof.literal(term)),
      tops: sorted.map(({ tops }) => tops[0]!),
      exclude: (k, sets) => proofs[k]!.exclude(sets),
    },
    [first, second, TRUE, TRUE],
  );
  const stated = [first, second].filter((set) => set !== TRUE).map((set) => encoding.termOf(set));
  const units = [...stated, covered, premises.at(-1)!].map((term) => proof.unit(term));
  const contradiction = proof.definitions(proof.literal(covered));
  return proof.conclude([...units, proof.notFalse, ...contradiction, excluded]);
}
