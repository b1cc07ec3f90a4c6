// Puts claims about a view's bits to the engines, and makes theorems about states of their answers.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import { reachableStates, type ReachableStates } from "../../prover/checking/bdd/reachable.ts";
import { variableAfter } from "../../prover/checking/bit-machine.ts";
import type { BitRun, CheckOptions, EngineName } from "../../prover/checking/bit-machine.ts";
import type { Induction } from "../../prover/checking/bit-machine.ts";
import { checkBits } from "../../prover/checking/check.ts";
import { forward } from "../../prover/core/equality.ts";
import { entry } from "../../prover/core/memo.ts";
import { conjoin, conjunct, trivial } from "../../prover/logic/bool.ts";
import { bitMachineOf, liftInduction, type ViewVerdict } from "../checking/lift.ts";
import { applied, openAlways } from "../checking/rules.ts";
import type { BitView } from "../checking/view.ts";
import { input, state, type GraphView } from "./view.ts";

/** The transitions that fire, as indices. */
export type Run = readonly number[];

export type Verdict =
  /** No engine is named where none was needed. */
  | { readonly verdict: "proved"; readonly theorem: Theorem; readonly engine?: EngineName }
  | {
      readonly verdict: "refuted";
      readonly runs: readonly Run[];
      readonly engine?: EngineName;
      /** It is the state after the run that breaks the claim, and not the run's last firing. */
      readonly endsAtRest?: boolean;
      /** The transition that is dead after the run, or the signal that is not normal. */
      readonly culprit?: number;
      /** The run is a shortest one only among those that the text names. */
      readonly shortestAmong?: string;
      /** What the run alone does not show. */
      readonly theorem?: Theorem;
      /** A theorem that the property is false. */
      readonly disprove?: () => Theorem;
    }
  | { readonly verdict: "unknown"; readonly reason: string; readonly needsBound?: boolean };

/** For a question on the way to the one that was asked, which the chosen engine may never settle. */
export const byAnyEngine = (options: CheckOptions): CheckOptions => ({
  ...options,
  engine: undefined,
});

/** The second state of a pair. */
export const other = variableAfter(state, 1);

export function firings(choices: readonly Term[], steps: BitRun): number[] {
  return steps.map((values) => choices.findIndex((each) => values.get(each))).filter((k) => k >= 0);
}

/** The set of reachable states is proved inductive once, and serves every claim. */
const invariants = new WeakMap<BitView, Map<Induction, Theorem>>();

/** The invariant, under the premises of a step. */
export function invariantOf(view: BitView, induction: Induction): Theorem {
  if (!invariants.has(view)) invariants.set(view, new Map());
  return entry(invariants.get(view)!, induction, () => {
    const always = liftInduction(view, induction);
    const predicate = (always.conclusion as kernel.Application).arg;
    return forward(openAlways(view, always), applied(predicate, view.state, view.input));
  });
}

/** Decides the condition of the bits, with BDDs unless the options or their size rule them out. */
export function decideBits(view: BitView, condition: Term, options: CheckOptions): ViewVerdict {
  const machine = bitMachineOf(view);
  const engine = options.engine === "unfolding" ? undefined : options.engine;
  let result = (engine ?? "bdd") === "bdd" && reachableStates(machine, options).decide(condition);
  if (!result || (result.verdict === "unknown" && !engine && Date.now() < options.deadline)) {
    result = checkBits(machine, condition, { ...options, engine, shortest: true });
  }
  if (result.verdict !== "proved") return result;
  const known = conjoin([conjunct(view.step, 0), invariantOf(view, result.induction)]);
  const theorem = kernel.modusPonens(result.consequence, known);
  return { verdict: "proved", engine: result.engine, theorem };
}

/** Proves `reached, allows ⊢ condition`. A run ends with the step that breaks it. */
export function checkSteps(view: GraphView, condition: Term, options: CheckOptions): Verdict {
  if (condition === kernel.truth) return { verdict: "proved", theorem: trivial() };
  const result = decideBits(view, condition, options);
  if (result.verdict !== "refuted") return result;
  const steps = kernel.occursFree(input, condition) ? result.run : result.run.slice(0, -1);
  const run = firings(view.choices, steps);
  const endsAtRest = run.length === runTo(view, result.run).length;
  return { verdict: "refuted", engine: result.engine, runs: [run], endsAtRest };
}

/** Proves `reached ⊢ condition`, which is about the state alone. */
export function checkStates(view: GraphView, condition: Term, options: CheckOptions): Verdict {
  const result = checkSteps(view, condition, options);
  return result.verdict === "proved" ? { ...result, theorem: view.atRest(result.theorem) } : result;
}

export function statesOf(view: GraphView, options: CheckOptions): ReachableStates {
  return reachableStates(bitMachineOf(view), options);
}

/** The firings that lead to the last state of a run of bits. */
export const runTo = (view: GraphView, run: BitRun): number[] =>
  firings(view.choices, run.slice(0, -1));

/** Proves the relation between `state` and `other`, where both are reached. */
export function checkPairs(view: GraphView, relation: Term, options: CheckOptions): Verdict {
  if (relation === kernel.truth) return { verdict: "proved", theorem: trivial() };
  const result = statesOf(view, options).decidePairs(relation);
  if (result.verdict === "unknown") return result;
  if (result.verdict === "refuted") {
    return { verdict: "refuted", engine: "bdd", runs: result.runs.map((run) => runTo(view, run)) };
  }
  const here = view.atRest(invariantOf(view, result.induction));
  const both = conjoin([here, kernel.instantiate(here, [[state, other]])]);
  return { verdict: "proved", engine: "bdd", theorem: kernel.modusPonens(result.theorem, both) };
}
