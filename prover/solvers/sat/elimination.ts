import { type Arena, GLUE, LITERALS, PROOF, SIZE } from "./arena.ts";
import { IntStack } from "./arrays.ts";
import type { Eliminated } from "./eliminated.ts";
import type { Formula } from "./formula.ts";
import { OPEN } from "./literals.ts";
import { Occurrences } from "./occurrences.ts";
import { Subsumption } from "./subsumption.ts";

const MOST_ROUNDS = 8;
const MOST_PAIRS = 2000;
const LONGEST_RESOLVENT = 24;

/**
 * One pass of bounded variable elimination, at level 0: a variable's clauses give way to their
 * resolvents when those are no more numerous. A resolvent is a RUP step with two hints.
 */
export class Elimination {
  private readonly arena: Arena;
  private readonly occurrences: Occurrences;
  private readonly subsumption: Subsumption;
  private readonly marks: Uint8Array;
  private readonly positive = new IntStack();
  private readonly negative = new IntStack();
  /** The pairs of clauses whose resolvents are not tautologies. */
  private readonly pairs = new IntStack();
  private readonly resolvent = new IntStack();

  constructor(
    private readonly formula: Formula,
    private readonly eliminated: Eliminated,
  ) {
    const { arena, values } = formula.state;
    this.arena = arena;
    this.occurrences = new Occurrences(arena, values.length >> 1);
    this.subsumption = new Subsumption(formula, this.occurrences);
    this.marks = new Uint8Array(values.length);
  }

  /** Leaves deleted clauses in the arena, and new units unpropagated. */
  run(deadline: number): void {
    for (let round = 0; round < MOST_ROUNDS && Date.now() < deadline; round++) {
      this.subsumption.run();
      const candidates = this.touchedVariablesCheapestFirst();
      for (let i = 0; i < candidates.length && !this.formula.refuted; i++) {
        if (i % 1024 === 0 && Date.now() >= deadline) break;
        this.tryToEliminate(candidates[i]! % 2 ** 32);
      }
    }
    this.deleteStaleLearntClauses();
  }

  /** Each variable is in the low 32 bits of a number, below the cost that it is sorted by. */
  private touchedVariablesCheapestFirst(): Float64Array {
    const occurrences = this.occurrences;
    const keys: number[] = [];
    for (let variable = 1; variable < occurrences.touched.length; variable++) {
      if (occurrences.touched[variable] === 0 || !this.isCandidate(variable)) continue;
      const pairs = this.collectClauses(variable);
      if (pairs <= MOST_PAIRS) keys.push(pairs * 2 ** 32 + variable);
      occurrences.touched[variable] = 0;
    }
    return new Float64Array(keys).sort();
  }

  private isCandidate(variable: number): boolean {
    const { eliminated, formula } = this;
    if (formula.state.values[variable << 1] !== OPEN) return false;
    return eliminated.frozen[variable] === 0 && !eliminated.has(variable);
  }

  /** Fills `positive` and `negative`, and returns how many pairs they make. */
  private collectClauses(variable: number): number {
    this.occurrences.collect(variable << 1, 0, this.positive);
    this.occurrences.collect((variable << 1) | 1, 0, this.negative);
    return this.positive.size * this.negative.size;
  }

  private tryToEliminate(variable: number): void {
    const { positive, negative, pairs, occurrences } = this;
    occurrences.touched[variable] = 0;
    if (!this.isCandidate(variable) || this.collectClauses(variable) > MOST_PAIRS) return;
    pairs.size = 0;
    for (let i = 0; i < positive.size; i++) {
      this.mark(positive.items[i]!, variable, 1);
      const withinBounds = this.pairWithNegatives(positive.items[i]!);
      this.mark(positive.items[i]!, variable, 0);
      if (!withinBounds) return;
    }
    for (let i = 0; i < pairs.size; i += 2) {
      this.resolve(pairs.items[i]!, pairs.items[i + 1]!, variable);
    }
    for (let i = 0; i < negative.size; i++) positive.push(negative.items[i]!);
    this.eliminated.add(variable, positive);
    for (let i = 0; i < positive.size; i++) occurrences.delete(positive.items[i]!);
    this.subsumption.run();
  }

  /** Extends `pairs` for a marked clause. Fails if the resolvents get too many or too long. */
  private pairWithNegatives(clause: number): boolean {
    const { marks, negative, pairs, arena } = this;
    const words = arena.words;
    for (let i = 0; i < negative.size; i++) {
      const other = negative.items[i]!;
      const stop = arena.after(other);
      let size = words[clause + SIZE]! + words[other + SIZE]! - 2;
      let at = other + LITERALS;
      for (; at < stop && marks[words[at]! ^ 1] === 0; at++) size -= marks[words[at]!]!;
      if (at < stop) continue;
      pairs.push(clause);
      pairs.push(other);
      if (size > LONGEST_RESOLVENT || pairs.size > 2 * (this.positive.size + negative.size)) {
        return false;
      }
    }
    return true;
  }

  private resolve(first: number, second: number, pivot: number): void {
    const { resolvent, marks, arena } = this;
    const words = arena.words;
    resolvent.size = 0;
    this.extendResolvent(first, pivot);
    this.extendResolvent(second, pivot);
    for (let i = 0; i < resolvent.size; i++) marks[resolvent.items[i]!] = 0;
    this.occurrences.add(
      this.formula.addResolvent(resolvent, words[first + PROOF]!, words[second + PROOF]!),
    );
  }

  private extendResolvent(clause: number, pivot: number): void {
    const { marks, arena } = this;
    for (let at = clause + LITERALS, stop = arena.after(clause); at < stop; at++) {
      const literal = arena.words[at]!;
      if (literal >> 1 === pivot || marks[literal] === 1) continue;
      marks[literal] = 1;
      this.resolvent.push(literal);
    }
  }

  private mark(clause: number, pivot: number, mark: number): void {
    const { marks, arena } = this;
    for (let at = clause + LITERALS, stop = arena.after(clause); at < stop; at++) {
      if (arena.words[at]! >> 1 !== pivot) marks[arena.words[at]!] = mark;
    }
  }

  private deleteStaleLearntClauses(): void {
    const arena = this.arena;
    for (let clause = 0; clause < arena.end; clause = arena.after(clause)) {
      if (arena.words[clause + GLUE] === 0) continue;
      for (let at = clause + LITERALS, stop = arena.after(clause); at < stop; at++) {
        if (this.eliminated.has(arena.words[at]! >> 1)) arena.delete(clause);
      }
    }
  }
}
