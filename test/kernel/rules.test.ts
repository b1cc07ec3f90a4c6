import { describe, expect, test } from "vitest";
import * as k from "../../kernel/index.ts";
import { alpha, beta, bool, expectRefusal, expectSequent, refusalOf } from "./common.ts";
import { f, g, p, predicate, q, r, x, y, z } from "./common.ts";

const { assume, equal, apply, lambda } = k;
const [xy, yz, fg, pq] = [equal(x, y), equal(y, z), equal(f, g), equal(p, q)];
const [px, py] = [apply(predicate, x), apply(predicate, y)];
const everything = k.forall(x, px);
const loose = lambda(p, p).body;

/** `extra, claim ⊢ claim`. */
const given = (extra, claim) => k.modusPonens(k.discharge(extra, assume(claim)), assume(extra));

describe("what each rule concludes", () => {
  test.each([
    ["assume", () => assume(p), [p], p],
    ["reflexivity", () => k.reflexivity(x), [], equal(x, x)],
    ["transitivity", () => k.transitivity(assume(xy), assume(yz)), [xy, yz], equal(x, z)],
    [
      "congruence",
      () => k.congruence(assume(fg), assume(xy)),
      [fg, xy],
      equal(apply(f, x), apply(g, y)),
    ],
    [
      "abstraction",
      () => k.abstraction(z, k.congruence(assume(fg), k.reflexivity(z))),
      [fg],
      equal(lambda(z, apply(f, z)), lambda(z, apply(g, z))),
    ],
    ["beta", () => k.beta(apply(lambda(x, px), y)), [], equal(apply(lambda(x, px), y), py)],
    ["transport", () => k.transport(assume(pq), assume(p)), [pq, p], q],
    ["antisymmetry", () => k.antisymmetry(assume(p), assume(q)), [p, q], pq],
    ["antisymmetry, discharging", () => k.antisymmetry(given(r, p), assume(p)), [r], equal(p, p)],
    ["antisymmetry, on its own side", () => k.antisymmetry(given(q, p), assume(q)), [p, q], pq],
    ["instantiate", () => k.instantiate(given(p, px), [[x, y]]), [p, py], py],
    ["instantiate, merging", () => k.instantiate(given(p, q), [[p, q]]), [q], q],
    ["instantiate, reordering", () => k.instantiate(given(p, q), [[p, r]]), [q, r], q],
    ["symmetry", () => k.symmetry(assume(xy)), [xy], equal(y, x)],
    ["discharge", () => k.discharge(p, given(p, q)), [q], k.implies(p, q)],
    ["discharge, of no hypothesis", () => k.discharge(p, assume(q)), [q], k.implies(p, q)],
    [
      "modusPonens",
      () => k.modusPonens(assume(k.implies(p, q)), assume(p)),
      [k.implies(p, q), p],
      q,
    ],
    ["specialize", () => k.specialize(assume(everything), y), [everything], py],
    [
      "generalize",
      () => k.generalize(y, k.specialize(assume(everything), y)),
      [everything],
      everything,
    ],
  ])("%s", (_, rule, hypotheses, conclusion) => expectSequent(rule(), hypotheses, conclusion));

  test("instantiateTypes reaches the hypotheses", () => {
    const retyped = equal(k.variable("x", bool), k.variable("y", bool));
    expectSequent(k.instantiateTypes(assume(xy), [[alpha, bool]]), [retyped], retyped);
  });

  test("specialize applies a predicate that is not an abstraction", () => {
    const claim = apply(k.constant(k.logicalSymbols.forall, alpha), predicate);
    expectSequent(k.specialize(assume(claim), y), [claim], py);
  });

  test("hypotheses are united, whichever side has them", () => {
    const subsets = [0, 1, 2, 3, 4, 5, 6, 7].map((n) => [p, q, r].filter((_, i) => n & (1 << i)));
    const under = (hypotheses) =>
      hypotheses.reduce((t, h) => k.modusPonens(k.discharge(h, t), assume(h)), k.reflexivity(x));
    for (const left of subsets) {
      for (const right of subsets) {
        const both = [...new Set([...left, ...right])];
        expectSequent(k.transitivity(under(left), under(right)), both, equal(x, x));
      }
    }
  });

  test("the axioms are eta and choice", () => {
    const h = k.variable("f", k.functionType(alpha, beta));
    const chosen = apply(k.constant(k.logicalSymbols.choose, alpha), predicate);
    expect(Object.keys(k.axioms)).toEqual(["eta", "choice"]);
    expectSequent(k.axioms.eta, [], equal(lambda(x, apply(h, x)), h));
    expectSequent(k.axioms.choice, [], k.implies(px, apply(predicate, chosen)));
  });

  test("inferences are counted, and refusals are not", () => {
    const before = k.inferenceCount();
    k.symmetry(k.reflexivity(x));
    refusalOf(() => assume(x));
    expect(k.inferenceCount() - before).toBe(2);
  });
});

