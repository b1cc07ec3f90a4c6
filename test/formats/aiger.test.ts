import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import {
  grounded,
  isWitness,
  judgeWitness,
  parseWitness,
  readWitness,
  writeWitness,
} from "../../prover/formats/aiger/witness.ts";
import { readDesign } from "../../prover/formats/designs.ts";
import { de, outputsOn, refusal, refusalOf, sample, written } from "./designs.ts";
import { scratchFile } from "./scratch.ts";

const lock = readDesign(sample("lock.aag"));
const read = (content) => readDesign(scratchFile("a.aag", content));

test("reads gates in any order, with symbols, bad signals and constraints", () => {
  expect(lock).toMatchObject({ initial: "00", bad: [1], constraints: [2], badIsImplied: false });
  expect(lock.netlist[0]).toMatchObject({
    name: "lock",
    inputs: ["left", "right"],
    outputs: ["lamp", "opens", "one key"],
    states: ["first", "second"],
  });
  expect(outputsOn(lock, ["10", "00", "01", "11"])).toEqual(["001", "101", "011", "000"]);
});

test("reads each reset value, and takes the outputs as bad where there is no bad signal", () => {
  const design = read("aag 4 0 4 2 0\n2 2\n4 4 0\n6 6 1\n8 8 8\n1\n9\n");
  expect(design).toMatchObject({ initial: "001x", bad: [0, 1], badIsImplied: true });
  expect(outputsOn(design, [""], "0010")).toEqual(["11"]);
});

test("reads the binary form, with differences of more than one byte", () => {
  // The gate 202 reads 200 and 3, so its differences are 2 and 197.
  const bytes = Buffer.from("aig 101 100 0 1 1\n202\n\x02\xC5\x01o0 y\nc\n\0\xFF", "latin1");
  const zeros = "0".repeat(98);
  expect(outputsOn(read(bytes), [`0${zeros}1`, `1${zeros}1`, `0${zeros}0`])).toEqual([
    "1",
    "0",
    "0",
  ]);
});

test("needs one occurrence for a gate of any polarity whose operands have no other reader", () => {
  const { occurrences } = read("aag 5 3 0 1 2\n2\n4\n6\n11\n8 3 5\n10 9 6\n").netlist[0];
  expect(occurrences.map(({ reference }) => reference)).toEqual(["B-OR", "B-NAND"]);
});

test("reads a chain of 20,000 gates that are listed last first", () => {
  const gates = Array.from({ length: 20_000 }, (_, k) => `${2 * k + 6} ${2 * k + 5} 2\n`).reverse();
  const chain = read(`aag 20002 2 0 1 20000\n2\n4\n40004\n${gates.join("")}`);
  expect(outputsOn(chain, ["10", "11"])).toEqual(["0", "1"]);
});

test("reads ASCII files from Windows, and keeps clashing or unprintable names apart", () => {
  const text = readFileSync(sample("lock.aag"), "utf8").replaceAll("\n", " \r\n");
  expect(read(Buffer.from(`\uFEFF${text}`, "utf16le")).netlist).toEqual([
    { ...lock.netlist[0], name: "a" },
  ]);
  const { netlist } = read("aag 3 3 0 1 0\n2\n4\n6\n3\ni0 a\ni1 a\ni2 a_1\no0 b\x1B\n");
  expect(netlist[0]).toMatchObject({ inputs: ["a", "a_2", "a_1"], outputs: ["b%1B"] });
});

