import { join } from "node:path";
import { expect, test } from "vitest";
import { builtInCell } from "../../prover/formats/genlib/built-in.ts";
import type { Cell } from "../../prover/formats/genlib/cell.ts";
import { Library } from "../../prover/formats/genlib/library.ts";
import { parseGenlib, readGenlib } from "../../prover/formats/genlib/read.ts";
import { evaluate } from "../../prover/nets/expressions.ts";
import { corpus } from "../corpus.ts";
import { corpusFiles, scratchFiles } from "./examples.ts";

const write = scratchFiles();

/** An output's value for each value of the named pins. The first pin changes fastest. */
function table(cell: Cell, pins: readonly string[], output = 0): string {
  const valueIn = (row: number) => (pin: number) =>
    ((row >> pins.indexOf(cell.pins[pin]!)) & 1) === 1;
  return Array.from({ length: 1 << pins.length }, (_, row) =>
    Number(evaluate(cell.outputs[output]!.function, valueIn(row))),
  ).join("");
}

test.each([
  ["a+b*c", "01010111"],
  ["! a b + c", "00101111"],
  ["(a+b)' c", "00001000"],
  ["a^b&c|CONST0", "01010110"],
  ["!!a*CONST1", "01010101"],
])("the formula %s", (formula, expected) => {
  expect(table(parseGenlib(`GATE g 1e+3 O = ${formula};`, "a.lib")[0]!, ["a", "b", "c"])).toBe(
    expected,
  );
});

test("a latch reads its present value, and its pins come in the order of its PIN lines", () => {
  const text = `LATCH "c:asynch" .2 Q=A*B+(A+B)*Q_NEXT; # GATE
    PIN B INV 1 999 1 .2 1 .2\nPIN A INV 1 999 1 .2 1 .2\nSEQ Q Q_NEXT ASYNCH`;
  const [cell] = parseGenlib(text, "a.lib");
  expect(cell).toMatchObject({ name: "c", pins: ["Q", "B", "A"] });
  expect(table(cell!, ["A", "B", "Q"])).toBe("00010111");
});

test("a repeated name adds an output, or must keep the function; a later file overrides", () => {
  const first = write(
    "first.lib",
    `GATE ha 1 S=a^b; GATE ha 1 C=a*b; GATE same 1 O=a*b; GATE same 1 O=b*a;
    GATE other 1 O=a; GATE other 1 O=!a; LATCH dff 1 Q=D; SEQ Q ANY RISING_EDGE GATE AND2 1 O=A;`,
  );
  const library = new Library([first, write("second.lib", "GATE AND2 1 Y=A*B;")]);
  expect([0, 1].map((k) => table(library.cell("ha")!, ["a", "b"], k))).toEqual(["0110", "0001"]);
  expect(library.cell("same")!.unusable).toBeUndefined();
  expect(library.cell("other")!.unusable).toContain("two different functions");
  expect(library.cell("dff")!.unusable).toContain("clocked");
  expect(library.cell("AND2")!.pins).toEqual(["Y", "A", "B"]);
});

test("a .cnv file renames cells and pins, all at once", () => {
  const library = new Library([write("a.cnv", "# names\nNAND2B=ND (ON=Z, AN=B, B=A)\nC2=CEL\n")]);
  expect(table(library.cell("ND")!, ["A", "B"])).toBe("1011");
  expect(library.cell("CEL")!.pins).toEqual(["Q", "A", "B"]);
  expect(() => new Library([write("b.cnv", "\nINV (I=A)")])).toThrow(
    "b.cnv:2:1: expected a renaming",
  );
});

test.each([
  ["NOR2B", "AN B", "0100"],
  ["XNOR2", "A B", "1001"],
  ["OAI21", "A1 A2 B", "11111000"],
  ["AOI2BB1", "A1N A2N B", "01110000"],
  ["NC2", "A B QN", "10001110"],
  ["MUTEX_late", "r1 r2 g2 g1", "0101000001010101"],
  ["MUTEX", "r1 r2 g2 g1", "0101010001010101"],
  ["WAIT", "ctrl sig san", "00010101"],
  ["WAIT0", "ctrl sig san", "01000101"],
])("the built-in %s", (name, pins, expected) => {
  expect(table(new Library([]).cell(name)!, pins.split(" "))).toBe(expected);
});

test.each([
  ["", "1:1: the library has no `GATE`"],
  ["library(x) {", "1:1: expected `GATE` or `LATCH`, but found `library`"],
  ["GATE g O=a;", "1:1: expected a name, an area and a formula"],
  ["GATE g 1 O=a\nPIN * INV 1 1 1 1 1 1", "1:11: the formula must end with `;`"],
  ["GATE g 1 O=(a+b;", "1:16: expected `)`"],
  ["GATE g 1 O=a+;", "1:14: expected a pin"],
  ["GATE g 1 O=a;\nPIN * INV 1", "2:1: `PIN` must be followed by 8 fields"],
  ["GATE g 1 O=a;\nGAET h 1 O=a;", "2:1: expected `PIN`, `SEQ`, `GATE` or `LATCH`"],
  [`GATE g 1 O=${"(".repeat(50_000)}a;`, "1:213: the formula nests deeper"],
])("broken library %#", (text, message) => {
  expect(() => parseGenlib(text, "a.lib")).toThrow(`a.lib:${message}`);
});

test.skipIf(!corpus)(
  "the corpus's libraries read, and Workcraft's agrees with the built-in cells",
  () => {
    const files = corpusFiles(/\.\w*lib$/);
    expect(files.map((path) => readGenlib(join(corpus!, path)).length > 0)).toEqual(
      Array(6).fill(true),
    );
    const cells = readGenlib(join(corpus!, "circuits/lib/workcraft.lib"));
    expect(cells.filter(({ name }) => !builtInCell(name)).map(({ name }) => name)).toEqual([]);
    for (const cell of cells) {
      const own = builtInCell(cell.name)!;
      expect(own.pins).toEqual(cell.pins);
      expect(table(own, cell.pins), cell.name).toBe(table(cell, cell.pins));
    }
  },
);
