// One cycle of the gates, as it concerns one store, and what follows for whole runs.
import {
  auto,
  define,
  have,
  hol,
  induct,
  instance,
  intro,
  steps,
  theorem,
  unfold,
  use,
  type Formula,
} from "../../prover/index.ts";
import { always, alwaysOnRuns, byInvariant, initial, run } from "../../theories/machines/index.ts";
import { byBits } from "../../theories/netlists/index.ts";
import { startsAtFirst } from "./circuits.ts";
import { marks, marksByBits, singleTile, spelling } from "./masks.ts";
import { storeArrives, storeEnds, storeInSpec, tiles } from "./store-spec.ts";

const { netlist, machine, environment, stepsByGates } = tiles;
const TILES = [0, 1, 2, 3];
const SLOTS = [0, 1, 2];

/** Of a state: the store is in this tile's mask, or in a slot that will reach it in `cycles`. */
function due(tile: number, cycles: number): Formula {
  const slots = TILES.flatMap((sender) => {
    const distance = Math.abs(sender - tile);
    if (distance === 0 || distance > cycles) return [];
    // Each tile on the way moves a store to the next slot, and the last slot is not sent on.
    const reaching = SLOTS.filter((slot) => slot + distance <= SLOTS.length);
    return reaching.map(
      (slot) => `tile${sender}.${sender > tile ? "up" : "down"}.slot${slot}.held`,
    );
  });
  const anywhere = slots.reduce(
    (found, slot) => hol`${found} || true :: store = ${netlist.stateWord(slot)} state`,
    hol`${marks} (${netlist.stateWord(`tile${tile}.mask`)} state) store`,
  );
  return hol`\state. ${anywhere}`;
}

/** Exactly what a single tile would keep is due within three cycles, and each cycle brings it nearer. */
const relays = define(hol`
  relays raised cleared shown due3 due2 due1 now later =
    (due3 later <=> (due3 now || raised) && !cleared) &&
    (shown ==> due3 later) &&
    (!cleared ==> (due3 now ==> due2 later) && (due2 now ==> due1 later) && (due1 now ==> shown))`);

const relayedOnRuns = theorem(
  hol`forall raised cleared shown due3 due2 due1 s t.
    !due3 (s 0) ==>
    (forall t. ${relays} (raised t) (cleared t) (shown t) due3 due2 due1 (s t) (s (Suc t))) ==>
    (shown t ==> ${singleTile} raised cleared t) &&
    (${singleTile} raised cleared t ==>
      shown (t + 3) || cleared (t + 1) || cleared (t + 2) || cleared (t + 3))`,
  intro(),
  have(hol`forall u. ${singleTile} raised cleared u <=> due3 (s (Suc u))`, induct("u"), [
    steps(instance("0"), auto(relays)),
    steps(instance("Suc u"), auto(relays)),
  ]),
  instance("t"),
  instance("t + 1"),
  instance("t + 2"),
  instance("t + 3"),
  auto(relays),
);

const shows = (tile: number): Formula =>
  hol`\state input.
    ${marks} (${netlist.outputWord(`arrived${tile}`)} (${netlist.outputs} state input)) store`;

const everyTile = (claim: (tile: number) => Formula): Formula =>
  TILES.map(claim).reduceRight((rest, first) => hol`${first} && ${rest}`);

const nothingDueAtFirst = theorem(
  hol`forall store state. length store = 8 ==> ${initial} ${machine} state ==>
    ${everyTile((tile) => hol`!${due(tile, 3)} state`)}`,
  intro(),
  spelling("store", 8),
  byBits(marksByBits),
);

const eachCycle = hol`\state input.
  ${netlist.staysBoolean} state input &&
  ${everyTile(
    (tile) => hol`
      ${relays} (${storeArrives} store input) (${storeEnds} store input) (${shows(tile)} state input)
        ${due(tile, 3)} ${due(tile, 2)} ${due(tile, 1)} state (${netlist.next} state input)`,
  )}`;

/** The one proof that looks at the gates. The solver takes all 256 stores at once. */
const gatesRelay = theorem(
  hol`forall store. length store = 8 ==> ${always} ${machine} ${environment} ${eachCycle}`,
  intro(),
  spelling("store", 8),
  byInvariant(netlist.isState, byBits(relays, storeArrives, storeEnds, marksByBits)),
);

const relaysOnRuns = theorem(
  hol`forall s i store t. ${run} ${machine} ${environment} s i ==> length store = 8 ==>
    ${eachCycle} (s t) (i t) && s (Suc t) = ${netlist.next} (s t) (i t)`,
  intro(),
  use(gatesRelay, "store"),
  use(alwaysOnRuns, machine, environment, eachCycle, "s", "i", "t"),
  use(stepsByGates, "s", "i", "t"),
  auto(),
);

export const followsSpec = TILES.map((tile) =>
  theorem(
    hol`forall s i store t. ${run} ${machine} ${environment} s i ==> length store = 8 ==>
      ${netlist.staysBoolean} (s t) (i t) &&
      (${shows(tile)} (s t) (i t) ==> ${storeInSpec} store i t) &&
      (${storeInSpec} store i t ==>
        ${shows(tile)} (s (t + 3)) (i (t + 3)) ||
        ${storeEnds} store (i (t + 1)) || ${storeEnds} store (i (t + 2)) || ${storeEnds} store (i (t + 3)))`,
    intro(),
    use(nothingDueAtFirst, "store", "s 0"),
    use(startsAtFirst, machine, environment, "s", "i"),
    use(relaysOnRuns, "s", "i", "store", "t"),
    have(
      hol`forall u. ${relays} (${storeArrives} store (i u)) (${storeEnds} store (i u))
        (${shows(tile)} (s u) (i u)) ${due(tile, 3)} ${due(tile, 2)} ${due(tile, 1)} (s u) (s (Suc u))`,
      intro(),
      use(relaysOnRuns, "s", "i", "store", "u"),
      auto(),
    ),
    use(
      relayedOnRuns,
      hol`\t. ${storeArrives} store (i t)`,
      hol`\t. ${storeEnds} store (i t)`,
      hol`\t. ${shows(tile)} (s t) (i t)`,
      due(tile, 3),
      due(tile, 2),
      due(tile, 1),
      "s",
      "t",
    ),
    unfold(storeInSpec),
    auto(),
  ),
);
