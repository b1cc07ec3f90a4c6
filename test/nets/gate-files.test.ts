import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { InputError } from "../../prover/errors.ts";
import {
  gateNetworkOf,
  readGateNetwork,
  type GateOptions,
} from "../../prover/formats/gate-level/read.ts";
import { parseVerilog } from "../../prover/formats/verilog/parse.ts";
import { evaluate } from "../../prover/nets/expressions.ts";
import type { Expression, GateNetwork } from "../../prover/nets/gate-network.ts";
import { corpus } from "../corpus.ts";
import { corpusFiles, scratchFiles } from "./examples.ts";

const write = scratchFiles();
const read = (text: string, options?: GateOptions) =>
  gateNetworkOf(parseVerilog(text, "a.v"), options);
/** The body starts on line 2. */
const wrapped = (body: string) => `module m(input a, b, output y);\n${body}\nendmodule\n`;
const SHORT = "// This inverter should have a short delay\n";
const INITIAL = "// signal values at the initial state:\n//";

function equations({ signals, gates }: GateNetwork): string[] {
  const show = (e: Expression): string => {
    if (e.kind === "constant") return String(Number(e.value));
    if (e.kind === "signal") return signals[e.signal]!.name;
    return e.kind === "not"
      ? `!${show(e.operand)}`
      : `${e.kind}(${e.operands.map(show).join(" ")})`;
  };
  return gates.map(
    (gate) => `${signals[gate.output]!.name} ${gate.zeroDelay ? ":=" : "="} ${show(gate.function)}`,
  );
}

test("assigns, primitives and cells each make one gate", () => {
  const library = write("cells.lib", "GATE odd 1 Z=!P+R;");
  const body = `assign y = a & b | y & (a | b);\nwire c = a ^ b;\nxnor (d, a, b, c);\nnot n(e, f, d);
    ${SHORT}INV i(.I(a), .ON(g));\nodd o(.Z(h), .P(g), .R(1'b0), .VDD(vdd), .SO());`;
  const { network } = read(wrapped(body), { libraries: [library] });
  expect(equations(network)).toEqual([
    "y = or(and(a b) and(y or(a b)))",
    "c = xor(a b)",
    "d = !xor(a b c)",
    "e = !d",
    "f = !d",
    "g := !a",
    "h = or(!g 0)",
  ]);
  expect(network.gates[5]).toMatchObject({ name: "i", origin: { file: "a.v", line: 7 } });
  expect(network.signals.map(({ kind }) => kind).slice(1, 4)).toEqual([
    "input",
    "output",
    "internal",
  ]);
});

test("a plain assign has zero delay only if it is an inverter or a buffer, among stated delays", () => {
  const plain = "assign c = ~a; assign d = b; assign e = a & b;";
  expect(equations(read(wrapped(`${plain} assign y = c;`)).network).join()).not.toContain(":=");
  expect(equations(read(wrapped(`${plain} assign #1 y = c;`)).network)).toEqual([
    "c := !a",
    "d := b",
    "e = and(a b)",
    "y = c",
  ]);
});

test("a comment keeps its meaning whatever its blanks", () => {
  const body = `${SHORT}assign y = ~a;\n${INITIAL} !a b y`
    .replaceAll(" the ", "\u00a0the  ")
    .replace(" a ", "\u00a0a\t");
  const { network, warnings } = read(wrapped(body));
  expect([equations(network), warnings]).toEqual([["y := !a"], []]);
});

test("the ports of instances are aliases, through slices and concatenations", () => {
  const { network, warnings } = read(`module top(input [0:1] i, output [1:0] o);
      part #(2) p({i[1], i[0]}, o);
      ${INITIAL} !i[0] i[1] !o p.w[1]
    endmodule
    module part #(parameter N = 1) (input [N-1:0] x, output [N-1:0] z);
      assign w[1] = ~x[1]; assign z = {w[1], x[0]};
      ${INITIAL} !x[0] z[1]
    endmodule`);
  expect(equations(network)).toEqual(["p.w[1] = !i[1]", "o[0] = i[0]", "o[1] = p.w[1]"]);
  expect(network.signals.filter(({ initial }) => initial).map(({ name }) => name)).toEqual([
    "i[1]",
    "p.w[1]",
  ]);
  expect(warnings).toEqual([expect.stringContaining("the initial value of `p.z[1]` here differs")]);
});

