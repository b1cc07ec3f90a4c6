// When the environment expects an output: at once, or after some silent transitions.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import { rightOf } from "../../prover/core/equality.ts";
import { append } from "../../prover/core/memo.ts";
import { asImplication } from "../../prover/core/terms.ts";
import { InputError } from "../../prover/errors.ts";
import { numeral } from "../../prover/logic/numerals.ts";
import { atMost } from "../../prover/logic/semiring.ts";
import { call } from "../../prover/logic/tuples.ts";
import { follows } from "../../prover/tactics/sat.ts";
import { fire as fireTransition, labelOf } from "../petri-nets/net.ts";
import { isEdgeOf } from "../stg/stg.ts";
import { admitsLabel, canMove } from "./circuit.ts";
import type { Composition } from "./composition.ts";
import * as laws from "./laws.ts";
import { fire, levels, marking, type CircuitReading } from "./reading.ts";

const MOST_APPROACHES = 2000;

/** With these places marked, firing `silent` marks those of `onward`; the last enable the goal. */
interface Approach {
  readonly places: readonly number[];
  readonly step?: { readonly silent: number; readonly onward: Approach };
}

const includes = (large: readonly number[], small: readonly number[]): boolean =>
  small.every((place) => large.includes(place));

/** Backward coverability: in a safe net, silent steps enable `goal` just if some approach is marked. */
function approachesTo(
  composition: Composition,
  goal: number,
  silentInto: Map<number, number[]>,
): Approach[] {
  const { transitions, environment } = composition;
  const found: Approach[] = [{ places: transitions[goal]!.consumes }];
  for (const onward of found) {
    for (const silent of new Set(onward.places.flatMap((place) => silentInto.get(place) ?? []))) {
      const { consumes, produces } = transitions[silent]!;
      const kept = onward.places.filter((place) => !produces.includes(place));
      const places = [...consumes, ...kept];
      const needsTwoTokens = kept.some((place) => consumes.includes(place));
      if (needsTwoTokens || found.some((known) => includes(places, known.places))) continue;
      if (found.push({ places, step: { silent, onward } }) <= MOST_APPROACHES) continue;
      throw new InputError(
        `more than ${MOST_APPROACHES} sets of places lead to ${transitions[goal]!.name} by dummies and internal signals: contract some of those transitions`,
        environment,
      );
    }
  }
  return found;
}

const before = kernel.variable("m", marking.type);
const later = kernel.variable("later", marking.type);

const marks = (place: number): Term =>
  call(atMost, numeral(1), kernel.apply(before, numeral(place)));

/** `⊢ bits ==> canReach env isDummy (\later. canMove ... later ... goal) before`, for each approach. */
function proveApproaches(
  reading: CircuitReading,
  goal: Term,
  approaches: readonly Approach[],
): Theorem[] {
  const { circuit, net } = reading.model;
  const isAdmitted = rightOf(
    reading.evaluate(call(admitsLabel, circuit, levels, call(labelOf, goal))),
  );
  const enablesGoal = kernel.lambda(
    later,
    call(canMove, ...reading.subject, later, levels, fire(goal)),
  );
  const atOnce = laws.reachesAtOnce([net.term, enablesGoal, before]);
  const [, reaches] = asImplication(atOnce.conclusion)!;
  const opened = (rule: Theorem) => [rule, reading.evaluate(asImplication(rule.conclusion)![0])];
  const proofs = new Map<Approach, Theorem>();
  const stepFacts = ({ silent, onward }: NonNullable<Approach["step"]>): Theorem[] => {
    const transition = net.transitions[silent]!;
    return [
      kernel.instantiate(proofs.get(onward)!, [[before, call(fireTransition, before, transition)]]),
      ...opened(laws.reachesSilently([net.term, enablesGoal, before, transition])),
      ...onward.places.flatMap((place) =>
        opened(laws.keepsToken([before, transition, numeral(place)])),
      ),
    ];
  };
  for (const approach of approaches) {
    const claim = kernel.implies(
      kernel.allOf([isAdmitted, ...approach.places.map(marks)]),
      reaches,
    );
    proofs.set(approach, follows(claim, approach.step ? stepFacts(approach.step) : opened(atOnce)));
  }
  return [...proofs.values()];
}

/** For each output, theorems `⊢ bits ==> isExpected circuit env marking levels output`. */
export function expectations(reading: CircuitReading): Map<number, Theorem[]> {
  const { composition, net } = reading.model;
  const silentInto = new Map<number, number[]>();
  composition.transitions.forEach(({ change, produces }, k) => {
    if (!change) for (const place of produces) append(silentInto, place, k);
  });
  const found = new Map<number, Theorem[]>();
  composition.transitions.forEach(({ change }, k) => {
    if (!change || !composition.gates[change.signal]) return;
    const [goal, signal] = [net.transitions[k]!, numeral(change.signal)];
    const isEdge = reading.evaluate(call(isEdgeOf, goal, signal));
    for (const reaches of proveApproaches(
      reading,
      goal,
      approachesTo(composition, k, silentInto),
    )) {
      const [bits] = asImplication(reaches.conclusion)!;
      const reached = kernel.modusPonens(reaches, kernel.assume(bits));
      const expected = laws.expectsThrough(
        [...reading.subject, before, levels, signal, goal],
        isEdge,
        reached,
      );
      append(
        found,
        change.signal,
        kernel.instantiate(kernel.discharge(bits, expected), [[before, marking]]),
      );
    }
  });
  return found;
}
