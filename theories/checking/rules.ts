// Opening and closing `always`, for code that builds proofs without searching.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem, Variable } from "../../kernel/index.ts";
import { backward, forward, unfoldAt } from "../../prover/core/equality.ts";
import { law } from "../../prover/core/law.ts";
import { lambdaOf } from "../../prover/core/terms.ts";
import { auto, hol, induct, intro, theorem, use } from "../../prover/index.ts";
import { applyRule, dischargeAll, generalizeAll, specializeAll } from "../../prover/logic/bool.ts";
import { elaborate } from "../../prover/syntax/index.ts";
import { always } from "../machines/invariant.ts";
import { initial, next, reachable } from "../machines/machine.ts";

/** A machine in an environment, with variables for a state and an input. */
export interface Setting {
  readonly machine: Term;
  readonly environment: Term;
  readonly state: Variable;
  readonly input: Variable;
}

/** `initial machine`, `next machine` and `reachable machine environment`. */
export function functionsOf({
  machine,
  environment,
}: Setting): Record<"isInitial" | "successor" | "isReachable", Term> {
  return {
    isInitial: elaborate(hol`${initial} ${machine}`),
    successor: elaborate(hol`${next} ${machine}`),
    isReachable: elaborate(hol`${reachable} ${machine} ${environment}`),
  };
}

/** That the state is reachable, and that the environment allows the input. */
export function stepPremises(setting: Setting): [Term, Term] {
  const { environment, state, input } = setting;
  const isReachable = kernel.apply(functionsOf(setting).isReachable, state);
  return [isReachable, kernel.apply(environment, state, input)];
}

/** `⊢ (\x y. body) a b = body[a, b]`. */
export function applied(fn: Term, ...args: readonly Term[]): Theorem {
  return unfoldAt(kernel.reflexivity(fn), args);
}

const alwaysMeans = law(
  theorem(
    hol`forall m env property. ${always} m env property =
      forall state input. reachable m env state ==> env state input ==> property state input`,
    auto(always),
  ),
);

/** From `always m env property`, conclude `property state input` under the step's premises. */
export function openAlways(setting: Setting, fact: Theorem): Theorem {
  const { machine, environment, state, input } = setting;
  const property = (fact.conclusion as kernel.Application).arg;
  const meaning = forward(fact, alwaysMeans([machine, environment, property]));
  const premises = stepPremises(setting).map((each) => kernel.assume(each));
  return applyRule(specializeAll(meaning, [state, input]), ...premises);
}

/** From `property state input` under the step's premises, conclude `always m env property`. */
export function closeAlways(setting: Setting, property: Term, fact: Theorem): Theorem {
  const { machine, environment, state, input } = setting;
  const general = generalizeAll([state, input], dischargeAll(stepPremises(setting), fact));
  return backward(alwaysMeans([machine, environment, property]), general);
}

/** From `p` under the step's premises, conclude `always m env (\state input. p)`. */
export function alwaysOf(setting: Setting, fact: Theorem): Theorem {
  const { state, input } = setting;
  const property = lambdaOf([state, input], fact.conclusion);
  return closeAlways(setting, property, backward(applied(property, state, input), fact));
}

const BASE = "forall state. initial m state ==> inv state";
const STEP = `forall state input.
  reachable m env state ==> env state input ==> inv state ==> inv (next m state input)`;

const holdsAtEachTime = theorem(
  `forall m env inv. (${BASE}) ==> (${STEP}) ==>
    forall t state. reachableIn m env t state ==> inv state`,
  intro(),
  induct("t"),
  auto(reachable),
);

const reachableInduction = law(
  theorem(
    `forall m env inv state. (${BASE}) ==> (${STEP}) ==> reachable m env state ==> inv state`,
    intro(),
    use(holdsAtEachTime, "m", "env", "inv"),
    auto(reachable),
  ),
);

/**
 * From `initial m state ⊢ p`, and `p ⊢ p[state := next m state input]` under the step's premises,
 * conclude `reachable m env state ⊢ p`.
 */
export function inductOnReachable(setting: Setting, base: Theorem, step: Theorem): Theorem {
  const { machine, environment, state, input } = setting;
  const { isInitial, successor } = functionsOf(setting);
  const premises = stepPremises(setting);
  const invariant = kernel.lambda(state, base.conclusion);
  const now = applied(invariant, state);
  const later = applied(invariant, kernel.apply(successor, state, input));
  const held = kernel.assume(kernel.apply(invariant, state));
  const kept = kernel.modusPonens(kernel.discharge(base.conclusion, step), forward(held, now));
  const reached = reachableInduction(
    [machine, environment, invariant, state],
    kernel.generalize(state, kernel.discharge(kernel.apply(isInitial, state), backward(now, base))),
    generalizeAll(
      [state, input],
      dischargeAll([...premises, held.conclusion], backward(later, kept)),
    ),
    kernel.assume(premises[0]),
  );
  return forward(reached, now);
}
