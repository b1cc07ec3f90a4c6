import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as k from "../../kernel/index.ts";
import { expectRefusal, expectSequent, ids, p, predicate, q, r, x, y } from "./common.ts";
import { certificateFor, packClauses, packSteps, refute, splitAtZeros } from "./hints.ts";

const check = (clauses, steps) => k.checkRefutation(packClauses(clauses), Int32Array.from(steps));
const assignments = (count) => Array.from({ length: 1 << count }, (_, bits) => bits);
const satisfies = (bits, clauses) =>
  clauses.every((clause) => clause.some((v) => v > 0 === Boolean((bits >> (Math.abs(v) - 1)) & 1)));

function accepts(action) {
  try {
    action();
    return true;
  } catch (error) {
    if (error instanceof k.RuleError) return false;
    throw error;
  }
}

describe("checkRefutation", () => {
  const square = splitAtZeros([1, 2, 0, -1, 2, 0, 1, -2, 0, -1, -2, 0]);

  test.each([
    ["a plain refutation", [2, 0, 1, 2, 0, 0, 5, 3, 4, 0]],
    ["repeated literals and hints", [2, 2, 0, 1, 1, 2, 0, 0, 5, 5, 3, 4, 0]],
    ["hints after the conflict", [2, 0, 1, 2, 3, 4, 0, 0, 5, 3, 4, 1, 0]],
    ["a new variable", [2, 3, 0, 1, 2, 0, -3, 2, 0, 1, 2, 0, 2, 0, 5, 6, 0, 0, 7, 3, 4, 0]],
    ["a tautology without hints", [1, -1, 0, 0, 2, 0, 1, 2, 0, 0, 6, 3, 4, 0]],
  ])("accepts %s", (_, steps) => expect(accepts(() => check(square, steps))).toBe(true));

  test("accepts an empty clause among the given ones", () => {
    expect(accepts(() => check([[1], []], [0, 2, 0]))).toBe(true);
  });

  test.each([100, -100])("accepts a short proof about the literal %i", (literal) => {
    expect(accepts(() => check([[literal, 1], [-1], [2], [-2, 1]], [0, 2, 3, 4, 0]))).toBe(true);
    expect(accepts(() => check([[literal], [1], [-1]], [literal, 0, 1, 0, 0, 2, 3, 0]))).toBe(true);
  });

  test.each([11, -11])("accepts %i, the last new variable that the length allows", (literal) => {
    const steps = [literal, -literal, 0, 0, 0, 1, 2, 2, 2, 0];
    expect(accepts(() => check([[1], [-1]], steps))).toBe(true);
    expect(accepts(() => check([[1], [-1]], steps.toSpliced(7, 1)))).toBe(false);
  });

  test.each([
    ["nothing", [], "clause 5: the certificate ends before the empty clause"],
    ["no empty clause", [2, 0, 1, 2, 0], "clause 6: the certificate ends before"],
    ["no hints", [0, 0], "clause 5: its hints reach no conflict"],
    ["too few hints", [2, 0, 1, 0], "clause 5: its hints reach no conflict"],
    ["a satisfied hint as the conflict", [2, 0, 1, 1, 0], "clause 5: its hints reach no conflict"],
    ["a hint that is no unit", [0, 1, 2, 3, 4, 0], "clause 5: hint 1 has two literals"],
    ["a step that cites itself", [0, 5, 0], "clause 5: hint 5 is not an earlier"],
    ["a step that cites a later one", [2, 0, 6, 0, 0, 5, 0], "hint 6 is not an earlier"],
    ["what an earlier step assumed", [2, 0, 1, 2, 0, 0, 1, 2, 0], "clause 6: hint 1 has two"],
    ["an earlier step's tautology", [1, -1, 0, 0, 0, 0], "clause 6: its hints reach no"],
    ["a tautology as the conflict", [1, -1, 0, 0, 1, 0, 5, 0], "clause 6: its hints reach no"],
    ["a RAT step", [2, 0, -3, 1, 0], "clause 5: RAT steps are not supported"],
    ["a RAT step on the first clause", [2, 0, -1, 0], "clause 5: RAT steps are not supported"],
    ["a RAT step that defines a variable", [3, -1, 0, 0], "clause 5: it has no hints. RAT steps"],
    ["a claim about a new variable", [3, 0, 3, 0], "clause 5: hint 3 has two literals"],
    ["a variable out of range", [7, 0, 1, 0], "literal 7 is out of range"],
    ["a negated one", [-7, 0, 1, 0], "literal -7 is out of range"],
    ["the least integer", [-(2 ** 31), 0, 1, 0], "is out of range"],
    ["an end within the literals", [2], "cut short"],
    ["an end before the hints", [2, 0], "cut short"],
    ["an end before the empty clause's hints", [0], "cut short"],
    ["an end within the hints", [2, 0, 1, 2, 0, 0, 5, 3, 4], "cut short"],
  ])("refuses %s", (_, steps, message) => expectRefusal(() => check(square, steps), message));

  test("refuses clauses that run on into the steps", () => {
    const run = () => k.checkRefutation(Int32Array.of(1, 0, -1), Int32Array.of(0, 1, 0));
    expectRefusal(run, "clause 2: it does not end in 0");
    const alone = () => k.checkRefutation(Int32Array.of(1), Int32Array.of(0, 0));
    expectRefusal(alone, "clause 1: it does not end in 0");
  });

  test("refuses to refute no clauses", () => {
    expectRefusal(() => check([], []), "clause 1: the certificate ends before the empty clause");
    expectRefusal(() => check([], [1]), "clause 1: the certificate is cut short");
  });

  test("never refutes a satisfiable formula with a nearby formula's damaged proof", () => {
    const literal = fc.constantFrom(1, 2, 3, 4, -1, -2, -3, -4);
    const clause = fc.array(literal, { minLength: 2, maxLength: 3 });
    const edits = fc.array(fc.tuple(fc.nat(), fc.integer({ min: -4, max: 12 })), { maxLength: 2 });
    const formula = fc.array(clause, { minLength: 10, maxLength: 16 });
    const seen = { accepted: 0, satisfiable: 0 };
    const property = fc.property(formula, clause, edits, (clauses, other, changes) => {
      const proof = refute(clauses);
      if (!proof) return;
      const steps = packSteps(proof);
      check(clauses, steps);
      for (const [at, value] of changes) steps[at % steps.length] = value;
      for (const nearby of clauses.map((_, n) => clauses.with(n, other))) {
        const satisfiable = assignments(4).some((bits) => satisfies(bits, nearby));
        const accepted = accepts(() => check(nearby, steps));
        expect(satisfiable && accepted).toBe(false);
        seen.accepted += Number(accepted);
        seen.satisfiable += Number(satisfiable);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
    expect(Math.min(seen.accepted, seen.satisfiable)).toBeGreaterThan(200);
  });
});

describe("the encoding", () => {
  // The order of the clauses is part of the certificate format.
  test.each([
    ["true", k.truth, () => true, "1"],
    ["false", k.falsity, () => false, "-1"],
    ["and", k.and(p, q), (a, b) => a && b, "-3 1, -3 2, 3 -1 -2"],
    ["or", k.or(p, q), (a, b) => a || b, "3 -1, 3 -2, -3 1 2"],
    ["implies", k.implies(p, q), (a, b) => !a || b, "3 1, 3 -2, -3 -1 2"],
    ["equal", k.equal(p, q), (a, b) => a === b, "-3 -1 2, -3 1 -2, 3 1 2, 3 -1 -2"],
    ["if", k.ifThenElse(p, q, r), (a, b, c) => (a ? b : c), "-4 -1 2, -4 1 3, 4 -1 -2, 4 1 -3"],
  ])("of %s holds just when its variable has its value", (_, term, meaning, written) => {
    const encoder = new k.ClauseEncoder();
    const top = encoder.literal(term);
    const clauses = splitAtZeros(encoder.clauses);
    expect(clauses.map((clause) => clause.join(" ")).join(", ")).toBe(written);
    for (const bits of assignments(top)) {
      const values = [0, 1, 2, 3].map((n) => Boolean((bits >> n) & 1));
      expect(satisfies(bits, clauses)).toBe(values[top - 1] === meaning(...values));
    }
  });

  test("numbers operands first, then the extensions, and ends with the claim negated", () => {
    const [claim, extension] = [k.or(q, k.not(p)), k.and(p, r)];
    const { terms, clauses } = k.clausesToRefute(k.not(claim), [extension]);
    expect(ids(terms)).toEqual(ids([q, p, claim, r, extension]));
    expect(splitAtZeros(clauses).map(String).join(" ")).toBe(
      "3,-1 3,2 -3,1,-2 -5,2 -5,4 5,-2,-4 3",
    );
  });

  test("takes every other Boolean term as an atom", () => {
    const atoms = [
      k.equal(x, y),
      k.forall(p, k.or(p, q)),
      k.apply(k.lambda(p, p), q),
      k.apply(k.ifThenElse(p, predicate, predicate), x),
      k.apply(k.variable("&&", k.and(p, q).fn.fn.type), p, q),
    ];
    for (const atom of atoms) expect(k.clausesToRefute(atom, []).clauses).toEqual([-1, 0]);
  });
});

describe("certify", () => {
  const excludedMiddle = k.or(p, k.not(p));

  test("proves the example in the manual", () => {
    expectSequent(k.certify(excludedMiddle, Int32Array.of(0, 4, 1, 2, 0)), [], excludedMiddle);
  });

  test("lets a step use an extension's variable, but assumes nothing of it", () => {
    const steps = Int32Array.of(-4, 1, 0, 4, 0, 0, 7, 1, 2, 0);
    expectSequent(k.certify(excludedMiddle, steps, [k.and(p, q)]), [], excludedMiddle);
    expectRefusal(() => k.certify(excludedMiddle, steps), "clause 5: its hints reach no conflict");
    expect(certificateFor(p, [p, k.falsity, k.and(p, k.not(p))])).toBeUndefined();
  });

  test("refuses the certificate of another claim", () => {
    const steps = certificateFor(k.implies(k.and(p, q), p));
    expectRefusal(() => k.certify(k.implies(k.or(p, q), p), steps), "certify: clause");
  });

  test.each([
    ["a claim that is not Boolean", x, [], "expected a Boolean"],
    ["an extension that is not Boolean", excludedMiddle, [x], "expected a Boolean"],
    ["a loose extension", excludedMiddle, [k.lambda(p, p).body], "outside its binder"],
  ])("refuses %s", (_, claim, extensions, message) => {
    expectRefusal(() => k.certify(claim, certificateFor(excludedMiddle), extensions), message);
  });
});
