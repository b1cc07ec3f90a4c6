import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Clock } from "../../scripts/check/clock.ts";
import { clockless } from "../commands/clockless.ts";
import { scratchFile } from "../formats/scratch.ts";
import { empty, queue, queueWith } from "./common.ts";

test("what is proved is recorded, and rechecked", () => {
  const record = scratchFile("queue.record");
  const wanted = ["--property", "protocol", "--property", "deadlock-free"];
  const run = clockless("check", queue, "--init", empty, ...wanted, "--record", record, "--json");
  const { results } = JSON.parse(run.stdout);
  expect(run.status).toBe(0);
  expect(results).toMatchObject([
    {
      property: "protocol",
      verdict: "proved",
      assumptions: [],
      statement: expect.stringMatching(/^always queue3/),
    },
    { property: "deadlock-free", verdict: "proved" },
  ]);
  expect(JSON.parse(clockless("recheck", record, "--json").stdout).theorems).toMatchObject([
    { name: "protocol", status: "proved" },
    { name: "deadlock-free", status: "proved" },
  ]);
});

test("a counterexample is written as a trace that simulate accepts, and as a waveform", () => {
  const file = queueWith(["(FULL1 FULL2 GO_2)", "(FULL1 FULL0 GO_2)"]);
  const [trace, vcd, svg] = ["run.jsonl", "run.vcd", "run.svg"].map((name) => scratchFile(name));
  const outputs = ["--trace", trace, "--vcd", vcd, "--svg", svg];
  const run = clockless("check", file, "--init", empty, "--property", "protocol", ...outputs);
  expect([run.status, run.stdout]).toEqual([1, expect.stringContaining("refuted protocol: in")]);
  expect(clockless("simulate", file, "--inputs", trace, "--check").status).toBe(0);
  expect(readFileSync(vcd, "utf8")).toContain("$dumpvars");
  expect([existsSync(svg), run.stderr]).toEqual([false, expect.stringContaining("not written")]);
});

test("a time limit gives unknown", () => {
  const run = clockless("check", queue, "--init", empty, "--timeout", "0.001", "--json");
  const verdicts = JSON.parse(run.stdout).results.map(({ verdict }) => verdict);
  expect([run.status, verdicts]).toEqual([3, ["unknown", "unknown", "unknown", "unknown"]]);
});

test("work that ignores the deadline is cut off, and nothing runs after it", () => {
  const clock = new Clock(performance.now() / 1000 + 0.2);
  const endless = () => {
    for (;;);
  };
  expect([clock.within(endless), clock.within(() => "ran")]).toEqual([undefined, undefined]);
});

test("a property that does not apply is bad usage", () => {
  const run = clockless("check", queue, "--init", empty, "--property", "fifa");
  expect([run.status, run.stderr]).toEqual([2, expect.stringMatching(/fifa does not apply.*fifo/)]);
});
