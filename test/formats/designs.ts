import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect } from "vitest";
import { allOf, checkNetlist, defineNetlist, equal } from "../../kernel/index.ts";
import { itemsOf, proveEquivalent } from "../../prover/circuits/equivalence/prove.ts";
import { simulate } from "../../prover/circuits/simulator.ts";
import { decide } from "../../prover/core/decide.ts";
import { rightOf } from "../../prover/core/equality.ts";
import { InputError } from "../../prover/errors.ts";
import { parseDe } from "../../prover/formats/de/read.ts";
import { readDesign } from "../../prover/formats/designs.ts";
import { targetOf, writeDesign } from "../../prover/formats/targets.ts";
import { scratchFile } from "./scratch.ts";

export const sample = (name) => join(import.meta.dirname, "../fixtures/formats", name);
export const de = (text) => parseDe(text, "test.de");
export const hasYosys = spawnSync("yosys", ["-V"]).status === 0;

export function yosys(script) {
  const run = spawnSync("yosys", ["-q", "-p", script], { encoding: "utf8" });
  expect(run.status, run.stderr).toBe(0);
}

export function written(design, extension) {
  const { content, warnings } = writeDesign(design, targetOf(`a.${extension}`));
  return { file: scratchFile(`out.${extension}`, content), content, warnings };
}

export const through = (design, extension) => readDesign(written(design, extension).file);

export function expectEquivalent(a, b) {
  const result = proveEquivalent(a.netlist, b.netlist);
  expect(result.verdict).toBe("proved");
  expect(result.verdict === "proved" && result.theorem.hypotheses).toEqual([]);
}

/** The same in the kernel's Boolean reading, in which an x is 0. */
export function expectEqualAsBooleans(a, b) {
  const [ours, theirs] = [a, b].map(({ netlist }) =>
    defineNetlist("N", netlist, "boolean")
      .theorems.slice(0, 2)
      .flatMap((each) => itemsOf(rightOf(each))),
  );
  expect(theirs.length).toBe(ours.length);
  expect(decide(allOf(ours.map((bit, k) => equal(bit, theirs[k])))).verdict).toBe("proved");
}

/** The outputs of each step, from the design's own initial values unless others are given. */
export function outputsOn(design, inputs, state = design.initial ?? "") {
  return [...simulate(checkNetlist(design.netlist), state, inputs)].map((step) => step.outputs);
}

/** The refusal as `line: reason`. */
export function refusal(action) {
  try {
    action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return `${error.location?.line}: ${error.reason}`;
  }
  return "not refused";
}

export const refusalOf = (name, content, options?) =>
  refusal(() => readDesign(scratchFile(name, content), options));
