// What a proof script needs: formulas, definitions, theorems, tactics and the basic library.
export { hol, print, type Formula, type FormulaLike } from "./syntax/index.ts";
export { ProofError, theorem, type Fact, type Lemma } from "./core/lemma.ts";
export { attempt, firstOf, skip, steps, type Step, type Tactic } from "./core/goal.ts";
export { datatype } from "./logic/datatype.ts";
export { define, type Definition } from "./logic/define.ts";
export { defineByMeasure, inductOn } from "./logic/measure.ts";

export { extensionality, intro, split, witness } from "./tactics/structural.ts";
export { have, instance, obtain, refine, use } from "./tactics/facts.ts";
export { cases, induct } from "./tactics/induction.ts";
export { rewrite, simp, unfold } from "./tactics/simplify.ts";
export { simplifying } from "./tactics/rewriting/defaults.ts";
export { sat } from "./tactics/sat.ts";
export { arith, auto, clarify, congruence, evaluate } from "./tactics/auto.ts";
export { firstOrder } from "./tactics/first-order/index.ts";
export { background } from "./tactics/search/instances.ts";

export * as pairs from "./logic/pair.ts";
export * as naturals from "./logic/nat.ts";
export * as lists from "./logic/list.ts";
