// The optimiser on every DE netlist of the corpus, its proof included.
import { readdirSync } from "node:fs";
import { join, parse } from "node:path";
import { optimise } from "../../prover/circuits/optimise/optimise.ts";
import { readDesign } from "../../prover/formats/designs.ts";
import { findCorpus } from "./corpus.ts";
import { printTable } from "./table.ts";

export function run(): void {
  const corpus = findCorpus();
  if (!corpus) return;
  const folder = join(corpus, "de/netlists");
  const results = readdirSync(folder).map((file) => {
    const { netlist } = readDesign(join(folder, file));
    const start = process.cpuUsage();
    const { gates } = optimise(netlist)!;
    return { name: parse(file).name, ...gates, seconds: process.cpuUsage(start).user / 1e6 };
  });
  const sum = (key: "before" | "after" | "seconds"): number =>
    results.reduce((total, each) => total + each[key], 0);
  const all = { name: "all", before: sum("before"), after: sum("after"), seconds: sum("seconds") };
  printTable(
    [...results, all].map(({ name, before, after, seconds }) => ({
      Netlist: name,
      Gates: before.toLocaleString("en"),
      Optimised: after.toLocaleString("en"),
      Ratio: (after / before).toFixed(2),
      "CPU (s)": seconds.toFixed(2),
    })),
  );
}
