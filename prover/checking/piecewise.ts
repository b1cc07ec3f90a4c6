// Proves a large Boolean claim one conjunct at a time, each with the help of those before it.
import type { Term, Theorem } from "../../kernel/index.ts";
import type { Limits } from "../solvers/sat/search.ts";
import { ClaimSolver } from "./claim-solver.ts";
import { Congruence } from "./congruence.ts";

/**
 * For claims like `hypotheses ==> goals`, where the last goal may be such a claim again. Equations
 * should come in topological order. Throws `FalseClaim`, or `OutOfTime` at the limits.
 */
export function provePiecewise(claim: Term, limits: Limits): Theorem {
  const solver = new ClaimSolver(claim, limits);
  new Pieces(solver).proveAll();
  return solver.theorem();
}

class Pieces {
  private readonly congruence: Congruence;

  constructor(private readonly claim: ClaimSolver) {
    this.congruence = new Congruence(claim);
  }

  proveAll(): void {
    const claim = this.claim;
    for (let rest = claim.claimed; !claim.isDone;) {
      const goals = this.conjunctsOf(rest).leaves;
      const last = goals.pop()!;
      for (const goal of goals) this.prove(goal);
      // The claim is denied, so by now its last goal is too, and that goal's premise is a fact.
      const [premise, conclusion = 0] = claim.operands[last >> 1]!;
      if (last & 1 || claim.connectives[last >> 1] !== "implies") return this.prove(last);
      this.assume(this.conjunctsOf(premise!).leaves);
      rest = conclusion;
    }
  }

  private assume(facts: readonly number[]): void {
    const { claim, congruence } = this;
    const constraints: number[] = [];
    for (const fact of facts) {
      const sides = this.sidesOf(fact);
      const loser = sides && congruence.unite(...sides);
      // A gate that gives way is left out of the cones, and with it what the equation says of it.
      if (loser !== undefined) claim.reserves.push(loser, ...claim.operands[loser >> 1]!);
      else constraints.push(...(sides ?? [fact]));
    }
    const clauses = constraints.map((fact) =>
      claim.solver.isFact(fact) ? this.flatten(fact) : [fact],
    );
    for (const clause of clauses) for (const literal of clause) congruence.visit(literal);
    for (const clause of clauses) claim.solver.alwaysFocus(clause);
  }

  /** A disjunction as one clause, so that searches can leave its inner variables out. */
  private flatten(fact: number): number[] {
    const { leaves, inner } = this.conjunctsOf(fact ^ 1);
    const clause = leaves.map((leaf) => leaf ^ 1);
    if (inner.length > 0) this.claim.derive(clause, [...leaves, ...inner]);
    return clause;
  }

  private prove(goal: number): void {
    const { claim, congruence } = this;
    if (claim.isDone) return;
    const sides = this.sidesOf(goal);
    if (sides) {
      const [a, b] = sides;
      claim.derive([a ^ 1, b]);
      claim.derive([a, b ^ 1]);
      claim.derive([goal], [goal, a, b]);
      congruence.unite(a, b);
    } else if (!claim.solver.isFact(goal)) {
      for (const leaf of this.conjunctsOf(goal ^ 1).leaves) congruence.visit(leaf);
      claim.derive([goal]);
    }
  }

  /** The visited sides of an equation. The right one is visited first, and so is the one to stay. */
  private sidesOf(literal: number): [number, number] | undefined {
    if (this.claim.connectives[literal >> 1] !== "equal") return undefined;
    const [a = 0, b = 0] = this.claim.operands[literal >> 1]!;
    this.congruence.visit(b);
    this.congruence.visit(a);
    return [a, b ^ (literal & 1)];
  }

  /** Splits a literal at its conjunctions and negated disjunctions, from the left. */
  private conjunctsOf(root: number): { leaves: number[]; inner: number[] } {
    const { connectives, operands } = this.claim;
    const seen = new Set<number>();
    const leaves: number[] = [];
    const inner: number[] = [];
    for (const pending = [root]; pending.length > 0;) {
      const literal = pending.pop()!;
      if (seen.has(literal)) continue;
      seen.add(literal);
      const sign = literal & 1;
      const splits = connectives[literal >> 1] === (sign ? "or" : "and");
      (splits ? inner : leaves).push(literal);
      if (splits)
        pending.push(operands[literal >> 1]![1]! ^ sign, operands[literal >> 1]![0]! ^ sign);
    }
    return { leaves, inner };
  }
}
