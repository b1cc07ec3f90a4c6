// The shipped proof scripts, run on their own netlists and on broken copies.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { checkNetlist } from "../../kernel/index.ts";
import { readDe } from "../../prover/formats/de/read.ts";
import { expectProved, failureOf, isFifoStep, replay, stepByName } from "./failures.ts";

const root = resolve(import.meta.dirname, "../..");

async function theoremsIn(folder) {
  const scripts = readdirSync(folder).filter((name) => name.endsWith(".proof.ts"));
  const theorems = {};
  for (const name of scripts) Object.assign(theorems, await import(join(folder, name)));
  return theorems;
}

/** A copy of a design's folder, with one piece of the netlist's text replaced. */
async function brokenCopy(design, before, after) {
  const [source, copy] = [join(root, "proofs", design), mkdtempSync(join(tmpdir(), "clockless-"))];
  onTestFinished(() => rmSync(copy, { recursive: true }));
  for (const name of readdirSync(source)) {
    const text = readFileSync(join(source, name), "utf8");
    const isNetlist = name.endsWith(".de");
    if (isNetlist) expect(text.split(before)).toHaveLength(2);
    const changed = isNetlist ? text.replace(before, after) : text.replaceAll("../..", root);
    writeFileSync(join(copy, name), changed);
  }
  const circuit = checkNetlist(readDe(join(copy, `${design}.de`)).netlist);
  return { ...(await theoremsIn(copy)), circuit };
}

/** The levels of the variables that a failure shows. */
const variablesIn = (failure) =>
  Object.fromEntries(
    [...failure.message.split("values  ")[1].matchAll(/(\w+) = (true|false)/g)].map(
      ([, name, value]) => [name, value === "true" ? "1" : "0"],
    ),
  );

test.each([
  ["flip-flop", 2],
  ["full-adder", 3],
  ["queue3", 5],
])("the theorems of %s hold", async (design, count) => {
  const theorems = Object.values(await theoremsIn(join(root, "proofs", design)));
  expect(theorems).toHaveLength(count);
  theorems.forEach(expectProved);
});

test("a flip-flop whose latches open together lets its input through", async () => {
  const { flipFlopValue, flipFlopState, circuit } = await brokenCopy("flip-flop", "B-NOT", "B-BUF");
  const { first, second, enable, d } = variablesIn(failureOf(flipFlopValue));
  const { outputs } = stepByName(
    circuit,
    { FIRST: first, SECOND: second },
    { ENABLE: enable, D: d },
  );
  expect(outputs.Q).not.toBe(enable === "1" ? second : first);
  expect(failureOf(flipFlopState).reason).toBe("these values falsify the goal");
});

test("a full adder that drops a carry does not add", async () => {
  const { fullAdderValue, fullAdderAdds, circuit } = await brokenCopy(
    "full-adder",
    "B-OR",
    "B-AND",
  );
  const { a, b, c } = variablesIn(failureOf(fullAdderValue));
  const { outputs } = stepByName(circuit, {}, { "CARRY-IN": c, A: a, B: b });
  expect(+outputs.SUM + 2 * +outputs["CARRY-OUT"]).not.toBe(+a + +b + +c);
  expect(failureOf(fullAdderAdds).reason).toContain("depends on the failed theorem");
});

describe("a three-link queue", () => {
  test.each([
    [
      "fills a full link",
      ["(FULL0 FULL1 GO_1)", "(FULL0 FULL2 GO_1)"],
      ({ state, input }) => state["L0.S"] + state["L1.S"] + state["L2.S"] + input.GO_1 === "1101",
    ],
    [
      "drains an empty link",
      ["(FULL2 EMPTY-OUT- GO_3)", "(FULL1 EMPTY-OUT- GO_3)"],
      ({ state, outputs }) => state["L2.S"] + outputs["OUT-ACT"] === "01",
    ],
    [
      "drains its empty source",
      ["(FULL-IN FULL0 GO_0)", "(GO_0 FULL0 GO_0)"],
      ({ input, outputs }) => input["FULL-IN"] + outputs["IN-ACT"] === "01",
    ],
    [
      "fills its full sink",
      ["(FULL2 EMPTY-OUT- GO_3)", "(FULL2 FULL0 GO_3)"],
      ({ input, outputs }) => input["EMPTY-OUT-"] + outputs["OUT-ACT"] === "11",
    ],
  ])("that %s is caught", async (_, change, isMisuse) => {
    const { queue3UsesLinksProperly, circuit } = await brokenCopy("queue3", ...change);
    const failure = failureOf(queue3UsesLinksProperly);
    expect(failure.location.file).toMatch(/protocol\.proof\.ts$/);
    expect(isMisuse(replay(circuit, failure))).toBe(true);
  });

  test("that crosses two data wires keeps the protocol, but is no FIFO", async () => {
    const queue = await brokenCopy("queue3", "MOVE2 A_0 A_1", "MOVE2 A_1 A_0");
    expectProved(queue.queue3UsesLinksProperly);
    const taken = replay(queue.circuit, failureOf(queue.queue3SimulatesFifo));
    expect(isFifoStep(["L0", "L1", "L2"], taken)).toBe(false);
  });
});
