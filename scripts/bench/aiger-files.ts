// The corpus's AIGER files with a published verdict, and `clockless check` on one of them.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export type Verdict = "proved" | "refuted" | "unknown";

export interface AigerFile {
  readonly name: string;
  readonly path: string;
  readonly expected: Verdict;
  /** The published verdict covers only runs of so many transitions. */
  readonly bound: number;
  readonly isHwmcc: boolean;
}

export interface Outcome {
  readonly verdict: Verdict;
  readonly engine: string;
  readonly seconds: number;
  readonly peakMegabytes: number;
  readonly agrees: boolean;
}

interface Report {
  results: { verdict: Verdict; engine?: string; trace?: unknown[] }[];
}

const REPORT_PEAK = `data:text/javascript,process.on("exit", () =>
  process.getBuiltinModule("fs").writeSync(3, String(process.resourceUsage().maxRSS)))`;

/** None, and a note that says why, if there is no corpus. */
export function aigerFiles(): AigerFile[] {
  const corpus = resolve(process.env.CLOCKLESS_CORPUS || "../shared/corpus");
  const table = join(corpus, "EXPECTED.tsv");
  if (!existsSync(table)) {
    console.log("The AIGER files are skipped: set CLOCKLESS_CORPUS to the corpus's folder.");
    return [];
  }
  return readFileSync(table, "utf8")
    .split("\n")
    .flatMap((line) => {
      const [file = "", property = "", holds] = line.split("\t");
      const claim = /^safe(?: up to bound (\d+))?$/.exec(property);
      if (!file.startsWith("aiger/") || !claim) return [];
      return {
        name: basename(file),
        path: join(corpus, file),
        expected: holds === "true" ? "proved" : "refuted",
        bound: Number(claim[1] ?? Infinity),
        isHwmcc: file.startsWith("aiger/hwmcc08/"),
      };
    });
}

/** The time is the whole process's, by the clock on the wall. */
export function check({ path, expected, bound }: AigerFile, limit: number): Outcome {
  const command = fileURLToPath(new URL("../clockless.js", import.meta.url));
  const args = [command, "check", path, "--timeout", String(limit), "--json"];
  const start = performance.now();
  const { stdout, stderr, output } = spawnSync(
    process.execPath,
    ["--import", REPORT_PEAK, ...args],
    {
      encoding: "utf8",
      stdio: ["ignore", "pipe", "pipe", "pipe"],
      maxBuffer: 2 ** 28,
    },
  );
  const seconds = (performance.now() - start) / 1000;
  if (stdout === "") throw new Error(`check failed on ${path}: ${stderr}`);
  const { results } = JSON.parse(stdout) as Report;
  const having = (wanted: Verdict) => results.find((result) => result.verdict === wanted);
  const {
    verdict,
    engine = "",
    trace = [],
  } = having("refuted") ?? having("unknown") ?? results[0]!;
  const agrees = verdict === expected || verdict === "unknown" || trace.length > bound + 1;
  if (!agrees) process.exitCode = 1;
  return { verdict, engine, seconds, peakMegabytes: Number(output[3]) / 1024, agrees };
}

export function columnsOf(file: AigerFile, outcome: Outcome): Record<string, string> {
  return {
    File: file.name,
    Verdict: outcome.agrees ? outcome.verdict : `${outcome.verdict}: DISAGREES`,
    Engine: outcome.engine,
    "Time (s)": outcome.seconds.toFixed(1),
    "Peak (MB)": outcome.peakMegabytes.toFixed(0),
  };
}

export function summaryOf(outcomes: readonly Outcome[], limit: number): string {
  const decided = outcomes.filter((each) => each.verdict !== "unknown" && each.seconds <= limit);
  const wrong = outcomes.filter((each) => !each.agrees);
  const peak = Math.max(...outcomes.map((each) => each.peakMegabytes));
  return (
    `Decided within ${limit} s: ${decided.length} of ${outcomes.length}. ` +
    `Against the published verdict: ${wrong.length}. Peak memory: ${peak.toFixed(0)} MB.`
  );
}
