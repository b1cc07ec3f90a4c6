// The arrived-store protocol of Hunt and Reeber (2006), section 5.2. docs/trips.md describes it.
import { auto, hol, intro, sat, steps, theorem, use } from "../../prover/index.ts";
import { receptive, run } from "../../theories/machines/index.ts";
import { marks } from "./masks.ts";
import { arrivedMasks, storeEnds, storeInSpec, tiles } from "./store-spec.ts";
import { followsSpec } from "./store-steps.ts";

const { netlist, machine, environment } = tiles;

const tileByTile = steps(
  intro(),
  ...followsSpec.map((tile) => use(tile, "s", "i", "store", "t")),
  auto(arrivedMasks),
);

/** Some input is allowed in every state, so runs never end. */
export const storeTilesRun = theorem(
  hol`${receptive} ${environment}`,
  sat(environment.isReceptive),
);

/** Each of the four tiles shows only stores that the single tile shows in the same cycle. */
export const arrivedSafety = theorem(
  hol`forall s i store t. ${run} ${machine} ${environment} s i ==> length store = 8 ==>
    ${netlist.staysBoolean} (s t) (i t) &&
    every (\mask. ${marks} mask store ==> ${storeInSpec} store i t) (${arrivedMasks} (s t) (i t))`,
  tileByTile,
);

/**
 * What the single tile showed three cycles ago is shown by all four tiles now, or its block has been
 * flushed or committed since.
 */
export const arrivedLiveness = theorem(
  hol`forall s i store t. ${run} ${machine} ${environment} s i ==> length store = 8 ==>
    ${netlist.staysBoolean} (s t) (i t) &&
    (${storeInSpec} store i t ==>
      every (\mask. ${marks} mask store) (${arrivedMasks} (s (t + 3)) (i (t + 3))) ||
      ${storeEnds} store (i (t + 1)) || ${storeEnds} store (i (t + 2)) ||
      ${storeEnds} store (i (t + 3)))`,
  tileByTile,
);
