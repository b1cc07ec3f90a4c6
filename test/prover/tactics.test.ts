import { describe, expect, test } from "vitest";
import { arith, attempt, auto, background, cases, clarify } from "../../prover/index.ts";
import { congruence, define, evaluate, extensionality, firstOf } from "../../prover/index.ts";
import { have, hol, induct, inductOn, instance, intro, lists } from "../../prover/index.ts";
import { naturals, obtain, refine, rewrite, sat, simp } from "../../prover/index.ts";
import { simplifying, skip, split, steps, theorem, unfold } from "../../prover/index.ts";
import { use, witness } from "../../prover/index.ts";
import { errorOf, failure, holds, left, proves } from "./common.ts";

const twice = define(hol`twice n = n + n`);
const chain = theorem("forall a b c. a < b ==> b < c ==> a < c", arith());

describe("what each tactic leaves, and that the rest proves the goal", () => {
  test.each([
    ["intro", "forall p q. p && q ==> q", skip, ["p; q |- q"]],
    ["intro of exists", "forall n. (exists m. m < n) ==> 0 < n", skip, ["m < n |- 0 < n"]],
    ["split", "forall n. n <= n && 0 <= n", split(), ["|- n <= n", "|- 0 <= n"]],
    ["split of <=>", "forall p. !!p <=> p", split(), ["|- !!p ==> p", "|- p ==> !!p"]],
    ["witness", "forall n. exists m. n < m", witness("n + 1"), ["|- n < n + 1"]],
    ["extensionality", "Suc = (\\n. n + 1)", extensionality("k"), ["|- Suc k = (\\n. n + 1) k"]],
    ["have", "forall n. n != n + 1", have("n < n + 1", arith()), ["n < n + 1 |- n != n + 1"]],
    [
      "obtain",
      "forall n. 0 <= n",
      obtain("big", "exists m. n < m", witness("n + 1"), arith()),
      ["n < big |- 0 <= n"],
    ],
    [
      "use",
      "forall n. n < 3 ==> n < 5",
      use(chain, "n", "3", "5"),
      ["n < 3; 3 < 5 ==> n < 5 |- n < 5"],
    ],
    ["instance", "forall P. (forall n. P n) ==> P 3", instance("3"), ["forall ...; P 3 |- P 3"]],
    ["refine", "1 < 5", refine(chain, "3"), ["|- 1 < 3", "|- 3 < 5"]],
    ["cases", "forall n. 0 <= n", cases("n", "k"), ["|- 0 <= 0", "|- 0 <= Suc k"]],
    ["cases of a formula", "forall p. p || !p", cases("p"), ["p |- p || !p", "!p |- p || !p"]],
    ["induct", "forall n. 0 <= n", induct("n"), ["|- 0 <= 0", "0 <= n |- 0 <= Suc n"]],
    ["rewrite", "forall n. n <= twice n", rewrite(twice), ["|- n <= n + n"]],
    ["simp", "forall m n. m = 0 ==> n <= twice n + m", simp(twice), ["|- n <= n + n"]],
    ["clarify", "forall m n. (m, n) = (n, 2) ==> m = 2", clarify(), []],
    ["attempt", "forall n. 0 <= n", attempt(split()), ["|- 0 <= n"]],
    ["firstOf", "exists n. 0 < n", firstOf(split(), witness("1"), witness("2")), ["|- 0 < 1"]],
    ["steps", "1 < 2 && 2 < 3", steps(split(), [arith(), skip]), ["|- 2 < 3"]],
  ])("%s", (_, statement, tactic, goals) => {
    // A bound variable prints with the name that it had first, anywhere.
    const abridged = (goal) => goal.replace(/forall .*?;/, "forall ...;");
    expect(left(statement, tactic).map(abridged)).toEqual(goals);
    proves(statement, intro(), tactic, auto(twice));
  });

  test("unfold rewrites the outermost match only", () => {
    expect(left("twice (twice 1) = 4", unfold(twice))).toEqual(["|- twice 1 + twice 1 = 4"]);
  });

  test("refine without values leaves them to be found", () => {
    proves("1 < 5", refine(chain), witness("2"), arith());
  });

  test("induct generalises the other variables", () => {
    const onto = define(hol`onto [] ys = ys; onto (x :: xs) ys = onto xs (x :: ys)`);
    proves(hol`forall xs ys. ${onto} xs ys = reverse xs ++ ys`, induct("xs"), auto());
  });

  test("inductOn gives the goal at smaller values", () => {
    const claim = "forall P n. (forall k. (forall j. j < k ==> P j) ==> P k) ==> P n";
    proves(claim, intro(), inductOn("n"), auto());
    failure(claim, intro(), induct("n"), simp());
  });
});

