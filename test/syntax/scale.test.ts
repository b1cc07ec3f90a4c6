import { describe, expect, test } from "vitest";
import { and, apply, boolType, defineConstant, equal, forall } from "../../kernel/index.ts";
import { ifThenElse, implies, lambda, list, not, or, pair, truth } from "../../kernel/index.ts";
import { bit0, natType, numeral, suc, zero } from "../../prover/logic/numerals.ts";
import { definitionsUnder, digestOf, elaborate, hol } from "../../prover/syntax/index.ts";
import { parseType, print, printType } from "../../prover/syntax/index.ts";
import { library, readBack, v } from "./library.ts";

const [p, q, n] = [v("p", "bool"), v("q", "bool"), v("n", "nat")];
const DEEP = 100_000;

function iterate(count, start, step) {
  let value = start;
  for (let k = 0; k < count; k++) value = step(value, k);
  return value;
}

describe("the text is linear in the graph, and reads back", () => {
  test.each([
    ["applications", DEEP, n, (t) => apply(suc, t)],
    ["a chain of &&", DEEP, p, (t) => and(q, t)],
    ["a shared chain", 20_000, p, (t) => and(t, not(t))],
    ["a list", DEEP, undefined, undefined],
    ["&& nested to the left", 20_000, p, (t) => and(t, q)],
    ["alternating operators", 20_000, p, (t, k) => (k % 2 ? and : or)(q, t)],
    ["sums", 20_000, n, (t) => apply(library["+"], t, n)],
    ["digits that make no numeral", 20_000, n, (t) => apply(bit0, t)],
    ["conditionals", 20_000, n, (t) => ifThenElse(p, n, t)],
    ["a tuple", 20_000, n, (t) => pair(p, t)],
    ["lambdas", 20_000, truth, (t) => lambda(n, t)],
    ["quantifiers", 20_000, truth, (t) => forall(p, implies(p, t))],
    ["sharing across binders", 2000, q, (t) => and(forall(p, or(p, t)), forall(p, or(t, p)))],
  ])("%s", (_, depth, start, step) => {
    const items = () => Array.from({ length: depth }, (_, k) => numeral(k % 50));
    const term = step ? iterate(depth, start, step) : list(natType, items());
    expect(print(term).length).toBeLessThan(depth * 200);
    expect(readBack(term) === term).toBe(true);
  });
});

test("a definition goes under the binder of its variables", () => {
  const doubled = (start) => iterate(60, start, (t) => and(t, t));
  const term = forall(p, or(doubled(p), forall(q, doubled(or(p, q)))));
  expect(print(term)).toMatch(/^forall \w+\.\s+let t\d+ =[^]*forall [\w']+\.\s+let t\d+ =/);
  expect(readBack(term) === term).toBe(true);
});

test("brackets in terms nest without limit", () => {
  expect(elaborate(`${"(".repeat(DEEP)}0${")".repeat(DEEP)}`)).toBe(zero);
});

test("formulas are spliced into each other without limit", () => {
  const formula = iterate(10_000, hol`0`, (inner) => hol`Suc ${inner}`);
  expect(elaborate(formula) === iterate(10_000, zero, (t) => apply(suc, t))).toBe(true);
});

test("types and patterns that nest too deeply are refused", () => {
  const nested = (text, depth) => "(".repeat(depth) + text + ")".repeat(depth);
  expect(parseType(nested("bool", 500))).toBe(boolType);
  expect(() => parseType(nested("bool", DEEP))).toThrow("type nests more than 500 brackets");
  expect(() => elaborate(`\\${nested("x", DEEP)}. x`)).toThrow("pattern nests more than 500");
});

test("what cannot be written in reasonable space is refused", () => {
  expect(() => printType(iterate(60, n, (t) => pair(t, t)).type)).toThrow("too large to print");
  const doubled = iterate(60, hol`true`, (inner) => hol`${inner} && ${inner}`);
  expect(() => elaborate(doubled)).toThrow("spliced formulas are too large");
});

test("digests survive deep terms and long chains of definitions", () => {
  const body = iterate(DEEP, p, (t) => and(t, not(t)));
  const deep = defineConstant("deep", lambda(p, body)).constants[0];
  expect(digestOf(deep.symbol)).toMatch(/^[0-9a-f]{64}$/);
  const last = iterate(10_000, truth, (t) => defineConstant("link", equal(t, t)).constants[0]);
  expect(digestOf(last.symbol)).toMatch(/^[0-9a-f]{64}$/);
  expect(definitionsUnder(last).length).toBe(10_001);
});
