// Output determinacy: at once if the edges decide the run, and else by exploring two copies.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import type { CheckOptions } from "../../prover/checking/bit-machine.ts";
import { leftOf, rightOf } from "../../prover/core/equality.ts";
import { law } from "../../prover/core/law.ts";
import { auto, have, hol, instance, intro, rewrite, split } from "../../prover/index.ts";
import { steps, theorem, use } from "../../prover/index.ts";
import { conjoin, conjunct, dischargeAll, generalizeAll } from "../../prover/logic/bool.ts";
import { follows } from "../../prover/tactics/sat.ts";
import { inductive, inductiveReaches } from "../machines/invariant.ts";
import { everyMember } from "../petri-nets/bounds.ts";
import type { Analysis } from "./analysis.ts";
import type { RealGraph } from "./bound.ts";
import { byAnyEngine, checkStates, type Verdict } from "./explorer.ts";
import { initialIsReached, nextIsReached, REAL } from "./lemmas.ts";
import { outputDeterminate, sameOutputs, twinsAllow, twinGraphs } from "./properties.ts";
import { localSignals, stateGraph, stateGraphFrom } from "./stg.ts";
import { exploreTwins, readSameEdges, rival } from "./twins.ts";
import { input, pauses, state } from "./view.ts";

const determinateIfDecided = law(
  theorem(
    `forall g. (forall s t u. ${REAL} s ==> stgAllows g s t ==> stgAllows g s u ==>
      sameEdges g t u ==> t = u) ==> outputDeterminate g`,
    rewrite(outputDeterminate),
    intro("both"),
    use(
      inductiveReaches,
      "twinGraphs g",
      "twinsAllow g",
      String.raw`\b. fst b = snd b && ${REAL} (fst b)`,
      "both",
    ),
    have(
      String.raw`inductive (twinGraphs g) (twinsAllow g) (\b. fst b = snd b && ${REAL} (fst b))`,
      rewrite(inductive),
      split(),
      [
        steps(
          intro("b"),
          use(initialIsReached, "stateGraph g", "stgAllows g", "fst b"),
          auto(twinGraphs, stateGraph, stateGraphFrom),
        ),
        steps(
          intro("b", "ts"),
          instance("fst b", "fst ts", "snd ts"),
          auto(twinGraphs, twinsAllow, nextIsReached),
        ),
      ],
    ),
    auto(sameOutputs, everyMember),
  ),
);

/** Says of the bits that no dummy is enabled, and no two edges of one signal are. */
function edgesDecide({ view, stg }: Analysis): Term {
  const earlier = new Map<number, Term>();
  const exclusions = stg.data.transitions.map(({ change }, t) => {
    const isEnabled = rightOf(view.reading.enabled(t));
    if (!change) return kernel.not(isEnabled);
    const before = earlier.get(change.signal) ?? kernel.falsity;
    earlier.set(change.signal, kernel.or(before, isEnabled));
    return kernel.not(kernel.and(before, isEnabled));
  });
  return kernel.allOf(exclusions);
}

/** `⊢ outputDeterminate g`, from `reached ⊢ edgesDecide`. */
function byDecidedRuns(analysis: Analysis, real: RealGraph, decided: Theorem): Theorem {
  const { view, stg } = analysis;
  const same = kernel.equal(input, rival);
  const ofInput = real.unguarded(
    conjoin([conjunct(view.step, 0), view.inStep(view.reading.listed())]),
  );
  const agreements = [pauses, ...stg.net.transitions].map((each) => {
    const [one, two] = [input, rival].map((t) => kernel.assume(kernel.equal(t, each)));
    const equal = kernel.transitivity(one!, kernel.symmetry(two!));
    return dischargeAll([one!.conclusion, two!.conclusion], equal);
  });
  const alike = readSameEdges(analysis, real, state);
  const holds = follows(kernel.implies(leftOf(alike), same), [
    real.unguarded(decided),
    ofInput,
    kernel.instantiate(ofInput, [[input, rival]]),
    alike,
    ...agreements,
  ]);
  const premises = [real.reached, real.allows, kernel.apply(real.environment, state, rival)];
  const general = generalizeAll([state, input, rival], dischargeAll(premises, holds));
  return determinateIfDecided([stg.term], general);
}

const determinateWithoutLocals = law(
  theorem(
    hol`forall g. localSignals g = [] ==> outputDeterminate g`,
    auto(outputDeterminate, sameOutputs),
  ),
);

export function decideDeterminate(analysis: Analysis, options: CheckOptions): Verdict {
  const { stg, view } = analysis;
  if (stg.data.signals.every(({ kind }) => kind === "input")) {
    return {
      verdict: "proved",
      theorem: determinateWithoutLocals([stg.term], stg.part(localSignals)),
    };
  }
  const real = analysis.realGraph(options);
  if (!real) return analysis.unbounded(options);
  const decided = checkStates(view, edgesDecide(analysis), byAnyEngine(options));
  if (decided.verdict === "refuted") return exploreTwins(analysis, real, options);
  return analysis.concluding(decided, options, (holds) => byDecidedRuns(analysis, real, holds));
}
