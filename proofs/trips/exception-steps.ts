// One cycle of the gates, as it concerns one block, and the same on runs.
import { auto, hol, induct, intro, steps, theorem, use, type Formula } from "../../prover/index.ts";
import { always, alwaysOnRuns, byInvariant, initial, run } from "../../theories/machines/index.ts";
import { byBits } from "../../theories/netlists/index.ts";
import { startsAtFirst } from "./circuits.ts";
import { exceptionShown, flushAtTile, tiles } from "./exception-spec.ts";
import { marks, marksByBits, spelling } from "./masks.ts";

const { netlist, machine, environment, stepsByGates } = tiles;

/** Functions of a state: the tile's register has the block's bit set. */
export const holds = (tile: number): Formula =>
  hol`\state. ${marks} (${netlist.stateWord(`tile${tile}.mask`)} state) block`;
export const passesFlush = (tile: number): Formula =>
  hol`\state. ${marks} (${netlist.stateWord(`tile${tile}.flush`)} state) block`;

/** What a tile's registers hold in `later`, from `state` and `input`. */
function tileStep(tile: number): Formula {
  const below = tile < 3 ? hol`${holds(tile + 1)} state` : hol`false`;
  const flushed =
    tile < 3
      ? hol`${passesFlush(tile + 1)} state`
      : hol`${marks} (${netlist.inputWord("flush")} input) block`;
  const raised = hol`true :: block = ${netlist.inputWord(`exception${tile}`)} input`;
  return hol`
    (${holds(tile)} later <=> (${holds(tile)} state || ${below} || ${raised}) && !${flushed}) &&
    (${passesFlush(tile)} later <=> ${flushed})`;
}

const cycle = hol`\state input later.
  ${netlist.staysBoolean} state input &&
  (${exceptionShown} block state input <=> ${holds(0)} later) &&
  ${tileStep(0)} && ${tileStep(1)} && ${tileStep(2)} && ${tileStep(3)}`;
const eachCycle = hol`\state input. ${cycle} state input (${netlist.next} state input)`;

/** The one proof that looks at the gates. */
const gatesForward = theorem(
  hol`forall block. length block = 3 ==> ${always} ${machine} ${environment} ${eachCycle}`,
  intro(),
  spelling("block", 3),
  byInvariant(netlist.isState, byBits(exceptionShown, marksByBits)),
);

export const forwardsOnRuns = theorem(
  hol`forall s i block t. ${run} ${machine} ${environment} s i ==> length block = 3 ==>
    ${cycle} (s t) (i t) (s (Suc t))`,
  intro(),
  use(gatesForward, "block"),
  use(alwaysOnRuns, machine, environment, eachCycle, "s", "i", "t"),
  use(stepsByGates, "s", "i", "t"),
  auto(),
);

export const emptyAtFirst = theorem(
  hol`forall block state. length block = 3 ==> ${initial} ${machine} state ==>
    !${holds(0)} state && !${holds(1)} state && !${holds(2)} state && !${holds(3)} state &&
    !${passesFlush(1)} state && !${passesFlush(2)} state && !${passesFlush(3)} state`,
  intro(),
  spelling("block", 3),
  byBits(marksByBits),
);

/** The specification's view of the flushes is what the registers hand to each tile. */
export const flushesTravel = theorem(
  hol`forall s i block t. ${run} ${machine} ${environment} s i ==> length block = 3 ==>
    (${flushAtTile} 0 block i t <=> ${passesFlush(1)} (s t)) &&
    (${flushAtTile} 1 block i t <=> ${passesFlush(2)} (s t)) &&
    (${flushAtTile} 2 block i t <=> ${passesFlush(3)} (s t))`,
  intro(),
  use(startsAtFirst, machine, environment, "s", "i"),
  use(emptyAtFirst, "block", "s 0"),
  induct("t"),
  [auto(flushAtTile), steps(use(forwardsOnRuns, "s", "i", "block", "t"), auto(flushAtTile))],
);
