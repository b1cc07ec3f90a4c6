import { LITERALS, PROOF, SIZE } from "./arena.ts";
import { grown, IntStack } from "./arrays.ts";
import type { Decider } from "./decider.ts";
import type { Formula } from "./formula.ts";
import { FALSE, TRUE } from "./literals.ts";

/** The clauses of eliminated variables, kept to complete models and to undo an elimination. */
export class Eliminated {
  /** For each variable: itself, then its clauses as `size, name, literals...`, then 0. */
  private readonly records = new IntStack();
  /** Where each record starts, oldest first. Some belong to variables since restored. */
  private readonly starts = new IntStack();
  /** By variable: where its clauses start, or 0 if it is not eliminated. */
  private clausesOf = new Int32Array(0);
  /** By variable: 1 if the caller is likely to mention it again, so that it should stay. */
  frozen = new Uint8Array(0);

  constructor(
    private readonly formula: Formula,
    private readonly decider: Decider,
  ) {}

  reserve(variables: number): void {
    this.frozen = grown(this.frozen, variables);
  }

  has(variable: number): boolean {
    return variable < this.clausesOf.length && this.clausesOf[variable] !== 0;
  }

  /** Takes `variable` out of the search, and remembers the clauses that it occurs in. */
  add(variable: number, clauses: IntStack): void {
    const records = this.records;
    const arena = this.formula.state.arena;
    if (variable >= this.clausesOf.length) {
      this.clausesOf = grown(this.clausesOf, this.frozen.length);
    }
    this.decider.remove(variable);
    this.starts.push(records.size);
    records.push(variable);
    this.clausesOf[variable] = records.size;
    for (let i = 0; i < clauses.size; i++) {
      const clause = clauses.items[i]!;
      records.push(arena.words[clause + SIZE]!);
      records.push(arena.words[clause + PROOF]!);
      for (let at = clause + LITERALS, stop = arena.after(clause); at < stop; at++) {
        records.push(arena.words[at]!);
      }
    }
    records.push(0);
  }

  /** Brings back a variable for good, with its clauses and the variables that those mention. */
  restore(variable: number): void {
    const records = this.records.items;
    const literals = new IntStack();
    const pending = [variable];
    this.frozen[variable] = 1;
    this.decider.backtrack(0);
    for (const next of pending) {
      let at = this.clausesOf[next]!;
      if (at === 0) continue;
      this.clausesOf[next] = 0;
      this.decider.add(next);
      while (records[at] !== 0) {
        const size = records[at++]!;
        const name = records[at++]!;
        for (literals.size = 0; literals.size < size; at++) {
          literals.push(records[at]!);
          if (this.has(records[at]! >> 1)) pending.push(records[at]! >> 1);
        }
        this.formula.add(literals, 0, name);
      }
    }
  }

  /** Extends a model of the remaining clauses: a variable is true only if a clause needs it. */
  complete(model: Int8Array): void {
    const records = this.records.items;
    for (let i = this.starts.size - 1; i >= 0; i--) {
      let at = this.starts.items[i]!;
      const variable = records[at++]!;
      if (this.clausesOf[variable] !== at) continue;
      model[variable << 1] = FALSE;
      model[(variable << 1) | 1] = TRUE;
      let satisfied = true;
      while (satisfied && records[at] !== 0) {
        const stop = at + 2 + records[at]!;
        for (at += 2; at < stop && model[records[at]!] !== TRUE;) at++;
        satisfied = at < stop;
        at = stop;
      }
      if (satisfied) continue;
      model[variable << 1] = TRUE;
      model[(variable << 1) | 1] = FALSE;
    }
  }
}
