import { IntStack } from "./arrays.ts";
import { Formula } from "./formula.ts";
import { checkedVariable, fromDimacs, toDimacs, TRUE } from "./literals.ts";
import { ProofLog } from "./proof-log.ts";
import { Propagator } from "./propagator.ts";
import { Search, type Limits, type Verdict } from "./search.ts";

export type { Limits };

/** An incremental SAT solver over DIMACS literals, which can certify its refutations. */
export class Solver {
  private readonly state = new Propagator();
  private readonly formula: Formula;
  private readonly search: Search;
  private readonly literals = new IntStack();
  private capacity = 0;
  private added = 0;
  private model = new Int8Array(0);
  private failed: number[] = [];

  constructor(options?: { hints?: boolean }) {
    this.formula = new Formula(this.state, options?.hints ? new ProofLog() : undefined);
    this.search = new Search(this.formula, true);
  }

  /** Adds a clause. The k-th clause added has id k, even if it is a tautology or a repeat. */
  addClause(literals: ArrayLike<number>): void {
    this.search.decider.backtrack(0);
    this.read(literals, 0, literals.length);
    this.formula.add(this.literals, 0, ++this.added);
  }

  /** Adds clauses that each end in 0. */
  addClauses(flat: Int32Array): void {
    if (flat.length > 0 && flat[flat.length - 1] !== 0) {
      throw new RangeError("the last clause is not terminated: end every clause with 0");
    }
    let largest = 0;
    for (let i = 0; i < flat.length; i++) largest = Math.max(largest, Math.abs(flat[i]!));
    if (largest > 0) this.reserve(checkedVariable(largest));
    this.search.decider.backtrack(0);
    for (let start = 0, end = 0; end < flat.length; end++) {
      if (flat[end] !== 0) continue;
      this.read(flat, start, end);
      this.formula.add(this.literals, 0, ++this.added);
      start = end + 1;
    }
  }

  /** Decides the clauses together with `assumptions`. "unknown" means that a limit was reached. */
  solve(assumptions: ArrayLike<number> = [], limits?: Limits): Verdict {
    this.reserve(0);
    this.read(assumptions, 0, assumptions.length);
    this.search.assume(this.literals);
    return this.resume(limits);
  }

  /** Goes on with a solve that answered "unknown". */
  resume(limits?: Limits): Verdict {
    const search = this.search;
    const verdict = search.run(limits);
    if (verdict === "satisfiable") this.saveModel();
    this.failed = [];
    for (let i = 0; search.failed && i < search.failed.size; i++) {
      this.failed.push(toDimacs(search.failed.items[i]!));
    }
    return verdict;
  }

  /** The work done so far, which unlike time is the same in every run. */
  get work(): number {
    return this.state.ticks;
  }

  /** A literal's value in the last model. A variable that was not mentioned by then is false. */
  value(literal: number): boolean {
    const positive = checkedVariable(literal) << 1;
    const isTrue = positive < this.model.length && this.model[positive] === TRUE;
    return isTrue === literal > 0;
  }

  /** After "unsatisfiable": some of the assumptions, which already contradict the clauses. */
  failedAssumptions(): number[] {
    return this.failed.slice();
  }

  /** The refutation, as RUP steps `literals 0 hints 0` numbered on from the last added clause. */
  certificate(): Int32Array {
    return this.finishedProof().certificate(this.formula.refutation, this.added);
  }

  /** The ids of the added clauses that the certificate uses, in increasing order. */
  usedClauses(): number[] {
    return this.finishedProof().usedClauses(this.formula.refutation, this.added);
  }

  private finishedProof(): ProofLog {
    const { proof, refuted } = this.formula;
    if (!proof) throw new Error("no certificate was kept: make the solver with { hints: true }");
    if (refuted) return proof;
    throw new Error('no certificate yet: solve() must answer "unsatisfiable" without assumptions');
  }

  /** Translates a caller's literals into `this.literals`, and brings their variables into being. */
  private read(dimacs: ArrayLike<number>, start: number, end: number): void {
    const { decider, eliminated } = this.search;
    this.literals.size = 0;
    for (let i = start; i < end; i++) {
      const variable = checkedVariable(dimacs[i]!);
      this.reserve(variable);
      if (eliminated.has(variable)) eliminated.restore(variable);
      else if (!decider.has(variable) && !this.state.isFixed(variable)) decider.add(variable);
      this.literals.push(fromDimacs(dimacs[i]!));
    }
  }

  private reserve(variable: number): void {
    if (variable < this.capacity) return;
    this.capacity = Math.max(variable + 1, 2 * this.capacity, 16);
    this.state.reserve(this.capacity);
    this.formula.reserve(this.capacity);
    this.search.reserve(this.capacity);
  }

  private saveModel(): void {
    const values = this.state.values;
    if (this.model.length === values.length) this.model.set(values);
    else this.model = values.slice();
    this.search.eliminated.complete(this.model);
  }
}
