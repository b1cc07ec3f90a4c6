import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Clock, readInTime, unlimited } from "../../scripts/check/clock.ts";
import { openSubject } from "../../scripts/check/open.ts";
import { clockless } from "../commands/clockless.ts";
import { scratchFile } from "../formats/scratch.ts";
import { empty, findingOf, queue, queueWith } from "./common.ts";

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
  const wanted = ["--property", "protocol", "--property", "fifo"];
  const run = clockless("check", queue, "--init", empty, ...wanted, "--timeout", "0.001", "--json");
  const verdicts = JSON.parse(run.stdout).results.map(({ verdict }) => verdict);
  expect([run.status, verdicts]).toEqual([3, ["unknown", "unknown"]]);
});

test("the time limit also cuts off the reading of a file", async () => {
  const endless = () => {
    for (;;);
  };
  expect(await readInTime(0.001, (reading) => reading(endless))).toBeUndefined();
  expect(await readInTime(0.001, (reading) => reading(() => "read"))).toBe("read");
});

test("Verilog without a clock is a netlist when a netlist's property is asked for", async () => {
  const file = scratchFile(
    "sum.v",
    "module sum(input a, b, output s); assign s = a ^ b; endmodule",
  );
  const { summary } = await openSubject(file, { property: ["x-free"] }, unlimited);
  expect(summary).toBe("sum: 2 inputs, 1 outputs, 0 state bits");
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

test("a state nested as the hierarchy was fits the netlist that a reader flattened", async () => {
  const file = scratchFile(
    "pair.v",
    `module pair(input clk, output q); wire unused; two inner(clk, unused, q); endmodule
     module two(input clk, output reg a, b); always @(posedge clk) begin a <= a; b <= b; end endmodule`,
  );
  const open = (state) => {
    const init = scratchFile("start.jsonl", JSON.stringify({ top: "pair", state }));
    return openSubject(file, { init, bad: ["q"] }, unlimited);
  };
  expect(findingOf(await open([[["1"], ["0"]]]), "safety").verdict).toBe("proved");
  expect(findingOf(await open([[["0"], ["1"]]]), "safety").verdict).toBe("refuted");
  await expect(open([[["0"]]])).rejects.toThrow(/must be an array of length 2/);
});
