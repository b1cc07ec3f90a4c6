// Inputs that would exhaust time, memory or the stack, each with its reader and its refusal.
import { TAGS } from "../../prover/records/format.ts";
import { recordOf } from "./records.ts";

const times = (count, text, between = " ") =>
  Array.from({ length: count }, (_, k) => text(k)).join(between);
const bits = (count) => `[${times(count, (k) => k + 2, ",")}]`;
const LONG = "n".repeat(4000);

// In these, each of the modules m0, m1, ... uses the next one twice.
const de = (levels) =>
  `(${times(levels, (k) => `(m${k} (a) (y) () ((p (w) m${k + 1} (a)) (q (y) m${k + 1} (w))))`)}
    (m${levels} (a) (y) () ((g (y) b-not (a)))))`;
const de2 = (levels, first, second, wires = "") =>
  `((top (type module) (outs (y 1)) (ins (a 1)) (occs (p (y) (m0 1) (a))))
    ${times(
      levels,
      (k) => `(m${k} (type module) (params n) (outs (y 1)) (ins (a 1)) (wires (w 1) ${wires})
        (occs (p (w) (m${k + 1} ${first}) (a)) (q (y) (m${k + 1} ${second}) (w))))`,
    )}
    (m${levels} (type module) (params n) (outs (y 1)) (ins (a 1)) (occs (g (y) (b-not) (a)))))`;
const verilog = (levels, leaf = "", name = "p") =>
  `${times(levels, (k) => `module m${k} (input a); m${k + 1} ${name} (a), q${name} (a); endmodule`)}
   module m${levels} (input a); wire y = ~a; ${leaf} endmodule`;
const blif = (levels, name = "m") =>
  times(levels + 1, (k) => {
    const next = `.subckt ${name}${k + 1}`;
    const body = k < levels ? `${next} a=a y=w\n${next} a=w y=y` : ".names a y\n0 1";
    return `.model ${name}${k}\n.inputs a\n.outputs y\n${body}\n.end\n`;
  });
const yosys = (levels, rest = "") => {
  const ports = `"ports": {"a": {"direction": "input", "bits": [2]}}`;
  const cell = (k) => `{"type": "m${k + 1}", "connections": {"a": [2]}}`;
  const module = (k) => `"m${k}": {${ports}, "cells": {"p": ${cell(k)}, "q": ${cell(k)}}},`;
  return `{"modules": {${times(levels, module)} "m${levels}": {${ports} ${rest}}}}`;
};

function recordedNetlist(levels) {
  const texts = ["A", "Y", "W", "P", "Q", "B-NOT", ...times(levels, (k) => `M${k}`).split(" ")];
  const [a, y, w, p, q] = [0, 1, 2, 3, 4].map((k) => texts.length - 1 - k);
  const modules = Array.from({ length: levels }, (_, k) => {
    const inner = k + 1 < levels ? levels - 2 - k : levels;
    return [levels - 1 - k, 1, a, 1, y, 0, 2, p, 1, w, inner, 1, a, q, 1, y, inner, 1, w];
  });
  const entries = texts.map((text) => [TAGS.text, text.length, ...Buffer.from(text)]);
  return recordOf([...entries, [TAGS.defineNetlist, 0, 0, 0, levels], ...modules].flat());
}

const START = '{"top":"BUFFER-1","state":[[["0"],["x"]]]}\n';
const FOLDED = `wire z = ${times(8, () => "^{65536{1'b1}}", " | ")};`;

type Case = [reader: string, what: string, refusal: string, input: () => string | Buffer];

const eachVerilog = (what, refusal, input): Case[] =>
  ["verilog", "gates"].map((reader) => [reader, what, refusal, input]);

