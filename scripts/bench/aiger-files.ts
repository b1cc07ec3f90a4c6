// The corpus's AIGER files with a published verdict, and `clockless check` on one of them.
import { basename, join } from "node:path";
import { findCorpus, rowsOf } from "./corpus.ts";
import { measureClockless } from "./measure.ts";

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

export function aigerFiles(): AigerFile[] {
  const corpus = findCorpus();
  if (!corpus) return [];
  return rowsOf(join(corpus, "EXPECTED.tsv")).flatMap(([file = "", property = "", holds]) => {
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

export async function check({ path, expected, bound }: AigerFile, limit: number): Promise<Outcome> {
  const args = ["check", path, "--timeout", String(limit), "--json"];
  const { stdout, stderr, status, seconds, peakMegabytes } = await measureClockless(args);
  if (![0, 1, 3].includes(status!)) throw new Error(`check failed on ${path}: ${stderr}`);
  const { results } = JSON.parse(stdout) as Report;
  const having = (wanted: Verdict) => results.find((result) => result.verdict === wanted);
  const {
    verdict,
    engine = "",
    trace = [],
  } = having("refuted") ?? having("unknown") ?? results[0]!;
  const agrees = verdict === expected || verdict === "unknown" || trace.length > bound + 1;
  if (!agrees) process.exitCode = 1;
  return { verdict, engine, seconds, peakMegabytes, agrees };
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
