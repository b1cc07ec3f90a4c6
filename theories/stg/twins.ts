// Two copies of a state graph that show the same edges, read through the bits of their markings.
import * as kernel from "../../kernel/index.ts";
import type { Substitution, Term, Theorem } from "../../kernel/index.ts";
import type { CheckOptions } from "../../prover/checking/bit-machine.ts";
import { backward, chain, forward, rightOf } from "../../prover/core/equality.ts";
import { law } from "../../prover/core/law.ts";
import { anyOf } from "../../prover/core/terms.ts";
import { auto, cases, hol, theorem, use } from "../../prover/index.ts";
import { conjoin, conjunct, conjuncts, cut } from "../../prover/logic/bool.ts";
import { asPair, call, first, second } from "../../prover/logic/tuples.ts";
import { follows } from "../../prover/tactics/sat.ts";
import { functionsOf, stepPremises, type Setting } from "../checking/rules.ts";
import type { BitView } from "../checking/view.ts";
import { inductive, inductiveReaches } from "../machines/invariant.ts";
import { everyMember } from "../petri-nets/bounds.ts";
import { evaluator } from "../petri-nets/load.ts";
import { enabled, mayFire, pause } from "../petri-nets/net.ts";
import { splitInto } from "../petri-nets/tables.ts";
import type { Analysis } from "./analysis.ts";
import { meaningOf, type RealGraph } from "./bound.ts";
import { decideBits, firings, other, type Verdict } from "./explorer.ts";
import { initialIsReached, nextIsReached, REAL } from "./lemmas.ts";
import { outputDeterminate, sameEdges, sameOutputs, twinsAllow, twinGraphs } from "./properties.ts";
import { stgAllows } from "./stg.ts";
import { atEqualStates, input, pauses, state } from "./view.ts";

const TWINS = "reachable (twinGraphs g) (twinsAllow g)";

const reachedSeparately = law(
  theorem(
    `forall g both. ${TWINS} both ==> ${REAL} (fst both) && ${REAL} (snd both)`,
    use(
      inductiveReaches,
      "twinGraphs g",
      "twinsAllow g",
      String.raw`\b. ${REAL} (fst b) && ${REAL} (snd b)`,
      "both",
    ),
    auto(inductive, twinGraphs, twinsAllow, initialIsReached, nextIsReached),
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
    hol`forall g both. twinsAllow g both (pause, pause)`,
    auto(twinsAllow, sameEdges, stgAllows, mayFire, enabled, pause, everyMember),
  ),
);

const isPair = law(
  theorem(hol`forall ts t u. ts = (t, u) <=> fst ts = t && snd ts = u`, cases("ts"), auto()),
);

/** What the second copy fires. */
export const rival = kernel.variable("rival", input.type);

