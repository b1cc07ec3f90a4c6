import { expect, test } from "vitest";
import { parseBlif } from "../../prover/formats/blif/read.ts";
import { readDesign } from "../../prover/formats/designs.ts";
import { outputsOn, refusalOf, sample } from "./designs.ts";

const model = (body) => `.model m\n.inputs a b\n.outputs y\n${body}\n.end\n`;
const read = (text) => parseBlif(text, "a.blif");

test("reads a hierarchy with latches, and leaves the clock out", () => {
  const counter = readDesign(sample("counter.blif"));
  expect(counter).toMatchObject({ initial: "10", warnings: [] });
  expect(counter.netlist[0]).toMatchObject({
    inputs: ["up"],
    outputs: ["low", "high"],
    states: ["high", "stage_0.q"],
  });
  expect(outputsOn(counter, [..."110111"])).toEqual(["01", "11", "00", "00", "10", "01"]);
  expect(readDesign(sample("counter.blif"), { top: "stage" }).netlist[0].outputs).toEqual([
    "q",
    "carry",
  ]);
});

test.each([
  [".names y", "0000"],
  [".names y\n1", "1111"],
  [".names y\n0", "0000"],
  [".names a b y", "0000"],
  [".names a b y\n-- 1", "1111"],
  [".names a b y\n00 1", "1000"],
  [".names a b y\n00 0", "0111"],
  [".names a b y\n10 0", "1101"],
  [".names a b y\n1- 0\n-1 0", "1000"],
  [".names t y\n0 1\n.names b t # defined late\n1 1", "1010"],
  [".names a a a a a a b y\n1111110 1", "0010"],
  [".wire_load_slope 0.00\n.default_input_arrival 0 0\n.names a y\n1 1", "0011"],
])("computes %j", (body, values) => {
  expect(outputsOn(read(model(body)), ["00", "01", "10", "11"]).join("")).toBe(values);
});

test("assumes no initial value", () => {
  const latches = ["0", "1", "2", "3", "", "re NIL 1", "re NIL"].map(
    (rest, k) => `.latch a q${k} ${rest}`,
  );
  expect(read(model(`${latches.join("\n")}\n.names y`)).initial).toBe("01xxx1x");
});

test("sorts gates across modules, where DE's order alone would read a wire too early", () => {
  const pair = ".model pair\n.inputs i j\n.outputs p q\n.names i p\n0 1\n.names j q\n0 1\n.end";
  const design = read(model(".subckt pair i=a p=t j=t q=y") + pair);
  expect(outputsOn(design, ["00", "10"])).toEqual(["0", "1"]);
});

test("warns of a file that may be cut short", () => {
  expect(read(".inputs a\n.outputs a\n").warnings).toEqual([
    expect.stringMatching(/^a.blif:2:.*no ".end"/),
  ]);
});

const doubling = Array.from(
  { length: 40 },
  (_, k) => `.model d${k}\n${`.subckt d${k + 1}\n`.repeat(k < 39 ? 2 : 0)}.end\n`,
);

test.each([
  ["", /^1: the file holds no model/],
  ["hello", /^1: a BLIF command starts with/],
  [model(".names a y\n1 1\n.exdc\n.names a y\n0 1"), /^6: .exdc is not supported; remove/],
  [model(".gate nand2 A=a B=b O=y"), /^4: .gate is not supported/],
  [model(".names a b y\n11 1\n00 0"), /^6: the table has rows for 0 and for 1/],
  [model(".names a b y\n1 1"), /^5: expected a row of the table/],
  [model(".names c y\n1 1"), /^4: nothing drives c/],
  [model(".names y\n.names y"), /^5: y is driven twice, here and on line 4/],
  [model(".names a t y\n11 1\n.names y t\n0 1"), /^4: the logic forms a loop, y <- t <- y/],
  [model(".latch a y ah b 0"), /^4: the latch's type is ah/],
  [model(".latch a y 4"), /^4: expected ".latch/],
  [model(".latch a y re b\n.latch a q fe b"), /^5: q takes the falling edge of b, and another/],
  [model(".latch a y re c\n.names a b c\n11 1"), /^4: y is clocked by c, which is not an input/],
  [model(".latch b y re b"), /^4: the clock b is used as data/],
  [model(".subckt other a=a"), /^4: the file has no model other/],
  [model(".subckt m a=a"), /^1: a module cannot contain itself/],
  [`${model(".subckt n i=a o=y")}.model n\n.inputs i\n.end`, /^4: n has no port o/],
  [`${model(".names y")}.names z`, /^6: this follows ".end"/],
  [doubling.join(""), /expands to more than/],
])("refuses case %#", (content, message) => {
  expect(refusalOf("a.blif", content)).toMatch(message);
});
