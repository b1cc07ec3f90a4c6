import { describe, expect, test } from "vitest";
import { hol, intro, refine, skip, split, theorem } from "../../prover/index.ts";
import { addsByColumns, byBits } from "../../theories/netlists/index.ts";
import { corpus } from "../corpus.ts";
import { expectProved, failureOf, replay, wordIn } from "../netlists/failures.ts";
import { broken, published } from "./designs.ts";

const adds = (adder) =>
  theorem(
    hol`forall input. ${adder.isInput} input ==>
      ${adder.staysBoolean} [] input &&
      value 9 (${adder.outputs} [] input) =
        value 8 (${adder.inputWord("A")} input) + value 8 (${adder.inputWord("B")} input) +
        digit (${adder.input("CARRY_0")} input)`,
    intro(),
    split(),
    [skip, refine(addsByColumns)],
    byBits(),
  );

const numberIn = (levels, prefix) => parseInt([...wordIn(levels, prefix)].reverse().join(""), 2);

describe.skipIf(!corpus)("ripple-add-8", () => {
  test("adds natural numbers", () => {
    expectProved(adds(published("ripple-add-8")));
  });

  test.each([
    ["G_0.T0.G0", "B-OR"],
    ["G_5.T1.G1", "B-OR"],
    ["G_7.T2", "B-AND"],
  ])("does not with %s changed to %s", (path, reference) => {
    const adder = broken("ripple-add-8", path, reference);
    const { input, outputs } = replay(adder.circuit, failureOf(adds(adder)));
    const sum = numberIn(input, "A_") + numberIn(input, "B_") + numberIn(input, "CARRY_0");
    expect(sum).toBeLessThan(512);
    expect(numberIn(outputs, "SUM_") + 256 * numberIn(outputs, "CARRY_8")).not.toBe(sum);
  });
});
