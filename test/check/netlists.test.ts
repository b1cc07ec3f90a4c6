import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { pairSubject } from "../../scripts/check/netlists/equivalence.ts";
import { netlistSubject } from "../../scripts/check/netlists.ts";
import { corpus } from "../corpus.ts";
import { scratchFile } from "../formats/scratch.ts";
import { empty, findingOf, queue, queueWith, stepsOf } from "./common.ts";

const open = (file, options = {}) => netlistSubject(file, { init: empty, ...options });
const LINK = `((CELL (PUT TAKE D) (FULL Q) (S V)
  ((S (FULL) LINK-CNTL (PUT TAKE)) (V (Q Q~) FF (PUT D)))))`;
const LINK_PORTS = "in-act=PUT in-status=FULL in-data=D out-act=TAKE out-status=FULL out-data=Q";

test.each(["protocol", "fifo", "deadlock-free", "x-free"])("the queue has %s", async (name) => {
  expect(findingOf(await open(queue), name).verdict).toBe("proved");
});

test.each([
  ["protocol", ["(FULL1 FULL2 GO_2)", "(FULL1 FULL0 GO_2)"], /link L2 is (filled|drained) while/],
  ["protocol", ["(FULL-IN FULL0 GO_0)", "(GO_0 FULL0 GO_0)"], /IN-ACT drains an empty link/],
  ["protocol", ["(FULL2 EMPTY-OUT- GO_3)", "(FULL2 FULL0 GO_3)"], /OUT-ACT fills a full link/],
  ["fifo", ["MOVE2 A_0 A_1 A_2 A_3", "MOVE2 A_0 A_1 A_3 A_3"], /\d{4} comes out, but \d{4} is due/],
  ["fifo", ["(MOVE2 OUT-ACT B_0", "(MOVE2 UNDRIVEN B_0"], /has not gone in|is due/],
  ["fifo", ["(FULL1 FULL2 GO_2)", "(FULL1 FULL0 GO_2)"], /L2.S becomes x/],
  ["deadlock-free", ["(FULL1 FULL2 GO_2)", "(FULL1 FULL1 GO_2)"], /nothing acts/],
  [
    "x-free",
    ["(D_2 (OUT_2 OUT~_2) LATCH (FILL", "(D_2 (OUT_2 OUT~_2) LATCH (NEVER"],
    /link L0 is full, and holds an x|DATA-OUT_2/,
  ],
])("%s is refuted after the change %j", async (name, change, fault) => {
  const file = queueWith(change);
  const { verdict, lines, fields } = findingOf(await open(file), name);
  expect([verdict, lines[0]]).toEqual(["refuted", expect.stringMatching(fault)]);
  expect(lines[1]).toMatch(/^step +full links +actions$/);
  expect(stepsOf(file, fields.trace)).toHaveLength(lines.length - 2);
});

test("a shortest run fills the queue one step at a time", async () => {
  const stuck = await open(queueWith(["(FULL1 FULL2 GO_2)", "(FULL1 FULL1 GO_2)"]));
  const { lines } = findingOf(stuck, "deadlock-free", { shortest: true });
  expect(lines.slice(2).map((line) => line.replace(/\(\d+\)/g, "").split(/ {2,}/))).toEqual([
    ["0", "-", "IN-ACT, fill L0"],
    ["1", "L0", "drain L0, fill L1"],
    ["2", "L1", "IN-ACT, fill L0"],
    ["3", "L0 L1", "-"],
  ]);
});

test("a complex link with its own port names is checked under its protocol", async () => {
  const file = scratchFile("cell.de", LINK);
  const init = scratchFile("empty.jsonl", '{"top": "CELL", "state": [["0"], ["x"]]}');
  const named = await netlistSubject(file, { init, port: LINK_PORTS.split(" ") });
  for (const name of ["protocol", "fifo", "deadlock-free", "x-free"]) {
    const { verdict, assumptions } = findingOf(named, name);
    expect(verdict).toBe("proved");
    expect(assumptions.slice(-2)).toEqual([
      "PUT is 1 only while FULL is 0",
      "TAKE is 1 only while FULL is 1",
    ]);
  }
  expect(findingOf(await netlistSubject(file, { init }), "protocol").verdict).toBe("refuted");
});

test("a queue that holds words outside any link is still a FIFO", async () => {
  const flag = `(FLAG (FILL DRAIN) (FULL) (F)
    ((E (EITHER) B-OR (FILL DRAIN)) (F (FULL EMPTY) FF (EITHER FILL))))`;
  const file = queueWith(["LINK-CNTL", "FLAG"], [/\)\s*$/, `${flag})`]);
  const link = '[[["0"]], ["x"], ["x"], ["x"], ["x"]]';
  const init = scratchFile("e.jsonl", `{"top": "QUEUE3", "state": [${link}, ${link}, ${link}]}`);
  expect(findingOf(await open(file, { init }), "fifo").verdict).toBe("proved");
});

test.each([
  ["(E) B-NOT (S)", "proved", /no x or z/],
  ["(E) B-BUF (S)", "refuted", /BUS is neither 0 nor 1/],
])("a tri-state bus with %s is %s x-free", async (gate, verdict, message) => {
  const file = scratchFile(
    "bus.de",
    `((MUX (S A B) (BUS) () ((N ${gate}) (P (X) T-BUF (S A)) (Q (Y) T-BUF (E B))
      (W (BUS) T-WIRE (X Y)))))`,
  );
  const finding = findingOf(await netlistSubject(file, {}), "x-free");
  expect([finding.verdict, finding.lines[0]]).toEqual([verdict, expect.stringMatching(message)]);
});

