import fc from "fast-check";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as kernel from "../../kernel/index.ts";
import { partsOf, proveEquivalent } from "../../prover/circuits/equivalence/prove.ts";
import { step } from "../../prover/circuits/simulator.ts";
import { readDe } from "../../prover/formats/de/read.ts";
import { corpus } from "../corpus.ts";
import { multiplier, netlistOf, withGate, withNands } from "./netlists.ts";

const gate = (body: string) => netlistOf(`(m (a b) (y) () ${body})`);

test("the theorem is about both netlists, at distinct variables, with no hypothesis", () => {
  const a = netlistOf("(m (a) (y) (r) (r (y q) ff (a n)) (g (n) b-and (a q)))");
  const { theorem } = proveEquivalent(a, withNands(a));
  const [state, inputs] = ["bit0", "bit1"].map((name) => {
    const signal = kernel.pair(kernel.truth, kernel.variable(name, kernel.boolType));
    return kernel.list(signal.type, [signal]);
  });
  const [ours, theirs] = partsOf(partsOf(theorem.conclusion)[0]).map(
    (side) => kernel.definitionOf(side.fn.fn.symbol).constants,
  );
  const agree = (k: number) =>
    kernel.equal(kernel.apply(ours[k], state, inputs), kernel.apply(theirs[k], state, inputs));
  expect([ours[0].symbol.name, theirs[1].symbol.name]).toEqual(["A.outputs", "B.next"]);
  expect(theorem.conclusion).toBe(kernel.and(agree(0), agree(1)));
  expect(theorem.hypotheses).toEqual([]);
});

test("an x equals an x, but neither a 0 nor a z", () => {
  const floats = gate("(g (y) t-buf (a b))");
  const unknown = gate("(g (t) t-buf (a b)) (h (y) b-buf (t))");
  const twiceInverted = gate("(g (t) t-buf (a b)) (h (n) b-not (t)) (i (y) b-not (n))");
  expect(proveEquivalent(unknown, twiceInverted).verdict).toBe("proved");
  expect(proveEquivalent(unknown, floats).steps).toMatchObject([
    { outputs: "x" },
    { outputs: "z" },
  ]);
  const zero = gate("(g (y) b-and (a b))");
  expect(proveEquivalent(unknown, zero).steps).toMatchObject([{ outputs: "x" }, { outputs: "0" }]);
});

test("a difference at one input in 2^40 is found", () => {
  const wires = Array.from({ length: 40 }, (_, k) => `a${k}`);
  const ands = wires.map((wire, k) => `(g${k} (y${k + 1}) b-and (y${k} ${wire}))`).join("");
  const [all, never] = ["vdd", "vss"].map((first) =>
    netlistOf(`(m (${wires.join(" ")}) (y40) () (g (y0) ${first} ()) ${ands})`),
  );
  expect(proveEquivalent(all, never).steps[0].inputs).toBe("1".repeat(40));
});

test("verdicts agree with exhaustive simulation", () => {
  const kinds = ["b-and", "b-or", "b-xor", "b-nand", "t-buf", "t-wire", "link-cntl"];
  const cell = fc.tuple(fc.constantFrom(...kinds), fc.nat(8), fc.nat(8));
  const build = (cells: [string, number, number][]) => {
    const gates = cells.map(([kind, a, b], k) => `(g${k} (w${k + 3}) ${kind} (w${a} w${b}))`);
    const states = cells.map(([kind], k) => (kind === "link-cntl" ? `g${k}` : "")).join(" ");
    return netlistOf(`(m (w0 w1 w2) (w7 w8) (${states}) ${gates.join("")})`);
  };
  const seen = new Set();
  const cells = fc.array(cell, { minLength: 6, maxLength: 6 });
  const property = fc.property(cells, fc.nat(5), cell, (original, at, other) => {
    const netlists = [build(original), withNands(build(original.with(at, other)))];
    const [a, b] = netlists.map(kernel.checkNetlist);
    fc.pre(a.stateBits === b.stateBits);
    const width = a.stateBits + 3;
    const same = Array.from({ length: 2 ** width }, (_, n) => n.toString(2).padStart(width, "0"))
      .map((bits) =>
        [a, b].map((each) => JSON.stringify(step(each, bits.slice(3), bits.slice(0, 3)))),
      )
      .every(([left, right]) => left === right);
    seen.add(same);
    expect(proveEquivalent(netlists[0], netlists[1]).verdict).toBe(same ? "proved" : "refuted");
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
  expect(seen.size).toBe(2);
});

test("a multiplier equals itself with every gate rebuilt", () => {
  expect(proveEquivalent(multiplier(16), withNands(multiplier(16))).verdict).toBe("proved");
});

test("past the deadline, a hard question is left open", () => {
  expect(proveEquivalent(multiplier(16), multiplier(16, true), Date.now()).verdict).toBe("unknown");
});

test.skipIf(!corpus)("gcd1-64 equals a rebuilt copy, and not a broken one", () => {
  const { netlist } = readDe(join(corpus, "de/netlists/gcd1-64.de"));
  expect(proveEquivalent(netlist, withNands(netlist)).verdict).toBe("proved");
  const broken = withGate(netlist, "HALF-ADDER", "B-XOR", "B-OR");
  expect(proveEquivalent(netlist, broken).verdict).toBe("refuted");
});
