import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readDesign } from "../../prover/formats/designs.ts";
import { parseYosys } from "../../prover/formats/yosys/read.ts";
import {
  expectEquivalent,
  hasYosys,
  outputsOn,
  refusalOf,
  sample,
  written,
  yosys,
} from "./designs.ts";
import { scratchFile } from "./scratch.ts";

const port = (direction, ...bits) => ({ direction, bits });
const cell = (type, pins) => ({
  type,
  connections: Object.fromEntries(Object.entries(pins).map(([pin, bit]) => [pin, [bit]])),
});
const PORTS = { a: port("input", 2), b: port("input", 3), y: port("output", 4) };
const file = (cells, rest = {}) =>
  JSON.stringify({ modules: { m: { ports: PORTS, cells, ...rest } } }, null, 1);
const read = (text) => parseYosys(text, "a.json");

test("keeps the order of ports with numbers for names, and their declared indices", () => {
  const text = `{"modules": {"m": {"ports": { /* as -aig writes */
    "9": {"direction": "input", "bits": [2]}, "1": {"direction": "input", "bits": [3]},
    "w": {"direction": "output", "bits": [3, "1"], "offset": 4, "upto": 1}}}}}`;
  expect(read(text).netlist[0]).toMatchObject({ inputs: ["9", "1"], outputs: ["w[5]", "w[4]"] });
  expect(outputsOn(read(text), ["10", "01"])).toEqual(["01", "11"]);
});

test("reads init, and assumes nothing without it", () => {
  const cells = {
    f: cell("$_DFF_N_", { C: 2, D: 3, Q: 4 }),
    g: cell("$_DFF_N_", { C: 2, D: 4, Q: 5 }),
  };
  const design = read(
    file(cells, { netnames: { q: { bits: [4, 5], attributes: { init: "x1" } } } }),
  );
  expect(design.initial).toBe("1x");
  expect(design.netlist[0]).toMatchObject({ inputs: ["b"], states: ["q[0]", "q[1]"] });
});

test("reads assertions, assumptions and free values", () => {
  const design = read(
    file({
      free: cell("$anyseq", { Y: 4 }),
      unread: cell("$anyseq", { Y: 7 }),
      start: cell("$initstate", { Y: 5 }),
      fixed: cell("$anyconst", { Y: 6 }),
      holds: cell("$assert", { A: 2, EN: 5 }),
      given: cell("$assume", { A: 3, EN: 6 }),
    }),
  );
  expect(design).toMatchObject({ initial: "1x", bad: [1], constraints: [2] });
  expect(outputsOn(design, ["001", "010", "000"], "11")).toEqual(["110", "001", "000"]);
});

test("reads a tri-state output, and an inout as an input and an output", () => {
  const cells = { t: cell("$_TBUF_", { E: 2, A: 3, Y: 4 }) };
  expect(outputsOn(read(file(cells)), ["01", "11"])).toEqual(["z", "1"]);
  const pad = read(file(cells, { ports: { ...PORTS, y: port("inout", 4) } }));
  expect(pad.netlist[0].inputs).toEqual(["a", "b", "y.in"]);
  expect(outputsOn(pad, ["001", "101"])).toEqual(["1", "0"]);
});

test.each([
  ['{\n"modules": {\n,}}', /^3: the file is not valid JSON/],
  ['{\n"modules": {"some module":\n\nnonsense, "and more": 1}}', /^4: the file is not valid JSON/],
  ['{"modules": {"m": {},\n"m": {}}}', /^2: "m" occurs twice/],
  ['{"name": "clockless"}', /^1: .* has no "modules"/],
  ['{"modules": {"m": {}, "n": {}}}', /choose among m, n with --top/],
  [file({ c: cell("$mul", {}) }), /^25: a \$mul cell is not supported; run techmap/],
  [file({ c: cell("$_DFF_PP0_", {}) }), /run async2sync/],
  [file({ c: cell("$_DLATCH_P_", {}) }), /run clk2fflogic/],
  [file({ c: cell("$mem_v2", {}) }), /run memory/],
  [file({ c: cell("SB_LUT4", {}) }), /the file has no module SB_LUT4/],
  [file({ c: cell("$_AND_", { A: 2, Y: 4 }) }), /has no "B"/],
  [
    file({ c: cell("$_AND_", { A: 2, B: "x", Y: 4 }) }),
    /^25: nothing drives a constant x; run setundef/,
  ],
  [file({ c: cell("$_NOT_", { A: null, Y: 4 }) }), /"A" must be an array of net numbers/],
  [
    file({ f: cell("$_DFF_P_", { C: 2, D: 4, Q: 5 }), g: cell("$_DFF_P_", { C: 3, D: 5, Q: 4 }) }),
    /one clock; run clk2fflogic/,
  ],
  [file({}, { ports: { y: port("inout", 4) } }), /no tri-state buffer drives the inout y/],
  [file({}, { attributes: { blackbox: 1 } }), /m is a black box/],
])("refuses case %#", (content, message) => {
  expect(refusalOf("a.json", content)).toMatch(message);
});

