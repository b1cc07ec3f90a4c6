// The netlist formats, by extension.
import { extname } from "node:path";
import { readAiger } from "./aiger/read.ts";
import { readDe } from "./de/read.ts";
import type { Design } from "./design.ts";
import { pathOf } from "./read-file.ts";
import { withTop } from "./top.ts";

export interface DesignOptions {
  /** The module to take as the top one. */
  readonly top?: string | undefined;
}

/** Reads a netlist file of any format. One with an unknown extension is read as DE. */
export function readDesign(file: string | URL, { top }: DesignOptions = {}): Design {
  const path = pathOf(file);
  const isAiger = [".aag", ".aig"].includes(extname(path).toLowerCase());
  return withTop(isAiger ? readAiger(path) : readDe(path), top, path);
}
