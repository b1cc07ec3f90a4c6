// Gate-level circuits: every published verdict of the corpus, and the scalable families.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { ourVerdicts, publishedCircuits, rowsOf } from "./circuit-rows.ts";
import type { Cost } from "./circuits-worker.ts";
import { printTable } from "./table.ts";

function measure(file: string, method: "flat" | "hierarchical"): Cost {
  const worker = fileURLToPath(new URL("circuits-worker.ts", import.meta.url));
  const args = ["--import", import.meta.resolve("tsx"), worker, file, method];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" })) as Cost;
}

function differs(message: string): void {
  console.log(`DIFFERENT ${message}`);
  process.exitCode = 1;
}

function compareVerdicts(corpus: string): void {
  let [matched, total] = [0, 0];
  for (const published of publishedCircuits(corpus)) {
    ourVerdicts(corpus, published).forEach(([property, holds], k) => {
      total++;
      if (holds === published.verdicts[k]![1]) matched++;
      else differs(`${published.file}: ${property} is ${holds ?? "undecided"}`);
    });
  }
  console.log(`${matched} of ${total} published verdicts match\n`);
}

/** The table gives some counts only as `about 7.0e31`. */
function isCount(states: string | undefined, expected: string): boolean {
  const rounded = Number(states).toExponential(1).replace("+", "");
  return expected === states || expected === `about ${rounded}`;
}

export function run(): void {
  const corpus = resolve(process.env.CLOCKLESS_CORPUS || "../shared/corpus");
  if (!existsSync(corpus))
    return console.log("skipped: set CLOCKLESS_CORPUS to the corpus's folder");
  compareVerdicts(corpus);
  const families = rowsOf(join(corpus, "families/EXPECTED.tsv")).filter(([file]) =>
    file!.endsWith(".v"),
  );
  printTable(
    families.map(([file = "", states = ""]) => {
      const path = join(corpus, "families", file);
      const [flat, hierarchical] = [measure(path, "flat"), measure(path, "hierarchical")];
      const unproved = [...flat.verdicts, ...hierarchical.verdicts].filter(
        (each) => !each.endsWith(" proved"),
      );
      if (unproved.length > 0) differs(`${file}: ${unproved.join(", ")}`);
      if (!isCount(flat.states, states)) differs(`${file}: ${flat.states} states, not ${states}`);
      return {
        Circuit: file,
        States: flat.states ?? "",
        "CPU (s)": (flat.cpuMs / 1000).toFixed(1),
        "Peak (MB)": Math.round(flat.peakMb),
        Inferences: flat.inferences.toLocaleString("en"),
        "Hierarchical CPU / flat": (hierarchical.cpuMs / flat.cpuMs).toFixed(2),
      };
    }),
  );
}
