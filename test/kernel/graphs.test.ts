// A traversal that walked these graphs as trees would never end, and a recursive one would overflow.
import { describe, expect, test } from "vitest";
import * as k from "../../kernel/index.ts";
import { alpha, beta, bool, f, ids, p, q, x, y } from "./common.ts";

const DEPTH = 100_000;

function iterate(times, next, start) {
  let result = start;
  for (let n = 0; n < times; n++) result = next(result);
  return result;
}

test("foldGraph combines each node once, children first and from the left", () => {
  const order = [];
  const children = (n) => (n < 2 ? [] : [n - 2, n - 1]);
  const depth = k.foldGraph(
    DEPTH,
    children,
    (n, below) => order.push(n) && Math.max(0, ...below) + 1,
  );
  expect(depth).toBe(DEPTH);
  expect(order).toHaveLength(DEPTH + 1);
  expect(order.every((n, position) => n === position)).toBe(true);
});

const step = (type) => k.variable("step", k.functionType(type, type));
const join = (type) => k.variable("join", k.functionType(type, type, type));
const quantified = (term) => k.choose(p, k.equal(term, term));

describe.each([
  ["a chain 100,000 deep", (v) => iterate(DEPTH, (t) => k.apply(step(v.type), t), v)],
  ["a graph with 2^1000 paths", (v) => iterate(1000, (t) => k.apply(join(v.type), t, t), v)],
  [
    "shared terms under 200 binders",
    (v) => iterate(200, (t) => k.ifThenElse(quantified(t), v, v), v),
  ],
])("%s", (_, build) => {
  test("is searched", () => {
    const term = build(x);
    expect(k.freeVariables(term).includes(x)).toBe(true);
    expect([k.occursFree(x, term), k.occursFree(y, term)]).toEqual([true, false]);
    expect(ids(k.typeVariablesOf(term))).toEqual(ids([alpha]));
  });

  test("is instantiated, bound and opened", () => {
    const [theorem, expected] = [k.reflexivity(build(x)), build(y)];
    expect(k.instantiate(theorem, [[x, y]]).conclusion.arg.id).toBe(expected.id);
    expect(k.specialize(k.generalize(x, theorem), y).conclusion.arg.id).toBe(expected.id);
    const retyped = k.instantiateTypes(theorem, [[alpha, beta]]);
    expect(retyped.conclusion.arg.id).toBe(build(k.variable("x", beta)).id);
  });
});

test("100,000 nested binders are traversed", () => {
  const nest = (inner) => iterate(DEPTH, (term) => k.lambda(f, term), inner);
  expect(k.open(k.lambda(p, nest(p)), q).id).toBe(nest(q).id);
});

test("a deep and shared type is traversed", () => {
  const build = (base) => iterate(DEPTH, (type) => k.functionType(type, type), base);
  const type = build(alpha);
  expect(ids(k.typeVariablesIn([type]))).toEqual(ids([alpha]));
  expect(k.typeSubstituter([[alpha, bool]])(type).id).toBe(build(bool).id);
});

test("a deep and shared formula is certified with clauses linear in its graph", () => {
  const deep = iterate(DEPTH, (term) => k.and(term, term), p);
  const claim = k.or(deep, k.not(deep));
  expect(k.clausesToRefute(claim, []).terms).toHaveLength(DEPTH + 2);
  const hints = [4, 1, 2].map((clause) => 3 * DEPTH + clause);
  expect(k.certify(claim, Int32Array.of(0, ...hints, 0)).conclusion.id).toBe(claim.id);
});

test("a netlist 100,000 gates deep is defined", () => {
  const occurrences = Array.from({ length: DEPTH }, (_, n) => ({
    name: `g${n}`,
    outputs: [`w${n + 1}`],
    reference: "B-AND",
    inputs: [`w${n}`, `w${n}`],
  }));
  const chain = { name: "M", inputs: ["w0"], outputs: [`w${DEPTH}`], states: [], occurrences };
  const { fn, arg } = k.defineNetlist("chain", [chain], "boolean").theorems[0].conclusion;
  const [input] = k.freeVariables(fn);
  expect(arg.id).toBe(k.list(bool, [iterate(DEPTH, (term) => k.and(term, term), input)]).id);
});
