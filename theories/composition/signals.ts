// A complex joint's ports as signals in time, and what a fair run does while a port is idle.
import type { Constant } from "../../kernel/index.ts";
import {
  arith,
  auto,
  have,
  hol,
  instance,
  intro,
  obtain,
  rewrite,
  sat,
} from "../../prover/index.ts";
import { cases, skip, steps, type Tactic } from "../../prover/index.ts";
import { firstOrder, theorem, use, witness, type Fact, type Formula } from "../../prover/index.ts";
import { equationsUnder } from "../generators/family.ts";
import { isCell } from "../link-joint/building/cells.ts";
import { portMeaning } from "../link-joint/block.ts";
import { bodiesOf } from "../link-joint/building/model.ts";
import { fairRun, goesOften, linksAround } from "../link-joint/progress.ts";
import { keptFrom, often } from "../machines/index.ts";
import { bitsFrom } from "../words/index.ts";

type Port = (k: number | Formula, time?: Formula) => Formula;

/** Formulas about the run `s`, `i` of block `b`: at time `u`, unless another is given. */
export interface Signals {
  readonly block: Formula;
  readonly isRun: Formula;
  readonly isFair: Formula;
  readonly offers: Port;
  readonly takes: Port;
  readonly isFull: Port;
  readonly gives: Port;
  readonly accepted: Port;
  readonly delivered: Port;
}

export function signalsOf(b: Formula): Signals {
  const port =
    (bits: Formula) =>
    (k: number | Formula, u = hol`u`) =>
      hol`bitAt ${k} (${bits} ${b} (s ${u}) (i ${u}))`;
  const stream =
    (words: Formula) =>
    (k: number | Formula, u = hol`u`) =>
      hol`${words} ${b} ${k} s i ${u}`;
  return {
    block: b,
    isRun: hol`run (machineOf ${b}) (environment ${b}) s i`,
    isFair: hol`fairRun ${b} s i`,
    offers: port(hol`inFull`),
    takes: port(hol`inActs`),
    isFull: port(hol`outFull`),
    gives: port(hol`outActs`),
    accepted: stream(hol`acceptedBy`),
    delivered: stream(hol`deliveredBy`),
  };
}

export const goIsOn = (k: number | Formula): Formula => hol`bitAt ${k} (goBits (i u))`;

/** The event, a formula about time `u`, happens at time `t` or later. */
export const eventually = (event: Formula): Formula => hol`exists u. t <= u && ${event}`;

/** To prove `eventually(event)`, assumes that it never happens from time `t` on. */
export const supposingNever = (event: Formula): Tactic =>
  steps(intro(), cases(hol`forall u. t <= u ==> !${event}`), [skip, firstOrder()]);

/** What it takes to compute one step of a model at its ports. */
export function gatesOf(model: { readonly term: Constant }): Fact {
  const { family, starts } = bodiesOf(model.term.symbol)[0]!;
  return [equationsUnder(family, isCell), starts, portMeaning, bitsFrom];
}

const { isRun, isFair, offers, takes, isFull, gives } = signalsOf(hol`b`);
const [j, k, l, m, t] = [hol`j`, hol`k`, hol`l`, hol`m`, hol`t`];

export const fairRunRuns = theorem(hol`forall b s i. ${isFair} ==> ${isRun}`, auto(fairRun));

export const goComes = theorem(
  hol`forall b s i k t. ${isFair} ==> k < goCount b ==> exists u. t <= u && ${goIsOn(k)}`,
  rewrite(fairRun, goesOften, often),
  intro(),
  instance("k"),
  auto(),
);

export const offerWaits = theorem(
  hol`forall b s i k t. ${isFair} ==> !isLink b ==> k < sourceCount b ==> ${offers(k, t)} ==>
    (forall u. t <= u ==> !${takes(k)}) ==> forall u. t <= u ==> ${offers(k)}`,
  use(keptFrom, hol`\u. ${offers(k)}`, "t"),
  auto(fairRun, linksAround),
);

const roomComes = theorem(
  hol`forall b s i k t. ${isFair} ==> !isLink b ==> k < sinkCount b ==>
    (forall u. t <= u ==> !${gives(k)}) ==> exists v. forall u. v <= u ==> !${isFull(k)}`,
  intro(),
  obtain("v", hol`exists u. t <= u && !${isFull(k)}`, auto(fairRun, linksAround, often)),
  witness("v"),
  use(keptFrom, hol`\u. !${isFull(k)}`, "v"),
  auto(fairRun, linksAround),
);

/** While sources `j` and `k` wait and sinks `l` and `m` get nothing, joint 0 gets chance after chance. */
export const chanceComes = theorem(
  hol`forall b s i j k l m t later. ${isFair} ==>
    !isLink b && 0 < goCount b && j < sourceCount b && k < sourceCount b &&
      l < sinkCount b && m < sinkCount b ==>
    ${offers(j, t)} && ${offers(k, t)} ==>
    (forall u. t <= u ==> !${takes(j)} && !${takes(k)} && !${gives(l)} && !${gives(m)}) ==>
    exists u. t + later <= u &&
      ${offers(j)} && ${offers(k)} && !${isFull(l)} && !${isFull(m)} && ${goIsOn(0)}`,
  intro(),
  ...[j, k].map((port) =>
    have(
      hol`forall u. t <= u ==> ${offers(port)}`,
      use(offerWaits, "b", "s", "i", port, "t"),
      firstOrder(),
    ),
  ),
  ...Object.entries({ v: l, w: m }).map(([time, port]) =>
    obtain(
      time,
      hol`exists v. forall u. v <= u ==> !${isFull(port)}`,
      use(roomComes, "b", "s", "i", port, "t"),
      firstOrder(),
    ),
  ),
  obtain(
    "u",
    hol`exists u. t + later + v + w <= u && ${goIsOn(0)}`,
    use(goComes, "b", "s", "i", "0", "t + later + v + w"),
    sat(),
  ),
  witness("u"),
  instance("u"),
  arith(),
);
