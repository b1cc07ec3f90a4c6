import type { Netlist } from "../kernel/index.ts";
import type { Design } from "../prover/formats/design.ts";
import { readDesign, type DesignOptions } from "../prover/formats/designs.ts";
import { warn } from "./output.ts";

/** Reads a netlist file of any format that is named on the command line, and shows its warnings. */
export function loadDesign(file: string, options?: DesignOptions): Design {
  const design = readDesign(file, options);
  for (const warning of design.warnings) warn(warning);
  return design;
}

export function loadNetlist(file: string): Netlist {
  return loadDesign(file).netlist;
}
