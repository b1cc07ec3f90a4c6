// The exception protocol's ports, and its single-tile specification. A block is named by three
// bits. `i t` is the input in cycle `t`.
import { define, hol, type Formula } from "../../prover/index.ts";
import { loadTiles } from "./circuits.ts";
import { marks, singleTile } from "./masks.ts";

export const tiles = loadTiles("exceptions.v", "exceptionTiles");
const { netlist } = tiles;

/** In cycle `t` this tile receives an exception for `block`, with its enable bit set. */
export const raises = (tile: number): Formula =>
  hol`true :: block = ${netlist.inputWord(`exception${tile}`)} (i t)`;

/** The block's flush is at this tile in cycle `t`. It enters at tile 3, and moves a tile a cycle. */
export const flushAtTile = define(hol`
  flushAtTile tile block i t =
    3 <= t + tile && ${marks} (${netlist.inputWord("flush")} (i (t + tile - 3))) block`);

/** The specification: a single tile, which receives all four inputs and tile 0's flushes. */
export const exceptionInSpec = define(hol`
  exceptionInSpec block i t =
    ${singleTile} (\t. ${raises(0)} || ${raises(1)} || ${raises(2)} || ${raises(3)})
      (${flushAtTile} 0 block i) t`);

/** Tile 0 shows an exception for the block. */
export const exceptionShown = define(hol`
  exceptionShown block state input =
    ${marks} (${netlist.outputWord("gathered")} (${netlist.outputs} state input)) block`);

const flushAt = (tile: number): Formula => hol`${flushAtTile} ${tile} block i t`;

/** Good inputs: a tile that a block's flush has passed is silent on it until the flush is over. */
export const silentBehindFlush = define(hol`
  silentBehindFlush block i = forall t.
    (${raises(1)} ==> !${flushAt(0)}) &&
    (${raises(2)} ==> !${flushAt(0)} && !${flushAt(1)}) &&
    (${raises(3)} ==> !${flushAt(0)} && !${flushAt(1)} && !${flushAt(2)})`);
