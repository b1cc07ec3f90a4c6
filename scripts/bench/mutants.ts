// Every mutant of every shipped design, at the default sizes of `clockless mutate`.
import { designs, sweepShipped } from "../mutate/designs.ts";
import { printTable } from "./table.ts";

export async function run(): Promise<void> {
  const rows: Record<string, string | number>[] = [];
  for (const [name, { parameters }] of Object.entries(designs)) {
    console.error(`sweeping ${name}`);
    const start = process.cpuUsage();
    const outcome = await sweepShipped(name, parameters);
    if ("unproved" in outcome) throw new Error(outcome.unproved);
    const { mutants, noticed, harmless, unnoticed } = outcome.counts;
    if (unnoticed > 0) process.exitCode = 1;
    rows.push({
      Design: name,
      Mutants: mutants,
      Noticed: noticed,
      Harmless: harmless,
      Unnoticed: unnoticed,
      "CPU (s)": (process.cpuUsage(start).user / 1e6).toFixed(1),
    });
  }
  printTable(rows);
}
