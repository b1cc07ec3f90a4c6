import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as k from "../../kernel/index.ts";
import { alpha, bool, f, p, predicate, q, x, y } from "./common.ts";
import { isValid, TooLarge } from "./model.ts";
import { RandomProver } from "./random-proofs.ts";

const holds = (conclusion) => isValid({ hypotheses: [], conclusion });

describe("the finite model", () => {
  test.each([
    ["false", k.falsity],
    ["a variable", p],
    ["a converse", k.implies(k.implies(p, q), k.implies(q, p))],
    ["that all things are equal", k.equal(x, y)],
    ["that two things differ", k.exists(x, k.exists(y, k.not(k.equal(x, y))))],
    ["that a function is the identity", k.equal(f, k.lambda(x, x))],
    ["that a choice always succeeds", k.apply(predicate, k.choose(x, k.apply(predicate, x)))],
    ["that pairs are unordered", k.equal(k.pair(p, q), k.pair(q, p))],
  ])("refutes %s", (_, claim) => expect(holds(claim)).toBe(false));

  test("gives the defined connectives their truth tables", () => {
    const table = (connective) =>
      Array.from({ length: 1 << connective.length }, (_, row) => {
        const args = Array.from({ length: connective.length }, (_, n) => (row >> n) & 1);
        return Number(
          holds(connective(...args.map((bit) => (bit ? k.truth : k.falsity)).toReversed())),
        );
      }).join("");
    const tables = [k.not, k.and, k.or, k.implies, k.equal, k.ifThenElse].map(table);
    expect(tables).toEqual(["10", "0001", "0111", "1101", "1001", "01010011"]);
    const quantified = [k.forall, k.exists].flatMap((binder) =>
      [k.falsity, p, k.truth].map((body) => Number(holds(binder(p, body)))),
    );
    expect(quantified.join("")).toBe("001011");
  });

  test("satisfies the axioms and the theorems of datatypes", () => {
    const { theorems } = k.defineDatatype(
      "t",
      [alpha],
      [
        { name: "None", fields: [] },
        { name: "Some", fields: [alpha] },
        { name: "Flag", fields: [bool] },
      ],
    );
    const budget = 10_000_000;
    for (const axiom of Object.values(k.axioms)) {
      expect(isValid(axiom, { sizes: [1, 2, 3], budget })).toBe(true);
    }
    for (const theorem of [...theorems, ...k.pairDefinition.theorems]) {
      expect(isValid(theorem, { budget })).toBe(true);
    }
  });
});

test("whatever random rule applications prove is true in the model", () => {
  const rules = Object.keys(new RandomProver(() => 0).rules);
  const checked = Object.fromEntries(rules.map((rule) => [rule, 0]));
  let [refused, skipped] = [0, 0];
  const draws = fc.infiniteStream(fc.noBias(fc.nat()), { noHistory: true });
  const property = fc.property(draws, (stream) => {
    const prover = new RandomProver((bound) => stream.next().value % bound);
    for (let step = 0; step < 150; step++) {
      const rule = prover.pick(rules);
      const theorems = prover.attempt(rule);
      if (theorems.length === 0) refused++;
      for (const theorem of theorems) {
        try {
          if (!isValid(theorem)) expect.unreachable(`${rule} proved a falsehood at step ${step}`);
          checked[rule]++;
        } catch (error) {
          if (!(error instanceof TooLarge)) throw error;
          skipped++;
        }
      }
    }
  });
  fc.assert(property, { seed: 2, numRuns: 60 });
  for (const rule of rules) expect(checked[rule], rule).toBeGreaterThan(100);
  expect(refused).toBeGreaterThan(1000);
  expect(skipped).toBeLessThan(Object.values(checked).reduce((a, b) => a + b) / 5);
});
