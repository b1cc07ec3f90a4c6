import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkNetlist, primitiveNamed, primitiveNames, type Module } from "../../kernel/index.ts";
import { stateBitNames } from "../../prover/circuits/names.ts";
import { readDe } from "../../prover/formats/de/read.ts";
import { readVerilog } from "../../prover/formats/verilog/read.ts";
import { proveReadsBack } from "../../prover/formats/verilog/round-trip.ts";
import { writeVerilog } from "../../prover/formats/verilog/write.ts";
import { corpus } from "../corpus.ts";
import { scratchFile } from "../formats/scratch.ts";
import { chooser, hasIcarus, hasYosys, outputsOf, read, runIcarus, throughYosys } from "./tools.ts";

const written = (design) => scratchFile("t.v", writeVerilog(design));
const SMALL = primitiveNames.filter((name) => !name.includes("REG32"));
const WIRES = [
  "A_0",
  "A_1",
  "wire",
  "clk",
  "state",
  "INIT",
  "a b",
  "`\u00e9//",
  "G0",
  "W_1",
  "W_0",
  "x.y",
];

/** Three levels of modules, whose wires are read early, driven twice or not at all. */
function tangle(seed: number): Module[] {
  const { below, pick } = chooser(seed);
  const modules: Module[] = [];
  for (const name of ["leaf-module", "module", "top"]) {
    const parts = Array.from({ length: 10 }, () => {
      if (modules.length > 0 && below(3) === 0)
        return checkNetlist(modules.slice(below(modules.length)));
      return primitiveNamed(pick(below(3) === 0 ? ["LATCH", "LATCH", "FF", "LINK-CNTL"] : SMALL))!;
    });
    const occurrences = parts.map((part, k) => {
      const first = below(WIRES.length - part.outputCount + 1);
      const inputs = Array.from({ length: part.inputCount }, () => pick(WIRES));
      return {
        name: `G${k}`,
        reference: part.name,
        inputs,
        outputs: WIRES.slice(first, first + part.outputCount),
      };
    });
    const states = occurrences.filter((_, k) => parts[k]!.stateBits > 0).map((each) => each.name);
    const [inputs, outputs] =
      name === "top" ? [WIRES.slice(6), WIRES] : [WIRES.slice(0, 4), WIRES.slice(3, 8)];
    modules.unshift({
      name,
      inputs,
      outputs: outputs.filter((wire) => name !== "top" || wire !== "clk"),
      states: states.toReversed(),
      occurrences,
    });
  }
  return modules;
}

const SEEDS = Array.from({ length: 6 }, (_, k) => 1000 + 77 * k);

describe.each(SEEDS)("the tangled netlist %d", (seed) => {
  const netlist = tangle(seed);
  const { stateBits, inputCount } = checkNetlist(netlist);
  const { levels } = chooser(seed);

  test.skipIf(!hasIcarus)("runs alike in Icarus Verilog, x and z included", () => {
    const design = { netlist, initial: levels(stateBits, "010101xz") };
    const steps = Array.from({ length: 40 }, () => levels(inputCount, "01010101xz"));
    expect(runIcarus(written(design), steps)).toEqual(outputsOf(design, steps));
  });

  test("reads back equivalent", () => {
    const design = { netlist, initial: levels(stateBits, "01x") };
    expect(proveReadsBack(writeVerilog(design), design)?.hypotheses).toEqual([]);
  });
});

const queue = readDe(join(import.meta.dirname, "../../proofs/queue3/queue3.de")).netlist;
const emptyQueue = { netlist: queue, initial: "010010110001111" };

test("names and the order of the state survive the round trip", () => {
  const [top] = read(writeVerilog(emptyQueue)).netlist;
  expect([top!.name, top!.inputs, top!.outputs]).toEqual([
    queue[0]!.name,
    queue[0]!.inputs,
    queue[0]!.outputs,
  ]);
  expect(top!.states).toEqual(stateBitNames(checkNetlist(queue)));
});

test("a text with another gate or another initial state does not read back", () => {
  const text = writeVerilog(emptyQueue);
  expect(proveReadsBack(text, emptyQueue)).toBeDefined();
  expect(proveReadsBack(text.replace(" & ", " | "), emptyQueue)).toBeUndefined();
  expect(proveReadsBack(text, { ...emptyQueue, initial: "0".repeat(15) })).toBeUndefined();
});

test.skipIf(!hasYosys)("Yosys makes gates of it that run alike", () => {
  const { levels } = chooser(5);
  const steps = Array.from({ length: 100 }, () => levels(checkNetlist(queue).inputCount));
  const synthesised = readVerilog(throughYosys(written(emptyQueue), queue[0]!.name));
  expect(outputsOf(synthesised, steps)).toEqual(outputsOf(emptyQueue, steps));
});

function published(name: string, kind = "") {
  const { netlist } = readDe(join(corpus!, `de/netlists/${name}.de`));
  const lines = readFileSync(join(corpus!, `de/traces/${name}${kind}.jsonl`), "utf8")
    .trim()
    .split("\n");
  const [{ state }, ...steps] = lines.map((line) => JSON.parse(line));
  const design = { netlist, initial: state.flat(Infinity).join("") };
  return {
    design,
    inputs: steps.map((step) => step.inputs),
    outputs: steps.map((step) => step.outputs),
  };
}

const sample =
  corpus && process.env.CLOCKLESS_SWEEP
    ? readdirSync(join(corpus, "de/netlists")).map((file) => file.replace(/\.de$/, ""))
    : ["quirks", "primitives", "primitives-old", "async-adder"];

describe.skipIf(!corpus).each(sample)("%s", (name) => {
  test.skipIf(!hasIcarus).each(["", ".wild"])("Icarus Verilog gives ACL2's trace%s", (kind) => {
    const { design, inputs, outputs } = published(name, kind);
    expect(runIcarus(written(design), inputs)).toEqual(outputs);
  });

  test("it reads back equivalent", () => {
    const design = { netlist: published(name).design.netlist };
    expect(proveReadsBack(writeVerilog(design), design)?.hypotheses).toEqual([]);
  });
});

test.runIf(corpus && hasYosys)("Yosys's gates for async-adder give ACL2's Boolean outputs", () => {
  const { design, inputs, outputs } = published("async-adder");
  const synthesised = readVerilog(throughYosys(written(design), design.netlist[0]!.name));
  const patterns = outputs.map((row) => expect.stringMatching(row.replaceAll("x", ".")));
  expect(outputsOf(synthesised, inputs)).toEqual(patterns);
});
