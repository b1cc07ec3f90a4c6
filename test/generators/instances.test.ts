import { describe, expect, test } from "vitest";
import { checkNetlist, primitiveNamed } from "../../kernel/index.ts";
import { simulate, step } from "../../prover/circuits/simulator.ts";
import { auto, hol, induct, theorem } from "../../prover/index.ts";
import { bit, bundle, generator, instantiate, word } from "../../theories/generators/index.ts";
import { relate } from "../../theories/generators/instantiate.ts";
import { Site } from "../../prover/site.ts";
import * as kernel from "../../kernel/index.ts";
import * as words from "../../theories/words/index.ts";
import { expectProved, failureOf } from "../netlists/failures.ts";
import { bitsOf, expectFaithful, numberOf } from "./common.ts";

/** One table of wires for the whole netlist, which loses the submodules' own first passes. */
function flattened(modules) {
  const flat = { ...modules[0], states: [], occurrences: [] };
  const expand = (module, path, ports) => {
    const wire = (name) => ports.get(name) ?? path + name;
    for (const { name, reference, inputs, outputs } of module.occurrences) {
      const inner = modules.find((each) => each.name === reference);
      const wired = { inputs: inputs.map(wire), outputs: outputs.map(wire) };
      if (inner) {
        const bind = (side) => inner[side].map((port, k) => [port, wired[side][k]]);
        expand(inner, `${path}${name}/`, new Map([...bind("inputs"), ...bind("outputs")]));
        continue;
      }
      flat.occurrences.push({ name: path + name, reference, ...wired });
      if (primitiveNamed(reference).stateBits > 0) flat.states.push(path + name);
    }
  };
  expand(modules[0], "", new Map());
  return [flat];
}

describe("a submodule whose input is driven only later", () => {
  const gated = generator("gated", [], {
    inputs: () => ({ a: bit, b: bit }),
    outputs: () => ({ q: bit, both: bit }),
    body(m, { a, b }) {
      const both = m.and(a, b);
      return { q: m.gate("FF", m.constant(true), both), both };
    },
  });
  const late = generator("late", [], {
    inputs: () => ({ a: bit, b: bit }),
    outputs: () => ({ q: bit, both: bit }),
    body(m, { a, b }) {
      const delayed = m.wire("delayed", bit);
      const outputs = m.place(gated(), { a, b: delayed });
      m.drive(delayed, m.gate("B-BUF", b));
      return outputs;
    },
  });

  test("reads 0 for its outputs, and the finished wire for its next state", () => {
    const claim = hol`forall s a b. se ${late} s (a, b) = (s, false) && (de ${late} s (a, b) <=> a && b)`;
    expectProved(theorem(claim, auto(late)));
    expect(step(expectFaithful(late()), "0", "11")).toMatchObject({ outputs: "00", next: "1" });
  });

  test("differs from its naive flattening, of which the instance theorem fails", () => {
    const netlist = flattened(instantiate(late()).netlist);
    expect(step(checkNetlist(netlist), "0", "11")).toMatchObject({ outputs: "00", next: "0" });
    const functions = kernel.defineNetlist("flat", netlist, "boolean");
    const { correspondence } = relate(
      late(),
      { name: "flat", netlist, functions },
      new Site(flattened),
    );
    expect(failureOf(correspondence).reason).toBe("the claim is not a tautology");
  });
});

describe("recursion with state and late inputs", () => {
  // Each stage is placed after the stages that it feeds, and there is a flip-flop at size 0 too.
  const delay = generator("delay", ["n"], {
    inputs: () => ({ d: bit }),
    outputs: ({ n }) => ({ last: bit, taps: word(n) }),
    zero: (m, { d }) => ({ last: m.gate("FF", m.constant(true), m.not(d)), taps: bundle() }),
    step(m, { d }, { smaller }) {
      const onward = m.wire("onward", bit);
      const { last, taps } = m.place(smaller, { d: onward });
      m.drive(onward, m.gate("FF", m.constant(true), m.not(d)));
      return { last, taps: bundle(onward, taps) };
    },
  });

  test.each([0, 1, 2, 5])("at size %i it delays by one more, inverting at each stage", (n) => {
    const inputs = [..."1101000110110"];
    const run = [...simulate(expectFaithful(delay(n)), "x".repeat(n + 1), inputs)];
    const shown = run.slice(n + 1).map(({ outputs }) => outputs[0]);
    expect(shown).toEqual(inputs.slice(0, -n - 1).map((b) => String((+b + n + 1) % 2)));
  });

  test("has its lemmas, and a theorem for all sizes", () => {
    expectProved(delay.multiStepLemma);
    const claim = hol`forall n s d. se (${delay} n) s d = (snd s, bits n (fst s))`;
    expectProved(theorem(claim, induct("n"), auto(delay)));
  });

  test("differs from its naive flattening", () => {
    const { netlist } = instantiate(delay(1));
    const [nested, flat] = [netlist, flattened(netlist)].map(checkNetlist);
    expect([step(nested, "11", "1").next, step(flat, "11", "1").next]).toEqual(["00", "10"]);
  });
});

describe("the library's words", () => {
  const sized = Object.entries(words).filter(([, each]) => each.family?.sizes.length === 1);

  test.each(sized)("%s is its netlist at sizes 0, 1 and 3", (_, make) => {
    const hasBit = Object.values({ ...make(0).inputs, ...make(0).outputs }).includes(bit);
    if (hasBit) expectFaithful(make(0));
    else expect(() => instantiate(make(0))).toThrow("has no port at these sizes");
    for (const n of [1, 3]) expectFaithful(make(n), 2);
  });

  test.each([
    ["rippleAdder", "1", (a, b) => a + b + 1],
    ["subtractor", "", (a, b) => 8 + a - b],
    ["isLess", "", (a, b) => +(a < b)],
    ["isEqual", "", (a, b) => +(a === b)],
    ["wordXor", "", (a, b) => a ^ b],
    ["multiplexer", "0", (_, b) => b],
  ])("%s agrees with arithmetic on all words of 3 bits", (name, control, expected) => {
    const circuit = checkNetlist(instantiate(Object.fromEntries(sized)[name](3)).netlist);
    for (let k = 0; k < 64; k++) {
      const { outputs } = step(circuit, "", control + bitsOf(k, 6));
      expect(Number(numberOf(outputs))).toBe(expected(k % 8, k >> 3));
    }
  });
});
