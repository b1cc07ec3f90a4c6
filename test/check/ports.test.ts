import { expect, test } from "vitest";
import { netlistSubject } from "../../scripts/check/netlists.ts";
import { checkOutputs } from "../../scripts/check/session.ts";
import { corpus } from "../corpus.ts";
import { scratchFile } from "../formats/scratch.ts";
import { findingOf } from "./common.ts";

const open = (name, text, options = {}) => netlistSubject(scratchFile(name, text), options);

/** A link that swaps the two bits of its word. */
const swapper = (range, input, output) => `
  module swapper(input clk, fill, drain, input ${range} ${input}, output status, output ${range} ${output});
    reg full = 0;
    reg [1:0] word = 0;
    assign status = full;
    assign ${output} = {word[0], word[1]};
    always @(posedge clk) if (fill) begin full <= 1; word <= ${input}; end else if (drain) full <= 0;
  endmodule`;

test("a word need not start at bit 0", async () => {
  const subject = await open("swapper.v", swapper("[2:1]", "data_in", "data_out"));
  expect(findingOf(subject, "fifo").lines[0]).toMatch(/comes out, but \d\d is due/);
});

test("data under other names is not taken for words of no bits", async () => {
  const text = swapper("[1:0]", "din", "dout");
  const { properties } = await open("swapper.v", text);
  expect(properties.find(({ name }) => name === "fifo").inapplicable).toMatch(
    /din_0 and dout_0 are in no port; name the words with --port/,
  );
  const partly = await open("swapper.v", text, { port: ["in-data=din_0", "out-data=dout_1"] });
  expect(findingOf(partly, "fifo")).toMatchObject({
    verdict: "proved",
    lines: [expect.anything(), expect.stringMatching(/outputs in no port: dout_0$/)],
  });
});

test("an output called go is not assumed to be 1", async () => {
  const text =
    "module idle(input full_in, output in_act, go); assign in_act = 0, go = 0; endmodule";
  expect(findingOf(await open("idle.v", text), "deadlock-free").verdict).toBe("refuted");
  await expect(open("idle.v", text, { port: ["go=go"] })).rejects.toThrow(/must be an input/);
});

test("the names of an AIGER file's pins do not change its safety", async () => {
  const subject = await open(
    "named.aag",
    "aag 3 1 1 1 1 1\n2\n4 1\n4\n6\n6 2 5\ni0 drain\no0 status\n",
  );
  expect(findingOf(subject, "safety")).toMatchObject({ verdict: "refuted", assumptions: [] });
  expect(findingOf(subject, "protocol").assumptions).toHaveLength(1);
});

test("two outputs of a check cannot share a file", () => {
  const file = scratchFile("run");
  expect(() => checkOutputs({ trace: file, vcd: file }, [])).toThrow(/--trace and --vcd need/);
});

test("links with no recognised port get a warning", async () => {
  const init = scratchFile("empty.jsonl", '{"top": "CELL", "state": [["0"]]}');
  const text = "((CELL (PUT TAKE) (FULL) (S) ((S (FULL) LINK-CNTL (PUT TAKE)))))";
  const { warnings } = await open("cell.de", text, { init });
  expect(warnings).toEqual([expect.stringMatching(/no port was recognised.*--port/)]);
});

test.skipIf(!corpus)("the port of the published one-shot adder is recognised", async () => {
  const init = `${corpus}/de/traces/async-adder.jsonl`;
  const { summary } = await netlistSubject(`${corpus}/de/netlists/async-adder.de`, { init });
  expect(summary).toMatch(/ports: DR-LRESULT$/);
});
