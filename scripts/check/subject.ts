// What `clockless check` asks of each kind of file.
import type { Term, Theorem } from "../../kernel/index.ts";
import type { CheckOptions } from "../../prover/checking/bit-machine.ts";

export type Finding = {
  /** What the verdict rests on: the environment, the timing, a bound, or other properties. */
  readonly assumptions: readonly string[];
  /** One line that says what was found, then any details. */
  readonly lines: readonly string[];
  /** Further fields of the JSON result, such as `trace`, `traces` and `engine`. */
  readonly fields?: object;
} & (
  | { readonly verdict: "proved"; readonly claim: Term; readonly theorem: Theorem }
  | {
      readonly verdict: "refuted";
      /** For a refutation that needs more than a run, such as that of `live`. */
      readonly theorem?: Theorem;
      readonly files?: Counterexample;
    }
  | { readonly verdict: "unknown" }
);

/** The counterexample as a file of each kind that suits it, under the option that asks for it. */
export type Counterexample = Partial<
  Record<FileOption, () => string | Iterable<string> | Promise<string>>
>;
export type FileOption = "trace" | "vcd" | "witness" | "svg";

export interface Property {
  readonly name: string;
  /** It is checked only when it is asked for by name. */
  readonly onRequest?: boolean;
  /** Why it does not apply to this file, and what would make it apply. */
  readonly inapplicable?: string;
  check(options: CheckOptions): Finding;
}

export interface Subject {
  /** One line that shows what was read. */
  readonly summary: string;
  readonly warnings: readonly string[];
  /** Every property of this kind of file, each after those that it depends on. */
  readonly properties: readonly Property[];
  /** The number of reachable states, unless the limits are reached first. */
  count(options: CheckOptions): bigint | undefined;
  /** What `--svg` shows when nothing was refuted. */
  picture?(): string | Promise<string>;
}

/** The options that say how to read a file. Each kind of file refuses those that it cannot use. */
export interface ReadOptions {
  readonly init?: string;
  readonly env?: string;
  readonly lib?: readonly string[];
  readonly top?: string;
  /** How many tokens a place may hold. */
  readonly bound?: number;
  /** `ROLE=NAME`, for a port that the conventions do not name. */
  readonly port?: readonly string[];
  /** Outputs that must never be 1. */
  readonly bad?: readonly string[];
  /** Gives the zero-delay gates a delay like any other. */
  readonly delayAll?: boolean;
  /** Collapses gates first, and checks each collapsed gate in its context. */
  readonly hierarchical?: boolean;
}
