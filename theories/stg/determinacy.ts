// Output determinacy: at once if the edges decide the run, and else by exploring two copies.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import type { CheckOptions } from "../../prover/checking/bit-machine.ts";
import { backward, forward, leftOf, rightOf } from "../../prover/core/equality.ts";
import { law } from "../../prover/core/law.ts";
import { auto, have, hol, instance, intro, rewrite, split } from "../../prover/index.ts";
import { steps, theorem, use } from "../../prover/index.ts";
import { conjoin, conjunct, conjuncts, cut, dischargeAll } from "../../prover/logic/bool.ts";
import { generalizeAll } from "../../prover/logic/bool.ts";
import { call, first, second } from "../../prover/logic/tuples.ts";
import { follows } from "../../prover/tactics/sat.ts";
import { functionsOf, stepPremises } from "../checking/rules.ts";
import type { BitView } from "../checking/view.ts";
import { inductive, inductiveReaches } from "../machines/invariant.ts";
import { everyMember } from "../petri-nets/bounds.ts";
import { enabled, mayFire, pause } from "../petri-nets/net.ts";
import { splitInto } from "../petri-nets/tables.ts";
import type { Analysis } from "./analysis.ts";
import { meaningOf, type RealGraph } from "./bound.ts";
import { checkStates, decideBits, firings, other, type Verdict } from "./explorer.ts";
import { initialIsReached, nextIsReached } from "./lemmas.ts";
import { outputDeterminate, sameEdges, sameOutputs, showAlike, twinGraphs } from "./properties.ts";
import { localSignals, stateGraph, stateGraphFrom, stgAllows } from "./stg.ts";
import { atEqualStates, input, pauses, state } from "./view.ts";

const REAL = "reachable (stateGraph g) (stgAllows g)";
const TWINS = "reachable (twinGraphs g) (showAlike g)";

const bothAreReached = theorem(
  `forall g both. ${TWINS} both ==> ${REAL} (fst both) && ${REAL} (snd both)`,
  use(
    inductiveReaches,
    "twinGraphs g",
    "showAlike g",
    String.raw`\b. ${REAL} (fst b) && ${REAL} (snd b)`,
    "both",
  ),
  auto(inductive, twinGraphs, showAlike, initialIsReached, nextIsReached),
);
const reachedSeparately = law(bothAreReached);

const determinateIfDecided = law(
  theorem(
    `forall g. (forall s t u. ${REAL} s ==> stgAllows g s t ==> stgAllows g s u ==>
      sameEdges g t u ==> t = u) ==> outputDeterminate g`,
    rewrite(outputDeterminate),
    intro("both"),
    use(
      inductiveReaches,
      "twinGraphs g",
      "showAlike g",
      String.raw`\b. fst b = snd b && ${REAL} (fst b)`,
      "both",
    ),
    have(
      String.raw`inductive (twinGraphs g) (showAlike g) (\b. fst b = snd b && ${REAL} (fst b))`,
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
          auto(twinGraphs, showAlike, nextIsReached),
        ),
      ],
    ),
    auto(sameOutputs, everyMember),
  ),
);

const twinsStart = law(
  theorem(
    hol`forall g both. initial (twinGraphs g) both ==>
      initial (stateGraph g) (fst both) && initial (stateGraph g) (snd both)`,
    auto(twinGraphs),
  ),
);
const twinsStep = law(
  theorem(
    hol`forall g both ts.
      fst (next (twinGraphs g) both ts) = next (stateGraph g) (fst both) (fst ts) &&
      snd (next (twinGraphs g) both ts) = next (stateGraph g) (snd both) (snd ts)`,
    auto(twinGraphs),
  ),
);
const twinsPause = law(
  theorem(
    hol`forall g both. showAlike g both (pause, pause)`,
    auto(showAlike, sameEdges, stgAllows, mayFire, enabled, pause, everyMember),
  ),
);

const rival = kernel.variable("rival", input.type);

/** `sameEdges g input rival <=> choices`, where `state` allows the one and `at` the other. */
function readSameEdges(analysis: Analysis, real: RealGraph, at: Term): Theorem {
  const { view, stg } = analysis;
  const { reading } = view;
  const edges = [...reading.raises(), ...reading.lowers(), ...reading.toggles()];
  const ofInput = real.unguarded(view.inStep(conjoin(edges)));
  const ofRival = kernel.instantiate(ofInput, [
    [state, at],
    [input, rival],
  ]);
  return analysis.unfolded(call(sameEdges, stg.term, input, rival), ofInput, ofRival);
}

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

