// What a transition does to each signal, as Boolean terms, with the theorems that say so.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import { chain, leftOf, rightOf } from "../../prover/core/equality.ts";
import { law } from "../../prover/core/law.ts";
import { lazy } from "../../prover/core/memo.ts";
import { anyOf } from "../../prover/core/terms.ts";
import { auto, hol, theorem, type Definition } from "../../prover/index.ts";
import { numeral } from "../../prover/logic/numerals.ts";
import { call } from "../../prover/logic/tuples.ts";
import { follows } from "../../prover/tactics/sat.ts";
import { evaluator } from "../petri-nets/load.ts";
import { enabled, pause } from "../petri-nets/net.ts";
import { NetReading } from "../petri-nets/reading.ts";
import { itemsOf, position, tabulate } from "../petri-nets/tables.ts";
import type { StgInLogic } from "./load.ts";
import { enablesDirectly, initialCode, initialValues, isEdgeOf } from "./stg.ts";
import { isDummy, lowers, raises, toggles } from "./stg.ts";

const startsAt = law(
  theorem(
    hol`forall g values a. initialValues g = values ==> initialCode g a = nth a values`,
    auto(initialCode),
  ),
);

/** A reading of an STG's net, and of its labels. Each list has a theorem for each signal `a`. */
export class StgReading extends NetReading {
  readonly #evaluate = evaluator(raises, lowers, toggles, isEdgeOf, isDummy, enabled, pause);

  constructor(
    readonly stg: StgInLogic,
    marking: Term,
    fired: Term,
    bound = 1,
  ) {
    super(stg.net, marking, fired, bound);
  }

  /** `mayFire ⊢ raises fired a <=> choices`. */
  readonly raises = lazy(() => this.#edges(raises, "rise"));
  /** `mayFire ⊢ lowers fired a <=> choices`. */
  readonly lowers = lazy(() => this.#edges(lowers, "fall"));
  /** `mayFire ⊢ toggles fired a <=> choices`. */
  readonly toggles = lazy(() => this.#edges(toggles, "toggle"));

  /** `mayFire ⊢ isDummy fired <=> !choices`. A pause counts as a dummy. */
  readonly isDummy = lazy((): Theorem => {
    const edges = this.choices.filter((_, k) => this.stg.data.transitions[k]!.change);
    const claim = kernel.equal(call(isDummy, this.fired), kernel.not(anyOf(edges)));
    return follows(claim, [this.listed(), ...this.cases(isDummy.term, this.#evaluate)]);
  });

  /** `⊢ enablesDirectly g a marking <=> bits`. */
  readonly enablesDirectly = lazy((): Theorem[] => {
    const { stg, marking } = this;
    const rows = stg.data.signals.map((): Term[] => []);
    stg.data.transitions.forEach(({ change }, k) => {
      if (change) rows[change.signal]!.push(rightOf(this.enabled(k)));
    });
    const evaluate = evaluator(
      [enablesDirectly, isEdgeOf, raises, lowers, toggles, enabled],
      stg.net.listsTransitions(),
    );
    const general = evaluate(call(enablesDirectly, stg.term, position, marking));
    return tabulate(leftOf(general), rows.map(anyOf), [general]);
  });

  /** `⊢ initialCode g a <=> true`, or `false`. */
  readonly initialCode = lazy((): Theorem[] => {
    const values = this.stg.part(initialValues);
    return itemsOf(rightOf(values)).map((item, a) =>
      chain(startsAt([this.stg.term, rightOf(values), numeral(a)], values), item),
    );
  });

  #edges(relation: Definition, edge: "rise" | "fall" | "toggle"): Theorem[] {
    const t = kernel.variable("t%", this.fired.type);
    return this.byPosition(
      kernel.lambda(t, call(relation, t, position)),
      this.stg.data.signals.length,
      ({ change }) => (change?.edge === edge ? [change.signal] : []),
      this.#evaluate,
    );
  }
}
