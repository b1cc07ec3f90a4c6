import { Arena, LITERALS, NO_CLAUSE, SIZE } from "./arena.ts";
import { grown, IntStack } from "./arrays.ts";
import { DORMANT, FALSE, OPEN, TRUE } from "./literals.ts";
import { Watches } from "./watches.ts";

/** The partial assignment, and unit propagation over the watched clauses. */
export class Propagator {
  readonly arena = new Arena();
  readonly watches = new Watches();
  /** By literal: `TRUE`, `FALSE`, `OPEN` or `DORMANT`. */
  values = new Int8Array(0);
  /** By assigned variable: its decision level. */
  levels = new Int32Array(0);
  /** By variable assigned above level 0: the clause that implied it, or `NO_CLAUSE`. */
  reasons = new Int32Array(0);
  /** The true literals, oldest first. */
  trail = new Int32Array(0);
  assigned = 0;
  /** How many literals were assigned before each decision. Its size is the current level. */
  readonly decisions = new IntStack();
  /** A measure of the work done so far, which unlike time is the same in every run. */
  ticks = 0;
  private propagated = 0;

  reserve(variables: number): void {
    this.values = grown(this.values, 2 * variables);
    this.levels = grown(this.levels, variables);
    this.reasons = grown(this.reasons, variables);
    this.trail = grown(this.trail, variables);
    this.watches.reserve(variables);
  }

  assign(literal: number, reason: number): void {
    this.values[literal] = TRUE;
    this.values[literal ^ 1] = FALSE;
    this.levels[literal >> 1] = this.decisions.size;
    this.reasons[literal >> 1] = reason;
    this.trail[this.assigned++] = literal;
  }

  isFixed(variable: number): boolean {
    return this.isAssigned(variable << 1) && this.levels[variable] === 0;
  }

  isAssigned(literal: number): boolean {
    return this.values[literal] === TRUE || this.values[literal] === FALSE;
  }

  openLevel(): void {
    this.decisions.push(this.assigned);
  }

  /** Undoes every level above `level`, which must be below the current one. */
  backtrack(level: number): void {
    const { values, trail } = this;
    const kept = this.decisions.items[level]!;
    for (let i = kept; i < this.assigned; i++) {
      const literal = trail[i]!;
      values[literal] = OPEN;
      values[literal ^ 1] = OPEN;
    }
    this.assigned = this.propagated = kept;
    this.decisions.size = level;
  }

  /** Returns a falsified clause, or `NO_CLAUSE` once no clause is unit or falsified. */
  propagate(): number {
    const { values, trail, watches } = this;
    const words = this.arena.words;
    const lists = watches.lists;
    let pool = watches.pool;
    let conflict = NO_CLAUSE;
    let ticks = 0;
    // Level 0 is never visited again, so there a dormant variable has to count as open.
    const unsatisfied = this.decisions.size === 0 ? DORMANT : OPEN;
    while (conflict === NO_CLAUSE && this.propagated < this.assigned) {
      const falsified = trail[this.propagated++]! ^ 1;
      const end = lists[(falsified << 2) + 1]!;
      let from = lists[falsified << 2]!;
      let to = from;
      ticks = (ticks + 1 + ((end - from) >> 3)) | 0;
      while (from < end) {
        const blocker = pool[from]!;
        const clause = pool[from + 1]!;
        pool[to] = blocker;
        pool[to + 1] = clause;
        from = (from + 2) | 0;
        to = (to + 2) | 0;
        const blockerValue = values[blocker]!;
        if (blockerValue > unsatisfied) continue;
        if (clause < 0) {
          if (blockerValue < 0) {
            conflict = ~clause;
            break;
          }
          this.assign(blocker, ~clause);
          continue;
        }
        const first = (clause + LITERALS) | 0;
        const other = words[first]! ^ words[first + 1]! ^ falsified;
        const otherValue = values[other]!;
        if (otherValue > unsatisfied) {
          pool[to - 2] = other;
          continue;
        }
        const stop = (first + words[clause + SIZE]!) | 0;
        let at = (first + 2) | 0;
        while (at < stop && values[words[at]!]! < 0) at++;
        if (at < stop) {
          const replacement = words[at]!;
          words[first] = other;
          words[first + 1] = replacement;
          words[at] = falsified;
          watches.add(replacement, other, clause);
          pool = watches.pool;
          to = (to - 2) | 0;
        } else if (otherValue < 0) {
          conflict = clause;
          break;
        } else {
          this.assign(other, clause);
        }
      }
      if (to === from) continue;
      while (from < end) pool[to++] = pool[from++]!;
      lists[(falsified << 2) + 1] = to;
    }
    this.ticks += ticks;
    return conflict;
  }
}