test("grants know their rivals, and a WAIT its glitching input", () => {
  const body = "MUTEX me(.r1(a), .r2(b), .g1(g), .g2());\nWAIT w(.sig(a), .ctrl(g), .san(y));";
  const { signals, gates } = read(wrapped(body)).network;
  const named = gates.map((gate) =>
    [gate.output, gate.rival, gate.sanitises].map((k) => signals[k!]?.name),
  );
  expect(named).toEqual([
    ["g", "me.g2", undefined],
    ["me.g2", "g", undefined],
    ["y", undefined, "a"],
  ]);
});

test.each([
  `${INITIAL} !a b\n// y\n// and a remark`,
  "// Initial state: !a, b, y",
  "/* initial values of the signals */ /* ! a b y */",
])("the initial state %j", (comment) => {
  const { network, warnings } = read(wrapped(`${comment}\nassign y = a;`));
  expect(network.signals.map(({ initial }) => initial)).toEqual([false, true, true]);
  expect(warnings).toEqual([]);
});

test("initial values that are missing stay so, and unknown names are pointed out", () => {
  const { network, warnings } = read(wrapped(`assign y = a;\n${INITIAL} !a yy`));
  expect(network.signals.map(({ initial }) => initial)).toEqual([false, undefined, undefined]);
  expect(warnings).toEqual([
    "a.v:4:1: warning: the initial state names what is no net of `m`: `yy`",
    "a.v:1:8: warning: no initial value is given for `b`, `y`",
  ]);
});

test("an empty module stands for a cell of its name, or else for the environment", () => {
  const { network, warnings } = read(`${wrapped("INV i(a, c); box u(c, d); assign y = d;")}
    module INV(input I, output ON); endmodule module box(input i, output o); endmodule`);
  expect(equations(network)).toEqual(["c = !a", "y = d"]);
  expect(network.signals.at(-1)).toEqual({ name: "d", kind: "input" });
  expect(warnings[0]).toContain("`box` is empty, so its output `d` counts as an input");
});

test("the top module is chosen by name when there are several", () => {
  const text = `${wrapped("assign y = a;")} module n(output z); assign z = 1; endmodule`;
  expect(() => read(text)).toThrow("top one: m, n; name one with --top");
  expect(equations(read(text, { top: "n" }).network)).toEqual(["z = 1"]);
  expect(() => read(text, { top: "x" })).toThrow("there is no module x");
});

test.each([
  ["MUX2 u(.O(y));", /2:6: `MUX2` is neither a module .* with --lib/],
  ["C2 u(.Q(y), .A(a), .B(b), .RN(a));", "2:27: `C2` has no pin `RN`"],
  ["C2 u(.Q(y), .A(a));", "2:4: the input `B` of `u` is not connected"],
  ["INV u(y, a, b);", "2:13: there are too many connections"],
  ["INV u(.ON(y), .I(~a));", "2:18: an expression on a pin"],
  ["INV u(.ON(y), .I({a, b}));", "2:15: a pin takes one bit"],
  ["INV u(.ON(1'b0), .I(a));", "2:5: an output is connected to a constant"],
  ["assign y = a;\nassign y = b;", "3:8: `y` is already driven on line 2"],
  ["assign a = b;", "2:8: `a` is an input"],
  [
    "assign req = a; assign y = rqe;",
    "`rqe` is read here, but nothing drives it; did you mean `req`?",
  ],
  ["assign c = a;", "1:29: nothing drives the output `y`"],
  ["assign y = a ? b : 1'bz;", "2:8: the value z has no meaning"],
  ["bufif1 (y, a, b);", "the three-state gate bufif1 is not supported"],
  ["reg c = 1; assign y = a;", "2:5: initial values go in comments"],
  ["m inner(a, b, y);", "2:3: a module contains itself: m <- m"],
  [`assign y = a;\n${INITIAL} a !a`, "4:1: `a` is given both initial values"],
  [`INV u(.ON(c), .I(a)); ${SHORT}assign y = c;`, "2:23: it is unclear which gate"],
  [`${SHORT}WAIT w(.sig(a), .ctrl(b), .san(y));`, "cannot have zero delay"],
  ["wire [99:0] p, q; assign p = q * q * q;", /more than the limit of/],
])("%j is refused", (body, message) => {
  expect(() => read(wrapped(body))).toThrow(message);
});