test.each([
  ["", /^1: the file ends where the header/],
  ["aag 1 1 0 1\n", /^1: expected an AIGER header/],
  ["aag 1 1 0 0 0 0 0 1\n2\n1\n2\n", /^1: the file has justice properties/],
  ["aag 1 1 0 0 0 1 0 0 1\n2\n2\n2\n", /^1: the file has fairness constraints/],
  ["aig 999999999 999999999 0 0 0\n", /^1: .* the limit is 1,000,000/],
  ["aig 3 1 0 1 0\n2\n", /^1: M is 3, but must be I \+ L \+ A/],
  ["aag 0 0 0 0 0\n", /^1: the circuit has no input/],
  ["aag 1 1 0 1 0\n2\n", /^3: the file ends where an output/],
  ["aag 1 1 0 1 0\n3\n2\n", /^2: 3 is negated/],
  ["aag 2 2 0 0 0\n2\n2\n", /^3: line 2 already defines/],
  ["aag 1 1 0 1 0\n2\n4\n", /^3: the literal is 4/],
  ["aag 2 1 0 1 0\n2\n5\n", /^3: no input, latch or AND gate defines the literal 4/],
  ["aag 2 1 1 0 0\n2\n4 2 2\n", /^3: the latch's reset value is 2/],
  ["aag 3 1 0 1 2\n2\n4\n4 7 2\n6 4 2\n", /^4: the AND gates form a loop, 4 <- 6 <- 4/],
  ["aag 2 1 0 1 0\n2\n2\n4 2 2\n", /^4: expected a symbol/],
  ["aag 1 1 0 0 0\n2\ni1 a\n", /^3: i1 is named, but there are 1 inputs/],
  ["aig 2 1 0 1 1\n4\n\x02", /^3: the file ends inside the AND gate 4/],
  ["aig 2 1 0 1 1\n4\n\x02\x03", /^3: the AND gate 4 does not read two smaller literals/],
])("refuses %j", (content, message) => {
  expect(refusalOf("a.aag", content)).toMatch(message);
});

test("writes the bytes that the format prescribes", () => {
  const design = {
    ...de("((m (a b) (y) (f) ((f (q r) ff (a b)) (g (y) b-nor (q a)))))"),
    initial: "x",
  };
  const symbols = "i0 A\ni1 B\nl0 F\no0 Y\n";
  expect(written(design, "aag").content.toString()).toBe(
    `aag 7 2 1 1 4\n2\n4\n6 15 6\n8\n8 7 3\n10 4 2\n12 6 3\n14 13 11\n${symbols}`,
  );
  expect(written(design, "aig").content.toString("latin1")).toBe(
    `aig 7 2 1 1 4\n15 6\n8\n\x01\x04\x06\x02\x06\x03\x01\x02${symbols}`,
  );
});

test("reads, judges and writes a witness", () => {
  const witness = readWitness(sample("lock.wit"), lock);
  expect(witness).toEqual({ bad: 0, state: "00", inputs: ["10", "0x", "01"] });
  expect(writeWitness(witness)).toBe(readFileSync(sample("lock.wit"), "utf8"));
  expect(judgeWitness(grounded(witness), lock)).toEqual({
    valid: true,
    text: "the run raises opens in step 2",
  });
  const judged = (...inputs) => judgeWitness({ ...witness, inputs }, lock);
  expect(judged("10", "00")).toEqual({ valid: false, text: "the run never raises opens" });
  expect(judged("10", "00", "11")).toEqual({
    valid: false,
    text: "the run breaks the constraint one key in step 2",
  });
  expect(parseWitness("c by hand\n1\nb0\nxx\n.\nc end\n", "w", lock).state).toBe("00");
  expect(["c a\n1\nb0", '{"top":"lock"}\n1\n', ""].map(isWitness)).toEqual([true, false, false]);
});

test.each([
  ["0\nb0\n.\n", /^1: the status is 0/],
  ["1\nj0\n", /^2: expected one bad signal/],
  ["1\nb1\n", /^2: the witness is for b1/],
  ["1\nb0\n01\n", /^3: second starts at 1, but its reset value is 0/],
  ["1\nb0\n00\n1\n.\n", /^4: expected one of 0, 1 and x for each of the design's 2 inputs/],
  ["1\nb0\n00\n10\n", /^5: the file ends before the "."/],
  ["1\nb0\n00\n10\n.\n1\n", /^6: text follows the witness/],
])("refuses the witness %j", (text, message) => {
  expect(refusal(() => parseWitness(text, "w", lock))).toMatch(message);
});
