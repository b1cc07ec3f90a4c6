// Which kind of thing a file holds. Only the code for that kind is loaded.
import { extname } from "node:path";
import { InputError } from "../../prover/errors.ts";
import type { Reading } from "./clock.ts";
import type { Finding, ReadOptions, Subject } from "./subject.ts";

type Options = ReadOptions & { readonly engine?: string; readonly property?: readonly string[] };

const OF_NETLISTS_ONLY = ["safety", "protocol", "fifo", "x-free"];

export async function openSubject(
  file: string,
  options: Options,
  reading: Reading,
): Promise<Subject> {
  const extension = extname(file).toLowerCase();
  if ([".g", ".sg", ".lpn"].includes(extension)) {
    const { stgSubject } = await import("./stg.ts");
    return reading(() => stgSubject(file, options));
  }
  if (options.engine === "unfolding") {
    throw new InputError("--engine unfolding applies to STGs only; choose another", { file });
  }
  if ([".v", ".sv"].includes(extension) && !(await isNetlist(file, options, reading))) {
    const { gatesSubject } = await import("./gates.ts");
    return reading(() => gatesSubject(file, options));
  }
  return (await import("./netlists.ts")).netlistSubject(file, options, reading);
}

/** Verilog is a circuit of gates with delays, unless it has a clock or is checked as a netlist. */
async function isNetlist(file: string, options: Options, reading: Reading): Promise<boolean> {
  const { init, bad, port, property } = options;
  if (property?.some((name) => OF_NETLISTS_ONLY.includes(name))) return true;
  if ((init ?? bad ?? port) !== undefined) return true;
  const { parseVerilogFile } = await import("../../prover/formats/verilog/parse.ts");
  const { isClocked } = await import("../../prover/formats/verilog/syntax.ts");
  return isClocked(reading(() => parseVerilogFile(file)));
}

/** Stands for a file that the time limit left unread. Each of the properties is undecided. */
export function unread(file: string, names: readonly string[]): Subject {
  const check = (): Finding => ({ verdict: "unknown", assumptions: [], lines: ["not read"] });
  return {
    summary: `${file}: the time ran out while reading`,
    warnings: [],
    properties: names.map((name) => ({ name, check })),
    count: () => undefined,
  };
}
