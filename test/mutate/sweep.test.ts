import { describe, expect, test } from "vitest";
import { checkNetlist } from "../../kernel/index.ts";
import { queueProgresses } from "../../proofs/queue/progress.proof.ts";
import { queueIsFifo } from "../../proofs/queue/stream.proof.ts";
import { queueWaits } from "../../proofs/queue/waiting.proof.ts";
import { simulate, step } from "../../prover/circuits/simulator.ts";
import { lazy } from "../../prover/core/memo.ts";
import { hol, print, sat, theorem } from "../../prover/index.ts";
import { sweepShipped } from "../../scripts/mutate/designs.ts";
import { compareRuns } from "../../scripts/mutate/harmless.ts";
import { mutantsOf } from "../../scripts/mutate/mutants.ts";
import { partSubject } from "../../scripts/mutate/subject.ts";
import { sweep } from "../../scripts/mutate/sweep.ts";
import { bit, word } from "../../theories/generators/index.ts";
import { byWaiting, linkJoint } from "../../theories/link-joint/index.ts";
import { queue, queueLink } from "../../theories/queue/index.ts";

const subject = partSubject(queue(1, 1));
const swept = (theorems, only?) => sweep(subject, new Map(Object.entries(theorems)), {}, { only });
const named = ({ path, change }) => `${path} ${change}`;
const unnoticed = (report) => report.mutants.filter((m) => m.verdict === "unnoticed").map(named);
const mutant = (of, name) =>
  mutantsOf(of.netlist)
    .find((each) => named(each) === name)
    .netlist();

describe("mutants", () => {
  const changes = (path) =>
    mutantsOf(subject.netlist)
      .filter((each) => each.path === path)
      .map(({ change }) => change);

  test("changes with one effect count once, and a symmetric gate has no swap", () => {
    expect(changes("PASS_0.AND")).toEqual([
      "output stuck at 0",
      "output stuck at 1",
      "output inverted",
      "input 1 stuck at 1",
      "input 2 stuck at 1",
      "replaced by B-OR",
      "replaced by B-NOR",
      "replaced by B-XOR",
      "replaced by B-XNOR",
    ]);
    expect(changes("L_0.LINK-CNTL")).toContain("inputs 1 and 2 swapped");
  });

  test("one use of a module breaks, and the other does not", () => {
    const circuit = checkNetlist(mutant(subject, "PASS_0.AND2 output stuck at 1"));
    expect(step(circuit, "00", "00000").outputs.slice(0, 2)).toBe("10");
  });
});

describe("a queue", () => {
  test("with a safety theorem alone, may stop for ever", () => {
    expect(unnoticed(swept({ queueIsFifo }, "PASS_0.BOOL"))).toEqual([
      "PASS_0.BOOL output stuck at 0",
      "PASS_0.BOOL output stuck at 1",
      "PASS_0.BOOL output inverted",
    ]);
  });

  const withProgress = lazy(() => swept({ queueIsFifo, queueProgresses }, "PASS_0.BOOL"));

  test("with progress too, may still ignore go", () => {
    expect(unnoticed(withProgress())).toEqual(["PASS_0.BOOL output stuck at 1"]);
  });

  test("the run against progress is a loop in which an offer waits for ever", () => {
    const [stuck] = withProgress().mutants;
    expect(stuck.theorem).toBe("queueProgresses");
    const { state, inputs, loop } = stuck.run;
    const steps = [...simulate(checkNetlist(mutant(subject, named(stuck))), state, inputs)];
    expect(steps.at(-1).next).toBe(steps[loop - 1]?.next ?? state);
    const offersAndActs = steps.slice(loop).map((each) => each.inputs[0] + each.outputs[0]);
    expect(new Set(offersAndActs)).toEqual(new Set(["10"]));
  });

  test("with waitsForGo as well, has no mutant left", () => {
    const report = swept({ queueIsFifo, queueProgresses, queueWaits });
    expect(unnoticed(report)).toEqual([]);
    const harmless = report.mutants.filter(({ verdict }) => verdict === "harmless");
    expect(harmless.map(({ change }) => change)).toEqual(["replaced by FF"]);
  });

  test("a theorem that fails to prove stops the sweep", () => {
    const unproved = theorem(hol`forall n d. computes (queue n d) (\x. 0)`, sat());
    expect(swept({ unproved })).toHaveProperty("unproved");
  });

  test("theorems about something else, and a wrong path, are refused", () => {
    expect(() => swept({ other: theorem(hol`true`, sat()) })).toThrow(/no exported theorem/);
    expect(() => swept({ queueIsFifo }, "PASS_9")).toThrow(/no gate under "PASS_9".*PASS_0/);
  });
});

