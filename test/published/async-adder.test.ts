import { describe, expect, test } from "vitest";
import { corpus } from "../corpus.ts";
import { expectProved, failureOf, replay } from "../netlists/failures.ts";
import { asyncAdderTheorems } from "./async-adder.ts";
import { broken, published, startOf } from "./designs.ts";

describe.skipIf(!corpus)("async-adder", () => {
  test("adds all operands under every interleaving, and ends on every fair run", () => {
    const netlist = published("async-adder");
    const { adds, ends, runsFairly, canStartAt } = asyncAdderTheorems(netlist);
    [adds, ends, runsFairly, canStartAt(startOf("async-adder", netlist))].forEach(expectProved);
  });

  test("is rejected when its full adder loses a carry", () => {
    const netlist = broken("async-adder", "SERIAL-ADD.BIT-ADD.H0.T2", "B-AND");
    const { movesBits, adds, ends } = asyncAdderTheorems(netlist);
    const { state, next } = replay(netlist.circuit, failureOf(movesBits));
    const ones = ["A", "B", "CI"].filter((name) => state[`SERIAL-ADD.BIT-ADD.${name}`] === "1");
    expect(ones.length).toBeGreaterThan(1);
    expect(next["SERIAL-ADD.BIT-ADD.CO"]).toBe("0");
    for (const claim of [adds, ends]) expect(failureOf(claim).reason).toMatch(/^depends on/);
  });
});
