// The arrived-store protocol's ports, and its single-tile specification. A store is named by eight
// bits, of which the last three are its block. `i t` is the input in cycle `t`.
import { define, hol } from "../../prover/index.ts";
import { loadTiles } from "./circuits.ts";
import { marks, singleTile } from "./masks.ts";

export const tiles = loadTiles("stores.v", "storeTiles");
const { netlist } = tiles;
const input = (port: string) => hol`${netlist.inputWord(port)} input`;
const output = (port: string) => hol`${netlist.outputWord(port)} (${netlist.outputs} state input)`;

/** Some tile receives the store, with its valid bit set. */
export const storeArrives = define(hol`
  storeArrives store input =
    member (true :: store)
      [${input("store0")}, ${input("store1")}, ${input("store2")}, ${input("store3")}]`);

/** The store's block is flushed or committed. */
export const storeEnds = define(hol`
  storeEnds store input =
    ${marks} (${input("flush")}) (drop 5 store) || ${marks} (${input("commit")}) (drop 5 store)`);

/** The specification: a single tile, which receives all four inputs, has the store in its mask. */
export const storeInSpec = define(hol`
  storeInSpec store i t =
    ${singleTile} (\t. ${storeArrives} store (i t)) (\t. ${storeEnds} store (i t)) t`);

/** What the four tiles show. */
export const arrivedMasks = define(hol`
  arrivedMasks state input =
    [${output("arrived0")}, ${output("arrived1")}, ${output("arrived2")}, ${output("arrived3")}]`);
