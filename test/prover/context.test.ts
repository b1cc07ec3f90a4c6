// What a goal remembers from one tactic to the next.
import { expect, test } from "vitest";
import { arith, auto, cases, have, naturals, obtain, sat, simp, use } from "../../prover/index.ts";
import { theorem, witness } from "../../prover/index.ts";
import { left, proves } from "./common.ts";

test("after cases, a variable's name stands for its value", () => {
  expect(left("forall n. 0 < n + 1", cases("n", "k"), have("n <= n", arith()))).toEqual([
    "0 <= 0 |- 0 < 0 + 1",
    "Suc k <= Suc k |- 0 < Suc k + 1",
  ]);
});

test("an existential fact that is the goal closes it", () => {
  const larger = theorem("forall n. exists m. n < m && m = Suc n", witness("Suc n"), arith());
  const claim = "exists m. n < m && m = Suc n";
  proves("forall n. n != Suc n", obtain("m", claim, use(larger, "n"), sat()), arith());
});

test("remainders by a variable", () => {
  const { remainderOfSmall, remainderWraps } = naturals;
  proves("forall m n. m < n ==> (m + n) mod n = m", auto(remainderOfSmall, remainderWraps));
  proves("forall n. Suc n - 1 = n", simp());
});
