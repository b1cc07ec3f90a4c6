// Each property as Boolean terms over the bits, and the way back from those to its definition.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import { backward, chain, forward, rightOf, underFunction } from "../../prover/core/equality.ts";
import { TacticError } from "../../prover/core/goal.ts";
import type { Fact } from "../../prover/core/lemma.ts";
import { anyOf, asForall, asImplication, atomsOf } from "../../prover/core/terms.ts";
import { hol, print } from "../../prover/index.ts";
import { conjunct, cut } from "../../prover/logic/bool.ts";
import { natType, numeral } from "../../prover/logic/numerals.ts";
import { elaborate } from "../../prover/syntax/index.ts";
import { increment } from "../../prover/tactics/arithmetic/calculate.ts";
import { Simplifier } from "../../prover/tactics/rewriting/simplifier.ts";
import { follows } from "../../prover/tactics/sat.ts";
import { rulesIn } from "../../prover/tactics/simplify.ts";
import { call } from "../../prover/logic/tuples.ts";
import { alwaysOf, applied, stepPremises } from "../checking/rules.ts";
import { hasRoom } from "../petri-nets/bounds.ts";
import { evaluator } from "../petri-nets/load.ts";
import { enabled, pause } from "../petri-nets/net.ts";
import { splitInto } from "../petri-nets/tables.ts";
import { circuitAllows, circuitDeadlockFree, circuitInvariant, conforms } from "./circuit.ts";
import { hazardFree, inEveryMove, losesExcitation } from "./circuit.ts";
import * as laws from "./laws.ts";
import { input, levels, marking, rest, state, type CircuitReading } from "./reading.ts";
import { expectations } from "./silent-steps.ts";

export interface Claim {
  /** Terms that must hold in every step. */
  readonly parts: readonly Term[];
  /** Turns a theorem of `allOf(parts)` into one of what is claimed, both under the step's premises. */
  conclude(holds: Theorem): Theorem;
}

/** `⊢ statement <=> always machine environment (\state move. body)`, and that body. */
function opened(statement: Term): { meaning: Theorem; body: Term } {
  const definitions = [conforms, hazardFree, circuitDeadlockFree, circuitInvariant, inEveryMove];
  const meaning = new Simplifier(rulesIn(definitions), { defaults: false }).simplify(statement)!;
  return {
    meaning,
    body: rightOf(applied((rightOf(meaning) as kernel.Application).arg, state, input)),
  };
}

/** `⊢ statement`, from its body under the step's premises and from `environmentClaim`'s theorem. */
export function close(
  reading: CircuitReading,
  statement: Term,
  body: Theorem,
  isSafe: Theorem,
): Theorem {
  const whole = { ...reading.setting, environment: call(circuitAllows, ...reading.subject) };
  const premises = stepPremises(whole).map((each) => kernel.assume(each));
  const narrowed = laws.neverOverflows([...reading.subject, state, input], isSafe, ...premises);
  const holds = cut(conjunct(narrowed, 0), cut(conjunct(narrowed, 1), body));
  return backward(opened(statement).meaning, alwaysOf(whole, holds));
}

/** No enabled transition overflows a place or contradicts its signal. Concludes the first, closed. */
export function environmentClaim(reading: CircuitReading): Claim {
  const { composition, net } = reading.model;
  const hasRoomAlways = elaborate(
    hol`every (\t. ${enabled} ${marking} t ==> ${hasRoom} 1 ${marking} t) (transitionsOf ${net.term})`,
  );
  const listed = underFunction((hasRoomAlways as kernel.Application).fn, net.listsTransitions());
  const room = chain(listed, evaluator(enabled, hasRoom)(rightOf(listed)));
  const alternates = composition.transitions.flatMap(({ change }, k) => {
    if (!change || change.edge === "toggle") return [];
    const level = reading.levelBits[change.signal]!;
    const fits = change.edge === "fall" ? level : kernel.not(level);
    return [kernel.implies(rightOf(reading.net.enabled(k)), fits)];
  });
  return {
    parts: [rightOf(room), kernel.allOf(alternates)],
    conclude(holds) {
      const atRest = kernel.instantiate(backward(room, conjunct(holds, 0)), [[input, rest]]);
      const reached = cut(laws.mayPause([...reading.subject, state]), atRest);
      return kernel.generalize(state, kernel.discharge(stepPremises(reading.setting)[0], reached));
    },
  };
}

