// The writer is not trusted: what it wrote is read again, and the kernel compares the netlists.
import type { Theorem } from "../../../kernel/index.ts";
import { proveEquivalent } from "../../circuits/equivalence/prove.ts";
import type { Design } from "../design.ts";
import { parseVerilog } from "./parse.ts";
import { designOfVerilog } from "./read.ts";

/** The theorem of `proveEquivalent`, unless the text has other logic or another initial state. */
export function proveReadsBack(
  text: string,
  { netlist, initial }: Pick<Design, "netlist" | "initial">,
): Theorem | undefined {
  const read = designOfVerilog(parseVerilog(text, "the Verilog that was written"));
  const startsAlike = initial === undefined ? /^x*$/.test(read.initial!) : initial === read.initial;
  const result = startsAlike ? proveEquivalent(netlist, read.netlist) : undefined;
  return result?.verdict === "proved" ? result.theorem : undefined;
}
