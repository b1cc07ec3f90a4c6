import { expect, test } from "vitest";
import * as kernel from "../../kernel/index.ts";
import { natType } from "../../prover/logic/numerals.ts";
import { define, hol } from "../../prover/index.ts";
import { elaborate } from "../../prover/syntax/index.ts";
import { Refuter } from "../../scripts/mutate/statements/refuter.ts";
import { UNKNOWN } from "../../theories/generators/testing/values.ts";
import "../../theories/words/bits.ts";

const signal = kernel.variable("p", kernel.functionType(natType, kernel.boolType));
define(hol`pulses p 0 = 0; pulses p (Suc t) = pulses p t + digit (p t)`);

/** Whether the claim is shown false of the signal that is the stem, then the loop for ever. */
function isRefuted(claim: string, stem: string, loop: string): boolean {
  const levelAt = (t) => stem[t] ?? loop[(t - stem.length) % loop.length];
  const p = (t) => (t === UNKNOWN ? t : levelAt(Number(t)) === "1");
  const refuter = new Refuter(elaborate(claim, { variables: [signal] }), [signal]);
  const evidence = { candidates: new Map(), loop: stem.length, period: loop.length };
  return refuter.refute([p], evidence) !== undefined;
}

test.each([
  ["forall t. exists u. t <= u && p u", "0110", "0"],
  ["exists t. forall u. t <= u ==> p u", "111", "110"],
  ["exists t. p t && p (Suc t)", "0", "10"],
  ["exists t. 3 <= pulses p t", "101", "00"],
  ["exists k. k < 3 && p (k * k)", "0011", "0"],
  ["forall a b. a || b ==> p 0 && a", "1", "0"],
  ["exists rest. [p 0] ++ rest = [true, true]", "0", "1"],
])("%s is false of %s(%s)", (claim, stem, loop) => {
  expect(isRefuted(claim, stem, loop)).toBe(true);
});

// Each is true, though a search of the first few loops would find nothing.
test.each([
  ["exists t. 100 <= pulses p t", "0", "01"],
  ["exists t. p t && t * t = 10000", "", "1"],
  ["exists t. p t && 100 < t", "", "1"],
  ["exists t. p t && t mod 97 = 96", "", "1"],
  [
    "exists a b c d e. a < b && b < c && c < d && d < e && p a && p b && p c && p d && p e",
    "",
    "0001",
  ],
  ["!(forall t. p t ==> t < 100)", "", "10"],
  ["exists words. length (true :: words) = 5 && p 0", "", "1"],
  ["exists rest. isPrefix [true, true] (p 0 :: rest)", "", "1"],
  ["forall t. exists u. t <= u && p u", "000000", "000001"],
])("%s is not refuted on %s(%s)", (claim, stem, loop) => {
  expect(isRefuted(claim, stem, loop)).toBe(false);
});
