// The kernel's clauses for one claim in a solver that proves lemmas of them, towards one certificate.
import * as kernel from "../../kernel/index.ts";
import type { Connective, Term, Theorem } from "../../kernel/index.ts";
import { OutOfTime } from "../solvers/checking/engine.ts";
import { FocusedSolver } from "../solvers/sat/focused-solver.ts";
import { fromDimacs } from "../solvers/sat/literals.ts";
import { ProofLog } from "../solvers/sat/proof-log.ts";
import type { Limits } from "../solvers/sat/search.ts";

/** Thrown when the claim turns out to be false. */
export class FalseClaim extends Error {}

/** Literals are `2v` and `2v + 1`, for the kernel's variable `v`. */
export class ClaimSolver {
  /** The literal of the claim, which the clauses deny. */
  readonly claimed: number;
  /** By variable. An atom has no connective. */
  readonly connectives: (Connective | undefined)[] = [undefined];
  readonly operands: (readonly number[])[] = [[]];
  /** Constraints that a lemma is first tried without. */
  readonly reserves: number[] = [];
  private readonly log = new ProofLog();
  readonly solver = new FocusedSolver(this.log);
  private clauseCount = 0;

  constructor(
    private readonly claim: Term,
    private readonly limits: Limits,
  ) {
    const encoder = kernel.clausesToRefute(claim, []);
    const { terms, clauses } = encoder;
    const literals = new Map(terms.map((term, k) => [term, 2 * k + 2]));
    const literalOf = (term: Term) => literals.get(term) ?? fromDimacs(encoder.literal(term));
    for (const term of terms) {
      const [connective, parts] = kernel.splitConnective(term);
      const operands = parts.map(literalOf);
      // An atom is its own operand, so that it can be redirected.
      this.solver.newVariable(connective ? operands : [2 * this.operands.length]);
      this.connectives.push(connective);
      this.operands.push(operands);
    }
    this.claimed = literalOf(claim);
    let clause: number[] = [];
    for (const literal of clauses) {
      if (literal !== 0) clause.push(fromDimacs(literal));
      else {
        this.solver.addClause(clause, ++this.clauseCount);
        clause = [];
      }
    }
    this.solver.formula.propagate();
  }

  get isDone(): boolean {
    return this.solver.formula.refuted;
  }

  /**
   * Adds a clause that follows from the others. The search looks at the literals `nearby` if there
   * are any, then at the clause's cone, then at the reserves too, and last at everything.
   */
  derive(clause: readonly number[], nearby?: readonly number[]): void {
    const solver = this.solver;
    if (this.isDone || clause.some((literal) => solver.isFact(literal))) return;
    const denial = clause.map((literal) => literal ^ 1);
    if (nearby) {
      solver.focusOnly(nearby);
      if (this.refutes(denial)) return;
    }
    solver.clearFocus();
    solver.widenFocus(clause);
    solver.favour(clause);
    if (this.refutes(denial)) return;
    solver.widenFocus(this.reserves);
    if (this.reserves.length > 0 && this.refutes(denial)) return;
    solver.widenFocus(this.operands.slice(1).map((_, k) => 2 * k + 2));
    if (!this.refutes(denial)) throw new FalseClaim();
  }

  theorem(): Theorem {
    this.derive([]);
    const steps = this.log.certificate(this.solver.formula.refutation, this.clauseCount);
    return kernel.certify(this.claim, steps);
  }

  private refutes(assumptions: readonly number[]): boolean {
    const verdict = this.solver.solve(assumptions, this.limits);
    if (verdict === "unknown") throw new OutOfTime();
    if (verdict === "unsatisfiable") this.solver.keepRefusal();
    return verdict === "unsatisfiable";
  }
}