test("the states of the queue's control are counted", async () => {
  const file = scratchFile("cell.de", LINK);
  const init = scratchFile("empty.jsonl", '{"top": "CELL", "state": [["0"], ["0"]]}');
  const subject = await netlistSubject(file, { init, port: LINK_PORTS.split(" ") });
  expect(subject.count({ deadline: Infinity })).toBe(4n);
});

test.each([
  [{ init: undefined }, /QUEUE3 has state, and no initial value is assumed; give --init/],
  [{ env: "a.g" }, /--env does not apply to a netlist/],
  [{ port: ["in-act"] }, /write ROLE=NAME/],
  [{ port: ["in-act=IN-AKT"] }, /has no port IN-AKT.*IN-ACT/],
  [{ port: ["in-act=GO_0"] }, /to be an input, and the other an output/],
  [{ bad: ["FULL-IN"] }, /--bad: QUEUE3 has no output FULL-IN/],
])("the options %j are refused", async (options, message) => {
  await expect(open(queue, options)).rejects.toThrow(message);
});

describe("AIGER", () => {
  // A latch takes the input, and is bad. The constraint, if any, is the last number.
  const design = (reset, constraint) =>
    scratchFile(
      "latch.aag",
      `aag 2 1 1 0 0 1 ${constraint === undefined ? 0 : 1}\n2\n4 2 ${reset}\n4\n` +
        (constraint === undefined ? "" : `${constraint}\n`),
    );
  const safety = async (...args) =>
    findingOf(await netlistSubject(design(...args), {}), "safety", { shortest: true });

  test("a counterexample is also a witness", async () => {
    expect((await safety(0)).files.witness()).toMatch(/^1\nb0\n0\n1\n[01]\n\.\n$/);
  });

  test("a constraint is an assumption, and an uninitialised latch is free", async () => {
    expect(await safety(0, 3)).toMatchObject({
      verdict: "proved",
      assumptions: [expect.stringContaining("constraint")],
    });
    expect((await safety(4, 3)).files.witness()).toBe("1\nb0\n1\n0\n.\n");
  });

  test("constraints that allow no step are pointed out", async () => {
    expect((await safety(0, 4)).fields.vacuous).toBe(true);
    expect((await safety(0, 3)).fields.vacuous).toBeUndefined();
  });
});

describe("equal outputs on every run", () => {
  const compare = async (other, starts = {}) =>
    findingOf(await pairSubject([queue, other], { init: empty, ...starts }), "equivalent");

  test("an x in one initial state is the same value in both", async () => {
    expect((await compare(queue)).verdict).toBe("proved");
    expect((await compare(queue, { initB: empty })).lines[0]).toMatch(/in step 0, DATA-OUT_\d/);
  });

  test("a difference comes with a trace of each", async () => {
    const other = queueWith(["MOVE2 A_0 A_1", "MOVE2 A_1 A_0"]);
    const { fields } = await compare(other);
    const [ours, theirs] = [stepsOf(queue, fields.trace), stepsOf(other, fields.traceB)];
    expect(theirs.map((step) => step.inputs)).toEqual(ours.map((step) => step.inputs));
    expect(theirs.at(-1).outputs).not.toBe(ours.at(-1).outputs);
  });

  test("state may be encoded differently, and an x equals an x", async () => {
    const plain = "((A (F D) (Q) (S) ((S (Q) LINK-CNTL (F D)))))";
    const inverted = "((B (F D) (Q) (S) ((S (E) LINK-CNTL (D F)) (N (Q) B-NOT (E)))))";
    const files = [scratchFile("a.de", plain), scratchFile("b.de", inverted)];
    const init = scratchFile("a.jsonl", '{"top": "A", "state": [["0"]]}');
    const initB = scratchFile("b.jsonl", '{"top": "B", "state": [["1"]]}');
    const verdict = async (starts) => findingOf(await pairSubject(files, starts), "equivalent");
    expect((await verdict({ init, initB })).verdict).toBe("proved");
    expect((await verdict({ init })).verdict).toBe("refuted");
  });
});

describe.skipIf(!corpus)("the corpus", () => {
  test("the order of a long queue's bits keeps its BDDs small", async () => {
    const init = join(corpus, "de/traces/queue10-4.jsonl");
    const subject = await open(join(corpus, "de/netlists/queue10-4.de"), { init });
    expect(findingOf(subject, "fifo", { engine: "bdd", nodeLimit: 2 ** 17 }).verdict).toBe(
      "proved",
    );
  });

  test.each([
    ["queue5-l-4", "fifo", "proved"],
    ["wig-wag-4", "fifo", "proved"],
    ["telescope-4", "fifo", "refuted"],
    ["gcd1-8", "protocol", "proved"],
    ["gcd1-8", "deadlock-free", "proved"],
    ["arb-merge2-4", "x-free", "proved"],
    ["alt-branch-4", "protocol", "proved"],
  ])("%s: %s is %s", async (design, name, verdict) => {
    const init = join(corpus, `de/traces/${design}.jsonl`);
    const subject = await open(join(corpus, `de/netlists/${design}.de`), { init });
    expect(findingOf(subject, name).verdict).toBe(verdict);
  });
});
