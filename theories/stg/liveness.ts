// Liveness: a ranking towards a home state and runs from there, or a transition that stays dead.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import { reachableStates, type RankingVerdict } from "../../prover/checking/bdd/reachable.ts";
import type { ReachableStates } from "../../prover/checking/bdd/reachable.ts";
import type { CheckOptions } from "../../prover/checking/bit-machine.ts";
import { backward, forward, leftOf, rightOf } from "../../prover/core/equality.ts";
import { law } from "../../prover/core/law.ts";
import { anyOf } from "../../prover/core/terms.ts";
import { hol, sat, theorem } from "../../prover/index.ts";
import { applyRule, conjoin, cut } from "../../prover/logic/bool.ts";
import { call, first } from "../../prover/logic/tuples.ts";
import { elaborate } from "../../prover/syntax/index.ts";
import { follows } from "../../prover/tactics/sat.ts";
import { bitMachineOf } from "../checking/lift.ts";
import { deadFrom, live, transitionsOf } from "../petri-nets/net.ts";
import { splitInto } from "../petri-nets/tables.ts";
import type { Analysis } from "./analysis.ts";
import { meaningOf, reallyReached } from "./bound.ts";
import { proveDead } from "./dead.ts";
import {
  byAnyEngine,
  invariantOf,
  other,
  runTo,
  statesOf,
  type Run,
  type Verdict,
} from "./explorer.ts";
import { aliveBefore, aliveIfAllowed, aliveIfEnabled, allAliveBefore } from "./reach-lemmas.ts";
import { markingIsReached } from "./lemmas.ts";
import { atStop, cubeOf, stepBack, stopAfter, walk } from "./moves.ts";
import { enabledAt, fired, nearestDeath, played, type Position } from "./token-game.ts";
import { input, state, type GraphView } from "./view.ts";

/** States times transitions, up to which the state graph is listed to find a shortest run. */
const MOST_LISTED = 2_000_000n;

const chained = law(theorem(hol`forall p q r. (p ==> q) ==> (q ==> r) ==> p ==> r`, sat()));

/** From `p ==> q` and `q ==> r`, conclude `p ==> r`. */
function andThen(earlier: Theorem, later: Theorem): Theorem {
  return chained([leftOf(earlier), rightOf(earlier), rightOf(later)], earlier, later);
}

/** `reached ⊢ claim`, given `goal ==> claim` and that each state inherits it from the next. */
function byRanking(
  view: GraphView,
  { induction, arrived, layers, complete }: Extract<RankingVerdict, { verdict: "proved" }>,
  atGoal: Theorem,
  inherited: Theorem,
): Theorem {
  const together = conjoin(layers.map((layer) => layer.leads));
  const leads = splitInto(
    cut(view.step, kernel.instantiate(together, [[other, view.later]])),
    layers.length,
  );
  const atLast = layers.reduce(
    (earlier, { choice, covered }, k) =>
      stepBack(view, { choice, covered, leads: leads[k]! }, inherited, earlier, earlier),
    andThen(arrived, atGoal),
  );
  return kernel.modusPonens(andThen(complete, atLast), view.atRest(invariantOf(view, induction)));
}

/** Runs from `home` that fire every transition between them, or a transition that none fires. */
function runsFrom(view: GraphView, home: Position, states: ReachableStates) {
  const { data } = view.stg;
  const waiting = new Set(data.transitions.keys());
  const runs: Run[] = [];
  for (const t of waiting) {
    const found = states.runTo(view.guard(t));
    if (found === "unreachable") return { dead: t };
    if ("verdict" in found) return found;
    const run = [...runTo(view, found), t];
    for (const each of run) waiting.delete(each);
    for (let position = played(data, run, home).at(-1)!; ;) {
      const next = enabledAt(data, position).find((each) => waiting.delete(each));
      if (next === undefined) break;
      run.push(next);
      position = fired(data, position, next);
    }
    runs.push(run);
  }
  return { runs };
}

/** `reached, cube ⊢ !deadFrom net (fst state) t`, for each `t` that a run from the cube fires. */
function aliveOnRun(view: GraphView, position: Position, run: Run): Theorem[] {
  const { net } = view.stg;
  const u = kernel.variable("u", input.type);
  const start = {
    state,
    position,
    reached: kernel.assume(view.reached),
    described: kernel.assume(cubeOf(view, position)),
  };
  const stops = walk(view, start, run);
  const alive = kernel.not(call(deadFrom, net.term, first(state), u));
  let back = kernel.discharge(alive, kernel.assume(alive));
  return run.map((choice, k) => {
    const [values, allowed] = [
      [...view.setting, stops[k]!.state, net.transitions[choice]!],
      stops[k + 1]!.allowed!,
    ];
    const here = kernel.instantiate(back, [[u, net.transitions[choice]!]]);
    back = andThen(aliveBefore([...values, u], allowed), back);
    return kernel.modusPonens(here, aliveIfAllowed(values, allowed));
  });
}

class Liveness {
  readonly view: GraphView;
  readonly guards: readonly Term[];
  readonly states: ReachableStates;
  /** That no transition is dead from `state` on. */
  readonly allAlive: Term;

