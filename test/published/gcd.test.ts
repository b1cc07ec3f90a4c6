import { describe, expect, test } from "vitest";
import { hol, skip, split, theorem } from "../../prover/index.ts";
import { byInduction, inductive } from "../../theories/machines/index.ts";
import { byBits, countTrue, freeInputs } from "../../theories/netlists/index.ts";
import { corpus } from "../corpus.ts";
import { expectProved, failureOf, replay } from "../netlists/failures.ts";
import { broken, published, startOf } from "./designs.ts";

/** No operands are in the loop while S is full with 0, and otherwise exactly one pair is. */
function oneToken(design, netlist) {
  const full = (link) => hol`${netlist.link(link).full} state`;
  const count = hol`${countTrue} [${full("L0")}, ${full("L1")}, ${full("L2")}]`;
  const invariant = hol`\state. ${netlist.isState} state &&
    (if ${full("S")} && !${netlist.state("S.D")} state then ${count} = 0 else ${count} = 1)`;
  const [machine, environment] = [netlist.machine(startOf(design, netlist)), freeInputs(netlist)];
  return theorem(
    hol`${inductive} ${machine} ${environment} ${invariant} &&
      forall state input.
        ${invariant} state ==> ${environment} state input ==> ${netlist.staysBoolean} state input`,
    split(),
    [byInduction(), skip],
    byBits(),
  );
}

function holdsIn(state) {
  const count = ["L0", "L1", "L2"].filter((link) => state[`${link}.S`] === "1").length;
  return count === (state["S.S"] === "1" && state["S.D"] === "0" ? 0 : 1);
}

describe.skipIf(!corpus).each(["gcd1-4", "gcd1-8", "gcd1-32", "gcd1-64"])("%s", (design) => {
  test("keeps gcd$inv, and stays Boolean, under all inputs", () => {
    const netlist = published(design);
    expectProved(oneToken(design, netlist));
    expectProved(freeInputs(netlist).isReceptive);
  });

  test("loses it when the merge ignores S", () => {
    const netlist = broken(design, "ME.G0", "B-BUF");
    const { state, next } = replay(netlist.circuit, failureOf(oneToken(design, netlist)));
    expect([holdsIn(state), holdsIn(next)]).toEqual([true, false]);
    expect(Object.values(next)).not.toContain("x");
  });
});
