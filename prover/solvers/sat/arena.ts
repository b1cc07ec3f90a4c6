import { grown, type IntStack } from "./arrays.ts";

// A clause is an offset into the arena. These are the offsets of its fields from there.
/** The clause's name in the proof log. */
export const PROOF = 0;
/** 0 for a clause of the problem; for a learnt one, how many decision levels it spans (its LBD). */
export const GLUE = 1;
/** How many more reductions a learnt clause survives unused, or `DELETED`. */
export const LIFE = 2;
export const SIZE = 3;
/** The first two literals are the watched ones. */
export const LITERALS = 4;

const DELETED = -1;
export const NO_CLAUSE = -1;

/** All clauses of two or more literals, back to back in one array. */
export class Arena {
  words = new Int32Array(256);
  end = 0;

  add(literals: IntStack, glue: number, proof: number): number {
    const { items, size } = literals;
    const clause = this.end;
    this.end += LITERALS + size;
    if (this.end > this.words.length) this.words = grown(this.words, 2 * this.end);
    const words = this.words;
    words[clause + PROOF] = proof;
    words[clause + GLUE] = glue;
    words[clause + LIFE] = 1;
    words[clause + SIZE] = size;
    for (let i = 0; i < size; i++) words[clause + LITERALS + i] = items[i]!;
    return clause;
  }

  /** Where `clause` ends and the next one starts. */
  after(clause: number): number {
    return clause + LITERALS + this.words[clause + SIZE]!;
  }

  /** Replaces the contents of `literals` by those of `clause`. */
  read(clause: number, literals: IntStack): void {
    literals.size = 0;
    for (let at = clause + LITERALS, stop = this.after(clause); at < stop; at++) {
      literals.push(this.words[at]!);
    }
  }

  delete(clause: number): void {
    this.words[clause + LIFE] = DELETED;
  }

  isDeleted(clause: number): boolean {
    return this.words[clause + LIFE] === DELETED;
  }

  /** Closes the gaps that deleted clauses leave. Offsets held elsewhere become invalid. */
  compact(): void {
    const words = this.words;
    let to = 0;
    for (let from = 0; from < this.end;) {
      const next = this.after(from);
      if (this.isDeleted(from)) from = next;
      else while (from < next) words[to++] = words[from++]!;
    }
    this.end = to;
  }
}