/** The markings of two copies, and how to turn facts about `state` and `other` into theirs. */
function twinView(analysis: Analysis, real: RealGraph) {
  const { view, stg } = analysis;
  const setting = {
    machine: call(twinGraphs, stg.term),
    environment: call(showAlike, stg.term),
    state: kernel.variable("both", kernel.pairType(state.type, state.type)),
    input: kernel.variable("fired", kernel.pairType(input.type, input.type)),
  };
  const [reached, allows] = stepPremises(setting);
  const halves = [first, second].map((half): [Term, Term][] => [
    [state, half(setting.state)],
    [input, half(setting.input)],
  ]);
  const shown = conjuncts(
    forward(kernel.assume(allows), meaningOf(showAlike, stg.term, setting.state, setting.input)),
  );
  const premises = [
    ...conjuncts(reachedSeparately([stg.term, setting.state], kernel.assume(reached))),
    ...shown,
    ...conjuncts(
      twinsStart(
        [stg.term, setting.state],
        kernel.assume(kernel.apply(functionsOf(setting).isInitial, setting.state)),
      ),
    ),
  ];
  const inTwins = (fact: Theorem, moved: [Term, Term][]) =>
    premises.reduce((rest, each) => cut(each, rest), kernel.instantiate(fact, moved));
  const ofEach = (fact: Theorem) => halves.map((half) => inTwins(real.unguarded(fact), half));
  const pairwise: [Term, Term][] = [
    ...halves[0]!,
    [other, second(setting.state)],
    [rival, second(setting.input)],
  ];

  const placeBits = view.reading.bits;
  const later = conjuncts(twinsStep([stg.term, setting.state, setting.input]));
  const equations = ofEach(conjoin(view.equations().slice(0, placeBits.length))).map((all, side) =>
    splitInto(all, placeBits.length).map((equation, k) =>
      kernel.transitivity(atEqualStates(placeBits[k]!, later[side]!), equation),
    ),
  );
  const movers = halves.map((half) => kernel.substituter(half));
  const alike = forward(shown[2]!, inTwins(readSameEdges(analysis, real, other), pairwise));
  const twins: BitView = {
    ...setting,
    bits: placeBits.flatMap((bit) => movers.map((move) => move(bit))),
    start: conjoin(ofEach(follows(view.reading.start().conclusion, [view.start]))),
    step: conjoin([
      conjoin([...ofEach(conjunct(view.step, 0)), alike]),
      conjoin(placeBits.flatMap((_, k) => equations.map((side) => side[k]!))),
    ]),
  };
  const reachedInView = ofEach(kernel.assume(view.reached));
  return {
    twins,
    choices: movers.map((move) => view.choices.map(move)),
    ofPair: (fact: Theorem) =>
      reachedInView.reduce((rest, each) => cut(each, rest), kernel.instantiate(fact, pairwise)),
  };
}

function byTwins(analysis: Analysis, real: RealGraph, options: CheckOptions): Verdict {
  const g = analysis.stg.term;
  const { twins, choices, ofPair } = twinView(analysis, real);
  const reading = ofPair(analysis.read(call(sameOutputs, g, state, other), options));
  const result = decideBits(twins, rightOf(reading), options);
  if (result.verdict === "unknown") return result;
  if (result.verdict === "refuted") {
    const runs = choices.map((each) => firings(each, result.run.slice(0, -1)));
    return { verdict: "refuted", engine: result.engine, runs };
  }
  const paused = kernel.instantiate(backward(reading, result.theorem), [
    [twins.input, kernel.pair(pauses, pauses)],
  ]);
  const holds = cut(twinsPause([g, twins.state]), paused);
  const general = kernel.generalize(twins.state, kernel.discharge(stepPremises(twins)[0], holds));
  return { ...result, theorem: backward(meaningOf(outputDeterminate, g), general) };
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
  const decided = checkStates(view, edgesDecide(analysis), options);
  if (decided.verdict === "refuted") return byTwins(analysis, real, options);
  return analysis.concluding(decided, options, (holds) => byDecidedRuns(analysis, real, holds));
}
