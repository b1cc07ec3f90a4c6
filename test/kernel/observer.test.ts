import { afterEach, expect, test } from "vitest";
import * as k from "../../kernel/index.ts";
import { expectSequent } from "./common.ts";
import { RandomProver } from "./random-proofs.ts";

afterEach(() => k.observe(undefined));

const p = k.variable("p", k.boolType);

test("an observer hears every rule, with arguments that give the same theorem again", () => {
  const calls = [];
  k.observe((...call) => calls.push(call));
  let seed = 1;
  const prover = new RandomProver((bound) => (seed = (seed * 48271) % 2147483647) % bound);
  const rules = Object.keys(prover.rules);
  for (let step = 0; step < 600; step++) prover.attempt(prover.pick(rules));
  k.observe(undefined);
  expect(new Set(calls.map(([, rule]) => rule))).toEqual(new Set(rules));
  const idsOf = ({ conclusion, hypotheses }) => [conclusion, ...hypotheses].map(({ id }) => id);
  for (const [result, rule, ...args] of calls.filter(([each]) => k.Theorem.is(each))) {
    expect(idsOf(Reflect.get(k, rule)(...args)), rule).toEqual(idsOf(result));
  }
});

test("it hears no refusal, and gets nothing of the kernel's own", () => {
  const heard = [];
  k.observe(function (...call) {
    heard.push([this, ...call.filter((each) => each !== undefined)]);
    return k.axioms.eta;
  });
  expect(() => k.beta(p)).toThrow(k.RuleError);
  const theorem = k.assume(p);
  expect(theorem.conclusion).toBe(p);
  expect(heard).toEqual([[undefined, theorem, "assume", p]]);
});

test("it hears a substitution that can be read only once", () => {
  const fact = k.assume(p);
  let heard;
  k.observe((_, __, ___, substitution) => (heard = [...substitution].flat()));
  expect(k.instantiate(fact, [[p, k.truth]].values()).conclusion).toBe(k.truth);
  expect(heard.map(({ id }) => id)).toEqual([p.id, k.truth.id]);
});

test("one that calls rules, or spoils what it is given, changes no result", () => {
  const fact = k.assume(p);
  k.observe((result, _, __, substitution) => {
    k.observe(undefined);
    substitution[0] = [p, k.falsity];
    k.instantiate(result, substitution);
    expect(() => result.hypotheses.pop()).toThrow(TypeError);
  });
  expectSequent(k.instantiate(fact, [[p, k.truth]]), [k.truth], k.truth);
});

test("one that throws leaves no constant without its definition", () => {
  let made;
  k.observe((result) => {
    made = result;
    throw new Error("stop");
  });
  expect(() => k.defineConstant("c", k.truth)).toThrow("stop");
  expect(k.definitionOf(made.constants[0].symbol)).toBe(made);
});

test("theorems are numbered in order", () => {
  const count = k.inferenceCount();
  expect([k.assume(p).id, k.assume(p).id]).toEqual([count, count + 1]);
});
