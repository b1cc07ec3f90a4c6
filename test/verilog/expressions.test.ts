import { expect, test } from "vitest";
import { scratchFile } from "../formats/scratch.ts";
import { chooser, hasIcarus, outputsOf, read, runIcarus } from "./tools.ts";

test.each([
  ["4'd9 + 4'd9", 18],
  ["{4'd9 + 4'd9}", 2],
  ["(4'd9 + 4'd9) >> 1", 9],
  ["~4'd0", 255],
  ["4'sb1000 + 4'sd1", 249],
  ["4'sb1000 + 4'd1", 9],
  ["4'sb1000 >>> 1", 252],
  ["4'b1000 >>> 1", 4],
  ["-1 < 0", 1],
  ["-1 < 1'b0", 0],
  ["$signed(2'b10)", 254],
  ["{2{2'b10, 1'b1}}", 45],
  ["1 + 2 * 3 ** 2 - 7 / 2 % 2", 18],
  ["1 | 2 ^ 3 & 6 == 6", 3],
  ["$clog2(256) + $clog2(257) + $clog2(1)", 17],
  ["'1", 255],
  ["1'bx === 1'bx", 1],
  ["P[2 +: 3] + P[7 -: 2]", 8],
])("%s is %d in eight bits", (expression, value) => {
  const design = read(
    `module m (output [7:0] y); parameter P = 8'hD6; assign y = ${expression}; endmodule`,
  );
  expect(Number.parseInt([...outputsOf(design, [""])[0]!].toReversed().join(""), 2)).toBe(value);
});

const LEAVES = "a b c d a[2:1] b[3] c[1:2] a[d] b[1+:2] 3 2'sb10 3'd5 7'h4C 1'b1".split(" ");
const UNARY = "+ - ! ~ & ~& | ~| ^ ~^ $signed $unsigned".split(" ");
const BINARY = "+ - * << >> <<< >>> < <= > >= == != === !== & | ^ ~^ && ||".split(" ");

test.skipIf(!hasIcarus)("random expressions have the values that Icarus Verilog gives", () => {
  const { below, pick, levels } = chooser(1364);
  function expression(depth: number): string {
    const part = () => `(${expression(depth - 1)})`;
    const kind = depth === 0 ? 0 : below(10);
    if (kind === 0) return pick(LEAVES);
    if (kind <= 2) return pick(UNARY) + part();
    if (kind === 3) return `${part()} ? ${part()} : ${part()}`;
    if (kind === 4)
      return `{${below(2) + 1}{${pick("abcd")} ${pick(BINARY)} ${pick("abcd")}, ${pick("abcd")}}}`;
    return `${part()} ${pick(BINARY)} ${kind === 5 ? `${part()} ${pick(BINARY)} ` : ""}${part()}`;
  }
  const expressions = Array.from({ length: 150 }, () => expression(3));
  const text = `module m (input [3:0] a, input signed [4:0] b, input signed [0:2] c, input [1:0] d,
      output [${8 * expressions.length - 1}:0] y);
    ${expressions.map((each, k) => `assign y[${8 * k} +: 8] = ${each};`).join("\n")} endmodule`;
  const steps = Array.from({ length: 20 }, () => levels(14));
  const columns = (rows: string[]) =>
    expressions.map((each, k) => [each, rows.map((row) => row.slice(8 * k, 8 * k + 8)).join()]);
  expect(columns(outputsOf(read(text), steps))).toEqual(
    columns(runIcarus(scratchFile("t.v", text), steps)),
  );
});
