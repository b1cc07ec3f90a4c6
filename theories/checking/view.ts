import type { Term, Theorem } from "../../kernel/index.ts";
import type { Setting } from "./rules.ts";

/**
 * A machine of the logic, read through some Boolean terms. Every other atom in the two theorems is
 * left free in each step, so a view may hide data and still prove facts about control.
 */
export interface BitView extends Setting {
  /** Distinct atoms, in which `state` is free and `input` is not. */
  readonly bits: readonly Term[];
  /** `initial machine state ⊢ p`, where `p` is about the bits. */
  readonly start: Theorem;
  /**
   * `reachable machine environment state, environment state input ⊢ allowed && allOf(equations)`,
   * with `bit[state := next machine state input] = value` for each bit in order.
   */
  readonly step: Theorem;
  /** Atoms of which `allowed` lets at most one be true: the events of an interleaving. */
  readonly choices?: readonly Term[];
  /** A good order of the atoms for BDDs, from the top. */
  readonly order?: readonly Term[];
}
