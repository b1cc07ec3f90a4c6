import { LITERALS, PROOF, SIZE } from "./arena.ts";
import { IntStack } from "./arrays.ts";
import type { Formula } from "./formula.ts";
import type { Occurrences } from "./occurrences.ts";

const MOST_CANDIDATES = 1000;

/** Deletes the clauses that contain another, and shortens those that do but for one sign. */
export class Subsumption {
  private readonly marks: Uint8Array;
  private readonly candidates = new IntStack();
  private readonly shortened = new IntStack();

  constructor(
    private readonly formula: Formula,
    private readonly occurrences: Occurrences,
  ) {
    this.marks = new Uint8Array(formula.state.values.length);
  }

  /** Compares each fresh clause with the clauses that it might subsume. */
  run(): void {
    const fresh = this.occurrences.fresh;
    while (fresh.size > 0) {
      const clause = fresh.pop();
      if (!this.formula.state.arena.isDeleted(clause)) this.subsumeWith(clause);
    }
  }

  private subsumeWith(clause: number): void {
    const { marks, occurrences, candidates } = this;
    const arena = this.formula.state.arena;
    const stop = arena.after(clause);
    let rarest = 0;
    let fewest = MOST_CANDIDATES;
    for (let at = clause + LITERALS; at < stop; at++) {
      const literal = arena.words[at]!;
      marks[literal] = 1;
      const count = occurrences.count(literal) + occurrences.count(literal ^ 1);
      if (count >= fewest) continue;
      rarest = literal;
      fewest = count;
    }
    const signature = occurrences.signature(clause);
    for (let sign = 0; sign < 2 && rarest !== 0; sign++) {
      occurrences.collect(rarest ^ sign, signature, candidates);
      for (let i = 0; i < candidates.size; i++) {
        if (candidates.items[i] !== clause) this.compare(clause, candidates.items[i]!);
      }
    }
    for (let at = clause + LITERALS; at < stop; at++) marks[arena.words[at]!] = 0;
  }

  /** Subsumes or shortens `other`, if it can, by `clause`, whose literals are marked. */
  private compare(clause: number, other: number): void {
    const { marks, formula, shortened } = this;
    const arena = formula.state.arena;
    const words = arena.words;
    const stop = arena.after(other);
    let shared = 0;
    let opposed = 0;
    for (let at = other + LITERALS; at < stop; at++) {
      if (marks[words[at]!] === 1) shared++;
      else if (marks[words[at]! ^ 1] === 1) opposed = words[at]!;
    }
    if (shared + (opposed === 0 ? 0 : 1) < words[clause + SIZE]!) return;
    this.occurrences.delete(other);
    if (opposed === 0) return;
    shortened.size = 0;
    for (let at = other + LITERALS; at < stop; at++) {
      if (words[at] !== opposed) shortened.push(words[at]!);
    }
    this.occurrences.add(
      formula.addResolvent(shortened, words[clause + PROOF]!, words[other + PROOF]!),
    );
  }
}
