import { describe, expect, test } from "vitest";
import { scratchFile } from "../formats/scratch.ts";
import { chooser, hasIcarus, outputsOf, read, runIcarus } from "./tools.ts";

const ACCUMULATOR = `
module top (input clk, input [1:0] command, input [2:0] data, output [2:0] total, output [1:0] ticks);
  counter #(.WIDTH(3), .START(5)) sum (.clk(clk), .command(command), .step(data), .count(total));
  counter #(2) clock (clk, 2'd1, 2'd1, ticks);
endmodule

module counter (clk, command, step, count);
  parameter WIDTH = 8, START = 0;
  localparam TOP = WIDTH - 1;
  input clk;
  input [1:0] command;
  input [TOP:0] step;
  output [TOP:0] count;
  reg [TOP:0] count;
  initial count = START;
  always @(posedge clk) begin
    case (command)
      0: ;
      1, 3: count <= count + step;
      default: if (step[0]) count <= 0; else if (step[1]) count <= step;
    endcase
    if (&command) count[0] <= 1'b1;
  end
endmodule`;

test("ports are bits, the lowest first, without the clock", () => {
  const { netlist, initial, warnings } = read(ACCUMULATOR);
  expect(netlist[0]!.inputs).toEqual(["command_0", "command_1", "data_0", "data_1", "data_2"]);
  expect(netlist[0]!.states.join(" ")).toBe(
    "sum.count_0 sum.count_1 sum.count_2 clock.count_0 clock.count_1",
  );
  expect([initial, warnings]).toEqual(["10100", []]);
});

test("a step is a tick, and the last assignment wins", () => {
  const steps = ["10100", "11010", "00111", "01010", "01100", "00000"];
  expect(outputsOf(read(ACCUMULATOR), steps)).toEqual([
    "10100",
    "01110",
    "10001",
    "10011",
    "01000",
    "00010",
  ]);
});

test.skipIf(!hasIcarus)("Icarus Verilog runs the registers alike", () => {
  const { levels } = chooser(7);
  const steps = Array.from({ length: 100 }, () => levels(5));
  expect(outputsOf(read(ACCUMULATOR), steps)).toEqual(
    runIcarus(scratchFile("t.v", ACCUMULATOR), steps),
  );
});

test("no initial value is assumed, and registers swap", () => {
  const design = read(`module m (input c, output reg a = 1, output reg b);
    always @(posedge c) begin a <= b; b <= a; end endmodule`);
  expect(outputsOf(design, ["", "", ""])).toEqual(["1x", "x1", "1x"]);
});

test("logic may be written in any order, and leave a module and come back", () => {
  const design = read(`module two (input [1:0] i, output [1:0] o); assign o = ~i; endmodule
    module m (input a, output y); wire [2:0] w;
      assign y = w[2]; two g (w[1:0], w[2:1]); not (w[0], a); endmodule`);
  expect(outputsOf(design, ["0", "1"])).toEqual(["1", "0"]);
});

test("gates and tri-state nets have Verilog's values", () => {
  const design =
    read(`module m (input a, b, output [5:0] g, output tri bus, output tri1 up, output tri0 down, output nested);
    and (g[0], a, b, 1); nand (g[1], a, b); or (g[2], a, b); nor (g[3], a, b); xor (g[4], a, b); xnor (g[5], a, b);
    bufif1 (bus, 1, a); notif0 (bus, 1, b); assign up = bus, down = bus;
    assign nested = a ? 1'b0 : b ? 1'b1 : 1'bz; endmodule`);
  expect(outputsOf(design, ["00", "10", "01", "11"])).toEqual([
    "010101000z",
    "011010xxx0",
    "011010z101",
    "1010011110",
  ]);
});

test("bits whose names would collide stay apart", () => {
  const design = read(
    "module m (input [0:1] a, input a_0, \\a[0] , output [2:0] y); assign y = {a[0], a_0, \\a[0] }; endmodule",
  );
  expect(design.netlist[0]!.inputs).toEqual(["a_1", "a_0", "a_0_1", "a[0]"]);
  expect(outputsOf(design, ["0100", "0010", "0001"])).toEqual(["001", "010", "100"]);
});