/** For a statement about every signal, given a part from which each signal's claim follows. */
function forEachSignal(
  reading: CircuitReading,
  statement: Term,
  read: (claim: Term, signal: number) => { part: Term; derive(part: Theorem): Theorem },
): Claim {
  const k = kernel.variable("k", natType);
  const [isSignal, claim] = asImplication(kernel.open(asForall(opened(statement).body)!, k))!;
  const predicate = kernel.lambda(k, claim);
  const readings = reading.levelBits.map((_, signal) =>
    read(kernel.apply(predicate, numeral(signal)), signal),
  );
  return {
    parts: readings.map(({ part }) => part),
    conclude(holds) {
      const all = splitInto(holds, readings.length).reduce(
        (below, part, signal) => {
          const [j, n] = [numeral(signal), numeral(signal + 1)];
          return laws.oneMoreBelow(
            [predicate, j, n],
            below,
            readings[signal]!.derive(part),
            increment(j),
          );
        },
        kernel.generalize(k, laws.noneBelow([predicate, k])),
      );
      const counted = underFunction((isSignal as kernel.Application).fn, reading.model.count());
      const each = kernel.modusPonens(
        kernel.specialize(all, k),
        forward(kernel.assume(isSignal), counted),
      );
      return kernel.generalize(k, kernel.discharge(isSignal, forward(each, applied(predicate, k))));
    },
  };
}

export function conformanceClaim(reading: CircuitReading, statement: Term): Claim {
  const expected = expectations(reading);
  return forEachSignal(reading, statement, (claim, signal) => {
    const meaning = reading.evaluate(claim);
    if (rightOf(meaning) === kernel.truth) {
      return { part: kernel.truth, derive: (part) => backward(meaning, part) };
    }
    const ways = expected.get(signal) ?? [];
    const isExpected = anyOf(ways.map((way) => asImplication(way.conclusion)![0]));
    return {
      part: kernel.implies(reading.isExcited(signal), isExpected),
      derive: (part) => follows(claim, [part, meaning, ...ways]),
    };
  });
}

/** It has one part for each signal, in order. */
export function hazardClaim(reading: CircuitReading, statement: Term): Claim {
  const evaluate = evaluator(reading.facts(), losesExcitation, reading.levelsAfter());
  return forEachSignal(reading, statement, (claim) => {
    const meaning = evaluate(claim);
    return { part: rightOf(meaning), derive: (part) => backward(meaning, part) };
  });
}

export function deadlockClaim(reading: CircuitReading, statement: Term): Claim {
  const guards = reading.guards().map(rightOf);
  const isLively = guards.includes(kernel.truth) ? kernel.truth : anyOf(guards);
  return {
    parts: [isLively],
    conclude(holds) {
      const evaluate = evaluator(pause);
      const witnesses = reading.moves.map((move, k) => {
        const isMove = evaluate(kernel.equal(move, rest));
        const values = [...reading.subject, marking, levels, move, guards[k]!];
        return laws.someMove(values, isMove, reading.guards()[k]!);
      });
      return follows(opened(statement).body, [holds, ...witnesses]);
    },
  };
}

/** For `circuitInvariant`. The facts unfold what its property uses. */
export function invariantClaim(reading: CircuitReading, statement: Term, facts: Fact): Claim {
  const meaning = evaluator(reading.facts(), facts)(opened(statement).body);
  const bits = new Set(reading.levelBits);
  const stray = atomsOf([rightOf(meaning)]).find((atom) => !bits.has(atom));
  if (stray) {
    const remedy =
      "write it with the circuit's signals, and give the definitions that it uses as facts";
    throw new TacticError(`the invariant depends on ${print(stray)}: ${remedy}`);
  }
  return { parts: [rightOf(meaning)], conclude: (holds) => backward(meaning, holds) };
}
