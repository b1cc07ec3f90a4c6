// A netlist with the usual ports, seen as a queue.
import { inputNames } from "../../prover/circuits/names.ts";
import { hol, type Formula } from "../../prover/index.ts";
import type { LoadedNetlist } from "../netlists/index.ts";
import { fifoPorts } from "./chain.ts";

/** `DATA-IN` is accepted when `IN-ACT` is 1, and `DATA-OUT` is delivered when `OUT-ACT` is 1. */
export function queuePorts(netlist: LoadedNetlist): Formula {
  // A complex link is told when to act, and a complex joint tells its neighbours.
  const acts = (port: string) =>
    inputNames(netlist.circuit).includes(port)
      ? hol`\input outputs. ${netlist.input(port)} input`
      : hol`\input outputs. ${netlist.output(port)} outputs`;
  return hol`${fifoPorts}
    ${acts("IN-ACT")} (\input outputs. ${netlist.inputWord("DATA-IN")} input)
    ${acts("OUT-ACT")} (\input outputs. ${netlist.outputWord("DATA-OUT")} outputs)`;
}

/** The links as a chain. The names are in the order that a word passes through them. */
export function chainOf(netlist: LoadedNetlist, names: readonly string[]): Formula {
  return names
    .map((name) => netlist.link(name))
    .reduce((behind, { full, data }) => hol`(${full}, ${data}) :: ${behind}`, hol`[]`);
}
