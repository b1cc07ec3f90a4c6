import { describe, expect, test } from "vitest";
import * as kernel from "../../kernel/index.ts";
import {
  baseClaim,
  consequenceClaim,
  framesOf,
  stepClaim,
} from "../../prover/checking/bit-machine.ts";
import { checkBits } from "../../prover/checking/check.ts";
import { FalseClaim } from "../../prover/checking/claim-solver.ts";
import { certifyInvariant } from "../../prover/checking/invariant.ts";
import { provePiecewise } from "../../prover/checking/piecewise.ts";
import { Translation } from "../../prover/checking/translation.ts";
import { decide } from "../../prover/core/decide.ts";
import { boundedSearch } from "../../prover/solvers/checking/bounded.ts";
import { correspondence } from "../../prover/solvers/checking/correspondence.ts";
import { Effort } from "../../prover/solvers/checking/engine.ts";
import { Reduction } from "../../prover/solvers/checking/reduction.ts";
import { Solver } from "../../prover/solvers/sat/solver.ts";
import { isCounterexample, named, randomMachine, shortestFailure } from "./random-machines.ts";

const { allOf, and, equal, not, or, truth } = kernel;
const forever = { deadline: Infinity };
const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

function expectProof(machine, property, verdict) {
  expect(verdict.verdict).toBe("proved");
  const { invariant, depth, base, step } = verdict.induction;
  const frames = framesOf(machine, invariant, depth);
  const claims = [
    baseClaim(frames),
    stepClaim(frames),
    consequenceClaim(machine, invariant, property),
  ];
  [base, step, verdict.consequence].forEach((theorem, k) => {
    expect(kernel.Theorem.is(theorem) && theorem.conclusion === claims[k]).toBe(true);
    expect(theorem.hypotheses).toHaveLength(0);
  });
}

function finish(task) {
  for (let step = task.next(); ; step = task.next()) if (step.done) return step.value;
}

const counting = (bits, enable) =>
  bits.map((bit, k) => equal(bit, not(allOf([enable, ...bits.slice(0, k)]))));

function counter(width) {
  const [bits, [enable]] = [named("a", width), named("enable", 1)];
  const initial = allOf(bits.map(not));
  return {
    variables: [...bits, enable],
    bits,
    next: counting(bits, enable),
    initial,
    allowed: truth,
  };
}

describe("on random machines", () => {
  const cases = seeds(120).map((seed) => {
    const { machine, property } = randomMachine(seed);
    return { machine, property, length: shortestFailure(machine, property) };
  });

  test("there are safe ones, and long runs to failure", () => {
    expect(cases.filter(({ length }) => length === undefined).length).toBeGreaterThan(30);
    expect(cases.filter(({ length }) => length > 3).length).toBeGreaterThan(2);
  });

  test.each([
    [undefined, false],
    [undefined, true],
    ["pdr", false],
    ["pdr", true],
    ["induction", true],
    ["bmc", true],
    ["bdd", true],
  ])("engine %s, shortest %s, agrees with enumeration", (engine, shortest) => {
    for (const { machine, property, length } of cases) {
      // Bounded search proves nothing, and induction need not end on a true property.
      if (length === undefined && (engine === "bmc" || engine === "induction")) continue;
      const verdict = checkBits(machine, property, { ...forever, engine, shortest });
      if (length === undefined) expectProof(machine, property, verdict);
      else {
        expect(isCounterexample(machine, property, verdict.run)).toBe(true);
        if (shortest) expect(verdict.run).toHaveLength(length);
      }
    }
  });

  test.each([1, 2])(
    "merging at depth %i is confirmed by the kernel, and keeps the runs",
    (depth) => {
      let found = 0;
      for (const { machine, property, length } of cases) {
        const translation = new Translation(machine, [property]);
        const problem = { ...translation.system, bad: translation.watched[0] ^ 1 };
        const effort = new Effort(forever);
        const merges = finish(correspondence(problem, depth, effort));
        const equations = merges.map((pair) => equal(...pair.map((l) => translation.termOf(l))));
        const invariant = allOf(equations);
        const theorems = certifyInvariant(machine, invariant, invariant, depth, forever);
        expectProof(machine, invariant, { verdict: "proved", ...theorems });
        found += merges.length;
        const reduction = new Reduction(problem, merges);
        const run = finish(boundedSearch(reduction.problem, effort, { steps: 0 }, length ?? 8));
        expect(run?.inputs.length).toBe(length);
        if (!run) continue;
        const values = translation.valuesIn(reduction.expand(run));
        expect(isCounterexample(machine, property, values)).toBe(true);
      }
      expect(found).toBeGreaterThan(200);
    },
  );

  test("the piecewise prover agrees with one call of the solver", () => {
    const verdicts = cases.flatMap(({ machine, property }, k) => {
      const frames = framesOf(machine, property, 1 + (k % 3));
      return [baseClaim(frames), stepClaim(frames)].map((claim) => {
        const { verdict } = decide(claim);
        if (verdict === "proved") expect(provePiecewise(claim, {}).conclusion === claim).toBe(true);
        else expect(() => provePiecewise(claim, {})).toThrow(FalseClaim);
        return verdict;
      });
    });
    expect(new Set(verdicts)).toEqual(new Set(["proved", "refuted"]));
  });
});