describe("the tactics that finish a goal", () => {
  test.each([
    ["sat", "forall p q. ((p ==> q) ==> p) ==> p", sat()],
    ["congruence", "forall f x. f (f (f x)) = x ==> f (f x) = x ==> f x = x", congruence()],
    ["constructors", "forall x y xs. x :: xs = [y] ==> x = y && Some x != None", congruence()],
    ["arith", "forall m n. m - n <= m && m mod 4 < 4 && 2 * m != 2 * n + 1", arith()],
    ["arith on terms that simplify", "forall n. 1 - 0 * n = 1 && n mod (1 + 1) < 2", arith()],
    ["evaluate", "map twice (reverse [1, 2, 3]) = [6, 4, 2]", evaluate()],
    ["auto", "forall xs ys. isPrefix xs ys ==> length xs <= length ys", auto(lists.isPrefix)],
    ["auto with a fact", "forall a b. 2 ^ a * 2 ^ b = 2 ^ (a + b)", auto(naturals.powerOfSum)],
  ])("%s", (_, statement, tactic) => proves(statement, tactic));
});

describe("clear failures", () => {
  test.each([
    ["forall p. p || p", split(), "split needs a conjunction or an equivalence"],
    ["true", witness("1"), "witness needs an existential goal"],
    ["1 = 1", extensionality(), "extensionality needs an equation between functions"],
    ["true", have("1 < 0", arith()), "the goal is false"],
    ["true", obtain("n", "exists n. n < 0"), "a goal is left open"],
    ["true", use(chain, "1", "2", "3", "4"), "there are more values than forall variables"],
    ["true", instance("1"), "no assumption starts with forall"],
    ["1 = 1", refine(chain), "the fact's conclusion does not match the goal"],
    ["1 < 2", refine([]), "refine takes exactly one fact"],
    ["forall x : 'a. x = x", cases("x"), "'a is not a datatype, so it has no cases"],
    ["forall n. 0 <= n", induct("m"), "the goal has no variable m; it has: n"],
    ["1 = 1", rewrite(twice), "none of the facts applies to the conclusion"],
    ["1 = 1", unfold(twice), "there is nothing to unfold in the conclusion"],
    ["forall m n. m <= n + m", simp(), "a goal is left open"],
    ["forall m n. m <= n + m", clarify(), "a goal is left open"],
    ["2 + 2 = 5", evaluate(), "the goal does not evaluate to true"],
    ["forall p q. p && q", split(), "2 goals are left open"],
    ["true", [sat(), sat()], "the array needs one tactic for each open goal: 1, not 2"],
    ["true", auto, "a tactic was not called: write auto(), not auto"],
    ["true", undefined, "a step must be a tactic, or an array with one tactic for each open goal"],
    ["true", chain, "a step must be a tactic, or an array with one tactic for each open goal"],
    ["true", auto("chain"), "expected a theorem or a definition, but got string"],
  ])("%s: %#", (statement, tactic, reason) => {
    expect(failure(statement, tactic).reason).toBe(reason);
  });

  test("a formula given to a tactic is checked", () => {
    const reasonFor = (tactic) => errorOf(theorem("exists n. 0 < n", tactic)).reason;
    expect(reasonFor(witness("z"))).toMatch(/^unknown name `z`/);
    expect(reasonFor(witness("true"))).toMatch(/has type bool, but nat is expected/);
    expect(reasonFor(inductOn("true"))).toMatch(/has type bool, but nat is expected/);
  });
});

describe("lemmas that are used unasked", () => {
  test("simplifying applies to later theorems only", () => {
    const before = theorem(hol`twice 0 = 0`, simp());
    simplifying(theorem(hol`twice 0 = 0`, simp(twice)));
    expect(errorOf(before).reason).toBe("a goal is left open");
    proves(hol`twice 0 = 0`, simp());
  });

  test("background applies to later theorems only", () => {
    const before = theorem(hol`forall n. n < twice n + 1`, arith());
    holds(background(theorem(hol`forall n. n <= twice n`, auto(twice))));
    expect(errorOf(before).reason).toMatch(/^no proof was found/);
    proves(hol`forall n. n < twice n + 1`, arith());
  });
});
