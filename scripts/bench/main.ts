// `npm run bench [name...]` runs the named benchmarks, or all of them.
import { cpus } from "node:os";

/** Each benchmark exports `run`, which prints a table. */
const benchmarks: Record<string, () => Promise<{ run(): void | Promise<void> }>> = {
  papers: () => import("./papers.ts"),
  watch: () => import("./watch.ts"),
  scaling: () => import("./scaling.ts"),
  sat: () => import("./sat.ts"),
  hwmcc: () => import("./hwmcc.ts"),
  aiger: () => import("./aiger.ts"),
  links: () => import("./links.ts"),
  families: () => import("./families.ts"),
  published: () => import("./published.ts"),
  netlist: () => import("./netlist.ts"),
  optimise: () => import("./optimise.ts"),
  mutants: () => import("./mutants.ts"),
};

const known = Object.keys(benchmarks);
const wanted = process.argv.length > 2 ? process.argv.slice(2) : known;
const stranger = wanted.find((name) => !known.includes(name));
if (stranger !== undefined) {
  console.error(`there is no benchmark "${stranger}"; choose from: ${known.join(", ")}`);
  process.exit(2);
}
console.log(`Node ${process.versions.node}, ${cpus().length} cores, ${cpus()[0]?.model}`);
for (const name of wanted) {
  console.log(`\n## ${name}\n`);
  await (await benchmarks[name]!()).run();
}