/** These are refused before the work that they ask for is begun. */
// prettier-ignore
export const refusedAtOnce: Case[] = [
  ["de", "a huge file", "64 MiB", () => Buffer.alloc(65 << 20, " ")],
  ["de", "a huge hierarchy", "1,000,000", () => de(40)],
  ["de", "deep lists", "1,000 levels", () => "(".repeat(1e5)],
  ["de", "a long name", "4,096 characters", () => "ß".repeat(1e6)],
  ["de2", "a huge hierarchy", "1,000,000", () => de2(40, "n", "n")],
  ["de2", "a deep hierarchy", "500 levels", () => de2(600, "n", "n")],
  ["de2", "a huge vector", "5,000,000", () => de2(1, "n", "n", "(v 2000000000)")],
  ["de2", "a huge primitive", "5,000,000", () => de2(0).replace("b-not", "b-not 2000000000")],
  ["de2", "a deep number in a deep hierarchy", "100 levels", () =>
    de2(497, "n", "n").replace("b-not", `b-not ${"(* 2 ".repeat(990)}2${")".repeat(990)}`)],
  ...eachVerilog("a huge hierarchy", "200,000 instances", () => verilog(40)),
  ...eachVerilog("a deep hierarchy", "200 levels", () => verilog(300).replaceAll(", qp (a)", "")),
  ...eachVerilog("a huge vector", "65536", () => verilog(0, "wire [2000000000:0] v;")),
  ...eachVerilog("a huge replication", "65536", () => verilog(0, "wire v = {60000{{60000{a}}}};")),
  ...eachVerilog("a huge number", "65536", () => verilog(0, "wire v = 4000000000'b1;")),
  ...eachVerilog("deep brackets", "250 deep", () => verilog(0, `wire v = ${"(".repeat(1e5)}`)),
  ...eachVerilog("long paths", "4,096 characters", () => verilog(16, "", LONG)),
  ...eachVerilog("a long comment, many times", "20,000,000 words", () => verilog(16, `// ${"!a ".repeat(1e5)}\n`)),
  ["verilog", "empty statements, many times", "20,000,000 words", () => verilog(16, `initial begin ${"begin end ".repeat(1e4)} end`)],
  ["verilog", "blanks in a directive", "the directive", () => `\`timescale${" ".repeat(1e6)}`],
  ["verilog", "many parameters", "has no parameter", () =>
    `module m (); p #(${times(2e4, (k) => `.p${k}(0)`, ",")}, .q(0)) u (); endmodule
     module p #(${times(2e4, (k) => `p${k} = 0`, ",")}) (); endmodule`],
  ["aag", "a header that claims billions", "1,000,000", () => "aag 4000000000 0 0 0 4000000000\n"],
  ["aig", "a header that claims billions", "1,000,000", () => "aig 4000000000 4000000000 0 0 0\n"],
  ["aag", "a huge variable", "1,073,741,823", () => "aag 4000000000 1 0 0 0\n4000000000\n"],
  ["aag", "a long name", "4,096 characters", () => `aag 1 1 0 0 0\n2\ni0 ${LONG}${LONG}\n`],
  ["blif", "a huge hierarchy", "200,000,000", () => blif(40)],
  ["blif", "long paths", "4,096 characters", () => blif(10, LONG)],
  ["blif", "many instances of many ports", "6,000,000", () =>
    `.model m\n${".subckt p\n".repeat(2e4)}.end\n.model p\n.inputs ${times(2e4, (k) => `a${k}`)}\n.end`],
  ["yosys", "a huge hierarchy", "6,000,000", () => yosys(40)],
  ["yosys", "long names for many bits", "200,000,000 characters", () =>
    yosys(0).replace('"a"', `"${LONG}"`).replace("[2]", bits(6e4))],
  ["yosys", "an offset that is no number", "an integer", () => yosys(0).replace("[2]", '[2], "offset": {}')],
  ["yosys", "deep brackets", "1,000 levels", () => "[".repeat(1e6)],
  ["trace", "deep brackets", "1,000 levels", () => `{"top":${"[".repeat(1e5)}${"]".repeat(1e5)}}`],
  ["trace", "many lines", "2,000,000 lines", () => START + "\n".repeat(3e6)],
  ["witness", "many lines", "2,000,000 lines", () => `1\nb0\n00\n${"00\n".repeat(3e6)}`],
  ["statements", "deep brackets", "1,000 levels", () => "[".repeat(1e6)],
  ["stg", "many tokens", "1,000,000", () => ".graph\np\n.marking {p=4000000000}\n.end"],
  ["stg", "many words", "2,000,000 words", () => `.graph\n${"p\n".repeat(3e6)}`],
  ["stg", "a long name", "4,096 characters", () => `.inputs ${"a".repeat(1e6)}`],
  ["stg", "many names like a wrong one", "not a place", () =>
    `.graph\n${times(2e4, (k) => `${"p".repeat(90)}${k}\n`)}.marking {${"q".repeat(95)}}\n.end`],
  ["genlib", "a huge file", "8 MiB", () => Buffer.alloc(9 << 20, " ")],
  ["genlib", "many words", "2,000,000 words", () => `GATE g 1 O=${"!".repeat(3e6)}`],
  ["genlib", "deep brackets", "200", () => `GATE g 1 O=${"(".repeat(1e5)};`],
  ["genlib", "one cell, many times", "more than 16 times", () => "GATE inv 1 ON=I a b c d e f g h i j;".repeat(5e3)],
  ["formula", "deep types", "500 brackets", () => `([]: ${"(".repeat(1e5)}`],
  ["formula", "a huge numeral", "10,000 digits", () => "9".repeat(1e6)],
  ["formula", "a clash in a huge type", "too large to print", () => `let a = 1 in ${"let a = (a, a) in ".repeat(60)}a + 1`],
  ["equations", "many arguments", "not a constructor", () => `f${" 0".repeat(5e4)} (g x) = 0`],
  ["record", "a huge hierarchy", "1,000,000", () => recordedNetlist(40)],
  ["record", "a count that claims billions", "counts 4000000000", () => recordOf([TAGS.text, 4e9])],
];

