// Which kind of thing a file holds. Only the code for that kind is loaded.
import { extname } from "node:path";
import { InputError } from "../../prover/errors.ts";
import type { ReadOptions, Subject } from "./subject.ts";

export async function openSubject(
  file: string,
  options: ReadOptions & { readonly engine?: string },
): Promise<Subject> {
  const extension = extname(file).toLowerCase();
  if ([".g", ".sg", ".lpn"].includes(extension)) {
    return (await import("./stg.ts")).stgSubject(file, options);
  }
  if (options.engine === "unfolding") {
    throw new InputError("--engine unfolding applies to STGs only; choose another", { file });
  }
  if ([".v", ".sv"].includes(extension) && !(await isNetlist(file, options))) {
    return (await import("./gates.ts")).gatesSubject(file, options);
  }
  return (await import("./netlists.ts")).netlistSubject(file, options);
}

/** Verilog is a circuit of gates with delays, unless it has a clock or is checked as a netlist. */
async function isNetlist(file: string, { init, bad, port }: ReadOptions): Promise<boolean> {
  if ((init ?? bad ?? port) !== undefined) return true;
  const { parseVerilogFile } = await import("../../prover/formats/verilog/parse.ts");
  const { isClocked } = await import("../../prover/formats/verilog/syntax.ts");
  return isClocked(parseVerilogFile(file));
}
