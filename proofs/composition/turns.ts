// Why an alternating joint serves the port whose turn it is.
import { arith, auto, cases, have, hol, instance, intro } from "../../prover/index.ts";
import { obtain, sat, steps, theorem, use } from "../../prover/index.ts";
import type { Formula, Lemma } from "../../prover/index.ts";
import * as joints from "../../theories/composition/index.ts";
import {
  chanceComes,
  eventually,
  fairRunRuns,
  gatesOf,
} from "../../theories/composition/signals.ts";
import { goComes, goIsOn, supposingNever } from "../../theories/composition/signals.ts";
import { keptFrom, run } from "../../theories/machines/index.ts";
import { branch, merge, oneTurn, secondsTurn, turnIsReady } from "./ports.ts";
import { branchAlternates, mergeAlternates } from "./stream.proof.ts";

const [t, u, next] = [hol`t`, hol`u`, hol`Suc u`];

export const isTurnOf = (k: number, time: Formula): Formula =>
  k === 1 ? secondsTurn(time) : hol`!${secondsTurn(time)}`;

interface Turns {
  /** What the gates do in each step of a fair run. */
  readonly eachStep: Lemma;
  /** For each turn: once it has come, an offer at its source is passed on. */
  readonly served: readonly [Lemma, Lemma];
}

/** The argument for either alternating joint, whose turn `k` uses the ports `portsAt(k)`. */
function alternation(
  model: typeof joints.alternatingMerge,
  ports: typeof merge,
  alternates: Lemma,
  portsAt: (k: number) => readonly [source: number, sink: number],
): Turns {
  const { block, isFair, offers, takes, gives, isFull } = ports;
  const passes = (k: number) => hol`${takes(portsAt(k)[0])} && ${gives(portsAt(k)[1])}`;
  const acts = (k: number) => {
    const [from, to] = portsAt(k);
    return hol`(${passes(k)} <=> ${turnIsReady(u)} && ${isTurnOf(k, u)} &&
        ${offers(from)} && !${isFull(to)} && ${goIsOn(0)}) &&
      (${isTurnOf(k, u)} && (${takes(from)} || ${gives(to)}) ==> ${passes(k)})`;
  };
  const moves = hol`${passes(0)} || ${passes(1)}`;
  const step = hol`${acts(0)} && ${acts(1)} &&
    (${secondsTurn(next)} <=> ${secondsTurn(u)} != ${moves}) &&
    (${turnIsReady(next)} <=> if ${turnIsReady(u)} then !${moves} else ${goIsOn(1)})`;
  const eachStep = theorem(
    hol`forall n s i u. ${isFair} ==> ${step}`,
    intro(),
    use(fairRunRuns, block, "s", "i"),
    have(oneTurn(u), use(alternates, "n", "s", "i", "u"), sat()),
    auto(run, gatesOf(model)),
  );
  const stepAtU = steps(use(eachStep, "n", "s", "i", "u"), instance("u"));
  const served = (k: number) => {
    const [from, to] = portsAt(k).map((port) => hol`${port}`) as [Formula, Formula];
    const waiting = (time: Formula) =>
      hol`${isTurnOf(k, time)} && (w < ${time} ==> ${turnIsReady(time)})`;
    return theorem(
      hol`forall n s i t. ${isFair} ==> ${isTurnOf(k, t)} ==> ${offers(from, t)} ==>
        ${eventually(passes(k))}`,
      supposingNever(passes(k)),
      obtain(
        "w",
        hol`exists u. t <= u && ${goIsOn(1)}`,
        use(goComes, block, "s", "i", "1", "t"),
        auto(),
      ),
      have(
        hol`forall u. t <= u ==> ${waiting(u)}`,
        use(keptFrom, hol`\u. ${waiting(u)}`, "t"),
        have(
          hol`forall u. t <= u ==> ${waiting(u)} ==> ${waiting(next)}`,
          intro("u"),
          stepAtU,
          cases("u = w"),
          arith(),
        ),
        arith(),
      ),
      have(hol`forall u. t <= u ==> !${takes(from)} && !${gives(to)}`, intro("u"), stepAtU, sat()),
      obtain(
        "u",
        hol`exists u. t + Suc w <= u && ${offers(from)} && !${isFull(to)} && ${goIsOn(0)}`,
        use(chanceComes, block, "s", "i", from, from, to, to, "t", "Suc w"),
        auto(),
      ),
      stepAtU,
      arith(),
    );
  };
  return { eachStep, served: [served(0), served(1)] as const };
}

export const dealing = alternation(joints.alternatingBranch, branch, branchAlternates, (k) => [
  0,
  k,
]);
export const gathering = alternation(joints.alternatingMerge, merge, mergeAlternates, (k) => [
  k,
  0,
]);
