// Short questions about one graph, in the graph's own literals.
import { FocusedSolver } from "../sat/focused-solver.ts";
import type { Limits, Verdict } from "../sat/search.ts";
import { Encoder, type Fanouts } from "./encoder.ts";
import { TooHard, type Effort } from "./engine.ts";

const WORK_PER_QUESTION = 20;

export class CircuitSolver {
  private readonly solver = new FocusedSolver();
  private readonly encoder: Encoder;
  private charged = 0;

  constructor(
    fanouts: Fanouts,
    private readonly effort: Effort,
  ) {
    this.encoder = new Encoder(fanouts, this.solver);
  }

  /** Adds a clause that every answer respects. */
  require(clause: readonly number[]): void {
    const literals = this.translate(clause);
    this.solver.addClause(literals);
    this.solver.alwaysFocus(literals);
  }

  /** Adds a clause that follows from the others. */
  remember(clause: readonly number[]): void {
    this.solver.addClause(this.translate(clause));
  }

  /** Whether the assumptions can be met, together with a clause that holds for this question. */
  isPossible(assumptions: readonly number[], clause?: readonly number[]): boolean {
    const { patience, budget } = this.effort;
    const verdict = this.solve(assumptions, clause, { work: patience, deadline: budget.deadline });
    if (verdict === "unknown") throw new TooHard();
    return verdict === "satisfiable";
  }

  solve(
    assumptions: readonly number[],
    clause: readonly number[] | undefined,
    limits: Limits,
  ): Verdict {
    const solver = this.solver;
    const assumed = this.translate(assumptions);
    const temporary = clause && this.translate(clause);
    solver.clearFocus();
    solver.widenFocus(assumed);
    if (temporary) solver.widenFocus(temporary);
    const verdict = solver.solve(assumed, limits, temporary);
    const work = solver.work + this.encoder.work;
    this.effort.work += work - this.charged + WORK_PER_QUESTION;
    this.charged = work;
    return verdict;
  }

  /** Has the next search start near these literals. */
  favour(literals: readonly number[]): void {
    this.solver.favour(this.translate(literals));
  }

  /** In the last model. A variable that plays no part is neither true nor false. */
  isTrue(literal: number): boolean {
    return this.solver.isTrue(this.encoder.known(literal));
  }

  /** 0 or 1, or nothing for a variable that plays no part. */
  valueOf(literal: number): number | undefined {
    if (literal <= 1) return literal;
    return this.isTrue(literal) ? 1 : this.isTrue(literal ^ 1) ? 0 : undefined;
  }

  /** Whether the last refusal rests on this assumption. */
  hasFailed(assumption: number): boolean {
    return this.solver.hasFailed(this.encoder.known(assumption));
  }

  private translate(literals: readonly number[]): number[] {
    const translated: number[] = [];
    for (const literal of literals) translated.push(this.encoder.literalOf(literal));
    return translated;
  }
}
