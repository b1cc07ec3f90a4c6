import type { Netlist } from "../kernel/index.ts";
import { readDe } from "../prover/formats/de/read.ts";
import { warn } from "./output.ts";

/** Reads a netlist that is named on the command line, and shows its warnings. */
export function loadNetlist(file: string): Netlist {
  const { netlist, warnings } = readDe(file);
  for (const warning of warnings) warn(warning);
  return netlist;
}
