// `clockless check` on the corpus's link-joint netlists.
import { join } from "node:path";
import { findCorpus } from "./corpus.ts";
import { measureClockless } from "./measure.ts";
import { printTable } from "./table.ts";

const WORK = {
  fifo: ["queue10-4", "queue20-l-4", "round-robin1-4"],
  protocol: ["gcd1-64", "serial-add-32", "comp-interl1-4"],
  "deadlock-free": ["gcd1-64", "serial-add-32", "comp-interl1-4"],
  "x-free": ["gcd1-64", "serial-add-32", "comp-interl1-4"],
};

export async function run(): Promise<void> {
  const corpus = findCorpus();
  if (!corpus) return;
  const rows = [];
  for (const [property, designs] of Object.entries(WORK)) {
    for (const design of designs) {
      const files = [`netlists/${design}.de`, "--init", `traces/${design}.jsonl`];
      const args = ["check", ...files, "--property", property, "--timeout", "60"];
      const measured = await measureClockless(args, { cwd: join(corpus, "de") });
      if (measured.status !== 0) process.exitCode = 1;
      rows.push({
        Property: property,
        Netlist: design,
        Verdict: ["proved", "refuted", "error", "unknown"][measured.status ?? 2] ?? "error",
        "Time (s)": measured.seconds.toFixed(1),
        "Peak (MB)": measured.peakMegabytes.toFixed(0),
      });
    }
  }
  printTable(rows);
}
