import { describe, expect, test } from "vitest";
import { auto, define, hol, intro, refine, sat, steps, theorem } from "../../prover/index.ts";
import { skip, unfold, use, witness } from "../../prover/index.ts";
import * as machines from "../../theories/machines/index.ts";
import { expectProved, failureOf } from "../netlists/failures.ts";

const { byInduction, byInvariant, bySimulation, bySteps, through } = machines;

const LEFT_OPEN = "a goal is left open";
const reasonFor = (claim, proof) => failureOf(theorem(claim, proof)).reason;

describe("invariants", () => {
  const stock = define(
    hol`stock = Machine (\n. n = 0) (\n up. if up then n + 2 else n - 2) (\n up. n)`,
  );
  const roomy = define(hol`roomy n up = up ==> n < 10`);

  test("byInduction leaves the initial case and the step", () => {
    const even = hol`inductive stock anyInput (\n. n mod 2 = 0)`;
    expectProved(theorem(even, byInduction([auto(stock), auto(stock)])));
  });

  test("a claim that is false at first fails in the initial case", () => {
    const positive = hol`inductive stock (\n up. up) (\n. 0 < n)`;
    expect(reasonFor(positive, byInduction([skip, auto(stock)]))).toBe(LEFT_OPEN);
    expect(reasonFor(positive, byInduction([auto(stock), skip]))).not.toBe(LEFT_OPEN);
  });

  test("a true property that is not inductive needs a stronger invariant", () => {
    const bounded = hol`always stock roomy (\n up. n <= 10)`;
    const from = (invariant) => theorem(bounded, byInvariant(invariant, auto(stock, roomy)));
    expect(failureOf(from(hol`\n. n <= 10`)).message).toMatch(/= 9\b/);
    expectProved(from(hol`\n. n <= 10 && n mod 2 = 0`));
  });

  test("the environment matters", () => {
    const proof = byInvariant(hol`\n. n <= 10 && n mod 2 = 0`, auto(stock));
    const bounded = theorem(hol`always stock anyInput (\n up. n <= 10)`, proof);
    expect(failureOf(bounded).message).toMatch(/= 10\b/);
  });

  test("an invariant holds on every run, and there are runs", () => {
    const even = theorem(hol`inductive stock roomy (\n. n mod 2 = 0)`, byInduction(auto(stock)));
    const onRuns = theorem(
      hol`forall s i t. run stock roomy s i ==> s t mod 2 = 0`,
      use(machines.inductiveOnRuns, "stock", "roomy", hol`\n. n mod 2 = 0`, "s", "i", "t"),
      sat(even),
    );
    const canGoOn = theorem(
      hol`receptive roomy`,
      unfold(machines.receptive),
      intro(),
      witness("false"),
      auto(roomy),
    );
    const runs = hol`exists s i. run stock roomy s i && s 0 = 0`;
    expectProved(onRuns);
    expectProved(theorem(runs, refine(machines.runsExist), [sat(canGoOn), auto(stock)]));
  });
});

describe("simulations", () => {
  // Each shows 0, 1, 2, ...: in every step, in every second step, or whenever it is enabled.
  const brisk = define(hol`brisk = Machine (\n. n = 0) (\n (i : bool). n + 1) (\n i. [n])`);
  const slow = define(hol`
    slow = Machine (\k. k = 0) (\k (i : bool). k + 1)
      (\k i. if k mod 2 = 1 then [k div 2] else [])`);
  const gated = define(hol`
    gated = Machine (\k. k = 0) (\k go. if go then k + 1 else k)
      (\k go. if go && k mod 2 = 1 then [k div 2] else [])`);
  const skipping = define(hol`skipping = Machine (\n. n = 0) (\n (i : bool). n + 2) (\n i. [n])`);
  const [same, half] = [hol`\(k : nat) n. n = k`, hol`\k n. n = k div 2`];
  const cases = (...facts) => [steps(intro(), witness("0"), auto(facts)), auto(facts)];

  const lower = theorem(
    hol`simulation ${same} gated anyInput slow anyInput`,
    bySteps(cases(gated, slow)),
  );
  const upper = theorem(
    hol`simulation ${half} slow anyInput brisk anyInput`,
    bySteps(cases(slow, brisk)),
  );

  test("may stutter, and give refinement", () => {
    const claim = hol`refines slow anyInput brisk anyInput`;
    expectProved(theorem(claim, bySimulation(half, cases(slow, brisk))));
  });

  test("compose", () => {
    const both = hol`simulation (composed ${same} ${half}) gated anyInput brisk anyInput`;
    expectProved(theorem(both, through(slow, machines.anyInput, [sat(lower), sat(upper)])));
  });

  test("compose as refinements", () => {
    const claim = hol`refines gated anyInput brisk anyInput`;
    const parts = [same, half].map((related) => refine(machines.simulationRefines, related));
    expectProved(theorem(claim, through(slow, machines.anyInput, parts), sat(lower, upper)));
  });

  test.each([
    ["shows something else", same],
    ["shows an event while the other stands still", hol`\(k : nat) n. n = 0`],
  ])("fail in the step when a machine %s", (_, related) => {
    const claim = hol`refines skipping anyInput brisk anyInput`;
    const [atFirst, inStep] = cases(skipping, brisk);
    expect(reasonFor(claim, bySimulation(related, [atFirst, skip]))).toBe(LEFT_OPEN);
    expect(reasonFor(claim, bySimulation(related, [atFirst, inStep]))).not.toBe(LEFT_OPEN);
  });
});
