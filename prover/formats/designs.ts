// Reads each netlist format, by extension.
import { extname } from "node:path";
import { readAiger } from "./aiger/read.ts";
import { readBlif } from "./blif/read.ts";
import { readDe } from "./de/read.ts";
import { readDe2 } from "./de2/read.ts";
import type { Design } from "./design.ts";
import { pathOf } from "./read-file.ts";
import { withTop } from "./top.ts";
import { readVerilog } from "./verilog/read.ts";
import { readYosys } from "./yosys/read.ts";

export interface DesignOptions {
  /** The module to take as the top one. */
  readonly top?: string | undefined;
}

type Reader = (file: string, top: string | undefined) => Design;

const de: Reader = (file, top) => withTop(readDe(file), top, file);
const aiger: Reader = (file, top) => withTop(readAiger(file), top, file);
const verilog: Reader = (file, top) => readVerilog(file, { top });

const READERS = new Map<string, Reader>([
  [".de2", readDe2],
  [".aag", aiger],
  [".aig", aiger],
  [".blif", readBlif],
  [".json", readYosys],
  [".v", verilog],
  [".sv", verilog],
]);

/** Reads a netlist file of any format. One with an unknown extension is read as DE. */
export function readDesign(file: string | URL, { top }: DesignOptions = {}): Design {
  const path = pathOf(file);
  return (READERS.get(extname(path).toLowerCase()) ?? de)(path, top);
}
