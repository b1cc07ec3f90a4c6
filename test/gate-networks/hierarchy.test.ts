import { expect, test } from "vitest";
import { gatesSubject } from "../../scripts/check/gates.ts";
import { check, cycle, shipped, subjectOf, unlimited, verdictsOf } from "./common.ts";

const hierarchical = { hierarchical: true };
const ports = ".inputs a b c\n.outputs d";
const andOr = (body, initial) => ({
  inputs: "a b c",
  outputs: "d",
  body,
  initial: `!a !b !c !d ${initial}`,
});
const twoGates = andOr("assign e = a & b; assign d = e | c;", "!e");

test("the AND-OR gate is right when collapsed, and still fails in its context", () => {
  const environment = cycle(ports, "c+ d+ a+ b+ c- a- d- b-");
  const collapsed = subjectOf(andOr("assign d = a & b | c;", ""), environment);
  expect([verdictsOf(collapsed), collapsed.count(unlimited)]).toEqual(["proved proved proved", 8n]);

  const subject = subjectOf(twoGates, environment, hierarchical);
  const { fields, lines } = check(subject, "conforms");
  // This ends in abcde = 11010.
  expect(fields.trace).toEqual(["c+", "d+", "a+", "b+", "c-"]);
  expect(lines).toContain("failed in context, and so not collapsed: e");
  expect(check(subject, "hazard-free").verdict).toBe("refuted");
});

test("in a context that acknowledges the AND gate, the method proves the flat circuit", () => {
  const subject = subjectOf(
    twoGates,
    cycle(ports, "a+ b+ d+ a- d- b- c+ d+/1 c- d-/1"),
    hierarchical,
  );
  for (const { name } of subject.properties) {
    const { verdict, lines } = check(subject, name);
    expect([verdict, lines.at(-1)]).toEqual([
      "proved",
      "collapsed and checked in context: e, which leaves 4 of 5 signals",
    ]);
  }
});

test("a fault of the collapsed circuit is reported as a run of the flat one", () => {
  const subject = subjectOf(twoGates, cycle(ports, "a+ b+ d+ d- a- b- c+ c-"), hierarchical);
  expect(check(subject, "deadlock-free").fields.trace).toEqual(["a+", "b+", "e+", "d+"]);
});

test("the ring is proved from a collapsed circuit", () => {
  const subject = gatesSubject(shipped("mutex-ring/ring.v"), {
    env: shipped("mutex-ring/users.g"),
    ...hierarchical,
  });
  for (const { name } of subject.properties) {
    const { verdict, lines } = check(subject, name);
    expect([verdict, lines.at(-1)]).toEqual([
      "proved",
      expect.stringMatching(/^collapsed and checked/),
    ]);
  }
});
