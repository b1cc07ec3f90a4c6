import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { stateBitNames } from "../../prover/circuits/names.ts";
import { nestState, simulate } from "../../prover/circuits/simulator.ts";
import { readDe } from "../../prover/formats/de/read.ts";
import { writeDe } from "../../prover/formats/de/write.ts";
import { parseTrace, readTrace } from "../../prover/formats/trace/read.ts";
import { traceLines, writeTrace } from "../../prover/formats/trace/write.ts";
import { writeRunVcd, writeVcd } from "../../prover/formats/vcd.ts";
import { circuitOf, netlistOf } from "../circuits/netlists.ts";
import { corpus } from "../corpus.ts";
import { fixture } from "./scratch.ts";

const { netlist } = readDe(fixture("buffer.de"));
const START = '{"top":"BUFFER-1","state":[[["0"],["x"]]]}';

function expectToReproduce(design: string, file: string) {
  const { circuit, state, steps } = readTrace(file, netlistOf(writeDe(readDe(design).netlist)));
  const inputs = steps.map((each) => each.inputs);
  const lines = writeTrace(traceLines(circuit, state, simulate(circuit, state, inputs)));
  expect([...lines]).toEqual(readFileSync(file, "utf8").split(/(?<=\n)/));
}

test("a word passes through a link", () => {
  expectToReproduce(fixture("buffer.de"), fixture("buffer.jsonl"));
});

test.skipIf(!corpus)("every trace of the corpus is reproduced exactly", () => {
  const traces = readdirSync(join(corpus, "de/traces"));
  expect(traces).toContain("quirks.wild.jsonl");
  for (const name of traces) {
    const design = join(corpus, "de/netlists", name.replace(/(\.wild)?\.jsonl$/, ".de"));
    expectToReproduce(design, join(corpus, "de/traces", name));
  }
});

test("states follow the list of states, and a register has a level more", () => {
  const bits = Array.from({ length: 32 }, (_, k) => `r${k}`).join(" ");
  const circuit = circuitOf(`(m (a) (q) (r g f)
    (f (q q~) ff (a a)) (g (y) wire (a)) (r (${bits}) shift-reg32 (a a)))`);
  const state = `z${"0".repeat(31)}1`;
  const nested = [[state.slice(0, 32).split("")], [], ["1"]];
  expect(nestState(circuit, state)).toEqual(nested);
  expect(stateBitNames(circuit).slice(30)).toEqual(["R.30", "R.31", "F"]);
});

describe("the trace reader", () => {
  test("takes any case, blank lines, numbers as bits, and a submodule as top", () => {
    const text = '\n{"top":"bit-link","state":[[1],["Z"]]}\n\n{"inputs":"0X1","next":null}';
    expect(parseTrace(text, "t", netlist)).toMatchObject({
      circuit: { name: "BIT-LINK" },
      state: "1z",
      steps: [{ line: 4, inputs: "0x1" }],
    });
  });

  test.each([
    ["", /^t: the trace is empty/],
    ["10101", /^t:1: this line is not one JSON object/],
    ["{", /^t:1: the object must end on the line where it starts/],
    [`[${START}]`, /no array around them/],
    [`${START},`, /trailing comma/],
    ["# a run", /cannot hold comments/],
    ["```json", /Markdown fence/],
    ['{"inputs":"00000"}', /^t:1: missing key at \["top"\]/],
    ['{"version":2,"top":"BUFFER-1","state":[]}', /^t:1: .*version/],
    ['{"top":"Q","state":[]}', /no module "Q"; its top module is BUFFER-1/],
    ['{"top":"BUFFER-1","state":[["0","x"]]}', /"state".CELL.STATUS is the state of a LINK-CNTL/],
    ['{"top":"BUFFER-1","state":[[["0"]]]}', /"state".CELL must be .* length 2.*\(STATUS DATA\)/],
    [`${START}\n{"inputs":10101}`, /^t:2: expected string at \["inputs"\]/],
    [`${START}\n\n{"inputs":"101"}`, /^t:3: "inputs" has length 3, but BUFFER-1 needs 5/],
    [`${START}\n{"inputs":"10-01"}`, /"-" at position 3/],
    [`${START}\n{"inputs":"10101","next":[]}`, /^t:2: "next" must be/],
  ])("refuses %s", (text, message) => {
    expect(() => parseTrace(text, "t", netlist)).toThrow(message);
  });
});

test("a trace cannot reach a module that is over the limits", () => {
  const level = (_, k) => `(m${k} (a) () () (g () m${k + 1} (a)) (h () m${k + 1} (a)))`;
  const modules = `(top (a) () () ()) ${Array.from({ length: 40 }, level).join("")} (m40 (a) () () ())`;
  expect(() => parseTrace('{"top":"M0","state":[]}', "t", netlistOf(modules))).toThrow(/limit/);
});

describe("waveforms", () => {
  test("show each step's ports with the state before it, and only what changes", () => {
    const circuit = circuitOf("(m (d) (q) (|r $end|) (|r $end| (q q~) ff (d d)))");
    const text = [...writeRunVcd(circuit, "x", simulate(circuit, "x", ["1", "1"]))].join("");
    expect(text.replaceAll("\n", " ").split(" $enddefinitions $end ")).toEqual([
      "$version Clockless $end $timescale 1 ns $end $scope module M $end " +
        "$scope module inputs $end $var wire 1 % D $end $upscope $end " +
        "$scope module outputs $end $var wire 1 & Q $end $upscope $end " +
        "$scope module state $end $var wire 1 ' r%20$end $end $upscope $end $upscope $end",
      "#0 $dumpvars 1% x& x' $end #1 1& 1' #2 x% x& ",
    ]);
  });

  test("give every signal a code of its own", () => {
    const paths = Array.from({ length: 10_000 }, (_, k) => ["M", `S${k}`]);
    const codes = [...writeVcd(paths, [])].join("").match(/(?<=wire 1 )[!-~]+/g);
    expect(new Set(codes).size).toBe(paths.length);
  });
});
