import { IntStack } from "./arrays.ts";
import { toDimacs } from "./literals.ts";

const LARGEST_CHUNK = 1 << 22;

/**
 * Every derived clause with the hints that justify it. A clause's name is its id if it was added,
 * and `~index` if it is a step, because the steps' ids depend on how many clauses are yet to come.
 */
export class ProofLog {
  /** The hints of the step being built, in the order in which a checker meets them. */
  readonly hints = new IntStack();
  // A step is its two lengths, its literals and its hints. A long log grows without being copied.
  private readonly chunks = [new Int32Array(256)];
  private used = 0;
  private readonly chunkOf = new IntStack();
  private readonly offsetOf = new IntStack();

  /** Records that `literals` follow from `hints`, clears those, and returns the step's name. */
  derive(literals: IntStack): number {
    const { hints, chunks } = this;
    const length = 2 + literals.size + hints.size;
    let chunk = chunks[chunks.length - 1]!;
    if (this.used + length > chunk.length) {
      chunk = new Int32Array(Math.max(length, Math.min(4 * chunk.length, LARGEST_CHUNK)));
      chunks.push(chunk);
      this.used = 0;
    }
    let at = this.used;
    this.chunkOf.push(chunks.length - 1);
    this.offsetOf.push(at);
    chunk[at++] = literals.size;
    chunk[at++] = hints.size;
    for (let i = 0; i < literals.size; i++) chunk[at++] = literals.items[i]!;
    for (let i = 0; i < hints.size; i++) chunk[at++] = hints.items[i]!;
    this.used = at;
    hints.size = 0;
    return ~(this.offsetOf.size - 1);
  }

  /** The steps that `goal` rests on, in the kernel's format, numbered from `added + 1`. */
  certificate(goal: number, added: number): Int32Array {
    const { steps, length } = this.support(goal, added);
    const ids = new Int32Array(steps.length);
    const output = new Int32Array(length);
    let id = added;
    let to = 0;
    for (let step = 0; step < steps.length; step++) {
      if (steps[step] === 0) continue;
      ids[step] = ++id;
      const chunk = this.chunks[this.chunkOf.items[step]!]!;
      let at = this.offsetOf.items[step]!;
      const literals = chunk[at++]!;
      const hints = chunk[at++]!;
      for (let i = 0; i < literals; i++) output[to++] = toDimacs(chunk[at++]!);
      output[to++] = 0;
      for (let i = 0; i < hints; i++) {
        const hint = chunk[at++]!;
        output[to++] = hint > 0 ? hint : ids[~hint]!;
      }
      output[to++] = 0;
    }
    return output;
  }

  /** The ids of the added clauses that `goal` rests on, in increasing order. */
  usedClauses(goal: number, added: number): number[] {
    const { clauses } = this.support(goal, added);
    const ids: number[] = [];
    for (let id = 1; id <= added; id++) if (clauses[id] === 1) ids.push(id);
    return ids;
  }

  /** Marks what `goal` rests on, and measures its certificate. */
  private support(
    goal: number,
    added: number,
  ): { steps: Uint8Array; clauses: Uint8Array; length: number } {
    const steps = new Uint8Array(~goal + 1);
    const clauses = new Uint8Array(added + 1);
    let length = 0;
    steps[~goal] = 1;
    for (let step = ~goal; step >= 0; step--) {
      if (steps[step] === 0) continue;
      const chunk = this.chunks[this.chunkOf.items[step]!]!;
      const start = this.offsetOf.items[step]!;
      const firstHint = start + 2 + chunk[start]!;
      const end = firstHint + chunk[start + 1]!;
      length += end - start;
      for (let at = firstHint; at < end; at++) {
        const hint = chunk[at]!;
        if (hint > 0) clauses[hint] = 1;
        else steps[~hint] = 1;
      }
    }
    return { steps, clauses, length };
  }
}
