// Classes of signals that simulation has not yet told apart. It runs 32 cases at once, one to a bit.
import { nodeOf } from "./aig.ts";
import type { Effort, Problem } from "./engine.ts";

/** A variable's value in a step: 0, 1, or nothing if any will do. */
export type Pattern = (variable: number, step: number) => number | undefined;

const LONGEST_SIMULATION = 2000;

export class Candidates {
  /** By node: the first literal of its class, with the sign that makes the two equal. */
  readonly leaders: Int32Array;
  private readonly words: Int32Array;
  private isFirstCase = true;
  private seed = 0x2545f491;

  constructor(
    private readonly system: Problem,
    private readonly effort: Effort,
  ) {
    this.leaders = new Int32Array(system.aig.size);
    this.words = new Int32Array(system.aig.size);
  }

  separate(node: number): void {
    this.leaders[node] = 2 * node;
  }

  /**
   * Follows a pattern of so many steps, with variations in the last, and goes on at random until
   * `patience` steps in a row have split no class.
   */
  *simulate(pattern: Pattern, length: number, patience: number): Generator<void, void> {
    const { aig, latches, inputs, next, allowed } = this.system;
    const words = this.words;
    const wordOf = (value: number | undefined) => (value === undefined ? this.random() : -value);
    for (const latch of latches) words[nodeOf(latch)] = wordOf(pattern(latch, 0));
    for (let step = 0, idle = 0; step < length || idle < patience; step++) {
      if (step === LONGEST_SIMULATION) return;
      if (step >= length) this.drawInputs();
      else {
        for (const input of inputs) {
          const flips = step < length - 1 ? 0 : this.random() & this.random() & this.random() & ~1;
          words[nodeOf(input)] = wordOf(pattern(input, step)) ^ flips;
        }
      }
      this.evaluate();
      if (this.isFirstCase) this.guessAllConstant();
      idle = this.refine() ? 0 : idle + 1;
      // A case whose step is not allowed stays where it is.
      const moves = this.read(allowed);
      const moved = next.map(
        (each, k) => (this.read(each) & moves) | (this.read(latches[k]!) & ~moves),
      );
      latches.forEach((latch, k) => (words[nodeOf(latch)] = moved[k]!));
      this.effort.work += (aig.size >> 3) + (latches.length >> 2);
      yield;
    }
  }

  private drawInputs(): void {
    const { inputs, choices = [] } = this.system;
    for (const input of inputs) this.words[nodeOf(input)] = this.random();
    for (const choice of choices) this.words[nodeOf(choice)] = 0;
    for (let bit = 0; bit < 32 && choices.length > 0; bit++) {
      this.words[nodeOf(choices[(this.random() >>> 1) % choices.length]!)]! |= 1 << bit;
    }
  }

  private evaluate(): void {
    const words = this.words;
    const aig = this.system.aig;
    for (let node = 1; node < words.length; node++) {
      if (aig.isGate(node)) words[node] = this.read(aig.left(node)) & this.read(aig.right(node));
    }
  }

  /** Makes one class of the latches and the gates, but for those of the initial condition alone. */
  private guessAllConstant(): void {
    const { aig, latches, next, allowed, bad } = this.system;
    const isUsed = new Uint8Array(aig.size);
    for (const root of [...next, allowed, bad]) isUsed[nodeOf(root)] = 1;
    for (let node = aig.size - 1; node > 0; node--) {
      if (isUsed[node] === 0 || !aig.isGate(node)) this.separate(node);
      else {
        isUsed[nodeOf(aig.left(node))] = isUsed[nodeOf(aig.right(node))] = 1;
        this.leaders[node] = this.words[node]! & 1;
      }
    }
    for (const latch of latches) this.leaders[nodeOf(latch)] = this.read(latch) & 1;
    this.isFirstCase = false;
  }

  /** Splits the classes whose members differ, and says whether there were any. */
  private refine(): boolean {
    const { words, leaders } = this;
    // By old leader and then by value: the new leader.
    let splits: Map<number, Map<number, number>> | undefined;
    for (let node = 1; node < words.length; node++) {
      const leader = leaders[node]!;
      if (words[node] === this.read(leader)) continue;
      const sign = leader & 1;
      const value = words[node]! ^ -sign;
      splits ??= new Map();
      let parts = splits.get(nodeOf(leader));
      if (!parts) splits.set(nodeOf(leader), (parts = new Map()));
      if (!parts.has(value)) parts.set(value, (2 * node) ^ sign);
      leaders[node] = parts.get(value)! ^ sign;
    }
    return splits !== undefined;
  }

  private read(literal: number): number {
    return this.words[literal >> 1]! ^ -(literal & 1);
  }

  /** Marsaglia's xorshift. */
  private random(): number {
    let seed = this.seed;
    seed ^= seed << 13;
    seed ^= seed >>> 17;
    return (this.seed = seed ^ (seed << 5));
  }
}
