// A flat network of gates with unknown delays, as plain data.
import type { SourceLocation } from "../errors.ts";

/** A Boolean function of signals, which it names by their indices. */
export type Expression =
  | { readonly kind: "constant"; readonly value: boolean }
  | { readonly kind: "signal"; readonly signal: number }
  | { readonly kind: "not"; readonly operand: Expression }
  | { readonly kind: "and" | "or" | "xor"; readonly operands: readonly Expression[] };

export interface Wire {
  /** Inside an instance it is `instance.wire`. */
  readonly name: string;
  readonly kind: "input" | "output" | "internal";
  /** Absent if the file gives none. */
  readonly initial?: boolean;
}

/** A gate is excited while its output differs from its function, which may read that output. */
export interface AsyncGate {
  readonly name: string;
  readonly origin: SourceLocation;
  readonly output: number;
  readonly function: Expression;
  /** The file says that the gate switches at once. */
  readonly zeroDelay: boolean;
  /** For a grant of a mutex: the other grant, which may disable it. */
  readonly rival?: number;
  /** For the output of a WAIT: the input that may glitch, and so may disable it. */
  readonly sanitises?: number;
}

export interface GateNetwork {
  readonly name: string;
  readonly origin: SourceLocation;
  readonly signals: readonly Wire[];
  /** One for each signal that is not an input. */
  readonly gates: readonly AsyncGate[];
}
