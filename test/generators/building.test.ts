import { describe, expect, test } from "vitest";
import { step } from "../../prover/circuits/simulator.ts";
import { auto, evaluate, hol, print, theorem } from "../../prover/index.ts";
import { bit, bundle, generator, instantiate, pair } from "../../theories/generators/index.ts";
import { paired, sizeSum, word } from "../../theories/generators/index.ts";
import { buffer, fullAdder, latchBank, rippleAdder } from "../../theories/words/index.ts";
import { expectProved, failureOf } from "../netlists/failures.ts";
import { expectFaithful, expectRefused } from "./common.ts";

const toggle = generator("toggle", [], {
  inputs: () => ({ enable: bit }),
  outputs: () => ({ q: bit }),
  body(m, { enable }) {
    const d = m.wire("d", bit);
    const q = m.gate("FF", enable, d);
    m.drive(d, m.not(q));
    return { q };
  },
});

describe("the lemmas that come free", () => {
  const text = (lemma) => print(lemma.statement, { width: Infinity });

  test("give the outputs, the next state and the state after many steps", () => {
    expect(text(toggle.valueLemma)).toBe("forall state inputs. se toggle state inputs <=> state");
    expect(text(toggle.stateLemma)).toContain("if inputs then !state else state");
    expect(text(toggle.multiStepLemma)).toContain("deN toggle state sequence");
    for (const each of [toggle, fullAdder, rippleAdder, latchBank]) {
      for (const name of ["valueLemma", "stateLemma", "legalLemma", "multiStepLemma"]) {
        expectProved(each[name]);
      }
    }
  });

  test("prove what is true of a run, and not what is false", () => {
    const after = (claim) =>
      theorem(hol`forall s. deN ${toggle} s [true, false, true] = ${claim} s`, auto(toggle));
    expectProved(after(hol`\s : bool. s`));
    expect(failureOf(after(hol`\s. !s`)).reason).toMatch(/false|falsify/);
    const stored = hol`deN (${latchBank} 2) [] [(true, [true, false]), (false, [])] = [true, false]`;
    expectProved(theorem(stored, evaluate()));
  });
});

/** A module with a word in and a word out, around the body under test. */
const around = (body) => () =>
  generator("trial", ["n"], {
    inputs: ({ n }) => ({ a: word(n), c: bit }),
    outputs: ({ n }) => ({ y: word(n) }),
    body,
  });