test("a wrong invariant gets no theorem, even with the certificate of a right one", () => {
  const [a, b] = named("s", 2);
  const initial = and(not(a), not(b));
  const machine = { variables: [a, b], bits: [a, b], next: [b, a], initial, allowed: truth };
  const [right, wrong] = [initial, and(not(a), b)].map((each) =>
    stepClaim(framesOf(machine, each, 1)),
  );
  const solver = new Solver({ hints: true });
  solver.addClauses(Int32Array.from(kernel.clausesToRefute(right, []).clauses));
  solver.solve();
  expect(kernel.certify(right, solver.certificate()).conclusion === right).toBe(true);
  expect(() => kernel.certify(wrong, solver.certificate())).toThrow(kernel.RuleError);
  // True but not inductive; not initial; too weak for the property.
  for (const invariant of [not(a), and(a, b), truth]) {
    expect(() => certifyInvariant(machine, not(a), invariant, 1, forever)).toThrow(FalseClaim);
  }
});

test("induction finds the depth that a pipeline needs", () => {
  const [bits, [input]] = [named("stage", 5), named("input", 1)];
  const next = [input, ...bits.slice(0, -1)];
  const initial = allOf(bits.map(not));
  const machine = { variables: [...bits, input], bits, next, initial, allowed: not(input) };
  const verdict = checkBits(machine, not(bits[4]), { ...forever, engine: "induction" });
  expectProof(machine, not(bits[4]), verdict);
  expect(verdict.induction.depth).toBeLessThanOrEqual(5);
});

test("two counters that agree in their top bit are proved so by merging", () => {
  const one = counter(24);
  const others = named("b", 24);
  const machine = {
    variables: [...one.variables, ...others],
    bits: [...one.bits, ...others],
    next: [...one.next, ...counting(others, one.variables.at(-1))],
    initial: and(one.initial, allOf(others.map(not))),
    allowed: truth,
  };
  const property = equal(one.bits.at(-1), others.at(-1));
  const verdict = checkBits(machine, property, { ...forever, engine: "induction" });
  expectProof(machine, property, verdict);
  expect(verdict.induction.depth).toBe(1);
});

test.each(["bmc", "pdr"])("%s respects a constraint outside the property's cone", (engine) => {
  const [[fuse], base] = [named("fuse", 1), counter(3)];
  const machine = {
    ...base,
    variables: [...base.variables, fuse],
    bits: [...base.bits, fuse],
    next: [...base.next, not(fuse)],
    allowed: or(fuse, not(base.variables.at(-1))),
  };
  const property = not(base.bits[2]);
  const { run } = checkBits(machine, property, { ...forever, engine, shortest: true });
  expect(isCounterexample(machine, property, run)).toBe(true);
  expect(run).toHaveLength(8);
});

test("an initial condition may speak of the inputs", () => {
  const base = counter(2);
  const machine = { ...base, initial: and(base.initial, not(base.variables.at(-1))) };
  const { run } = checkBits(machine, not(base.bits[0]), { ...forever, shortest: true });
  expect(isCounterexample(machine, not(base.bits[0]), run)).toBe(true);
  expect(run).toHaveLength(3);
});

test.each([undefined, "bmc", "induction", "pdr"])("engine %s stops at the deadline", (engine) => {
  const machine = counter(60);
  const options = { engine, deadline: Date.now() + 100 };
  const verdict = checkBits(machine, not(machine.bits.at(-1)), options);
  expect(verdict.reason).toMatch(/^the time ran out \(no counterexample of up to \d+ steps/);
});

test("a search reports its progress", () => {
  const machine = counter(6);
  const states = [];
  const options = { ...forever, engine: "bmc", progress: (state) => states.push(state) };
  expect(checkBits(machine, not(allOf(machine.bits)), options).run).toHaveLength(64);
  expect(states.at(-1)).toMatch(/^no counterexample of up to [1-9]\d* steps$/);
});
