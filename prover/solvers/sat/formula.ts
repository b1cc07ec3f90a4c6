import { GLUE, LITERALS, NO_CLAUSE, PROOF } from "./arena.ts";
import { grown, IntStack } from "./arrays.ts";
import { FALSE, TRUE } from "./literals.ts";
import type { ProofLog } from "./proof-log.ts";
import type { Propagator } from "./propagator.ts";

/** Changes to the clauses at decision level 0, each with its justification. */
export class Formula {
  /** Whether the empty clause has been derived. */
  refuted = false;
  /** The proof log's name for the empty clause. */
  refutation = 0;
  /** By variable assigned at level 0: the proof log's name for its unit clause. */
  unitProofs = new Int32Array(0);
  private justified = 0;
  private watchedUpTo = 0;
  private marks = new Uint8Array(0);
  private readonly kept = new IntStack();
  private readonly copied = new IntStack();

  constructor(
    readonly state: Propagator,
    readonly proof: ProofLog | undefined,
  ) {}

  reserve(variables: number): void {
    if (this.proof) this.unitProofs = grown(this.unitProofs, variables);
    this.marks = grown(this.marks, 2 * variables);
  }

  /**
   * Adds the clause called `name`, less its repeated and false literals, unless it is always true.
   * Returns its place in the arena if it has one. It is watched from the next propagation on.
   */
  add(literals: IntStack, glue: number, name: number): number {
    const { kept, marks, proof, state } = this;
    const values = state.values;
    const { items, size } = literals;
    let satisfied = this.refuted;
    kept.size = 0;
    for (let i = 0; i < size && !satisfied; i++) {
      const literal = items[i]!;
      if (marks[literal] === 1) continue;
      marks[literal] = 1;
      if (values[literal] === TRUE || marks[literal ^ 1] === 1) satisfied = true;
      else if (values[literal] !== FALSE) kept.push(literal);
      else proof?.hints.push(this.unitProofs[literal >> 1]!);
    }
    for (let i = 0; i < size; i++) marks[items[i]!] = 0;
    if (satisfied) {
      if (proof) proof.hints.size = 0;
      return NO_CLAUSE;
    }
    // A certificate has to end in a step, even when the caller added the empty clause itself.
    if (proof && (kept.size < size || size === 0)) {
      proof.hints.push(name);
      name = proof.derive(kept);
    }
    if (kept.size > 1) return state.arena.add(kept, glue, name);
    if (kept.size === 1) {
      state.assign(kept.items[0]!, NO_CLAUSE);
      if (proof) this.unitProofs[kept.items[0]! >> 1] = name;
    } else {
      this.refuted = true;
      this.refutation = name;
    }
    return NO_CLAUSE;
  }

  /** Adds to the problem the resolvent of the clauses called `first` and `second`. */
  addResolvent(literals: IntStack, first: number, second: number): number {
    const proof = this.proof;
    proof?.hints.push(first);
    proof?.hints.push(second);
    return this.add(literals, 0, proof ? proof.derive(literals) : 0);
  }

  /** Adds and watches a clause whose first two literals are fit to be watched, at any level. */
  addLearnt(literals: IntStack, glue: number, name: number): number {
    const { arena, watches } = this.state;
    const clause = arena.add(literals, glue, name);
    watches.attach(arena.words, clause);
    this.watchedUpTo = arena.end;
    return clause;
  }

  /** Propagates at level 0, and gives each literal that it fixes a unit clause in the proof. */
  propagate(): void {
    if (this.refuted) return;
    const { state, proof } = this;
    this.watchNewClauses();
    const conflict = state.propagate();
    for (; proof && this.justified < state.assigned; this.justified++) {
      const literal = state.trail[this.justified]!;
      const reason = state.reasons[literal >> 1]!;
      if (reason === NO_CLAUSE) continue;
      this.unitProofs[literal >> 1] = this.deriveUnit(proof, reason, literal);
    }
    if (conflict === NO_CLAUSE) return;
    this.refuted = true;
    if (proof) this.refutation = this.deriveUnit(proof, conflict, 0);
  }

  /** Deletes the satisfied clauses and shortens those with a false literal. */
  simplify(): void {
    const arena = this.state.arena;
    const end = arena.end;
    for (let clause = 0; clause < end; clause = arena.after(clause)) {
      if (arena.isDeleted(clause)) continue;
      const words = arena.words;
      const stop = arena.after(clause);
      let at = clause + LITERALS;
      while (at < stop && !this.state.isAssigned(words[at]!)) at++;
      if (at < stop) this.replace(clause);
    }
  }

  /** Deletes a clause and adds what is left of it under the current assignment. */
  private replace(clause: number): void {
    const arena = this.state.arena;
    const words = arena.words;
    arena.delete(clause);
    arena.read(clause, this.copied);
    this.add(this.copied, words[clause + GLUE]!, words[clause + PROOF]!);
  }

  /** Frees the deleted clauses. Until then they are still watched, so propagation must wait. */
  collectGarbage(): void {
    const { arena, watches } = this.state;
    arena.compact();
    watches.rebuild(arena);
    this.watchedUpTo = arena.end;
  }

  private watchNewClauses(): void {
    const { arena, watches } = this.state;
    if (this.watchedUpTo === 0 && arena.end > 0) watches.rebuild(arena);
    else {
      for (let clause = this.watchedUpTo; clause < arena.end; clause = arena.after(clause)) {
        watches.attach(arena.words, clause);
      }
    }
    this.watchedUpTo = arena.end;
  }

  /** Derives `literal`, or the empty clause for 0, from a clause whose other literals are false. */
  private deriveUnit(proof: ProofLog, clause: number, literal: number): number {
    const arena = this.state.arena;
    const words = arena.words;
    for (let at = clause + LITERALS, stop = arena.after(clause); at < stop; at++) {
      if (words[at] !== literal) proof.hints.push(this.unitProofs[words[at]! >> 1]!);
    }
    proof.hints.push(words[clause + PROOF]!);
    this.kept.size = 0;
    if (literal !== 0) this.kept.push(literal);
    return proof.derive(this.kept);
  }
}
