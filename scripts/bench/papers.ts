// The papers' three case studies from an empty cache on one core, beside ACL2 on its own books.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { packageRoot } from "../installation.ts";
import { isInstalled, measure, measureClockless, succeeded } from "./measure.ts";
import { printTable, sum } from "./table.ts";

const DESIGNS = ["gcd", "merge", "serial-adder"];
const LAST_BOOKS = ["arbitration/igcd1", "arbitration/comp-interl1", "serial-adder/serial-add"];
const INCLUDES = /^(?:\(local )?\(include-book "([^"]+)"( :dir :system)?\)\)?/gm;
const RUNS = 3;

export async function run(): Promise<void> {
  const args = ["replay", "--no-cache", "--jobs", "1", "--json"];
  const folders = DESIGNS.map((design) => `proofs/${design}`);
  const runs = [];
  for (let k = 0; k < RUNS; k++) {
    const conditions = { cwd: packageRoot, oneCore: true };
    runs.push(succeeded(await measureClockless([...args, ...folders], conditions)));
  }
  const ours = runs.sort((a, b) => a.seconds - b.seconds)[RUNS >> 1]!;
  const { theorems } = JSON.parse(ours.stdout) as { theorems: unknown[] };
  const peer = isInstalled("acl2") ? await replayBooks() : undefined;
  const rows = [
    { name: `Clockless, ${theorems.length} theorems`, ...ours },
    ...(peer ? [peer] : []),
  ];
  printTable(
    rows.map(({ name, seconds, peakMegabytes }) => ({
      Prover: name,
      "Time (s)": seconds.toFixed(1),
      "Time / ours": (seconds / ours.seconds).toFixed(1),
      "Peak (MB)": peakMegabytes.toFixed(0),
    })),
  );
  if (!peer) console.log("\nACL2 is not installed.");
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
