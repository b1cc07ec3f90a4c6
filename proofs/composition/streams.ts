// The stream theorems of the joints with several ports, each for any model with those ports.
import {
  auto,
  hol,
  induct,
  intro,
  theorem,
  use,
  type Formula,
  type Lemma,
} from "../../prover/index.ts";
import { byTurnsGrows } from "../../theories/composition/lists.ts";
import { gatesOf, signalsOf, type Signals } from "../../theories/composition/signals.ts";
import type { Model } from "../../theories/link-joint/index.ts";
import { run } from "../../theories/machines/index.ts";
import { oneTurn, secondsTurn } from "./ports.ts";

type Claim = (ports: Signals) => Formula;

/** With `run` itself unfolded, the search would follow the run from step to step. */
const runAtOneTime = theorem(
  hol`forall b s i u. run (machineOf b) (environment b) s i ==>
    starts b (s 0) && s (Suc u) = de (gates b) (s u) (i u)`,
  auto(run),
);

export function atEveryTime(model: Model<["n"]>, claim: Claim): Lemma {
  const ports = signalsOf(hol`${model} n`);
  const atTime = (time: string) => use(runAtOneTime, ports.block, "s", "i", time);
  return theorem(
    hol`forall n s i u. ${ports.isRun} ==> ${claim(ports)}`,
    intro(),
    induct("u"),
    [atTime("0"), atTime("u")],
    auto(gatesOf(model), byTurnsGrows),
  );
}

export const copies: Claim = ({ accepted, delivered }) =>
  hol`map fst ${delivered(0)} = ${accepted(0)} && map snd ${delivered(1)} = ${accepted(0)}`;

export const pairsUp: Claim = ({ accepted, delivered }) =>
  hol`map fst ${delivered(0)} = map fst ${accepted(0)} &&
    map snd ${delivered(0)} = map snd ${accepted(1)}`;

const inTurn = (whole: Formula, first: Formula, second: Formula) =>
  hol`${whole} = byTurns (map fst ${first}) (map snd ${second}) &&
    length ${first} = length ${second} + digit ${secondsTurn(hol`u`)} && ${oneTurn(hol`u`)}`;

export const deals: Claim = ({ accepted, delivered }) =>
  inTurn(accepted(0), delivered(0), delivered(1));

export const gathers: Claim = ({ accepted, delivered }) =>
  inTurn(delivered(0), accepted(0), accepted(1));
