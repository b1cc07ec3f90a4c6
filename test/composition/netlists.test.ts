// The designs as plain netlists: each is its generator, and follows the published design's trace.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkNetlist } from "../../kernel/index.ts";
import { stateBitNames } from "../../prover/circuits/names.ts";
import { simulate } from "../../prover/circuits/simulator.ts";
import { clickLink } from "../../theories/click-link/index.ts";
import { alternatingBranch, alternatingMerge } from "../../theories/composition/index.ts";
import { instantiate } from "../../theories/generators/index.ts";
import { netlistOf } from "../../theories/generators/netlist.ts";
import { queuedGcd } from "../../theories/queued-gcd/index.ts";
import { roundRobinOfNine, wigWag } from "../../theories/round-robin/index.ts";
import { queuedOr } from "../../theories/stream-or/index.ts";
import { telescope } from "../../theories/telescope/index.ts";
import { corpus } from "../corpus.ts";
import { expectProved } from "../netlists/failures.ts";

test.each([
  ["wig-wag", wigWag(1)],
  ["OR of two streams", queuedOr(1)],
  ["queued GCD", queuedGcd(1, 1)],
  ["telescope", telescope(2)],
  ["Click link", clickLink()],
])(
  "the netlist of the %s is its generator",
  (_, part) => {
    expectProved(instantiate(part).correspondence);
  },
  30_000,
);

// Data counts only while a sink is filled.
const pipe = (outputs) => outputs.slice(0, outputs[1] === "1" ? 6 : 2);
const publishedBranch = (outputs) => outputs.slice(0, outputs[0] === "1" ? 7 : 3);
const ourBranch = (o) => publishedBranch(o.slice(0, 3) + o.slice(o[1] === "1" ? 3 : 7));
const publishedMerge = publishedBranch;
const ourMerge = (o) => publishedMerge(o[2] + o.slice(0, 2) + o.slice(3));
const all = (outputs) => outputs;

test.skipIf(!corpus).each([
  ["wig-wag-4", wigWag(4), pipe, pipe],
  ["round-robin1-4", roundRobinOfNine(4), pipe, pipe],
  ["telescope-4", telescope(4), pipe, pipe],
  ["alt-branch-4", alternatingBranch(4), ourBranch, publishedBranch],
  ["alt-merge-4", alternatingMerge(4), ourMerge, publishedMerge],
  ["click-link", clickLink(), all, all],
])("our design follows the trace of %s", (name, part, ours, theirs) => {
  const lines = readFileSync(`${corpus}/de/traces/${name}.jsonl`, "utf8").trim().split("\n");
  const steps = lines.slice(1).map((line) => JSON.parse(line));
  const circuit = checkNetlist(netlistOf(part));
  const reset = stateBitNames(circuit).map((bit) => Number(/TURN\.LINK-CNTL$/i.test(bit)));
  const run = simulate(
    circuit,
    reset.join(""),
    steps.map(({ inputs }) => inputs),
  );
  const expected = steps.map(({ outputs }) => theirs(outputs));
  expect([...run].map(({ outputs }) => ours(outputs))).toEqual(expected);
  expect(new Set(expected).size).toBeGreaterThan(1);
});
