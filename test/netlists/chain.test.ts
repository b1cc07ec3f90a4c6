import { expect, test } from "vitest";
import { inferenceCount } from "../../kernel/index.ts";
import { readDe } from "../../prover/formats/de/read.ts";
import { hol, theorem } from "../../prover/index.ts";
import { byChain, chainOf, queuePorts } from "../../theories/fifo/index.ts";
import { adoptNetlist, byBits, freeInputs } from "../../theories/netlists/index.ts";
import { expectProved } from "./failures.ts";

const [, ...parts] = readDe(new URL("../../proofs/queue3/queue3.de", import.meta.url)).netlist;
const upTo = (count) => Array.from({ length: count }, (_, k) => k);

function queueOf(depth) {
  const act = (k) => ({ 0: "IN-ACT", [depth]: "OUT-ACT" })[k] ?? `MOVE${k}`;
  const full = (k) => ({ "-1": "FULL-IN", [depth]: "EMPTY-OUT-" })[k] ?? `FULL${k}`;
  const word = (k) => ({ "-1": "DATA-IN", [depth - 1]: "DATA-OUT" })[k] ?? `WORD${k}`;
  const data = (k) => upTo(4).map((bit) => `${word(k)}_${bit}`);
  const links = upTo(depth).map((k) => ({
    name: `L${k}`,
    outputs: [full(k), ...data(k)],
    reference: "LINK",
    inputs: [act(k), act(k + 1), ...data(k - 1)],
  }));
  const joints = upTo(depth + 1).map((k) => ({
    name: `J${k}`,
    outputs: [act(k)],
    reference: "JOINT",
    inputs: [full(k - 1), full(k), `GO_${k}`],
  }));
  const top = {
    name: "QUEUE",
    inputs: ["FULL-IN", "EMPTY-OUT-", ...data(-1), ...joints.map((_, k) => `GO_${k}`)],
    outputs: ["IN-ACT", "OUT-ACT", ...data(depth - 1)],
    states: links.map(({ name }) => name),
    occurrences: [...links, ...joints],
  };
  return adoptNetlist([top, ...parts], `queueOf${depth}`);
}

function inferencesFor(depth) {
  const before = inferenceCount();
  const queue = queueOf(depth);
  const [machine, environment] = [queue.machine("0xxxx".repeat(depth)), freeInputs(queue)];
  const claim = hol`simulation (chainHolds ${queue.isState} ${chainOf(queue, queue.linkNames)})
    (observing ${queuePorts(queue)} ${machine}) ${environment} fifo anyInput`;
  expectProved(theorem(claim, byChain(byBits())));
  return inferenceCount() - before;
}

test("a queue's proof is linear in the number of links", () => {
  // The first proof also pays for the library's lemmas.
  const [, short, long] = [2, 15, 60].map(inferencesFor);
  expect(long / short).toBeLessThan(4.5);
});
