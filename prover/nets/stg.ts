// A Signal Transition Graph as plain data. A Petri net is one whose transitions are all dummies.
import type { SourceLocation } from "../errors.ts";

export interface NetSignal {
  readonly name: string;
  readonly kind: "input" | "output" | "internal";
  readonly initial: boolean;
  /** `inferred` is from the signal's first edge. `arbitrary` is for one that shows no direction. */
  readonly initialFrom: "given" | "inferred" | "arbitrary";
}

export interface Place {
  /** An implicit place is called `<a+,b->`. */
  readonly name: string;
  readonly tokens: number;
  readonly capacity?: number;
  /** The signals that take this place's token are the grants of a mutex. */
  readonly mutex: boolean;
}

export interface Transition {
  /** With its instance, such as `a+/1`. */
  readonly name: string;
  /** A dummy has none. */
  readonly change?: { readonly signal: number; readonly edge: "rise" | "fall" | "toggle" };
  /** Indices of distinct places. */
  readonly consumes: readonly number[];
  readonly produces: readonly number[];
}

export interface Stg {
  readonly name: string;
  readonly origin: SourceLocation;
  readonly signals: readonly NetSignal[];
  readonly places: readonly Place[];
  readonly transitions: readonly Transition[];
  /** The file has no `.marking`. Its initial state is unknown, so no property can be decided. */
  readonly unmarked?: boolean;
}
