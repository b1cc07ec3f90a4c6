// Single firings between sets of states, followed forwards along a run or backwards to a goal.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import { partsOf } from "../../prover/checking/bit-machine.ts";
import { backward } from "../../prover/core/equality.ts";
import { law } from "../../prover/core/law.ts";
import { asImplication } from "../../prover/core/terms.ts";
import { hol, sat, theorem } from "../../prover/index.ts";
import { applyRule, cut } from "../../prover/logic/bool.ts";
import { tree } from "../../prover/logic/tuples.ts";
import { follows } from "../../prover/tactics/sat.ts";
import { splitInto } from "../petri-nets/tables.ts";
import type { Run } from "./explorer.ts";
import { reachesInitial, reachesNext, startsOnlyAt } from "./lemmas.ts";
import { initialPosition, played, type Position } from "./token-game.ts";
import { input, state, type GraphView } from "./view.ts";

/** From each of some `states` that is not `done`, the transition can fire and leads to `target`. */
export interface Move {
  readonly choice: number;
  /** `states ==> done || guard`. */
  readonly covered: Theorem;
  /** `reached, allows ⊢ choice ==> states ==> done || target[state := later]`. */
  readonly leads: Theorem;
}

export interface PlannedMove {
  readonly states: Term;
  readonly choice: number;
  readonly target: Term;
}

/** Proves the moves, in which nothing is `done`, by one certificate. */
export function proveMoves(
  view: GraphView,
  plans: readonly PlannedMove[],
  ...facts: Theorem[]
): Move[] {
  const moved = kernel.substituter([[state, view.later]]);
  const unlessDone = (states: Term, claim: Term) =>
    kernel.implies(states, kernel.or(kernel.falsity, claim));
  const targets = partsOf(moved(kernel.allOf(plans.map(({ target }) => target))), plans.length);
  const prove = (claims: Term[], known: Theorem[]) =>
    splitInto(follows(kernel.allOf(claims), known), claims.length);
  const covered = prove(
    plans.map(({ states, choice }) => unlessDone(states, view.guard(choice))),
    facts,
  );
  const leads = prove(
    plans.map(({ states, choice }, k) =>
      kernel.implies(view.choices[choice]!, unlessDone(states, targets[k]!)),
    ),
    [view.step],
  );
  return plans.map(({ choice }, k) => ({ choice, covered: covered[k]!, leads: leads[k]! }));
}

const whenChosen = law(
  theorem(
    hol`forall chosen states done target later claim.
      (chosen ==> states ==> done || target) ==> (target ==> later) ==> (later ==> claim) ==>
      (done ==> claim) ==> chosen ==> states ==> claim`,
    sat(),
  ),
);
const whenAllowed = law(
  theorem(
    hol`forall allowed states done guard claim.
      (allowed ==> states ==> claim) ==> (states ==> done || guard) ==> (guard ==> allowed) ==>
      (done ==> claim) ==> states ==> claim`,
    sat(),
  ),
);
const neverDone = law(theorem(hol`forall claim. false ==> claim`, sat()));
const notDone = law(theorem(hol`forall claim. false || claim ==> claim`, sat()));

const sidesOf = (implication: Theorem): [Term, Term] => asImplication(implication.conclusion)!;

/**
 * Concludes `reached ⊢ states ==> claim`, given `target ==> claim`, `done ==> claim`, and that the
 * claim is `inherited`: `allows ⊢ claim[state := later] ==> claim`.
 */
export function stepBack(
  view: GraphView,
  { choice, covered, leads }: Move,
  inherited: Theorem,
  atTarget: Theorem,
  whenDone = neverDone([sidesOf(inherited)[1]]),
): Theorem {
  const transition = view.stg.net.transitions[choice]!;
  const [[states], [done, claim]] = [sidesOf(covered), sidesOf(whenDone)];
  const arrived = view.afterStep(atTarget);
  const values = [view.choices[choice]!, states, done, ...sidesOf(arrived), claim];
  const general = whenChosen(values, leads, arrived, inherited, whenDone);
  const fires = kernel.instantiate(general, [[input, transition]]);
  const [guard, allowed] = sidesOf(view.guardAllows(choice));
  return whenAllowed(
    [allowed, states, done, guard, claim],
    kernel.discharge(allowed, kernel.modusPonens(fires, kernel.reflexivity(transition))),
    covered,
    view.guardAllows(choice),
    whenDone,
  );
}

/** Describes a position by the view's bits, as a tree so that neighbours share most of it. */
export function cubeOf(
  view: Pick<GraphView, "reading" | "signalBits">,
  { tokens, values }: Position,
): Term {
  const signed = (bit: Term, value: boolean) => (value ? bit : kernel.not(bit));
  const literals = [
    ...view.reading.placeBits.flatMap((bits, p) =>
      bits.map((bit, j) => signed(bit, j < tokens[p]!)),
    ),
    ...view.signalBits.map((bit, a) => signed(bit, values[a]!)),
  ];
  return tree.fold(literals, kernel.truth, kernel.and);
}

/** A state as a term, with theorems that it is reached and that its bits are the position's. */
export interface Stop {
  readonly state: Term;
  readonly position: Position;
  readonly reached: Theorem;
  readonly described: Theorem;
  /** That the environment allowed the firing that led here. */
  readonly allowed?: Theorem;
}

function firstStop(view: GraphView): Stop {
  const { machine, environment, startState: start } = view;
  const position = initialPosition(view.stg.data);
  const only = startsOnlyAt([machine, start, start], view.isGraph());
  const isInitial = backward(only, kernel.reflexivity(start));
  const described = follows(cubeOf(view, position), [view.start]);
  return {
    state: start,
    position,
    reached: reachesInitial([machine, environment, start], isInitial),
    described: cut(isInitial, kernel.instantiate(described, [[state, start]])),
  };
}

/** The stops of a run, from the given one on. */
export function walk(view: GraphView, start: Stop, run: Run): Stop[] {
  const positions = played(view.stg.data, run, start.position);
  const cubes = positions.map((position) => cubeOf(view, position));
  const plans = run.map((choice, k) => ({ states: cubes[k]!, choice, target: cubes[k + 1]! }));
  const stops = [start];
  for (const { choice, covered, leads } of proveMoves(view, plans)) {
    const here = stops.at(-1)!;
    const transition = view.stg.net.transitions[choice]!;
    const at = (fact: Theorem) =>
      kernel.instantiate(fact, [
        [state, here.state],
        [input, transition],
      ]);
    const outcome = (fact: Theorem) => {
      const either = kernel.modusPonens(fact, here.described);
      return notDone([(either.conclusion as kernel.Application).arg], either);
    };
    const allowed = kernel.modusPonens(at(view.guardAllows(choice)), outcome(at(covered)));
    const fires = applyRule(
      cut(here.reached, cut(allowed, at(leads))),
      kernel.reflexivity(transition),
    );
    const values = [view.machine, view.environment, here.state, transition];
    const reached = reachesNext(values, here.reached, allowed);
    stops.push({
      state: (reached.conclusion as kernel.Application).arg,
      position: positions[stops.length]!,
      reached,
      described: outcome(fires),
      allowed,
    });
  }
  return stops;
}

/** Where a run from the initial state ends. */
export const stopAfter = (view: GraphView, run: Run): Stop =>
  walk(view, firstStop(view), run).at(-1)!;

/** From `reached ⊢ p`, conclude `p` of the stop's state. */
export function atStop(stop: Stop, fact: Theorem): Theorem {
  return cut(stop.reached, kernel.instantiate(fact, [[state, stop.state]]));
}