/** `sameEdges g input rival <=> choices`, where `state` allows the one and `at` the other. */
export function readSameEdges(analysis: Analysis, real: RealGraph, at: Term): Theorem {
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

/** What the two copies can fire in one step. A side that pauses has nothing. */
type Joint = readonly [number | undefined, number | undefined];

function jointsOf({ stg }: Analysis): Joint[] {
  const { transitions } = stg.data;
  return transitions.flatMap(({ change }, t): Joint[] => {
    if (!change)
      return [
        [t, undefined],
        [undefined, t],
      ];
    return transitions.flatMap((each, u) =>
      each.change?.signal === change.signal ? [[t, u]] : [],
    );
  });
}

class Twins implements Setting {
  readonly machine: Term;
  readonly environment: Term;
  readonly state = kernel.variable("both", kernel.pairType(state.type, state.type));
  readonly input = kernel.variable("fired", kernel.pairType(input.type, input.type));
  readonly joints: readonly Joint[];
  /** `input = (t, u)`, for each joint firing. */
  readonly choices: readonly Term[];
  readonly #halves: readonly Substitution[];
  /** What `twinsAllow` says. */
  readonly #shown: readonly Theorem[];
  /** The premises about each copy, from those about both. */
  readonly #premises: readonly Theorem[];

  constructor(
    readonly analysis: Analysis,
    readonly real: RealGraph,
  ) {
    const { term: g, net } = analysis.stg;
    this.machine = call(twinGraphs, g);
    this.environment = call(twinsAllow, g);
    this.joints = jointsOf(analysis);
    const termOf = (t: number | undefined) => (t === undefined ? pauses : net.transitions[t]!);
    this.choices = this.joints.map(([t, u]) =>
      kernel.equal(this.input, kernel.pair(termOf(t), termOf(u))),
    );
    this.#halves = [first, second].map((half) => [
      [state, half(this.state)],
      [input, half(this.input)],
    ]);
    const [reached, allows] = stepPremises(this).map(kernel.assume);
    const isInitial = kernel.assume(kernel.apply(functionsOf(this).isInitial, this.state));
    this.#shown = conjuncts(forward(allows!, meaningOf(twinsAllow, g, this.state, this.input)));
    this.#premises = [
      ...conjuncts(reachedSeparately([g, this.state], reached!)),
      ...conjuncts(twinsStart([g, this.state], isInitial)),
      ...this.#shown,
    ];
  }

  /** A fact about `state` and `input`, of the first copy and of the second. */
  ofEach(fact: Theorem): Theorem[] {
    const unguarded = this.real.unguarded(fact);
    return this.#halves.map((half) => this.#discharged(kernel.instantiate(unguarded, half)));
  }

  /** A fact about `state`, `input`, `other` and `rival`, of both copies. */
  ofBoth(fact: Theorem): Theorem {
    const moved = kernel.instantiate(fact, [
      ...this.#halves[0]!,
      [other, second(this.state)],
      [rival, second(this.input)],
    ]);
    const reached = this.ofEach(kernel.assume(this.analysis.view.reached));
    return this.#discharged(reached.reduce((rest, each) => cut(each, rest), moved));
  }

  view(): BitView {
    const { view, stg } = this.analysis;
    const { bits } = view.reading;
    const movers = this.#halves.map((half) => kernel.substituter(half));
    const later = conjuncts(twinsStep([stg.term, this.state, this.input]));
    const [allowed, ...readings] = this.#readChoices();
    const byJoints = evaluator(readings);
    const equations = this.ofEach(conjoin(view.equations().slice(0, bits.length))).map(
      (all, side) =>
        splitInto(all, bits.length).map((equation, k) =>
          chain(
            chain(atEqualStates(bits[k]!, later[side]!), equation),
            byJoints(rightOf(equation)),
          ),
        ),
    );
    const { machine, environment, choices } = this;
    return {
      machine,
      environment,
      state: this.state,
      input: this.input,
      choices,
      bits: bits.flatMap((bit) => movers.map((move) => move(bit))),
      start: conjoin(this.ofEach(conjunct(view.start, 0))),
      step: conjoin([allowed!, conjoin(bits.flatMap((_, k) => equations.map((side) => side[k]!)))]),
    };
  }

  #discharged(fact: Theorem): Theorem {
    return this.#premises.reduce((rest, each) => cut(each, rest), fact);
  }

  /** What is allowed of the joint choices, and then each copy's choices as their disjunctions. */
  #readChoices(): Theorem[] {
    const { view } = this.analysis;
    const { reading } = view;
    const movers = this.#halves.map((half) => kernel.substituter(half));
    const facts = [
      ...this.ofEach(
        view.inStep(conjoin([conjunct(view.step, 0), reading.pauses(), reading.isDummy()])),
      ),
      ...this.#shown,
      this.ofBoth(readSameEdges(this.analysis, this.real, other)),
      ...this.choices.map((choice) =>
        isPair([this.input, ...asPair((choice as kernel.Application).arg)!]),
      ),
    ];
    let earlier: Term = kernel.falsity;
    const allowed = this.choices.map((choice, k) => {
      const guards = this.joints[k]!.flatMap((t, side) =>
        t === undefined ? [] : movers[side]!(view.guard(t)),
      );
      const alone = kernel.not(kernel.and(earlier, choice));
      earlier = kernel.or(earlier, choice);
      return kernel.and(alone, kernel.implies(choice, kernel.allOf(guards)));
    });
    const readings = movers.flatMap((move, side) =>
      view.choices.map((choice, t) =>
        kernel.equal(
          move(choice),
          anyOf(this.choices.filter((_, k) => this.joints[k]![side] === t)),
        ),
      ),
    );
    const claims = [kernel.allOf(allowed), ...readings];
    return splitInto(follows(kernel.allOf(claims), facts), claims.length);
  }
}

/** Decides `outputDeterminate g`. */
export function exploreTwins(analysis: Analysis, real: RealGraph, options: CheckOptions): Verdict {
  const g = analysis.stg.term;
  const twins = new Twins(analysis, real);
  const reading = twins.ofBoth(analysis.read(call(sameOutputs, g, state, other), options));
  const result = decideBits(twins.view(), rightOf(reading), options);
  if (result.verdict === "unknown") return result;
  if (result.verdict === "refuted") {
    const joints = firings(twins.choices, result.run.slice(0, -1)).map((k) => twins.joints[k]!);
    const runs = [0, 1].map((side) => joints.flatMap((joint) => joint[side] ?? []));
    return { verdict: "refuted", engine: result.engine, runs };
  }
  const paused = kernel.instantiate(backward(reading, result.theorem), [
    [twins.input, kernel.pair(pauses, pauses)],
  ]);
  const holds = cut(twinsPause([g, twins.state]), paused);
  const general = kernel.generalize(twins.state, kernel.discharge(stepPremises(twins)[0], holds));
  return { ...result, theorem: backward(meaningOf(outputDeterminate, g), general) };
}
