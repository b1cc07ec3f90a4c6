import { mkdirSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { step } from "../../prover/circuits/simulator.ts";
import { lazy } from "../../prover/core/memo.ts";
import { readDe } from "../../prover/formats/de/read.ts";
import { readTrace } from "../../prover/formats/trace/read.ts";
import { designs } from "../../scripts/export/designs.ts";
import { exported } from "../../scripts/export/instance.ts";
import { corpus } from "../corpus.ts";
import { scratchFile } from "../formats/scratch.ts";
import { bitsOf, numberOf, randomBits } from "../generators/common.ts";
import { expectProved } from "../netlists/failures.ts";
import { clockless } from "./clockless.ts";

describe("export gcd --param n=64", () => {
  const exporting = lazy(() => {
    const [file, state] = [scratchFile("gcd.de"), scratchFile("gcd.jsonl")];
    const result = clockless(
      "export",
      "gcd",
      "--param",
      "n=64",
      "-o",
      file,
      "--state",
      state,
      "--json",
    );
    expect([result.status, result.stderr]).toEqual([0, ""]);
    const modules = readDe(file).netlist;
    const { circuit, state: start } = readTrace(state, modules);
    return { report: JSON.parse(result.stdout), modules, circuit, start };
  });

  test("proves the instance, down to the netlist's own bits", () => {
    const { theorems, parameters } = exporting().report;
    expect(parameters).toEqual({ n: 64 });
    expect(theorems.map(({ name }) => name)).toEqual([
      "design",
      "correspondence",
      "reset",
      "netlist",
    ]);
    expect(theorems[0].statement).toBe("computes (gcdLoop 64 (gcdBody 64)) (\\(a, b). gcd a b)");
    expect(exporting().start).toBe(`10${`0${"x".repeat(128)}`.repeat(3)}`);
  });

  test.skipIf(!corpus)("has the ports of the published gcd1-64", () => {
    const [{ inputs, outputs }] = readDe(join(corpus, "de/netlists/gcd1-64.de")).netlist;
    expect(exporting().modules[0]).toMatchObject({ inputs, outputs });
  });

  test("computes GCDs in the simulator, under random delays", () => {
    const large = 2n ** 61n - 1n;
    const operands = [
      [6n * large, 4n * large],
      [0n, 2n ** 64n - 1n],
      [21n, 35n],
    ];
    const [results, random] = [[], randomBits()];
    const { circuit, start } = exporting();
    let state = start;
    for (let t = 0; results.length < 3 && t < 500; t++) {
      const data = operands[0]?.map((each) => bitsOf(each, 64)).join("");
      const offer = data ? `1${random(1)}${data}` : `0${random(1)}${"x".repeat(128)}`;
      const { outputs, next } = step(circuit, state, offer + random(3));
      if (outputs[0] === "1") operands.shift();
      if (outputs[1] === "1") results.push(numberOf(outputs.slice(2)));
      state = next;
    }
    expect(results).toEqual([2n * large, 2n ** 64n - 1n, 7n]);
  });
});

test.each(Object.entries(designs))("%s is proved at its default sizes", async (_, design) => {
  const { claims, levels, circuit } = exported(
    ...(await design.load(...Object.values(design.parameters))),
  );
  Object.values(claims).forEach(expectProved);
  expect(Object.keys(claims).slice(0, 2)).toEqual(["design", "correspondence"]);
  expect(levels).toHaveLength(circuit.stateBits);
});

test("a queue without links or bits is still a queue", async () => {
  for (const sizes of [
    [0, 1],
    [1, 0],
  ]) {
    expectProved(exported(...(await designs.queue.load(...sizes))).claims.netlist);
  }
});

test("a theorem's conditions on sizes are met, or the sizes are refused", async () => {
  const at = async (n) => exported(...(await designs["serial-adder"].load(n)));
  expect(Object.keys((await at(3)).claims)).toContain("netlist");
  await expect(at(0)).rejects.toThrow("the theorem needs 0 < n");
});

test("a theorem about another design is refused", async () => {
  const [[part], [, lemma]] = [await designs.queue.load(2, 2), await designs.gcd.load(2)];
  expect(() => exported(part, lemma)).toThrow("the theorem is not about queue 2 2");
});

test("a folder in the netlist's place is refused before the state is written", () => {
  const output = join(dirname(scratchFile("unused")), "out.de");
  mkdirSync(output);
  const { status, stderr } = clockless(
    "export",
    "queue",
    "-o",
    output,
    "--state",
    `${output}.jsonl`,
  );
  expect([status, readdirSync(dirname(output))]).toEqual([2, ["out.de"]]);
  expect(stderr).toContain("it is a folder");
});

test.each([
  [["gcd", "-o", "out.vhd"], "ends in .de or .v"],
  [["gcd", "-o", "missing/out.de"], "its folder does not exist"],
  [["gcd", "-o", "out.de", "--state", "out.de"], "need a file each"],
  [["constructor", "-o", "out.de"], 'there is no design "constructor"'],
  [["queue", "-o", "out.de", "--param", "width=3"], 'queue has no size "width"'],
  [["queue", "-o", "out.de", "--param", "n=-1"], "write it like n=32"],
  [["ripple-adder", "-o", "out.de", "--param", "n=999"], "sizes up to 256, not 999"],
])("%j is refused, and writes nothing", (args, reason) => {
  const folder = dirname(scratchFile("unused"));
  const paths = args.map((each) => (each.includes("out.") ? join(folder, each) : each));
  const { status, stderr } = clockless("export", ...paths);
  expect([status, readdirSync(folder)]).toEqual([2, []]);
  expect(stderr).toContain(reason);
});