test("a port's connection must have its width", () => {
  const text = `${wrapped("n u(a, y);")} module n(input [1:0] i, output o); assign o = &i; endmodule`;
  expect(() => read(text)).toThrow(
    "a.v:2:5: the port `i` of `n` has width 2, but its connection has width 1",
  );
});

test("a hierarchy that expands to billions, or is very deep, is refused before it is expanded", () => {
  const tower = (height: number, copies: string[]) =>
    Array.from(
      { length: height },
      (_, k) => `module m${k}; ${copies.map((name) => `m${k + 1} ${name}();`).join(" ")} endmodule`,
    ).join("\n");
  expect(() => read(tower(40, ["a", "b"]))).toThrow("200,000 instances of modules");
  expect(() => read(tower(2000, ["a"]))).toThrow("200 levels of modules");
});

describe.skipIf(!corpus)("the corpus", () => {
  function load(path: string) {
    const foundry = /tsmc_\w+/.exec(path);
    const libraries = path.includes("sync-models")
      ? ["sync-models/libraries/workcraft.lib", "sync-models/libraries/extra.lib"]
      : ["lib/workcraft.lib", ...(foundry ? [`lib/workcraft-${foundry[0]}.cnv`] : [])];
    return readGateNetwork(join(corpus!, path), {
      libraries: libraries.map((each) => join(corpus!, "circuits", each)),
    }).network;
  }

  test("every circuit reads, but for the broken ones", () => {
    const files = corpusFiles(/\.s?v$/);
    const broken = files.flatMap((path) => {
      try {
        const { signals, gates } = load(path);
        expect(gates).toHaveLength(signals.filter(({ kind }) => kind !== "input").length);
        return [];
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return `${basename(path)}:${error.location?.line}`;
      }
    });
    expect(files.length).toBeGreaterThan(70);
    expect(broken.toSorted()).toEqual([
      "assign-delay-number-error.v:6",
      "assign-delay-string-error.v:6",
      "bus-concatenation.circuit.v:5",
      "counter-11-stages.v:107",
      "skipped_connections.circuit.v:6",
    ]);
  });

  test("six ways of writing the VME controller give the same gates", () => {
    const behaviour = ({ signals, gates }: GateNetwork) => {
      const names = signals.map(({ name }) => name).toSorted();
      const valueIn = (row: number) => (k: number) =>
        ((Math.imul(row, 0x9e3779b1) >>> (8 + names.indexOf(signals[k]!.name))) & 1) === 1;
      return gates.map((gate) => ({
        ...signals[gate.output],
        zeroDelay: gate.zeroDelay,
        values: Array.from({ length: 300 }, (_, row) =>
          Number(evaluate(gate.function, valueIn(row))),
        ).join(""),
      }));
    };
    const [first, ...others] = corpusFiles(/^circuits\/workcraft\/vme-/).map((path) =>
      behaviour(load(path)),
    );
    expect(first!.filter(({ zeroDelay }) => zeroDelay)).toHaveLength(9);
    expect(others).toEqual(Array(5).fill(first));
  });
});
