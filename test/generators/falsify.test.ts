import { expect, test } from "vitest";
import { auto, hol, induct } from "../../prover/index.ts";
import { elaborate } from "../../prover/syntax/index.ts";
import "../../theories/gcd/index.ts";
import { valueOfTerm, withinWork } from "../../theories/generators/testing/evaluator.ts";
import { UNKNOWN } from "../../theories/generators/testing/values.ts";
import { rippleAdder } from "../../theories/words/index.ts";
import { carrylessAdder } from "../link-joint/faulty.ts";
import { failure } from "../prover/common.ts";

function adds(adder) {
  const added = hol`se (${adder} n) s (c, a, b)`;
  return hol`forall n s c a b.
    value n (fst ${added}) + (if snd ${added} then 2 ^ n else 0) = digit c + value n a + value n b`;
}

test("a dropped carry comes back with the smallest width and the operands", () => {
  const { reason, details } = failure(adds(carrylessAdder), induct("n"), auto(carrylessAdder));
  expect(reason).toBe("the claim is false");
  expect(details.slice(0, 2)).toEqual([
    "sizes    n = 1",
    "values   c = false, a = 1 (1 bit), b = 1 (1 bit)",
  ]);
  expect(details.slice(-2)).toEqual(["left     0", "right    2"]);
});

test("a claim that holds of narrow words fails at the first width that breaks it", () => {
  const claim = hol`forall n s a. value n a != 0 ==> value n (se (wordNot n) s a) < 7`;
  expect(failure(claim, auto()).details[0]).toBe("sizes    n = 4");
});

test("a true claim with a failed proof is not called false", () => {
  const { reason, details } = failure(adds(rippleAdder), induct("n"));
  expect(reason).toContain("left open");
  expect(details.join("\n")).toContain("show");
});

test.each([
  ["gcd 48 18 + 7 div 2 + 7 mod 0 + (3 - 5)", 16n],
  ["value 4 (toBits 4 27)", 11n],
  ["isPrefix [1] (map (\\x. x * x) [1, 2])", true],
  ["head [] = 0", UNKNOWN],
  ["head [] = 0 && false", false],
  ["forall n. n < 3", UNKNOWN],
])("evaluates %s", (text, value) => {
  expect(valueOfTerm(elaborate(text))).toBe(value);
});

test("evaluation stops at its limit of work", () => {
  expect(withinWork(50, () => valueOfTerm(elaborate("gcd 100 1")))).toBeUndefined();
  expect(withinWork(500, () => valueOfTerm(elaborate("gcd 100 1")))).toBe(1n);
});
