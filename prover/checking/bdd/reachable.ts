// Answers questions about a machine's reachable states, with theorems or with runs.
import * as kernel from "../../../kernel/index.ts";
import type { Term } from "../../../kernel/index.ts";
import type { Step } from "../../solvers/bdd/breadth-first.ts";
import { Interleaving } from "../../solvers/bdd/interleaving.ts";
import { cutOff, growBackwards } from "../../solvers/bdd/layers.ts";
import { FALSE, TRUE, type Edge } from "../../solvers/bdd/nodes.ts";
import { consequenceClaim, type BitMachine, type BitRun, type BitVerdict } from "../bit-machine.ts";
import type { BddBudget, PairVerdict, RankingVerdict, ReachableStates } from "./answers.ts";
import { casesOf, meet, proveExcluded } from "./cases.ts";
import { opposite } from "./connectives.ts";
import { Exploration } from "./exploration.ts";
import { interleavingOf, proveArrived, proveLayers } from "./ranking.ts";
import { reachableWhere, recurrentStateOf } from "./ranking.ts";
import type { Space } from "./space.ts";
import { findSteps } from "./violations.ts";

export type * from "./answers.ts";

/** The steps given to a search for a short run, before the reachable set is known. */
const EARLY_SEARCH = 4_000_000;

const explorations = new WeakMap<BitMachine, Exploration>();

/** A broken machine may have far more states than a sound one, yet a short run that shows it. */
function earlyPath(space: Space, condition: Term): Step[] | undefined {
  if (space.reached !== undefined) return undefined;
  const search = () => space.pathTo(findSteps(space, TRUE, condition).ends);
  const saturates = space.transitions instanceof Interleaving;
  return saturates ? space.bdds.attempt(EARLY_SEARCH, search) : search();
}

function pathTo(space: Space, condition: Term): Step[] | undefined {
  return (
    earlyPath(space, condition) ?? space.pathTo(findSteps(space, space.reachable(), condition).ends)
  );
}

export function decideIn(exploration: Exploration, space: Space, property: Term): BitVerdict {
  const { machine } = exploration;
  const condition = opposite(property);
  const refuted = (path: Step[]): BitVerdict => {
    return { verdict: "refuted", engine: "bdd", run: exploration.runOf(space, path, property) };
  };
  const early = earlyPath(space, condition);
  if (early) return refuted(early);
  const set = space.reachable();
  const { ends, cases } = findSteps(space, set, condition);
  if (ends.size > 0) return refuted(space.pathTo(ends)!);
  const induction = exploration.induction(space);
  const claim = consequenceClaim(machine, induction.invariant, property);
  const premises = [machine.allowed, condition];
  const consequence = proveExcluded(space.encoding, claim, [set], premises, cases);
  return { verdict: "proved", engine: "bdd", induction, consequence };
}

/** A shortest run to one of the states, and that state as a BDD and as a term. */
function arrival(exploration: Exploration, space: Space, states: Edge) {
  const path = space.pathToState(states);
  const run: BitRun = exploration.runOf(space, path);
  const literals = space.machine.bits.map((bit) => (run.at(-1)!.get(bit) ? bit : kernel.not(bit)));
  const edge = space.bdds.cubeOver(space.stateLevels, path.at(-1)!.values);
  return { run, edge, state: kernel.allOf(literals) };
}

function decidePairs(exploration: Exploration, space: Space, relation: Term): PairVerdict {
  const { bdds, encoding } = space;
  const set = space.reachable();
  const later = bdds.shift(set, 1);
  const cases = casesOf(encoding, opposite(relation));
  for (const each of cases) {
    const pairs = meet(bdds, set, later, each);
    if (pairs === FALSE) continue;
    const allBut = (parity: number) => {
      const kept = new Set(space.stateLevels.map((level) => level + parity));
      return bdds.cubeOver([...encoding.atoms.keys()].filter((level) => !kept.has(level)));
    };
    bdds.held.push(pairs);
    const first = arrival(exploration, space, bdds.andExists(pairs, TRUE, allBut(0)));
    const partners = bdds.shift(bdds.andExists(pairs, first.edge, allBut(1)), -1);
    return { verdict: "refuted", runs: [first.run, arrival(exploration, space, partners).run] };
  }
  const induction = exploration.induction(space);
  const claim = kernel.implies(kernel.and(induction.invariant, encoding.termOf(later)), relation);
  const theorem = proveExcluded(encoding, claim, [set, later], [opposite(relation)], cases);
  return { verdict: "proved", induction, theorem };
}

function rank(
  exploration: Exploration,
  space: Space,
  goal: Term,
  enabled: readonly Term[],
): RankingVerdict {
  const { bdds, encoding } = space;
  const set = space.reachable();
  const interleaving = interleavingOf(space);
  const bottom = reachableWhere(space, goal);
  const refuted = (stuck: Edge): RankingVerdict => {
    const { run, state } = arrival(exploration, space, stuck);
    return { verdict: "refuted", run, state };
  };
  // The layers can take far longer to show a failure, but only they heed `enabled`.
  bdds.held.push(bottom);
  const lost = cutOff(bdds, interleaving, set, bottom);
  if (lost !== FALSE) return refuted(lost);
  const guards = enabled.map((term) => encoding.edgeOf(term));
  const growth = growBackwards(bdds, interleaving, set, bottom, guards);
  if (growth.sets.at(-1) !== set) return refuted(bdds.and(set, growth.sets.at(-1)! ^ 1));
  const induction = exploration.induction(space);
  return {
    verdict: "proved",
    induction,
    bottom: encoding.termOf(bottom),
    arrived: proveArrived(space, bottom, goal),
    layers: proveLayers(space, growth, enabled),
    complete: kernel.discharge(induction.invariant, kernel.assume(induction.invariant)),
  };
}

/** Cheap to call: work is done on demand, and is kept for as long as the `machine` object. */
export function reachableStates(machine: BitMachine, budget: BddBudget): ReachableStates {
  const exploration = explorations.get(machine) ?? new Exploration(machine, machine);
  explorations.set(machine, exploration);
  const ask = <T>(question: (space: Space) => T) => exploration.within(budget, question);
  const orNothing = <T>(question: (space: Space) => T) => {
    const answer = ask((space) => ({ value: question(space) }));
    return "value" in answer ? answer.value : undefined;
  };
  return {
    count: () => orNothing((space) => space.bdds.count(space.reachable(), space.stateLevels)),
    induction: () => orNothing((space) => exploration.induction(space)),
    decide: (property) => ask((space) => decideIn(exploration, space, property)),
    runTo: (condition) =>
      ask((space) => {
        const path = pathTo(space, condition);
        return path ? exploration.runOf(space, path, condition) : "unreachable";
      }),
    decidePairs: (relation) => ask((space) => decidePairs(exploration, space, relation)),
    rank: (goal, enabled) => ask((space) => rank(exploration, space, goal, enabled)),
    recurrentState: () =>
      orNothing((space) => {
        const state = recurrentStateOf(space);
        return state === undefined ? undefined : arrival(exploration, space, state);
      }),
  };
}
