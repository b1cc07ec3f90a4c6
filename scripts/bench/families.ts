// `clockless check FILE --count` on each member of the corpus's scalable families.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { rowsOf } from "./circuit-rows.ts";
import { printTable } from "./table.ts";

interface Report {
  readonly results: readonly { readonly property: string; readonly verdict: string }[];
  readonly states?: string;
}

function check(file: string): { report: Report; usage: NodeJS.ResourceUsage } {
  const worker = fileURLToPath(new URL("families-worker.ts", import.meta.url));
  const command = ["check", file, "--count", "--json", "--timeout", "600"];
  const args = ["--import", import.meta.resolve("tsx"), worker, ...command];
  const { stdout, stderr, status } = spawnSync(process.execPath, args, { encoding: "utf8" });
  if (stdout === "" || status === 2) throw new Error(`${file} was not checked: ${stderr}`);
  const usage = JSON.parse(stderr.slice(stderr.lastIndexOf("\n"))) as NodeJS.ResourceUsage;
  return { report: JSON.parse(stdout) as Report, usage };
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

export function run(): void {
  const folder = resolve(process.env.CLOCKLESS_CORPUS || "../shared/corpus", "families");
  if (!existsSync(folder))
    return console.log("skipped: set CLOCKLESS_CORPUS to the corpus's folder");
  const rows = rowsOf(join(folder, "EXPECTED.tsv"));
  printTable(
    rows.map(([file = "", states = "", deadlockFree = "", others = ""]) => {
      const { report, usage } = check(join(folder, file));
      const verdicts = new Map(report.results.map(({ property, verdict }) => [property, verdict]));
      const wrong = expectedVerdicts(deadlockFree, others)
        .filter(([property, verdict]) => verdicts.get(property) !== verdict)
        .map(([property]) => property);
      if (!countAgrees(states, report.states)) wrong.push("count");
      if (wrong.length > 0) process.exitCode = 1;
      const decided = report.results.filter(({ verdict }) => verdict !== "unknown");
      return {
        File: file,
        States: report.states ?? "unknown",
        Decided: `${decided.length} of ${verdicts.size}`,
        "As expected": wrong.length === 0 ? "yes" : `no: ${wrong.join(", ")}`,
        "CPU (s)": ((usage.userCPUTime + usage.systemCPUTime) / 1e6).toFixed(1),
        "Peak (MB)": Math.round(usage.maxRSS / 1024),
      };
    }),
  );
}
