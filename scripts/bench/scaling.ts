// Ten times the work, against the work itself. A tiny case of each gives the cost of starting.
import { join } from "node:path";
import { writeDe } from "../../prover/formats/de/write.ts";
import { writeWhole } from "../../prover/formats/write-file.ts";
import { inScratchFolder, measureClockless, succeeded, type Measured } from "./measure.ts";
import { randomModule } from "./random-netlist.ts";
import { printTable } from "./table.ts";

interface Workload {
  readonly name: string;
  readonly tiny: number;
  readonly size: number;
  /** Writes the files for a size, and gives the arguments of the command. */
  prepare(size: number, write: (file: string, text: string | Iterable<string>) => string): string[];
}

const REPLAY = ["replay", "--no-cache", "--jobs", "1"];
const repeated = (count: number, line: (k: number) => string) =>
  Array.from({ length: count }, (_, k) => `${line(k)}\n`).join("");

const chainScript = (joints: number) => `
import { hol, theorem } from "clockless";
import { word } from "clockless/generators";
import { byExtraction, linkJoint } from "clockless/link-joint";

const links = Array.from({ length: ${joints - 1} }, (_, k) => "L" + k);
const chain = linkJoint("chain", ["n"], (c, { n }) => {
  let from = c.source(word(n));
  for (const [k, link] of c.links(links, word(n)).entries()) {
    c.joint("J" + k, { drain: [from], fill: [link.with(from.data)] });
    from = link;
  }
  c.joint("leave", { drain: [from], fill: [c.sink(word(n)).with(from.data)] });
});
const pending = links.map((link) => link + ".words").reverse().join(" ++ ");
export const isFifo = theorem(hol\`forall n. computes (\${chain} n) (\\x. x)\`, byExtraction({ pending }));`;

const theoremLine = (k: number) =>
  `export const sum${k} = theorem(hol\`forall a b. a + ${k} <= b ==> a < b + 1\`, auto());`;

const workloads: readonly Workload[] = [
  {
    name: "gates: `equiv` of a netlist and itself",
    tiny: 100,
    size: 10_000,
    prepare(size, write) {
      const file = write("gates.de", writeDe([randomModule(size)]));
      return ["equiv", file, file];
    },
  },
  {
    name: "joints: `replay` of a flat chain",
    tiny: 3,
    size: 30,
    prepare: (size, write) => [...REPLAY, write("chain.proof.ts", chainScript(size))],
  },
  {
    name: "width: `export gcd`",
    tiny: 1,
    size: 25,
    prepare: (size) => ["export", "gcd", "--param", `n=${size}`, "-o", "gcd.de"],
  },
  {
    name: "trace length: `simulate`",
    tiny: 1,
    size: 10_000,
    prepare(size, write) {
      const module = randomModule(100);
      const start = JSON.stringify({ top: module.name, state: module.states.map(() => ["0"]) });
      const step = (k: number) =>
        `{"inputs": "${k.toString(2).padStart(module.inputs.length, "0")}"}`;
      const trace = write("run.jsonl", `${start}\n${repeated(size, step)}`);
      return ["simulate", write("small.de", writeDe([module])), "--inputs", trace];
    },
  },
  {
    name: "theorems: `replay` of one script",
    tiny: 1,
    size: 300,
    prepare(size, write) {
      const imports = 'import { auto, hol, theorem } from "clockless";\n';
      return [...REPLAY, write("many.proof.ts", imports + repeated(size, theoremLine))];
    },
  },
];

export async function run(): Promise<void> {
  const rows = [];
  for (const workload of workloads) {
    const start = await measureAt(workload, workload.tiny);
    const small = await measureAt(workload, workload.size);
    const large = await measureAt(workload, 10 * workload.size);
    const growth = (field: "seconds" | "peakMegabytes") => (large[field] / small[field]).toFixed(1);
    rows.push({
      Work: workload.name,
      Sizes: [1, 10].map((times) => (times * workload.size).toLocaleString("en")).join(" to "),
      "Time (s)": `${small.seconds.toFixed(1)} to ${large.seconds.toFixed(1)}`,
      "Time grows": growth("seconds"),
      "Net of start-up": (
        (large.seconds - start.seconds) /
        (small.seconds - start.seconds)
      ).toFixed(1),
      "Peak (MB)": `${small.peakMegabytes.toFixed(0)} to ${large.peakMegabytes.toFixed(0)}`,
      "Memory grows": growth("peakMegabytes"),
    });
  }
  printTable(rows);
}

function measureAt({ prepare }: Workload, size: number): Promise<Measured> {
  return inScratchFolder(async (cwd) => {
    const args = prepare(size, (file, text) => {
      writeWhole(join(cwd, file), text);
      return file;
    });
    return succeeded(await measureClockless(args, { cwd }));
  });
}
