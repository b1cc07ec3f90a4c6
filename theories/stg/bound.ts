// That a view's bound is never in the way, which makes its theorems ones about the real graph.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import type { CheckOptions } from "../../prover/checking/bit-machine.ts";
import { backward, forward, rightOf } from "../../prover/core/equality.ts";
import { law } from "../../prover/core/law.ts";
import { lazy } from "../../prover/core/memo.ts";
import { replaceSubterms } from "../../prover/core/terms.ts";
import { conjunct, cut, dischargeAll, generalizeAll } from "../../prover/logic/bool.ts";
import type { Definition } from "../../prover/logic/define.ts";
import { call, first } from "../../prover/logic/tuples.ts";
import { applied, stepPremises, type Setting } from "../checking/rules.ts";
import { hasRoom } from "../petri-nets/bounds.ts";
import { evaluator } from "../petri-nets/load.ts";
import { enabled, reachableMarking } from "../petri-nets/net.ts";
import { checkStates, type Verdict } from "./explorer.ts";
import { allowsWithRoom, alwaysRoom, inEveryMarking, opensAllowed } from "./lemmas.ts";
import { reachesUnder } from "./lemmas.ts";
import { stgAllows } from "./stg.ts";
import { input, state, type GraphView } from "./view.ts";

/** `⊢ alwaysRoom bound g (fst state) <=> bits`. */
export function roomOf(view: GraphView): Theorem {
  const evaluate = evaluator(alwaysRoom, enabled, hasRoom, view.stg.net.listsTransitions());
  return evaluate(call(alwaysRoom, ...view.setting, first(state)));
}

/** Proves `reached ⊢ alwaysRoom bound g (fst state)`, or finds a run to a state with no room. */
export function checkRoom(view: GraphView, options: CheckOptions): Verdict {
  const room = roomOf(view);
  const result = checkStates(view, rightOf(room), options);
  return result.verdict === "proved"
    ? { ...result, theorem: backward(room, result.theorem) }
    : result;
}

/** `forall state. reached ==> p`, from `reached ⊢ p`. */
export const forAllReached = (view: GraphView, fact: Theorem): Theorem =>
  kernel.generalize(state, kernel.discharge(view.reached, fact));

/** The view's graph in the environment `stgAllows g`, given the theorem of `checkRoom`. */
export class RealGraph implements Setting {
  readonly state = state;
  readonly input = input;
  readonly machine: Term;
  readonly environment: Term;
  readonly reached: Term;
  readonly allows: Term;

  constructor(
    readonly view: GraphView,
    readonly room: Theorem,
  ) {
    this.machine = view.machine;
    this.environment = realSetting(view).environment;
    [this.reached, this.allows] = stepPremises(this);
  }

  /** Trades the view's premises of a step for those of the real graph. */
  unguarded(fact: Theorem): Theorem {
    return cut(this.#reachedInView(), cut(this.#allowedInView(), fact));
  }

  /** From `view.reached ⊢ p[fst state]`, conclude `⊢ forall m. reachableMarking net m ==> p[m]`. */
  inEveryMarking(fact: Theorem): Theorem {
    const { term, net } = this.view.stg;
    const marking = first(state);
    const m = kernel.variable("m", marking.type);
    const predicate = kernel.lambda(
      m,
      replaceSubterms(fact.conclusion, (part) =>
        part === marking ? m : kernel.occursFree(state, part) ? undefined : part,
      ),
    );
    const holds = backward(applied(predicate, marking), this.unguarded(fact));
    const always = kernel.generalize(state, kernel.discharge(this.reached, holds));
    const premise = call(reachableMarking, net.term, m);
    const atMarking = inEveryMarking([term, predicate, m], always, kernel.assume(premise));
    return kernel.generalize(
      m,
      kernel.discharge(premise, forward(atMarking, applied(predicate, m))),
    );
  }

  readonly #allowedInView = lazy(() =>
    allowsWithRoom([...this.view.setting, state, input], this.room, kernel.assume(this.allows)),
  );

  readonly #reachedInView = lazy(() => {
    const { view, allows } = this;
    const narrows = dischargeAll([view.reached, allows], this.#allowedInView());
    return reachesUnder(
      [this.machine, view.environment, this.environment, state],
      generalizeAll([state, input], narrows),
      kernel.assume(this.reached),
    );
  });
}

export function realSetting({ machine, stg }: GraphView): Setting {
  return { machine, environment: call(stgAllows, stg.term), state, input };
}

/** `view.allows ⊢ stgAllows g state input`. */
export function reallyAllowed(view: GraphView): Theorem {
  return conjunct(opensAllowed([...view.setting, state, input], kernel.assume(view.allows)), 0);
}

/** `view.reached ⊢ reachable machine (stgAllows g) state`, whatever the bound. */
export function reallyReached(view: GraphView): Theorem {
  const real = realSetting(view);
  const premises = [stepPremises(real)[0], view.allows];
  return reachesUnder(
    [view.machine, real.environment, view.environment, state],
    generalizeAll([state, input], dischargeAll(premises, reallyAllowed(view))),
    kernel.assume(view.reached),
  );
}

/** `⊢ constant arguments = body`, by the constant's plain definition. */
export const meaningOf = (definition: Definition, ...args: readonly Term[]): Theorem =>
  law(definition.equations)(args);
