import fc from "fast-check";
import { expect, test } from "vitest";
import { inferenceCount } from "../../kernel/index.ts";
import { goalOf, prove, solved } from "../../prover/core/goal.ts";
import { auto, define, firstOrder, hol, intro, sat, theorem } from "../../prover/index.ts";
import { elaborate } from "../../prover/syntax/index.ts";
import { BRIEF_WORK, Refuter } from "../../prover/tactics/first-order/refute.ts";
import { search } from "../../prover/tactics/search/search.ts";
import { rulesIn } from "../../prover/tactics/simplify.ts";
import { failure, proves } from "./common.ts";
import { closed, pelletier } from "./pelletier.ts";

/** The tableau with no help from instances by matching. */
function tableau(facts = [], work = BRIEF_WORK) {
  return (goal) => {
    const refuter = new Refuter(goal.conclusion, rulesIn(facts), work);
    return solved(search(goal, { arithmetic: false, refuter }));
  };
}

test.each(Object.entries(pelletier))("Pelletier %s", (_, problem) => {
  proves(closed(problem), firstOrder());
});

test.each([
  ["equality", "forall f g a. (forall x. f x = g x) ==> exists y. g (f a) = f y"],
  ["equal predicates", "forall P Q. P = Q ==> (forall x. P x) ==> exists x. Q x"],
  ["a quantified predicate", "forall R a b. (forall P x. P x ==> P b) ==> R a a ==> R a b"],
  ["a conditional", "forall c P a b. (forall x. P (if c x then a else b)) ==> P a || P b"],
  ["a lambda", "forall F g. (forall y. F y (\\x. g x y)) ==> exists y. F y (\\x. g x y)"],
  [
    "an applied choice",
    "forall P Q a. (forall x. P ((choose f. Q f) x)) ==> P ((choose f. Q f) a)",
  ],
  ["a variable left open", "forall P. (forall x. P x) ==> exists y. P y"],
])("the tableau handles %s", (_, statement) => proves(statement, intro(), tableau()));

const within = define(hol`within xs ys = forall x. member x xs ==> member x ys`);
const transitive = theorem(
  hol`forall xs ys zs. within xs ys ==> within ys zs ==> within xs zs`,
  firstOrder(within),
);

test("a polymorphic fact is used at several types at once", () => {
  const chain = (type) =>
    hol`(forall a b c d : ${type}. within a b && within b c && within c d ==> within a d)`;
  proves(hol`${chain(hol`nat list`)} && ${chain(hol`'a list list`)}`, tableau([transitive]));
});

test("a fact about one type says nothing of another", () => {
  const single = theorem("forall u v : unit. u = v", auto());
  failure("forall m n : nat. m = n", tableau([single]));
  failure("forall m n : 'a. (forall x y : 'b. x = y) ==> m = n", intro(), tableau());
});

test("a fact that the proof does not need is not proved", () => {
  const broken = theorem("forall n. n < 0", sat());
  proves(closed(pelletier[18]), firstOrder(broken));
});

test("a search that fails makes no inference", () => {
  const goal = goalOf(
    elaborate("forall R. (forall x. exists y. R x y) ==> exists y. forall x. R x y"),
  );
  const [opened] = intro()(goal).goals;
  const before = inferenceCount();
  expect(() => prove(opened, tableau())).toThrow("no proof was found");
  expect(inferenceCount()).toBe(before);
});

test("an endless search gives up", () => {
  const error = failure("forall P f a. (forall x. P (f x) ==> P x) ==> P a", firstOrder());
  expect(error.reason).toMatch(/^the search gave up/);
});

test("auto finds a witness that no term of the goal suggests", () => {
  proves("forall R f. (forall x y z. R (f x) (f y) (f z)) ==> exists a b c. R a b c", auto());
  expect(failure("forall P f a. (forall x. P (f x) ==> P x) ==> P a", auto()).reason).toBe(
    "no proof was found that rules out these values",
  );
});

// With two predicates of one argument, a formula is valid if it holds on every nonempty set of the
// four kinds of element.
const variable = fc.constantFrom("x", "y");
const { formula } = fc.letrec<{ formula: unknown[] }>((tie) => ({
  formula: fc.oneof(
    { maxDepth: 4, depthSize: "large" },
    fc.tuple(fc.constantFrom("P", "Q"), variable),
    fc.tuple(fc.constantFrom("forall", "exists"), variable, tie("formula")),
    fc.tuple(fc.constantFrom("&&", "||", "==>", "<=>"), tie("formula"), tie("formula")),
  ),
}));

function text([op, a, b]) {
  if (op === "P" || op === "Q") return `${op} ${a}`;
  if (op === "forall" || op === "exists") return `(${op} ${a} : 'a. ${text(b)})`;
  return `(${text(a)} ${op} ${text(b)})`;
}

function value([op, a, b], domain, at) {
  if (op === "P" || op === "Q") return (at[a] & (op === "P" ? 1 : 2)) > 0;
  if (op === "forall") return domain.every((each) => value(b, domain, { ...at, [a]: each }));
  if (op === "exists") return domain.some((each) => value(b, domain, { ...at, [a]: each }));
  const [p, q] = [value(a, domain, at), value(b, domain, at)];
  return { "&&": p && q, "||": p || q, "==>": !p || q, "<=>": p === q }[op];
}

test("the tableau proves exactly the valid monadic formulas", () => {
  const domains = Array.from({ length: 15 }, (_, k) =>
    [0, 1, 2, 3].filter((e) => ((k + 1) >> e) & 1),
  );
  let valid = 0;
  const property = fc.property(formula, formula, (premise, conclusion) => {
    const claim = ["forall", "x", ["exists", "y", ["==>", premise, conclusion]]];
    const statement = `forall P Q : 'a -> bool. ${text(claim)}`;
    if (domains.every((domain) => value(claim, domain, {}))) {
      valid++;
      proves(statement, tableau([], 10 * BRIEF_WORK));
    } else failure(statement, tableau([], BRIEF_WORK / 10));
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
  expect(valid).toBeGreaterThan(15);
});
