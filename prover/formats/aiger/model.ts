// What an AIGER file says. A literal is twice its variable, plus one if it is negated.

export interface Latch {
  readonly literal: number;
  readonly next: number;
  readonly initial: "0" | "1" | "x";
}

export interface AndGate {
  readonly literal: number;
  readonly left: number;
  readonly right: number;
}

export interface AigerModel {
  readonly inputs: readonly number[];
  readonly latches: readonly Latch[];
  readonly outputs: readonly number[];
  readonly bad: readonly number[];
  readonly constraints: readonly number[];
  /** Each comes after the gates that it reads. */
  readonly gates: readonly AndGate[];
  /** Names by their place in the symbol table, such as `i0` or `l12`. */
  readonly symbols: ReadonlyMap<string, string>;
}
