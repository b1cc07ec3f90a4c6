// What can be asked of a machine's reachable states, and the theorems that answer.
import type { Term, Theorem } from "../../../kernel/index.ts";
import type { Budget } from "../../solvers/checking/system.ts";
import type { BitRun, BitVerdict, Induction } from "../bit-machine.ts";

export interface BddBudget extends Budget {
  /** How many nodes a question may add. It bounds the steps of work too, in proportion. */
  readonly nodeLimit?: number;
}

export interface Unknown {
  readonly verdict: "unknown";
  readonly reason: string;
}

export type PairVerdict =
  /** `⊢ invariant && invariant@1 ==> relation` */
  | { readonly verdict: "proved"; readonly induction: Induction; readonly theorem: Theorem }
  /** The relation is false of the last states of these runs. */
  | { readonly verdict: "refuted"; readonly runs: readonly [BitRun, BitRun] }
  | Unknown;

/** A set of states, each of which is in the layer before or is one event away from it. */
export interface Layer {
  readonly states: Term;
  /** The event, as an index into the machine's choices. */
  readonly choice: number;
  /** `⊢ states ==> earlier || enabled[choice]`, where `earlier` is the layer before. */
  readonly covered: Theorem;
  /**
   * `allowed && entered ⊢ choices[choice] ==> states ==> earlier || earlier@1`, where `entered`
   * is that of `framesOf(machine, _, 1)[1]`.
   */
  readonly leads: Theorem;
}

export type RankingVerdict =
  | {
      readonly verdict: "proved";
      readonly induction: Induction;
      /** The layer before the first. */
      readonly bottom: Term;
      /** `⊢ bottom ==> goal` */
      readonly arrived: Theorem;
      readonly layers: readonly Layer[];
      /** `⊢ invariant ==> states` of the last layer, or `bottom` if there is none. */
      readonly complete: Theorem;
    }
  /** The goal cannot be reached from the run's last state, which `state` describes in full. */
  | { readonly verdict: "refuted"; readonly run: BitRun; readonly state: Term }
  | Unknown;

/** Runs are shortest ones. In every proof the invariant is the set of reachable states. */
export interface ReachableStates {
  /** How many states allowed steps lead to. It is computed, not proved. */
  count(): bigint | undefined;
  /** Of depth 1. Like the count, it is undefined if the budget runs out. */
  induction(): Induction | undefined;
  /** The property may read bits, choices and other inputs. Conjunctions of local parts are cheap. */
  decide(property: Term): BitVerdict;
  /** A run whose last step meets the condition, with no proof if there is none. */
  runTo(condition: Term): BitRun | "unreachable" | Unknown;
  /** Decides a relation between the bits and `after(machine, 1, bits)` of any two reachable states. */
  decidePairs(relation: Term): PairVerdict;
  /**
   * Decides whether `goal` can be reached from every reachable state, in a machine whose only
   * inputs are its choices. `enabled[k]` says of the bits that choice `k` can be taken.
   */
  rank(goal: Term, enabled: readonly Term[]): RankingVerdict;
  /**
   * A run to a state that can be reached again from wherever it leads: an initial state, if the
   * only one is such. `state` describes it in full, as a goal for `rank` or as another
   * machine's `initial`. The machine must be one that `rank` takes.
   */
  recurrentState(): { readonly run: BitRun; readonly state: Term } | undefined;
}
