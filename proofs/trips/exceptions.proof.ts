// The exception protocol of Hunt and Reeber (2006), section 5.1. docs/trips.md describes it.
import {
  auto,
  have,
  hol,
  induct,
  intro,
  sat,
  steps,
  theorem,
  use,
  type Tactic,
} from "../../prover/index.ts";
import { receptive, run } from "../../theories/machines/index.ts";
import { startsAtFirst } from "./circuits.ts";
import {
  exceptionInSpec,
  exceptionShown,
  flushAtTile,
  silentBehindFlush,
  tiles,
} from "./exception-spec.ts";
import {
  emptyAtFirst,
  flushesTravel,
  forwardsOnRuns,
  holds,
  passesFlush,
} from "./exception-steps.ts";

const { netlist, machine, environment } = tiles;

const atFirst = steps(
  use(startsAtFirst, machine, environment, "s", "i"),
  use(emptyAtFirst, "block", "s 0"),
);
const cycle = (time: string): Tactic =>
  steps(use(forwardsOnRuns, "s", "i", "block", time), use(flushesTravel, "s", "i", "block", time));

/** Some input is allowed in every state, so runs never end. */
export const exceptionTilesRun = theorem(
  hol`${receptive} ${environment}`,
  sat(environment.isReceptive),
);

/** With good inputs, tile 0 shows only exceptions that the single tile shows in the same cycle. */
export const exceptionSafety = theorem(
  hol`forall s i block t. ${run} ${machine} ${environment} s i ==> length block = 3 ==>
    ${silentBehindFlush} block i ==>
    ${netlist.staysBoolean} (s t) (i t) &&
    (${exceptionShown} block (s t) (i t) ==> ${exceptionInSpec} block i t)`,
  intro(),
  // Whatever a tile holds is in the specification, and no flush of it is further up.
  have(
    hol`forall u. let later = s (Suc u) in
      (${holds(0)} later || ${holds(1)} later || ${holds(2)} later || ${holds(3)} later ==>
        ${exceptionInSpec} block i u) &&
      (${passesFlush(3)} later ==> !${holds(3)} later) &&
      (${passesFlush(2)} later ==> !${holds(3)} later && !${holds(2)} later) &&
      (${passesFlush(1)} later ==> !${holds(3)} later && !${holds(2)} later && !${holds(1)} later)`,
    induct("u"),
    [steps(atFirst, cycle("0")), cycle("Suc u")],
    auto(exceptionInSpec, silentBehindFlush),
  ),
  cycle("t"),
  auto(),
);

/**
 * With any inputs, what the single tile showed three cycles ago is shown by tile 0 now, or its flush
 * has reached tile 0 since.
 */
export const exceptionLiveness = theorem(
  hol`forall s i block t. ${run} ${machine} ${environment} s i ==> length block = 3 ==>
    ${netlist.staysBoolean} (s t) (i t) &&
    (${exceptionInSpec} block i t ==>
      ${exceptionShown} block (s (t + 3)) (i (t + 3)) ||
      ${flushAtTile} 0 block i (t + 1) || ${flushAtTile} 0 block i (t + 2) ||
      ${flushAtTile} 0 block i (t + 3))`,
  intro(),
  // What the specification has is held by some tile, unless its flush is on the way.
  have(
    hol`forall u. let later = s (Suc u) in ${exceptionInSpec} block i u ==>
      ${holds(0)} later || ${holds(1)} later || ${holds(2)} later || ${holds(3)} later ||
      ${passesFlush(1)} later || ${passesFlush(2)} later || ${passesFlush(3)} later`,
    induct("u"),
    [cycle("0"), cycle("Suc u")],
    auto(exceptionInSpec),
  ),
  ...["t", "t + 1", "t + 2", "t + 3"].map(cycle),
  auto(),
);
