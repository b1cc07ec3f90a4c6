import { expect, test } from "vitest";
import * as kernel from "../../kernel/index.ts";
import { auto, congruence, define, defineByMeasure, evaluate, hol } from "../../prover/index.ts";
import { intro, rewrite, sat, simp, unfold } from "../../prover/index.ts";
import { failure, proves } from "./common.ts";

const [a, b] = ["a", "b"].map((name) => kernel.variable(name, kernel.boolType));

/** Each gate feeds the next two, so as a tree the circuit is exponential. */
function circuit(input, depth) {
  let [last, before] = [input, b];
  for (let k = 0; k < depth; k++)
    [last, before] = [(k % 2 ? kernel.and : kernel.or)(last, before), last];
  return last;
}
const alike = (input, depth) =>
  kernel.forallOf([a, b], kernel.equal(circuit(input, depth), circuit(a, depth)));

test("simp rewrites a shared graph 100,000 deep, in linear work", () => {
  const before = kernel.inferenceCount();
  proves(alike(kernel.not(kernel.not(a)), 100_000), simp());
  expect(kernel.inferenceCount() - before).toBeLessThan(1_000_000);
});

test("unfold and auto need no stack for depth either", () => {
  const wire = define(hol`wire (x : bool) = x`);
  const claim = alike(kernel.apply(wire.term, a), 12_000);
  proves(claim, unfold(wire), sat());
  proves(claim, auto(wire));
});

test("long lists", () => {
  const upTo = (count) => `[${Array.from({ length: count }, (_, k) => k).join(", ")}]`;
  proves(`forall x. length (${upTo(3000)} ++ [x]) = 3001`, simp());
  proves(`${upTo(3000)} != ${upTo(3001)}`, congruence());
  proves("length (replicate 3000 true) = 3000", evaluate());
});

test("deep recursion and long numerals", () => {
  defineByMeasure(hol`count n = if n = 0 then 0 else Suc (count (n - 1))`, "n");
  proves("count 600 = 600", evaluate());
  proves(hol`${2n ** 6000n - 1n} + ${2n ** 6000n - 1n} = ${2n ** 6001n - 2n}`, evaluate());
});

test.each([
  ["circles", "(forall x. f x = g (x, x)) && forall x y. g (x, y) = f y"],
  ["grows", "(forall x. f x = g (x, x)) && forall x y. g (x, y) = f (y + y)"],
])("rewriting that %s is stopped", (_, rules) => {
  const byRules = (goal) => rewrite(goal.assumptions)(goal);
  const error = failure(`forall f g. (${rules}) ==> f 1 = 0`, intro(), byRules);
  expect(error.reason).toBe("rewriting does not end");
});
