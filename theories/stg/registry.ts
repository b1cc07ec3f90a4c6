// What scripts have loaded and refuted, for the site. Importing this declares no constant.
import type { Term } from "../../kernel/index.ts";
import type { Stg } from "../../prover/nets/stg.ts";
import type { StgInLogic } from "./load.ts";

/** Each STG of `loadStg`, by its constant. */
export const stgsByConstant = new Map<Term, StgInLogic>();

export interface Refutation {
  readonly stg: Stg;
  /** The transitions that fire in each, as indices. */
  readonly runs: readonly (readonly number[])[];
  readonly lines: readonly string[];
}

/** The counterexample by which `byExploring` proved a negation, by that negation. */
export const refutations = new Map<Term, Refutation>();
