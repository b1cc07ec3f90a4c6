import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { simulate } from "../../prover/circuits/simulator.ts";
import { readDesign } from "../../prover/formats/designs.ts";
import { parseTrace } from "../../prover/formats/trace/read.ts";
import { scratchFile } from "../formats/scratch.ts";

export const queue = join(import.meta.dirname, "../../proofs/queue3/queue3.de");
export const empty = join(import.meta.dirname, "../../proofs/queue3/empty.jsonl");

/** A copy of the queue with some text replaced. */
export function queueWith(...changes) {
  const text = changes.reduce(
    (before, [from, to]) => {
      expect(before).toMatch(from);
      return before.replace(from, to);
    },
    readFileSync(queue, "utf8"),
  );
  return scratchFile("changed.de", text);
}

export function findingOf(subject, name, options = {}) {
  const property = subject.properties.find((each) => each.name === name);
  expect(property.inapplicable).toBeUndefined();
  const finding = property.check({ deadline: Infinity, ...options });
  if (finding.verdict !== "proved") return finding;
  expect(finding.theorem.conclusion).toBe(finding.claim);
  expect(finding.theorem.hypotheses).toEqual([]);
  return finding;
}

/** The steps of a trace, after checking that the simulator takes the same ones. */
export function stepsOf(file, lines) {
  const text = lines.map((line) => JSON.stringify(line)).join("\n");
  const { circuit, state, steps } = parseTrace(text, "trace", readDesign(file).netlist);
  const inputs = steps.map((step) => step.inputs);
  expect(steps).toMatchObject([...simulate(circuit, state, inputs)]);
  return steps;
}
