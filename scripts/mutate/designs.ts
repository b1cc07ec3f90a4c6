// The designs that `clockless mutate` knows. Each loads its own files, so that a sweep pays for one.
import { readdirSync } from "node:fs";
import { symbolOf, subtermsOf } from "../../prover/core/terms.ts";
import type { Lemma } from "../../prover/index.ts";
import type { Part } from "../../theories/generators/index.ts";
import type { LoadedNetlist } from "../../theories/netlists/index.ts";
import { designs as exported } from "../export/designs.ts";
import type { Outcome, Selection } from "./results.ts";

interface Design {
  /** The sizes, in the order that `load` takes them. The defaults are small, for speed. */
  readonly parameters: Readonly<Record<string, number>>;
  /** Its theorems are among those of this folder under proofs/. */
  readonly folder: string;
  /** A generator's module. Without it, the design is the netlist that the theorems speak of. */
  load?(...sizes: number[]): Promise<Part>;
}

function asExported(name: string, folder: string, parameters: Design["parameters"]): Design {
  return {
    parameters,
    folder,
    load: async (...sizes) => (await exported[name]!.load(...sizes))[0],
  };
}

export const designs: Readonly<Record<string, Design>> = {
  "ripple-adder": asExported("ripple-adder", "words", { n: 4 }),
  queue: asExported("queue", "queue", { n: 2, depth: 3 }),
  gcd: asExported("gcd", "gcd", { n: 2 }),
  merge: asExported("merge", "merge", { n: 2 }),
  "fair-merge": asExported("fair-merge", "merge", { n: 2 }),
  "serial-adder": asExported("serial-adder", "serial-adder", { n: 2 }),
  "queue-link": {
    parameters: { n: 2, joints: 2 },
    folder: "queue",
    load: async (n, joints) => (await import("../../theories/queue/index.ts")).queueLink(n, joints),
  },
  "round-robin": {
    parameters: { n: 1 },
    folder: "round-robin",
    load: async (n) => (await import("../../theories/round-robin/index.ts")).roundRobinOfNine(n),
  },
  "stream-or": {
    parameters: { n: 1 },
    folder: "stream-or",
    load: async (n) => (await import("../../theories/stream-or/index.ts")).queuedOr(n),
  },
  telescope: {
    parameters: { n: 2 },
    folder: "telescope",
    load: async (n) => (await import("../../theories/telescope/index.ts")).telescope(n),
  },
  "queued-gcd": {
    parameters: { n: 2, depth: 1 },
    folder: "queued-gcd",
    load: async (n, depth) =>
      (await import("../../theories/queued-gcd/index.ts")).queuedGcd(n, depth),
  },
  interl: {
    parameters: { n: 1, d0: 1, d1: 1 },
    folder: "merge",
    async load(n, d0, d1) {
      const { mergeAfterPipes, simpleMerge } = await import("../../theories/merge/index.ts");
      const { queue } = await import("../../theories/queue/index.ts");
      return mergeAfterPipes(n, queue(n, d0), queue(n, d1), simpleMerge(n));
    },
  },
  "click-link": {
    parameters: {},
    folder: "click-link",
    load: async () => (await import("../../theories/click-link/index.ts")).clickLink(),
  },
  queue3: { parameters: {}, folder: "queue3" },
  "full-adder": { parameters: {}, folder: "full-adder" },
  "flip-flop": { parameters: {}, folder: "flip-flop" },
};

async function scriptsIn(folder: string): Promise<object[]> {
  const place = new URL(`../../proofs/${folder}/`, import.meta.url);
  const scripts: object[] = [];
  for (const file of readdirSync(place)
    .filter((each) => /\.proof\.[jt]s$/.test(each))
    .sort()) {
    scripts.push((await import(new URL(file, place).href)) as object);
  }
  return scripts;
}

export async function sweepShipped(
  name: string,
  parameters: Readonly<Record<string, number>>,
  selection?: Selection,
): Promise<Outcome> {
  const { folder, load } = designs[name]!;
  const { sweep, theoremsIn } = await import("./sweep.ts");
  const { netlistSubject, partSubject } = await import("./subject.ts");
  const theorems = theoremsIn(await scriptsIn(folder));
  const subject = load
    ? partSubject(await load(...Object.values(parameters)))
    : netlistSubject(await netlistIn(theorems));
  return sweep(subject, theorems, parameters, selection);
}

async function netlistIn(theorems: ReadonlyMap<string, Lemma>): Promise<LoadedNetlist> {
  const { netlistsByDefinition } = await import("../../theories/netlists/netlist.ts");
  const parts = [...theorems.values()].flatMap(({ statement }) => subtermsOf(statement, true));
  const mentioned = new Set(parts.map(symbolOf));
  return [...netlistsByDefinition.values()].find((each) =>
    mentioned.has(each.staysBoolean.term.symbol),
  )!;
}