describe("a faulty description is refused at its own line", () => {
  let leaked;
  around((_, { a }) => ({ y: (leaked = a) }))();

  test.each([
    [
      (m, { a }, { n }) => m.place(buffer(sizeSum(n, 1)), { a }),
      "input a of buffer in trial is a word(Suc n), but its wire a is a word(n)",
      "buffer(sizeSum(n, 1))",
    ],
    [
      (m, { a, c }, { n }) => m.place(rippleAdder(n), { a, carryIn: c }),
      "input b of ripple-adder in trial is not connected",
      "carryIn: c",
    ],
    [(m, { a }, { n }) => m.place(buffer(n), { a, z: a }), "no input z of buffer", "z: a"],
    [(m, { a, c }) => m.xor(a, c), "input 1 of B-XOR in trial is a bit, but its wire a", "m.xor"],
    [(m, { c }) => m.gate("B-AND", c), "B-AND has 2 inputs, not 1", "B-AND"],
    [(m, { c }) => m.gate("T-BUF", c, c), "T-BUF is not a primitive that", "T-BUF"],
    [(m, { a }) => m.and(a), "is a bit, but its wire a is a word(n)", "m.and(a)"],
    [(_, { a }) => a.low, "a is a word(n), which may not have 1 bits", "a.low"],
    [(_, { c }) => c.first, "c is a bit, but a pair is needed", "c.first"],
    [(_, { a }) => a.at(-1), "a size is a whole number from 0 up, not -1", "at(-1)"],
    [(_, __, { n }) => word(n + 1), "use sizeSum", "word(n + 1)"],
    [(_, __, { n }) => buffer(n - 1), "use sizeSum", "buffer(n - 1)"],
    [(m, { a }) => m.place(buffer, { a }), "call it with its sizes", "place(buffer, "],
    [() => buffer(1, 2), "buffer takes (n)", "buffer(1, 2)"],
    [(_, { a, c }) => bundle(paired(a, c)), "(a, c) is a pair", "bundle(paired"],
    [(_, { a }) => bundle(a, undefined), "expected a wire", "bundle(a, undefined)"],
    [(_, { a }) => paired(a, a.missing), "expected a wire", "a.missing"],
    [(m, { a, c }) => m.drive(c, a), "c has a driver already", "m.drive(c, a)"],
    [(m, { a }) => m.drive(m.wire("w", bit), a), "wire w is a bit, but its wire a", "m.drive"],
    [(_, { c }) => ({ y: c }), "output y of trial is a word(n), but its wire c", "generator("],
    [() => ({}), "output y of trial is not connected", "generator("],
    [() => {}, "output y of trial is not connected", "generator("],
    [() => ({ y: leaked }), "wire a belongs to another module", "generator("],
    [(m, _, { n }) => ({ y: m.wire("w", word(n)) }), "nothing drives wire w", 'm.wire("w"'],
  ])("%#: $1", (body, reason, code) => expectRefused(around(body), reason, code));

  test("state under a recursion that branches", () => {
    const branching = () =>
      generator("branching", ["n"], {
        inputs: () => ({ c: bit }),
        outputs: () => ({ y: bit }),
        zero: (m, { c }) => ({ y: m.gate("FF", c, c) }),
        step: (m, { c }, { smaller }) => m.place(smaller, { c: m.place(smaller, { c }).y }),
      });
    expectRefused(branching, "must place its smaller self exactly once");
  });

  test("an instance that is too large", () => {
    expectRefused(() => instantiate(buffer(10 ** 6)), "sizes up to 256", "10 ** 6");
    const doubling = generator("doubling", ["n"], {
      inputs: () => ({ c: bit }),
      outputs: () => ({ y: bit }),
      zero: (m, { c }) => ({ y: m.not(c) }),
      step: (m, { c }, { smaller }) => m.place(smaller, { c: m.place(smaller, { c }).y }),
    });
    expect(expectFaithful(doubling(3)).inputCount).toBe(1);
    expectRefused(() => instantiate(doubling(60)), "gates once its modules are expanded");
  });
});

describe("awkward but sound descriptions", () => {
  test("wiring alone: slices, repeats, pairs and inputs that leave unchanged", () => {
    const shuffle = generator("shuffle", ["n", "k"], {
      inputs: ({ n, k }) => ({ a: word(sizeSum(n, k, 1)), c: bit }),
      outputs: ({ n, k }) => ({ y: word(sizeSum(n, k, 2)), z: pair(bit, word(n)) }),
      body(m, { a, c }, { n, k }) {
        const inverse = m.not(a.at(0));
        const y = bundle(a.slice(n, k), inverse, a.slice(0, n), inverse);
        return { y, z: paired(c, a.rest.slice(k, n)) };
      },
    });
    for (const [n, k] of [
      [0, 0],
      [1, 0],
      [0, 1],
      [2, 3],
    ])
      expectFaithful(shuffle(n, k));
  });

  test.each(["latch", "wire", "nil", "12"])("a module and a port called %s", (name) => {
    const named = generator(name, [], {
      inputs: () => ({ [name]: bit, aB: bit, "a-b": bit }),
      outputs: () => ({ aB: bit }),
      body: (m, inputs) => ({ aB: m.and(...Object.values(inputs)) }),
    });
    expect(expectFaithful(named()).inputCount).toBe(3);
  });

  test("gates with many inputs, and with none", () => {
    const wide = generator("wide", [], {
      inputs: () => ({ a: word(12) }),
      outputs: () => ({ all: bit, none: bit }),
      body: (m, { a }) => ({
        all: m.and(...Array.from({ length: 12 }, (_, k) => a.at(k))),
        none: m.or(),
      }),
    });
    const circuit = expectFaithful(wide());
    const inputs = Array.from({ length: 13 }, (_, k) => [..."1".repeat(13)].with(k, "0"));
    const outputs = inputs.map((bits) => step(circuit, "", bits.join("").slice(0, 12)).outputs);
    expect(outputs).toEqual([...Array(12).fill("00"), "10"]);
  });
});