test("delays and ports of another width are warned of", () => {
  const { warnings } = read(`module p (input [1:0] i, output o); assign #1 o = i[0]; endmodule
    module m (input a, output y); p g (a, y); endmodule`);
  expect(warnings).toEqual([
    expect.stringMatching(/^t.v:1:\d+: warning: delays are ignored/),
    expect.stringMatching(/^t.v:2:\d+: warning: the port `i` has width 2, but this has 1/),
  ]);
});

test("the top module is the one that none uses, or the one named", () => {
  const text = "module p (input a); endmodule module q (input b); endmodule";
  expect(() => read(text)).toThrow("several modules could be the top one: p, q");
  expect(read(text, "q").netlist[0]!.inputs).toEqual(["b"]);
  expect(read(ACCUMULATOR, "counter").initial).toBe("00000000");
});

describe("what has no meaning as a netlist is refused", () => {
  test.each([
    ["wire w; assign w = a & y;\nassign y = ~w;", "3:8: a combinational loop, `y` <- `w` <- `y`"],
    ["wire w; assign y = w;", "2:6: `w` is used, but nothing drives it"],
    ["", "1:31: `y` is used, but nothing drives it"],
    ["part g (.o(y));", "`g.i` is used, but nothing drives it; connect it"],
    ["assign y = a;\nassign y = c;", "3:8: `y` is driven here and on line 2"],
    [
      "reg r; always @(posedge c) r <= a;\nalways @(posedge c) r <= y;",
      "3:1: `r` is driven here and on line 2",
    ],
    ["assign a = c;", "`a` is an input"],
    ["assign y = w;", "`w` is not declared"],
    ["assign g.o = a;", "the hierarchical name `g.o` is not supported"],
    ["wire w; wire w;", "`w` is declared twice"],
    ["wire [3:0] w = 0; assign y = w[4];", "w has no bit 4; its range is [3:0]"],
    ["assign y = a[0];", "a is a single wire"],
    ["assign y = {a, 1};", "a number in braces needs a width"],
    ["assign y = a / c;", '"/" on anything but numbers is not supported'],
    ["wire [a:0] w;", "a is no parameter"],
    ["other g (y);", "there is no module `other`"],
    ["m g (c, a, y);", "a module contains itself"],
    ["part g (.out(y));", "`part` has no port `out`; it has `i`, `o`"],
    ["part #(1) g (a, y);", "part has no parameter 1"],
    ["part g (a, ~y);", "this cannot be driven"],
    ["always @(posedge c) y <= a;", "`y` is a wire"],
    ["reg r; always @(posedge c) r = a;", "a blocking assignment is not supported"],
    ["reg r = 0; initial r = 1;", "already has another initial value"],
    ["reg r = 0; assign r = a, y = r;", "has an initial value, but is no register"],
    ["reg r; assign y = r; always @(posedge c & a) r <= a;", "this clock is gated or derived"],
    [
      "reg r, s; assign y = r; always @(posedge c) r <= s; always @(posedge a) s <= r;",
      "two clocks, `c` and `a`",
    ],
    ["reg r; assign y = r & c; always @(posedge c) r <= a;", "the clock `c` is also used as data"],
    ["wire [2000000000:0] w;", "2000000001 bits, and the limit is 65536"],
    ["assign y = {60000{{60000{a}}}};", "3600000000 bits, and the limit is 65536"],
  ])("%s", (body, message) => {
    const text = `module m (input c, a, output  y);\n${body}\nendmodule
      module part (input i, output o); assign o = i; endmodule`;
    expect(() => read(text, "m")).toThrow(message);
  });

  test("a small hierarchy that expands to billions", () => {
    const levels = Array.from(
      { length: 40 },
      (_, k) => `module m${k + 1} (input a); m${k} p (a), q (a); endmodule`,
    );
    expect(() => read(`module m0 (input a); endmodule ${levels.join("\n")}`)).toThrow(
      "200,000 instances of modules",
    );
  });
});

test("a chain of 10,000 gates costs no stack", () => {
  const gates = Array.from({ length: 10_000 }, (_, k) => `nand (w${k}, w${k + 1}, a);`);
  const design = read(`module m (input a, w10000, output w0); ${gates.join("\n")} endmodule`);
  expect(outputsOf(design, ["10", "11"])).toEqual(["0", "1"]);
});
