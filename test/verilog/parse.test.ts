import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseVerilog, parseVerilogFile } from "../../prover/formats/verilog/parse.ts";
import { isClocked } from "../../prover/formats/verilog/syntax.ts";
import { corpus } from "../corpus.ts";
import { scratchFile } from "../formats/scratch.ts";

const parse = (body: string) => parseVerilog(`module m (a, y);\n${body}\nendmodule`, "t.v");
const itemsOf = (body: string) => parse(body).modules[0]!.items;
const texts = (comments) => comments.map(({ text }) => text);

test("a comment belongs to the item that follows it", () => {
  const [module] = parse(
    `// one\n/* two */ wire p, q; // three\nINV g (y, a);\n// four\n// five`,
  ).modules;
  expect(module!.items.map(({ comments }) => texts(comments))).toEqual([
    ["one", "two"],
    [],
    ["three"],
  ]);
  expect(texts(module!.closingComments)).toEqual(["four", "five"]);
});

test("delays are kept as written", () => {
  const items = itemsOf(
    "assign #0.5 y = a; and #(1:2:3, 4) (y, a, a); INV #2 g (y, a); assign y = a;",
  );
  expect(items.map(({ delay }) => delay?.text)).toEqual(["0.5", "(1:2:3, 4)", "2", undefined]);
});

test("pins may be empty, and names dotted or escaped", () => {
  const [named, positional] = itemsOf("C g (.A(), .\\B+ (u.v)); C buf (\\wire , , );");
  const pins = ({ connections }) => connections.map(({ port, value }) => [port, value?.name]);
  expect(pins(named)).toEqual([
    ["A", undefined],
    ["B+", "u.v"],
  ]);
  expect(pins(positional).map(([, name]) => name)).toEqual(["wire", undefined, undefined]);
});

test("a file is clocked if it has an always block", () => {
  expect(isClocked(parse("assign y = a;"))).toBe(false);
  expect(isClocked(parse("always @(posedge a) y <= ~y;"))).toBe(true);
});

test("a long chain of one operator is no nesting", () => {
  expect(itemsOf(`assign y = ${Array(20_000).fill("a").join(" | ")};`)).toHaveLength(1);
});

test("UTF-16 with Windows line ends reads, and so does Latin-1 in a comment", () => {
  const text = "// Gr\u00fc\u00dfe\r\nmodule m (a);\r\nendmodule\r\n";
  for (const bytes of [Buffer.from(`\uFEFF${text}`, "utf16le"), Buffer.from(text, "latin1")]) {
    expect(parseVerilogFile(scratchFile("m.v", bytes)).modules[0]!.name).toBe("m");
  }
});

test.each([
  ["assign #1.a y = a;", "2:9: 1.a is not a number"],
  ["assign #(f() y = a;", "2:9: this delay is never closed"],
  ["assign y = a", '3:1: expected ";", but found "endmodule"'],
  ["assign y = 2'b12;", "has a digit that its base lacks"],
  ["assign y = 4294967296;", "does not fit an integer"],
  ["assign y = 999999999999'b0;", "a number must have 1 to 65536 bits"],
  ["/* open", "2:1: this is never closed"],
  ["assign y = a \u2227 a;", 'the character "\u2227" has no meaning'],
  ["C g (.A(a), .A(y));", "A is connected twice"],
  ["C g (.A(a), y);", "expected a connection by name"],
  ["endmodule module m;", "the module m is defined twice"],
  [`assign y = ${"(".repeat(100_000)}`, "nested more than 250 deep"],
  [`assign y = ${"~".repeat(100_000)}a;`, "nested more than 250 deep"],
  [`assign y = ${"a - ".repeat(20_000)}a;`, "nested more than 250 deep"],
  [`initial ${"begin ".repeat(100_000)}`, "nested more than 250 deep"],
])("malformed text is refused: %#", (body, message) => {
  expect(() => parse(body)).toThrow(message);
});

test.each([
  "always @* y = a;",
  "always @(negedge a) y <= 0;",
  "always @(posedge a or posedge r) y <= 0;",
  "always_comb y = a;",
  "always @(posedge a) casez (a) endcase",
  "always @(posedge a) for (;;);",
  "generate endgenerate",
  "function f; endfunction",
  "reg [7:0] memory [0:3];",
  "defparam g.N = 1;",
  "C g [3:0] (y, a);",
  "`define N 4",
  "`ifdef N",
  "specify endspecify",
  "assert property (a);",
  "initial $display(a);",
])("%s is refused with its line and a pointer to Yosys", (body) => {
  expect(() => parse(body)).toThrow(/^t\.v:2:\d+: .* is not supported; .*Yosys/);
});

test.skipIf(!corpus)("of the corpus's Verilog, only the malformed delays are refused", () => {
  const files = ["circuits", "families"]
    .flatMap((folder) =>
      readdirSync(join(corpus!, folder), { recursive: true }).map((name) =>
        join(corpus!, folder, `${name}`),
      ),
    )
    .filter((name) => /\.s?v$/.test(name));
  expect(files.length).toBeGreaterThan(70);
  for (const file of files) {
    if (file.endsWith("-error.v")) expect(() => parseVerilogFile(file)).toThrow(`${file}:6:`);
    else expect(isClocked(parseVerilogFile(file))).toBe(false);
  }
});
