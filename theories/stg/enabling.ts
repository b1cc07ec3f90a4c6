// Which signals a state enables, at once or after dummies, as Boolean terms.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import type { CheckOptions } from "../../prover/checking/bit-machine.ts";
import { backward, chain, forward, leftOf, rightOf } from "../../prover/core/equality.ts";
import { anyOf, asImplication } from "../../prover/core/terms.ts";
import { applyRule, cut, dischargeAll, fromTrue, generalizeAll } from "../../prover/logic/bool.ts";
import { numeral } from "../../prover/logic/numerals.ts";
import { call } from "../../prover/logic/tuples.ts";
import { elaborate, hol } from "../../prover/syntax/index.ts";
import { follows } from "../../prover/tactics/sat.ts";
import { applied } from "../checking/rules.ts";
import { evaluator } from "../petri-nets/load.ts";
import { splitInto } from "../petri-nets/tables.ts";
import { forAllReached, meaningOf, roomOf } from "./bound.ts";
import { coversLeadingTo, type Cover } from "./covers.ts";
import { checkSteps, statesOf } from "./explorer.ts";
import {
  closedSetHolds,
  enablesAtOnce,
  enablesByDummy,
  enablesWithoutDummies,
} from "./reach-lemmas.ts";
import { proveMoves, stepBack } from "./moves.ts";
import { enables, enablesDirectly, isDummy } from "./stg.ts";
import { input, state, type GraphView } from "./view.ts";

/** The search for a reading gave up. */
export class Undecided extends Error {}

/**
 * `reached ⊢ enables g state a <=> bits`, for each of the signals. With dummies the proof needs
 * the theorem of `checkRoom`. Without it the equations are only assumed, which serves to find runs.
 */
export function readEnabling(
  view: GraphView,
  signals: readonly number[],
  room: Theorem | undefined,
  options: CheckOptions,
): Theorem[] {
  const { stg } = view;
  if (signals.length === 0) return [];
  if (stg.data.transitions.every(({ change }) => change)) return readDirectly(view, signals);
  const states = statesOf(view, options);
  const isPossible = (cover: Cover) => {
    if (Date.now() > options.deadline) throw new Undecided("the time ran out");
    return states.runTo(cubeOf(view, cover)) !== "unreachable";
  };
  const covers = signals.map((a) => {
    const found = coversLeadingTo(stg.data, a, view.bound, isPossible);
    if (found) return found;
    throw new Undecided(`too many orders of dummies lead to ${stg.data.signals[a]!.name}`);
  });
  const sets = covers.map((each) => anyOf(each.map((cover) => cubeOf(view, cover))));
  const claims = signals.map((a) => call(enables, stg.term, state, numeral(a)));
  if (!room) return claims.map((claim, k) => kernel.assume(kernel.equal(claim, sets[k]!)));
  const enough = coversEnable(view, signals, covers, room);
  const needed = enablingNeedsCover(view, signals, sets, room, options);
  return claims.map((claim, k) =>
    follows(kernel.equal(claim, sets[k]!), [needed[k]!, ...enough[k]!]),
  );
}

function readDirectly(view: GraphView, signals: readonly number[]): Theorem[] {
  const { term, net } = view.stg;
  const claim = elaborate(hol`every (\t. !isDummy t) (transitionsOf ${net.term})`);
  const none = fromTrue(evaluator(isDummy, net.listsTransitions())(claim));
  return signals.map((a) =>
    chain(
      enablesWithoutDummies([term, state, numeral(a)], none),
      view.reading.enablesDirectly()[a]!,
    ),
  );
}

function cubeOf(view: GraphView, { tokens }: Cover): Term {
  return kernel.allOf(
    [...tokens].flatMap(([p, count]) => view.reading.placeBits[p]!.slice(0, count)),
  );
}

/** `reached ⊢ cube ==> enables g state a`, for each cover of each signal. */
function coversEnable(
  view: GraphView,
  signals: readonly number[],
  covers: readonly (readonly Cover[])[],
  room: Theorem,
): Theorem[][] {
  const { term, net } = view.stg;
  const indirect = covers.flat().filter((cover) => cover.step);
  const plans = indirect.map((cover) => ({
    states: cubeOf(view, cover),
    choice: cover.step!.dummy,
    target: cubeOf(view, cover.step!.to),
  }));
  const moves = proveMoves(view, plans, forward(room, roomOf(view)));
  const moveOf = new Map(indirect.map((cover, k) => [cover, moves[k]!]));
  const evaluate = evaluator(isDummy);
  return signals.map((a, k) => {
    const atOnce = [view.reading.enablesDirectly()[a]!, enablesAtOnce([term, state, numeral(a)])];
    const premises = [view.allows, call(isDummy, input)].map(kernel.assume);
    const inherited = enablesByDummy([...view.setting, state, input, numeral(a)], ...premises);
    const claim = asImplication(inherited.conclusion)![1];
    const known = new Map<Cover, Theorem>();
    return covers[k]!.map((cover) => {
      const { step } = cover;
      const holds = step
        ? cut(
            fromTrue(evaluate(call(isDummy, net.transitions[step.dummy]!))),
            stepBack(view, moveOf.get(cover)!, inherited, known.get(step.to)!),
          )
        : follows(kernel.implies(cubeOf(view, cover), claim), atOnce);
      known.set(cover, holds);
      return holds;
    });
  });
}

/** `reached ⊢ enables g state a ==> set`: no dummy leads into the set from outside. */
function enablingNeedsCover(
  view: GraphView,
  signals: readonly number[],
  sets: readonly Term[],
  room: Theorem,
  options: CheckOptions,
): Theorem[] {
  const moved = kernel.substituter([[state, view.later]]);
  const silent = call(isDummy, input);
  const closures = sets.map((set) => kernel.implies(silent, kernel.implies(moved(set), set)));
  const inBits = evaluator(view.equations(), view.inStep(view.reading.isDummy()));
  const condition = inBits(kernel.allOf(closures));
  const result = checkSteps(view, rightOf(condition), options);
  if (result.verdict === "unknown") throw new Undecided(result.reason);
  if (result.verdict === "refuted") throw new Error("the search through dummies missed a marking");
  return splitInto(backward(condition, result.theorem), sets.length).map((closed, k) => {
    const [a, set] = [numeral(signals[k]!), kernel.lambda(state, sets[k]!)];
    const [now, later] = [applied(set, state), applied(set, view.later)];
    const entered = forward(kernel.assume(kernel.apply(set, view.later)), later);
    const before = backward(now, applyRule(closed, kernel.assume(silent), entered));
    const premises = [view.reached, view.allows, silent, kernel.apply(set, view.later)];
    const direct = view.reading.enablesDirectly()[signals[k]!]!;
    const holdsGoal = follows(kernel.implies(leftOf(direct), leftOf(now)), [direct, now]);
    const goal = call(enablesDirectly, view.stg.term, a);
    const holds = closedSetHolds(
      [view.machine, view.startState, ...view.setting, isDummy.term, goal, set, state],
      view.isGraph(),
      forAllReached(view, room),
      generalizeAll([state, input], dischargeAll(premises, before)),
      forAllReached(view, holdsGoal),
      kernel.assume(view.reached),
    );
    const meaning = meaningOf(enables, view.stg.term, state, a);
    return follows(kernel.implies(leftOf(meaning), sets[k]!), [holds, meaning, now]);
  });
}
