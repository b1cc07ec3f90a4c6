// The public files that the benchmarks read, where they are at hand.
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";

/** Nothing, and a note that says why, if there is no corpus. */
export function findCorpus(): string | undefined {
  const corpus = resolve(process.env.CLOCKLESS_CORPUS || "../shared/corpus");
  if (existsSync(corpus)) return corpus;
  console.log("The corpus's files are skipped: set CLOCKLESS_CORPUS to its folder.");
  return undefined;
}

/** The rows of a table with tabs, without its heading. */
export function rowsOf(table: string): string[][] {
  const lines = readFileSync(table, "utf8").trim().split("\n").slice(1);
  return lines.map((line) => line.split("\t"));
}