describe.skipIf(!hasYosys)("beside Yosys", () => {
  /** What each script writes, run one after the other. */
  function stages(load, scripts: Record<string, string>) {
    const files = Object.keys(scripts).map((name) => scratchFile(name));
    yosys([load, ...Object.values(scripts).map((script, k) => `${script} ${files[k]}`)].join("; "));
    return files.map((each) => readDesign(each));
  }

  test("word-level cells are what Yosys lowers them to", () => {
    const [words, gates, tables] = stages(`read_verilog ${sample("operators.v")}; proc`, {
      "words.json": "write_json",
      "gates.json": "techmap; write_json -aig",
      "tables.blif": "write_blif",
    });
    expectEquivalent(words, gates);
    expectEquivalent(words, tables);
  });

  test("every gate and flip-flop of one bit is what Yosys's own model says", () => {
    const logic = {
      BUF: "A",
      NOT: "A",
      MUX: "ABS",
      NMUX: "ABS",
      AOI3: "ABC",
      OAI3: "ABC",
      AOI4: "ABCD",
      OAI4: "ABCD",
      MUX4: "ABCDST",
      MUX8: "ABCDEFGHSTU",
      MUX16: "ABCDEFGHIJKLMNOPSTUV",
    };
    for (const name of ["AND", "NAND", "OR", "NOR", "XOR", "XNOR", "ANDNOT", "ORNOT"])
      logic[name] = "AB";
    const stored = { DFF_P: "D", DFFE_PN: "DE", DFFE_PP: "DE" };
    for (const reset of ["N0", "N1", "P0", "P1"]) {
      stored[`SDFF_P${reset}`] = "DR";
      for (const enable of "NP")
        stored[`SDFFE_P${reset}${enable}`] = stored[`SDFFCE_P${reset}${enable}`] = "DRE";
    }
    const pins = (names) => Object.fromEntries([...names].map((name, k) => [name, 3 + k]));
    const all = [
      ...Object.entries(logic).map(([type, names]) => [
        type,
        (out) => ({ ...pins(names), Y: out }),
      ]),
      ...Object.entries(stored).map(([type, names]) => [
        type,
        (out) => ({ ...pins(names), C: 2, Q: out }),
      ]),
    ];
    const ports = {
      clock: port("input", 2),
      i: port("input", ...Array.from({ length: 20 }, (_, k) => 3 + k)),
      o: port("output", ...all.map((_, k) => 30 + k)),
    };
    const cells = Object.fromEntries(
      all.map(([type, wire], k) => [`c${10 + k}`, cell(`$_${type}_`, wire(30 + k))]),
    );
    const text = file(cells, { ports });
    const [modelled] = stages(`read_json ${scratchFile("cells.json", text)}`, {
      "modelled.json": "techmap -max_iter 1 -autoproc -map +/simcells.v; write_json",
    });
    // Yosys reorders the flip-flops, so the states are matched by the outputs that show them.
    const inOrder = ({ netlist: [top] }) => {
      const place = (state) =>
        top.outputs.indexOf(top.occurrences.find(({ name }) => name === state).outputs[0]);
      return { netlist: [{ ...top, states: top.states.toSorted((a, b) => place(a) - place(b)) }] };
    };
    expectEquivalent(inOrder(read(text)), inOrder(modelled));
  });

  test("a hierarchy of registers runs as Yosys's AIGER and BLIF of it do", () => {
    const [words, gates, tables, graph] = stages(
      `read_verilog ${sample("registers.v")}; hierarchy -top registers; proc; opt`,
      {
        "words.json": "write_json",
        "gates.json": "techmap; write_json",
        "tables.blif": "flatten; dffunmap; write_blif",
        "graph.aig": "aigmap; opt_clean; write_aiger -symbols",
      },
    );
    const inputs = Array.from({ length: 200 }, (_, k) =>
      (Math.imul(k * k, 0x9e3779b1) >>> 28).toString(2).padStart(4, "0"),
    );
    // Yosys's AIGER reorders the inputs, and keeps the clock as one that nothing reads.
    const places = graph.netlist[0].inputs.map((name) => words.netlist[0].inputs.indexOf(name));
    const expected = outputsOn(
      graph,
      inputs.map((each) => places.map((k) => each[k] ?? "0").join("")),
    );
    expect(expected[0]).toBe("10001101101001");
    for (const design of [words, gates, tables])
      expect(outputsOn(design, inputs)).toEqual(expected);
  });

  test("the manual's script lets in memories, clocks, latches and buses", () => {
    const manual = readFileSync(new URL("../../docs/formats.md", import.meta.url), "utf8");
    const script = /yosys -p '([^']*) design\.json'/.exec(manual)![1].replace(/\s+/g, " ");
    const [design] = stages(
      script
        .replace("design.v", sample("mixed.v"))
        .replace("TOP", "mixed")
        .replace("async2sync", "clk2fflogic")
        .replace(/; write_json$/, ""),
      { "mixed.json": "write_json" },
    );
    const { inputs, outputs } = design.netlist[0];
    const vector = (...high) => inputs.map((name) => (high.includes(name) ? "1" : "0")).join("");
    const operands = ["a[0]", "a[1]", "d[1]"];
    const run = [
      vector("rst"),
      vector("slow", ...operands),
      vector("slow", ...operands),
      vector("open", "pad.in", ...operands),
    ];
    const last = outputsOn(design, run, design.initial!.replaceAll("x", "0")).at(-1)!;
    const shown = (prefix) =>
      outputs.map((name, k) => (name.startsWith(prefix) ? last[k] : "")).join("");
    expect(["product", "held", "bus", "pad"].map(shown)).toEqual(["0110", "1", "1", "1"]);
  });

  test.each([
    ["json", "read_json"],
    ["blif", "read_blif"],
    ["aag", "read_aiger"],
    ["aig", "read_aiger"],
  ])("Yosys reads our %s as we meant it", (extension, command) => {
    const counter = readDesign(sample("counter.blif"));
    const [back] = stages(
      `${command} ${written(counter, extension).file}; check -assert${extension === "blif" ? "; techmap" : ""}`,
      { "back.json": "write_json" },
    );
    const byName = (design) => {
      const { outputs } = design.netlist[0];
      return outputsOn(design, [..."110111"]).map(
        (each) => each[outputs.indexOf("low")] + each[outputs.indexOf("high")],
      );
    };
    expect(byName(back)).toEqual(byName(counter));
  });
});
