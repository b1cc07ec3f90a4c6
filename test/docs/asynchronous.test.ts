import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { and, joined, not, or, signal } from "../../prover/nets/expressions.ts";
import { formulaOf } from "../../scripts/docs/worker/gate-drawing.ts";
import { sampleOf, stateCountOf } from "../../scripts/docs/worker/interleaving.ts";
import { project } from "../replay/project.ts";
import { files, WIRE } from "./asynchronous-example.ts";
import { decoded, siteIn, textOf } from "./pages.ts";

const user = project(files);
const { read, cardOf, costsOf, runOf } = siteIn(user);
let report;
beforeAll(() => {
  const run = user.clockless("docs", "--out", "site", "--json", "--jobs", "1", "--no-reference");
  report = JSON.parse(run.stdout);
}, 300_000);

const [VME, JOIN, ARBITER, TOGGLE] = ["vmeRead", "join", "arbiter", "toggle"].map(
  (name) => `components/${name}.html`,
);
const assumedBy = (page, name) => /Assumes (.*?) Definitions to/.exec(cardOf(page, name))[1];

test("each loaded STG and circuit is a component", () => {
  expect(report.components.map(({ name, kind, theorems }) => [name, kind, ...theorems])).toEqual([
    ["arbiter", "gate-level circuit", "neverStops", "neverGlitches"],
    ["join", "gate-level circuit", "joins"],
    ["toggle", "netlist", "hasOneBit", "takesNoInput"],
    ["vmeRead", "STG", "lacksCsc", "hasCsc", "opens"],
  ]);
  const failed = report.theorems.filter(({ status }) => status === "failed");
  expect([report.gaps, failed.map(({ name }) => name)]).toEqual([[], ["hasCsc", "neverGlitches"]]);
});

test("an STG has its sizes, its signals and a run of its own", () => {
  expect(costsOf(VME)).toEqual(["5 11 10 14"]);
  expect(textOf(read(VME).replaceAll("</td>", " "))).toContain("ldtack input 0 1 its initial");
  const events = runOf(VME).story.map(({ last }) => last);
  expect(events.slice(1, 8).join(" ")).toBe("dsr+ lds+ ldtack+ d+ dtack+ dsr- d-");
  expect(new Set(events.slice(1)).size).toBe(10);
});

test("a proved negation shows its two conflicting states, and a failed claim does not", () => {
  expect(cardOf(VME, "lacksCsc")).toMatch(/two states have the code 11100.*run 1: .*run 2: /);
  const picture = decoded(read("stgs/theorem-lacksCsc.1.1.1.svg"));
  expect(["▲", "■", "A3", "B3"].filter((mark) => !picture.includes(mark))).toEqual([]);
  expect(read(VME).match(/class="counterexample"/g)).toHaveLength(1);
});

test("a statement's numbers and transitions are named", () => {
  expect(cardOf(VME, "opens")).toMatch(/Key as signals: 3 d ?Transition .* is dtack\+ Assumes/);
});

test("a circuit is drawn with its environment, and its run has the levels of its gates", () => {
  const { nodes, frames, story } = runOf(JOIN);
  expect(nodes.map(({ kind, name }) => `${kind} ${name}`)).toEqual([
    "source a",
    "source b",
    "gate c",
    `instant ${WIRE}`,
    "sink c",
  ]);
  expect(story.slice(1, 4).map(({ last }) => last)).toEqual(["a+", "b-", "c+"]);
  expect(frames.slice(0, 4).map((each) => each.join(""))).toEqual([
    "01000",
    "11000",
    "10010",
    "10111",
  ]);
  expect(textOf(read(JOIN))).toContain("C(a, ");
  expect(costsOf(JOIN)).toEqual(["2 2 1 8"]);
  expect(textOf(read("stgs/join.svg"))).toContain("<b>&.g");
});

test("a theorem lists the timing assumptions that bear on it", () => {
  const [joins, arbitrates] = [assumedBy(JOIN, "joins"), assumedBy(ARBITER, "neverGlitches")];
  for (const each of [joins, arbitrates]) expect(each).toContain("every fork is isochronic");
  expect(joins).toContain(`zero delay: ${WIRE}`);
  expect(joins).toContain("only as <b>&.g allows");
  expect(joins).not.toMatch(/mutex|held back/);
  expect(arbitrates).toMatch(/may change at any time.*g2 may disable g1, g1 may disable g2/);
  expect(arbitrates).not.toContain("zero delay");
  expect(assumedBy(ARBITER, "neverStops")).toMatch(/so no state is a deadlock(?!.*may disable)/);
});

test("a file's term is folded away on its own page, and is on no other", () => {
  expect(cardOf(JOIN, "joins")).toContain("join.circuit The gates in join.v");
  expect(cardOf(JOIN, "joins")).not.toMatch(/GateNetwork \[|Stg \(/);
  expect(read("definitions/join-circuit.html")).toMatch(
    /components\/join.html.*<details>.*GateNetwork/s,
  );
});

test("a four-valued theorem is explained, and its machine gives the run its start", () => {
  expect(cardOf(TOGGLE, "hasOneBit")).toContain("in toggle.fourValued a level is a pair");
  expect(textOf(read(TOGGLE))).toContain("Starts high.");
  expect(
    runOf(TOGGLE)
      .frames.map((frame) => frame.at(-1))
      .join(""),
  ).toBe("01010101");
});

test("a netlist's bits share a page, and its Verilog is shown", () => {
  expect(textOf(read("definitions/toggle-bits.html"))).toMatch(
    /toggle.fourValued.held bits = nth 0/,
  );
  expect(textOf(read(TOGGLE))).toContain("held <= ~held");
});

test("names stay text in every page and picture, and every link leads somewhere", () => {
  const paths = readdirSync(user.path("site"), { recursive: true });
  for (const path of paths.filter((each) => /\.(html|svg)$/.test(each))) {
    const text = readFileSync(user.path(`site/${path}`), "utf8");
    expect(text, path).not.toMatch(/<script>|<b>/);
    expect(text, path).not.toContain(user.folder);
    for (const [, target] of text.matchAll(/ (?:href|src)="(?!data:|#)([^"#]*)/g)) {
      expect(existsSync(user.path(join("site", dirname(path), target))), target).toBe(true);
    }
  }
  expect(textOf(read(JOIN))).toContain(`a & ${WIRE} | c & (a | ${WIRE})`);
});

test("a gate's function has the brackets that it needs", () => {
  const [a, b, c] = [0, 1, 2].map(signal);
  const functions = [
    and(a, or(b, c)),
    or(a, and(b, c)),
    not(and(a, b)),
    joined("xor", [or(a, b), c]),
  ];
  expect(functions.map((each) => formulaOf(each, (k) => "abc"[k]))).toEqual([
    "a & (b | c)",
    "a | b & c",
    "~(a & b)",
    "(a | b) ^ c",
  ]);
});

test("a sample ends at a deadlock, and an endless system is cut short", () => {
  const counter = (last) => ({
    start: 0,
    size: 1,
    movesAt: (n) => (n < last ? [0] : []),
    after: (n) => n + 1,
    eventOf: String,
    keyOf: String,
  });
  expect(sampleOf(counter(2))).toEqual({ states: [0, 1, 2], events: ["0", "1"], isCut: false });
  expect(sampleOf(counter(Infinity))).toMatchObject({ states: { length: 160 }, isCut: true });
  expect([2, Infinity].map((last) => stateCountOf(counter(last)))).toEqual(["3", "over 5,000"]);
});
