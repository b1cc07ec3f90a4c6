import { expect, test } from "vitest";
import { parseDe2 } from "../../prover/formats/de2/read.ts";
import { readDesign } from "../../prover/formats/designs.ts";
import { expectEquivalent, outputsOn, refusalOf, sample, through, written } from "./designs.ts";

const accumulator = readDesign(sample("accumulator.de2"));
const bits = (value, width) => Array.from({ length: width }, (_, k) => (value >> k) & 1).join("");

test("reads parameters, vectors, ranges and state", () => {
  expect(accumulator.warnings).toEqual([]);
  expect(accumulator.netlist[0]).toMatchObject({
    inputs: ["LOAD", "WORD[0]", "WORD[1]"],
    states: ["SUM"],
  });
  expect(outputsOn(accumulator, ["111", "001", "101", "100"], "00")).toEqual([
    "000",
    "111",
    "111",
    "100",
  ]);
});

test("a ripple-carry adder in the form of the DE2 paper adds", () => {
  const stage = (k) =>
    `(BIT_${k} ((S ${k} ${k}) (C ${k + 1} ${k + 1})) (FULL-ADDER) ((G A ${k} ${k}) (G B ${k} ${k}) (G C ${k} ${k})))`;
  const adder = parseDe2(
    `(ADD_3 (TYPE MODULE) (PARAMS) (OUTS (S 3) (CO 1)) (INS (A 3) (B 3) (CI 1)) (STS) (WIRES (C 4))
       (OCCS (IN ((C 0 0)) (BUFN 1) ((G CI 0 0))) ${[0, 1, 2].map(stage).join(" ")}
             (OUT ((CO 0 0)) (BUFN 1) ((G C 3 3)))))`,
    "a.de2",
  );
  const all = Array.from({ length: 128 }, (_, k) => k);
  expect(
    outputsOn(
      adder,
      all.map((k) => bits(k, 7)),
    ),
  ).toEqual(all.map((k) => bits((k & 7) + ((k >> 3) & 7) + (k >> 6), 4)));
});

test("takes a module with parameters as the top one", () => {
  const { netlist } = readDesign(sample("accumulator.de2"), { top: "register<3>" });
  expect(netlist[0]).toMatchObject({ name: "REGISTER<3>", outputs: ["Q[0]", "Q[1]", "Q[2]"] });
});

test("keeps vectors and annotations on the way out, and warns where they are lost", () => {
  expect(accumulator.annotations).toEqual([
    { module: "ACCUMULATOR", occurrence: "SUM", text: "(PLACED 0 1)" },
    { module: "ACCUMULATOR", text: '(FLOORPLAN :ROW 3 "by the \\"port\\"")' },
  ]);
  expect(written(accumulator, "de2").content).toContain("(INS (LOAD 1) (WORD 2))");
  const again = through(accumulator, "de2");
  expect(again.annotations).toEqual(accumulator.annotations);
  expectEquivalent(again, accumulator);
  expect(written(accumulator, "de").warnings).toEqual([expect.stringMatching(/no annotations/)]);
});

const module = (occurrence, fields = "") =>
  `(m (type module) (outs (y 2)) (ins (a 2)) ${fields}\n(occs ${occurrence}))`;

test("warns of a bit that nothing drives", () => {
  expect(parseDe2(module("(g ((y 0 0)) (b-not) ((g a 1 1)))"), "a").warnings).toEqual([
    expect.stringMatching(/nothing drives wire Y\[1\]/),
  ]);
});

test.each([
  ["((m (a) (y) () ((g (y) b-not (a)))))", /^1: expected a field/],
  ["(m (type primitive) (ins (a 1)) (outs))", /^1: expected \(TYPE MODULE\)/],
  [module("(g (y) ((lambda (x) x)) (a))"), /^2: a LAMBDA is not supported/],
  [module("(g (y) (other) (a))"), /^2: OTHER is not defined/],
  [module("(g (y) (m) (a))"), /^2: M cannot contain itself/],
  [
    module("(g (y) (bufn 3) (a))"),
    /^2: the outputs of BUFN<3> have the widths \(3\), but G gives \(2\)/,
  ],
  [module("(g (y) (bufn 2) (b))"), /^2: B is not declared/],
  [module("(g (y) (bufn 2) ((g a 1 2)))"), /^2: A has the bits 0 to 1, but this asks for 1 to 2/],
  [module("(g (y) (bufn 2) ((g a 1 0)))"), /^2: .*lower index first/],
  [module("(g (y) (bufn n) (a))"), /^2: expected an integer/],
  [
    module("(g (y w) (ff 2) ((g a 0 0) a))", "(wires (w 2))"),
    /^2: G holds state, but is not among/,
  ],
  [module("", "(wires (a 1))"), /^1: A is declared twice/],
  [module("", "(params n)"), /^1: M has parameters; give their values, as in --top 'M<4>'/],
  [module("", "(wires (w 2000000000))"), /^1: the design expands to more than/],
  [module("", "(wires (w (* 99999 99999)))"), /^1: this number is too large/],
])("refuses case %#", (content, message) => {
  expect(refusalOf("a.de2", content)).toMatch(message);
});