  constructor(
    readonly analysis: Analysis,
    readonly options: CheckOptions,
  ) {
    this.view = analysis.view;
    const { net } = analysis.stg;
    this.guards = net.transitions.map((_, k) => this.view.guard(k));
    this.states = statesOf(this.view, options);
    const marking = first(state);
    this.allAlive = elaborate(
      hol`every (\t. !deadFrom ${net.term} ${marking} t) (transitionsOf ${net.term})`,
    );
  }

  /** Proves `reached ⊢ allAlive`. One ranking is enough if some state can always be reached. */
  check(): Verdict {
    const { view, states, options } = this;
    const nearest = this.#nearestDeath();
    if (nearest) return nearest;
    const recurrent = states.recurrentState();
    if (!recurrent) return { verdict: "unknown", reason: "the time or the memory ran out" };
    const toHome = runTo(view, recurrent.run);
    const home = played(view.stg.data, toHome).at(-1)!;
    const fromHome = { ...bitMachineOf(view), initial: recurrent.state };
    const tour = runsFrom(
      view,
      home,
      toHome.length > 0 ? reachableStates(fromHome, options) : states,
    );
    if ("verdict" in tour) return tour;
    if (tour.dead !== undefined) return this.#checkOne(tour.dead);
    const cube = cubeOf(view, home);
    const ranking = states.rank(cube, this.guards);
    if (ranking.verdict === "unknown") return ranking;
    if (ranking.verdict === "refuted") return this.#checkEach();
    const atHome = this.#all(tour.runs.flatMap((run) => aliveOnRun(view, home, run)));
    const values = [...view.setting, state, input, call(transitionsOf, view.stg.net.term)];
    const inherited = allAliveBefore(values, kernel.assume(view.allows));
    const holds = byRanking(view, ranking, kernel.discharge(cube, atHome), inherited);
    return { verdict: "proved", engine: "bdd", theorem: holds };
  }

  /** Looks for a refutation where that is much cheaper than a ranking. */
  #nearestDeath(): Verdict | undefined {
    const { view, states, guards } = this;
    if (guards.length === 0) return undefined;
    const count = states.count();
    if (count !== undefined && count * BigInt(guards.length) <= MOST_LISTED) {
      const death = nearestDeath(view.stg.data);
      return death && this.#refute(death.transition, death.run);
    }
    const deadlock = states.runTo(kernel.not(anyOf(guards)));
    if (deadlock === "unreachable") return undefined;
    if ("verdict" in deadlock) return deadlock;
    return this.#refute(0, runTo(view, deadlock), "the runs that end in a deadlock");
  }

  #all(each: readonly Theorem[]): Theorem {
    return follows(this.allAlive, [this.analysis.unfolded(this.allAlive), ...each]);
  }

  #checkEach(): Verdict {
    const each: Theorem[] = [];
    for (const t of this.guards.keys()) {
      const result = this.#checkOne(t);
      if (result.verdict !== "proved") return result;
      each.push(result.theorem);
    }
    return { verdict: "proved", engine: "bdd", theorem: this.#all(each) };
  }

  /** Proves `reached ⊢ !deadFrom net (fst state) t`. */
  #checkOne(t: number): Verdict {
    const { view } = this;
    const { net } = view.stg;
    const enabled = view.reading.enabled(t);
    const ranking = this.states.rank(rightOf(enabled), this.guards);
    if (ranking.verdict === "unknown") return ranking;
    if (ranking.verdict === "refuted") {
      const among = "the runs after which this transition is dead";
      return this.#refute(t, runTo(view, ranking.run), among);
    }
    const alive = aliveIfEnabled([net.term, first(state), net.transitions[t]!]);
    const atGoal = follows(kernel.implies(rightOf(enabled), rightOf(alive)), [enabled, alive]);
    const values = [...view.setting, state, input, net.transitions[t]!];
    const inherited = aliveBefore(values, kernel.assume(view.allows));
    return {
      verdict: "proved",
      engine: "bdd",
      theorem: byRanking(view, ranking, atGoal, inherited),
    };
  }

  #refute(t: number, run: Run, shortestAmong?: string): Verdict {
    const { view } = this;
    const stop = stopAfter(view, run);
    const dead = proveDead(view, stop, t, this.options);
    if (dead.verdict !== "proved") return dead;
    const reached = atStop(stop, markingIsReached([view.stg.term, state], reallyReached(view)));
    const disprove = () => {
      const claim = call(live, view.stg.net.term);
      const general = forward(kernel.assume(claim), meaningOf(live, view.stg.net.term));
      const alive = applyRule(kernel.specialize(general, first(stop.state)), reached);
      const listed = atStop(stop, this.analysis.unfolded(this.allAlive));
      return follows(kernel.not(claim), [kernel.discharge(claim, alive), listed, dead.theorem]);
    };
    const shown = conjoin([reached, dead.theorem]);
    return {
      verdict: "refuted",
      engine: dead.engine,
      runs: [run],
      culprit: t,
      shortestAmong,
      theorem: shown,
      disprove,
    };
  }
}

/** A refutation has the theorem `⊢ reachableMarking net m && deadFrom net m t`. */
export function decideLive(analysis: Analysis, options: CheckOptions): Verdict {
  if (!analysis.realGraph(options)) return analysis.unbounded(options);
  return analysis.concluding(
    new Liveness(analysis, byAnyEngine(options)).check(),
    options,
    (holds, real) => backward(meaningOf(live, analysis.stg.net.term), real.inEveryMarking(holds)),
  );
}
