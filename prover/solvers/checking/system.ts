// What the model-checking engines take and give. They know nothing of the logic.
import type { Aig } from "./aig.ts";

/** A machine over literals of one graph. Every variable of the graph is a latch or an input. */
export interface System {
  readonly aig: Aig;
  readonly latches: readonly number[];
  readonly inputs: readonly number[];
  /** Each latch's next value. */
  readonly next: readonly number[];
  /** Holds in the first step. */
  readonly initial: number;
  /** Holds in every step of a run, the last one too. */
  readonly allowed: number;
  /** Inputs of which `allowed` lets at most one be true: the events of an interleaving. */
  readonly choices?: readonly number[];
}

/** A finite run: a 0 or 1 for each latch at the start, and for each input in every step. */
export interface Run {
  readonly start: Uint8Array;
  readonly inputs: readonly Uint8Array[];
}

export interface Budget {
  /** When to give up, as a value of `Date.now()`. */
  readonly deadline: number;
  /** Hears how far a search has come, as often as the engine likes. */
  readonly progress?: (state: string) => void;
}
