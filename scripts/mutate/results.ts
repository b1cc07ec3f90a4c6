// What a sweep finds, as plain data.
import type { Bits } from "./stepper.ts";

/** After the last input the run goes on from input number `loop`, for ever. */
export interface Lasso {
  readonly state: Bits;
  readonly inputs: readonly Bits[];
  readonly loop: number;
}

export type Finding =
  /** The theorem is false of the mutant, at these values of its numbers and bits, on this run. */
  | {
      readonly verdict: "noticed";
      readonly theorem: string;
      readonly values: Readonly<Record<string, number | boolean>>;
      readonly run: Lasso;
    }
  /** What the kernel proved equal: every step, or the ports on every run from reset. */
  | { readonly verdict: "harmless"; readonly equal: "steps" | "runs" }
  /** The mutant differs on the last of these inputs. Without them, the comparison was undecided. */
  | { readonly verdict: "unnoticed"; readonly differs?: Omit<Lasso, "loop"> };

export type Result = Finding & {
  readonly path: string;
  readonly gate: string;
  readonly change: string;
};

export interface Report {
  readonly top: string;
  readonly parameters: Readonly<Record<string, number>>;
  /** Those that speak of the design. */
  readonly theorems: readonly string[];
  readonly counts: Readonly<Record<"mutants" | Finding["verdict"], number>>;
  readonly mutants: readonly Result[];
}

export type Outcome = Report | { readonly unproved: string };

export interface Selection {
  /** Only the gates at or under this path. */
  readonly only?: string | undefined;
  /** For each proof that a mutant is harmless. */
  readonly seconds?: number;
  readonly onProgress?: (done: number, total: number) => void;
}