/** These are refused when a count passes its limit, which takes up to a few seconds each. */
// prettier-ignore
export const refusedByCounting: Case[] = [
  ["de", "many words", "5,000,000 words", () => "a ".repeat(3e7)],
  ["de", "many escapes", "5,000,000 words", () => `"${"\\a".repeat(3e7)}"`],
  ["de", "nothing but line ends", "closes nothing", () => `${"\r".repeat(6e7)})`],
  ["de", "a huge file in UTF-32", "closes nothing", () =>
    Buffer.concat([Buffer.from("fffe0000", "hex"), Buffer.alloc(6e7, " \0\0\0"), Buffer.from(")\0\0\0")])],
  ["de2", "modules that all differ", "5,000,000", () => de2(30, "(* 2 n)", "(1+ (* 2 n))")],
  ["de2", "wide wires at each level", "5,000,000", () => de2(30, "n", "n", "(v 400000)")],
  ["verilog", "many words", "10,000,000 words", () => `module m (${"a,".repeat(3e7)}`],
  ["verilog", "wide wires, many times", "1,000,000 wires", () => verilog(16, "wire [65535:0] v;")],
  ["verilog", "wide logic, many times", "2,000,000 wires and gates", () => verilog(16, "wire v = {512{a}} * {512{a}};")],
  ["gates", "wide wires, many times", "200,000 nets", () => verilog(16, "wire [65535:0] v;")],
  ["gates", "wide logic, many times", "2,000,000 operators", () => verilog(16, "wire v = {512{a}} * {512{a}};")],
  ...eachVerilog("wide constants, many times", "20,000,000 operations", () => verilog(16, FOLDED)),
  ...eachVerilog("wide numbers", "20,000,000 bits", () => verilog(0, times(400, (k) => `wire v${k} = 65536'd${k};`))),
  ["blif", "many words", "10,000,000 words", () => ".end\n".repeat(12e6)],
  ["blif", "a huge table", "10,000,000 entries", () =>
    `.names ${times(1000, (k) => `a${k}`)} y\n${`${"01".repeat(500)} 1\n`.repeat(4e4)}`],
  ["yosys", "many values", "5,000,000 values", () => `[${"[],".repeat(2e7)}`],
  ["yosys", "many escapes", "10,000,000", () => `"${"\\n".repeat(3e7)}"`],
  ["trace", "many values", "5,000,000 values", () => `{"top":[${"[],".repeat(2e7)}[]]}`],
];
