import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readDesign } from "../../prover/formats/designs.ts";
import { expectEquivalent, sample } from "../formats/designs.ts";
import { fixture, scratchFile } from "../formats/scratch.ts";
import { clockless } from "./clockless.ts";

test("carries the initial state out to DE, and in again", () => {
  const [netlist, state, graph] = ["a.de", "a.jsonl", "a.aig"].map((name) => scratchFile(name));
  expect(clockless("convert", sample("counter.blif"), netlist, "--state", state)).toMatchObject({
    status: 0,
    stderr: "",
  });
  expect(readFileSync(state, "utf8")).toBe('{"top":"counter","state":[["1"],["0"]]}\n');
  expect(clockless("convert", netlist, graph, "--init", state)).toMatchObject({
    status: 0,
    stderr: "",
  });
  expect(readDesign(graph).initial).toBe("10");
  expectEquivalent(readDesign(graph), readDesign(sample("counter.blif")));
});

test("optimises, and reports its proof and its warnings", () => {
  const output = scratchFile("a.blif");
  const run = clockless("convert", sample("accumulator.de2"), output, "--optimise", "--json");
  expect(JSON.parse(run.stdout)).toEqual({
    top: "ACCUMULATOR",
    files: [output],
    warnings: [expect.stringMatching(/annotations/), expect.stringMatching(/no initial values/)],
    optimised: { verdict: "proved", gates: { before: 14, after: 9 } },
  });
  expectEquivalent(readDesign(output), readDesign(sample("accumulator.de2")));
});

test("writes nothing when it cannot write everything", () => {
  const [output, state] = [scratchFile("a.de2"), scratchFile("a.jsonl")];
  const run = clockless("convert", fixture("buffer.de"), output, "--state", state);
  expect(run).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/no initial values for --state/),
  });
  expect([existsSync(output), existsSync(state)]).toEqual([false, false]);
});

test("simulate replays a witness, and fails a false one with --check", () => {
  const run = clockless("simulate", sample("lock.aag"), "--inputs", sample("lock.wit"), "--check");
  expect(run).toMatchObject({ status: 0, stderr: expect.stringMatching(/raises opens in step 2/) });
  expect(JSON.parse(run.stdout.trim().split("\n").at(-1)!).outputs).toBe("011");
  const short = scratchFile("a.wit", "1\nb0\n00\n10\n.\n");
  expect(clockless("simulate", sample("lock.aag"), "--inputs", short, "--check").status).toBe(1);
});
