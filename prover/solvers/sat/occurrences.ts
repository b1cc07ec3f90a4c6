import { type Arena, GLUE, LITERALS, NO_CLAUSE } from "./arena.ts";
import { IntStack } from "./arrays.ts";
import { Watches } from "./watches.ts";

/** For each literal, the clauses of the problem that contain it. Learnt clauses are left out. */
export class Occurrences {
  /** Laid out as watches, with the clause's signature in place of a blocker. */
  readonly index = new Watches();
  /** The clauses that have yet to be compared with the others. */
  readonly fresh = new IntStack();
  /** By variable: 1 if its clauses changed since this was last cleared. */
  readonly touched: Uint8Array;

  constructor(
    private readonly arena: Arena,
    variables: number,
  ) {
    this.index.reserve(variables);
    this.touched = new Uint8Array(variables);
    for (let clause = 0; clause < arena.end; clause = arena.after(clause)) {
      if (arena.words[clause + GLUE] === 0) this.add(clause);
    }
  }

  add(clause: number): void {
    if (clause === NO_CLAUSE) return;
    const words = this.arena.words;
    const signature = this.signature(clause);
    for (let at = clause + LITERALS, stop = this.arena.after(clause); at < stop; at++) {
      this.index.add(words[at]!, signature, clause);
      this.touched[words[at]! >> 1] = 1;
    }
    this.fresh.push(clause);
  }

  /** Deletes a clause from the arena. The lists drop it when they are next collected. */
  delete(clause: number): void {
    const arena = this.arena;
    arena.delete(clause);
    for (let at = clause + LITERALS, stop = arena.after(clause); at < stop; at++) {
      this.touched[arena.words[at]! >> 1] = 1;
    }
  }

  /** The clause's variables as a 32-bit set, by which most subset tests fail at once. */
  signature(clause: number): number {
    let signature = 0;
    for (let at = clause + LITERALS, stop = this.arena.after(clause); at < stop; at++) {
      signature |= 1 << (this.arena.words[at]! >> 1);
    }
    return signature;
  }

  /** An upper bound on the number of clauses with `literal`. */
  count(literal: number): number {
    const lists = this.index.lists;
    return (lists[(literal << 2) + 1]! - lists[literal << 2]!) >> 1;
  }

  /** Sets `clauses` to the live clauses with `literal` whose signatures include `required`. */
  collect(literal: number, required: number, clauses: IntStack): void {
    const { lists, pool } = this.index;
    const list = literal << 2;
    let end = lists[list + 1]!;
    clauses.size = 0;
    for (let at = end - 2; at >= lists[list]!; at -= 2) {
      if ((required & ~pool[at]!) !== 0) continue;
      if (this.arena.isDeleted(pool[at + 1]!)) {
        pool[at + 1] = pool[--end]!;
        pool[at] = pool[--end]!;
      } else clauses.push(pool[at + 1]!);
    }
    lists[list + 1] = end;
  }
}
