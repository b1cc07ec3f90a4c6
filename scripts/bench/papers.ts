// The papers' three case studies from an empty cache on one core, beside ACL2 on its own books.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { packageRoot } from "../installation.ts";
import { isInstalled, measure, measureClockless, succeeded } from "./measure.ts";
import { printTable, sum } from "./table.ts";

/** The scripts with the theorems of ACL2's books, and with progress, which those lack. */
const COUNTERPARTS = {
  gcd: ["algorithm", "stream", "progress"],
  merge: ["interleaving", "simple", "fair", "composition", "interl", "igcd", "starvation"],
  "serial-adder": ["stream", "progress"],
};
const LAST_BOOKS = ["arbitration/igcd1", "arbitration/comp-interl1", "serial-adder/serial-add"];
const INCLUDES = /^(?:\(local )?\(include-book "([^"]+)"( :dir :system)?\)\)?/gm;
const RUNS = 3;

export async function run(): Promise<void> {
  const designs = Object.entries(COUNTERPARTS);
  const scripts = designs.flatMap(([design, names]) =>
    names.map((name) => `proofs/${design}/${name}.proof.ts`),
  );
  const folders = designs.map(([design]) => `proofs/${design}`);
  const ours = [
    await replay("The books' claims, and progress", scripts),
    await replay("All of the three folders", folders),
  ];
  const peer = isInstalled("acl2") ? await replayBooks() : undefined;
  printTable(
    [...ours, ...(peer ? [peer] : [])].map(({ name, seconds, peakMegabytes }) => ({
      Work: name,
      "Time (s)": seconds.toFixed(1),
      "ACL2's time / this": peer ? (peer.seconds / seconds).toFixed(1) : "not installed",
      "Peak (MB)": peakMegabytes.toFixed(0),
    })),
  );
}

/** The median of a few runs. */
async function replay(work: string, paths: readonly string[]) {
  const args = ["replay", "--no-cache", "--jobs", "1", "--json", ...paths];
  const runs = [];
  while (runs.length < RUNS) {
    runs.push(succeeded(await measureClockless(args, { cwd: packageRoot, oneCore: true })));
  }
  const median = runs.sort((a, b) => a.seconds - b.seconds)[RUNS >> 1]!;
  const { theorems } = JSON.parse(median.stdout) as { theorems: unknown[] };
  return { ...median, name: `${work}: ${theorems.length} theorems` };
}

/** The time leaves out starting ACL2, and loading the books that each book includes. */
async function replayBooks() {
  const asked = await measure(["acl2"], { input: '(cw "BOOKS ~s0~%" (@ system-books-dir))' });
  const library = join(/BOOKS\s+(\S+)/.exec(asked.stdout)![1]!, "projects/async");
  const books = new Set(LAST_BOOKS.map((book) => join(library, `${book}.lisp`)));
  const costs = [];
  for (const book of books) {
    const includes = [...readFileSync(book, "utf8").matchAll(INCLUDES)];
    for (const [, name, isSystem] of includes) {
      if (!isSystem) books.add(join(dirname(book), `${name}.lisp`));
    }
    const input = [
      '(include-book "projects/async/portcullis" :dir :system)',
      ...includes.map(([form]) => form),
      `(time$ (ld ${JSON.stringify(book)}) :msg "~%PROVED IN ~st~%")`,
    ].join("\n");
    const { stdout, peakMegabytes } = await measure(["acl2"], {
      cwd: dirname(book),
      input,
      oneCore: true,
    });
    const seconds = /^PROVED IN ([\d.]+)/m.exec(stdout)?.[1];
    if (!seconds || stdout.includes("** FAILED **")) throw new Error(`ACL2 did not prove ${book}`);
    costs.push({ seconds: Number(seconds), peakMegabytes });
  }
  return {
    name: `ACL2, ${books.size} books`,
    seconds: sum(costs.map(({ seconds }) => seconds)),
    peakMegabytes: Math.max(...costs.map(({ peakMegabytes }) => peakMegabytes)),
  };
}