test("a model without state is still run over time", () => {
  const wire = partSubject(queue(1, 0));
  const [stuck] = sweep(
    wire,
    new Map([["p", queueProgresses]]),
    {},
    { only: "PASS_0.BOOL" },
  ).mutants;
  expect(stuck.verdict).toBe("noticed");
  const masked = linkJoint("masked", [], (c) => {
    const [input, output] = [c.source(bit), c.sink(bit)];
    c.joint("pass", { drain: [input], fill: [output.with(c.xor(input.data, output.blocked))] });
  });
  const design = partSubject(masked());
  const unmasked = mutant(design, "XOR input 2 stuck at 0");
  expect(compareRuns(design, unmasked, Infinity).verdict).toBe("proved");
});

describe("equal runs", () => {
  // The guard repeats what the joint checks anyway, and Flag only ever holds 1.
  const flagged = linkJoint("flagged", [], (c) => {
    const [input, output] = [c.source(word(1)), c.sink(word(1))];
    const [held, flag] = [c.link("Held", word(1)), c.link("Flag", bit)];
    c.joint("take", { drain: [input], fill: [held.with(input.data), flag.with(c.constant(true))] });
    c.joint("give", {
      when: c.gate("B-BUF", flag.data),
      drain: [held, flag],
      fill: [output.with(held.data)],
    });
  });
  const design = partSubject(flagged());
  const compared = (name) => compareRuns(design, mutant(design, name), Infinity);

  test("a change that no run reaches is harmless by a theorem", () => {
    const { theorem: proved } = compared("BUF output stuck at 1");
    expect(proved.hypotheses).toEqual([]);
    expect(print(proved.conclusion)).toMatch(/^always .*staysBoolean.*SAME/s);
  });

  test("a change of valid data is not", () => {
    expect(compared("HELD.LATCH-BANK.LATCH_0 output 1 inverted").verdict).toBe("refuted");
  });

  test("a complex link is compared under its port protocol", () => {
    const link = partSubject(queueLink(1, 0));
    const verdictOn = (name) => compareRuns(link, mutant(link, name), Infinity).verdict;
    expect(verdictOn("L_0.LATCH-BANK.LATCH_0 replaced by FF")).toBe("proved");
    expect(verdictOn("L_0.LINK-CNTL input 2 stuck at 0")).toBe("refuted");
  });

  test("byWaiting proves a user's model, and refuses another goal", () => {
    expect(theorem(hol`waitsForGo ${flagged}`, byWaiting()).theorem.hypotheses).toEqual([]);
    expect(() => theorem(hol`behaves ${flagged}`, byWaiting()).theorem).toThrow(
      /proves `waitsForGo/,
    );
  });
});

test.each([
  ["full-adder", {}],
  ["flip-flop", {}],
  ["click-link", {}],
  ["ripple-adder", { n: 2 }],
])("%s has no unnoticed mutant", async (name, sizes) => {
  const { counts } = await sweepShipped(name, sizes);
  expect(counts.unnoticed).toBe(0);
  expect(counts.noticed).toBeGreaterThan(0.9 * counts.mutants);
});
