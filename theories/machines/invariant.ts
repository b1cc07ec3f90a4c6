// Invariants, and induction over the steps of a machine.
import { auto, define, hol, induct, refine, rewrite, split, unfold } from "../../prover/index.ts";
import { steps, theorem, use, type FormulaLike, type Step } from "../../prover/index.ts";
import { tactic } from "../../prover/core/goal.ts";
import { reachable, run, runsReach } from "./machine.ts";

/** True at first, and kept by every step that the environment allows. */
export const inductive = define(hol`
  inductive m env inv =
    (forall state. initial m state ==> inv state) &&
    (forall state input. inv state ==> env state input ==> inv (next m state input))`);

/** The property holds of every reachable state, with every input that the environment allows. */
export const always = define(hol`
  always m env property =
    forall state input. reachable m env state ==> env state input ==> property state input`);

const inductiveReachesIn = theorem(
  hol`forall m env inv. inductive m env inv ==> forall t state. reachableIn m env t state ==> inv state`,
  rewrite(inductive),
  induct("t"),
  auto(),
);

/** An inductive invariant holds in every reachable state. */
export const inductiveReaches = theorem(
  hol`forall m env inv state. inductive m env inv ==> reachable m env state ==> inv state`,
  use(inductiveReachesIn, "m", "env", "inv"),
  auto(reachable),
);

/** An inductive invariant holds at every time of every run. */
export const inductiveOnRuns = theorem(
  hol`forall m env inv s i t. inductive m env inv ==> run m env s i ==> inv (s t)`,
  use(inductiveReaches, "m", "env", "inv", "s t"),
  auto(runsReach),
);

/** What always holds, holds at every time of every run. */
export const alwaysOnRuns = theorem(
  hol`forall m env property s i t. always m env property ==> run m env s i ==> property (s t) (i t)`,
  use(runsReach, "m", "env", "s", "i", "t"),
  auto(always, run),
);

const invariantRule = theorem(
  hol`forall m env property inv.
    (forall state. initial m state ==> inv state) ==>
    (forall state input.
      inv state ==> env state input ==> inv (next m state input) && property state input) ==>
    always m env property`,
  use(inductiveReaches, "m", "env", "inv"),
  auto(always, inductive),
);

/** Proves `inductive m env inv`. Leaves the initial case, then the step case. */
export const byInduction = tactic((...proof: Step[]) =>
  steps(unfold(inductive), split(), ...proof),
);

/**
 * Proves `always m env property` from an invariant. Leaves the initial case, then the step case,
 * in which the property must follow too.
 */
export const byInvariant = tactic((invariant: FormulaLike, ...proof: Step[]) =>
  steps(refine(invariantRule, invariant), ...proof),
);
