// `clockless check FILE --count` on each member of the corpus's scalable families.
import { join } from "node:path";
import { findCorpus, rowsOf } from "./corpus.ts";
import { measureClockless } from "./measure.ts";
import { printTable } from "./table.ts";

/** Versify's seconds in Roig's thesis, on a workstation of 1997. */
const THESIS_SECONDS: Record<string, number> = {
  "philosophers-4.g": 0.01,
  "philosophers-16.g": 0.64,
  "philosophers-64.g": 11.16,
  "mutex-20.g": 13,
  "mutex-60.g": 403,
  "dme-32.v": 28_365,
};

interface Report {
  readonly results: readonly { readonly property: string; readonly verdict: string }[];
  readonly states?: string;
}

/** From the table's columns, such as `true` and `safe, csc; not persistent (a remark)`. */
function expectedVerdicts(deadlockFree: string, others: string): [string, string][] {
  const claims = others.replace(/\(.*?\)/g, "").split(/[,;]/);
  return [deadlockFree === "true" ? "deadlock-free" : "not deadlock-free", ...claims]
    .map((claim) => claim.trim())
    .map((claim) => (claim.startsWith("not ") ? [claim.slice(4), "refuted"] : [claim, "proved"]));
}

/** The expected count is exact, or has two digits, as in `about 7.0e31`. */
function countAgrees(expected: string, states = ""): boolean {
  const rounded = Number(states).toExponential(1).replace("+", "");
  return expected === states || expected === `about ${rounded}`;
}

export async function run(): Promise<void> {
  const corpus = findCorpus();
  if (!corpus) return;
  const cwd = join(corpus, "families");
  const rows = [];
  for (const [file = "", states = "", free = "", others = ""] of rowsOf(
    join(cwd, "EXPECTED.tsv"),
  )) {
    const measured = await measureClockless(["check", file, "--count", "--json"], { cwd });
    const { results = [], states: counted } = JSON.parse(measured.stdout) as Partial<Report>;
    const verdicts = new Map(results.map(({ property, verdict }) => [property, verdict]));
    const wrong = expectedVerdicts(free, others)
      .filter(([property, verdict]) => verdicts.get(property) !== verdict)
      .map(([property]) => property);
    if (!countAgrees(states, counted)) wrong.push("count");
    if (wrong.length > 0) process.exitCode = 1;
    const decided = results.filter(({ verdict }) => verdict !== "unknown");
    rows.push({
      File: file,
      States: Number(counted) < 1e6 ? counted! : Number(counted).toPrecision(3),
      Decided: `${decided.length} of ${verdicts.size}`,
      "As expected": wrong.length === 0 ? "yes" : `no: ${wrong.join(", ")}`,
      "Time (s)": measured.seconds.toFixed(1),
      "Peak (MB)": measured.peakMegabytes.toFixed(0),
      "Versify (s)": THESIS_SECONDS[file]?.toLocaleString("en") ?? "",
    });
  }
  printTable(rows);
}