describe("side conditions", () => {
  const conjunction = assume(k.and(p, q));
  const xIsFreeLast = k.modusPonens(k.discharge(px, given(p, equal(z, z))), assume(px));
  const redex = apply(lambda(x, x), y);
  test.each([
    ["assume", () => assume(x), "expected a Boolean"],
    ["assume", () => assume(loose), "outside its binder"],
    ["reflexivity", () => k.reflexivity(loose), "outside its binder"],
    ["transitivity", () => k.transitivity(assume(xy), assume(xy)), "middle terms differ"],
    ["transitivity", () => k.transitivity(conjunction, k.reflexivity(q)), "an equation"],
    ["transitivity", () => k.transitivity(k.reflexivity(p), conjunction), "an equation"],
    ["congruence", () => k.congruence(assume(xy), assume(xy)), "expected a function"],
    ["congruence", () => k.congruence(assume(fg), assume(pq)), "wrong type"],
    ["congruence", () => k.congruence(assume(p), assume(pq)), "an equation"],
    ["congruence", () => k.congruence(k.reflexivity(lambda(p, p)), conjunction), "an equation"],
    ["abstraction", () => k.abstraction(x, assume(xy)), "free in a hypothesis"],
    ["abstraction", () => k.abstraction(p, xIsFreeLast), "free in a hypothesis"],
    ["abstraction", () => k.abstraction(x, xIsFreeLast), "free in a hypothesis"],
    ["abstraction", () => k.abstraction(px, assume(pq)), "abstraction: expected a variable"],
    ["abstraction", () => k.abstraction(z, conjunction), "an equation"],
    ["beta", () => k.beta(x), "beta: expected an abstraction applied"],
    ["beta", () => k.beta(px), "beta: expected an abstraction applied"],
    ["beta", () => k.beta(lambda(y, redex).body), "beta: a bound variable is outside"],
    ["transport", () => k.transport(assume(pq), assume(q)), "not the left side"],
    ["transport", () => k.transport(assume(k.or(p, q)), assume(p)), "an equation"],
    ["instantiate", () => k.instantiate(assume(p), [[p, x]]), "types differ"],
    ["instantiate", () => k.instantiate(assume(p), [[k.truth, q]]), "expected a variable"],
    ["instantiate", () => k.instantiate(assume(p), [[p, loose]]), "outside its binder"],
    ["instantiateTypes", () => k.instantiateTypes(assume(p), [[bool, alpha]]), "type variable"],
    ["instantiateTypes", () => k.instantiateTypes(assume(xy), [[alpha, x]]), "expected a type"],
    ["symmetry", () => k.symmetry(assume(k.implies(p, q))), "an equation"],
    ["symmetry", () => k.symmetry(assume(k.not(p))), "an equation"],
    ["discharge", () => k.discharge(x, assume(p)), "wrong type"],
    ["discharge", () => k.discharge(loose, assume(p)), "outside its binder"],
    ["modusPonens", () => k.modusPonens(assume(k.implies(p, q)), assume(q)), "its premise"],
    ["modusPonens", () => k.modusPonens(assume(k.or(p, q)), assume(p)), "an implication"],
    ["generalize", () => k.generalize(x, assume(px)), "free in a hypothesis"],
    ["generalize", () => k.generalize(x, xIsFreeLast), "free in a hypothesis"],
    ["generalize", () => k.generalize(k.truth, assume(p)), "generalize: expected a variable"],
    ["specialize", () => k.specialize(assume(k.exists(x, px)), y), "a universal"],
    ["specialize", () => k.specialize(assume(px), y), "a universal"],
    ["specialize", () => k.specialize(assume(p), y), "a universal"],
    ["specialize", () => k.specialize(assume(everything), p), "wrong type"],
    ["specialize", () => k.specialize(assume(k.forall(p, p)), loose), "outside its binder"],
  ])("%s refuses case %#", (_, action, message) => expectRefusal(action, message));

  test("a variable of the same name and another type is not in the way", () => {
    const other = k.variable("x", bool);
    expectSequent(k.generalize(other, assume(px)), [px], k.forall(other, px));
  });

  test("a refusal hands over the rule and the terms at fault", () => {
    const { rule, culprits } = refusalOf(() => k.transitivity(assume(xy), assume(xy)));
    expect([rule, ...culprits.map((term) => term.name)]).toEqual(["transitivity", "y", "x"]);
  });
});
