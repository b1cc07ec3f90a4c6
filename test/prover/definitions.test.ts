import { describe, expect, test } from "vitest";
import { InputError } from "../../prover/errors.ts";
import { auto, cases, congruence, datatype, define, defineByMeasure } from "../../prover/index.ts";
import { evaluate, hol, induct, print, simp, theorem, unfold } from "../../prover/index.ts";
import { errorOf, failure, holds, proves } from "./common.ts";

function refusal(act): string {
  try {
    act();
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    expect(error.location.file).toMatch(/definitions\.test\.ts$/);
    return error.reason;
  }
  throw new Error("it was accepted");
}

datatype(hol`colour = Red | Amber | Green`);
datatype(hol`'a tree = Leaf | Fork ('a tree) 'a ('a tree)`);

describe("datatypes", () => {
  test("constructors are distinct, injective and exhaustive", () => {
    proves("Red != Green && Leaf != Fork Leaf 1 Leaf", simp());
    proves("forall l r x y. Fork l x r = Fork r y l ==> x = y && l = r", congruence());
    proves("forall c. c = Red || c = Amber || c = Green", cases("c"), simp());
    expect(failure("forall c. c = Red || c = Green", auto()).message).toContain("c = Amber");
  });

  test.each([
    [hol`t = A t`, "would be empty"],
    [hol`t = A 'a`, "not a parameter"],
    [hol`t = A | A`, "already a constructor"],
    [hol`t = A | B (t -> bool)`, "nested recursion is not supported"],
    [hol`t = A | B (t list)`, "nested recursion is not supported"],
  ])("refusal %#", (formula, reason) => expect(refusal(() => datatype(formula))).toContain(reason));
});

describe("definitions by equations", () => {
  test("a plain one is unfolded on request, or if it says so", () => {
    const square = define(hol`square n = n * n`);
    expect(print(square.equations.statement)).toBe("forall n. square n = n * n");
    failure("square 3 = 9", simp());
    proves("square 3 = 9", simp(square));
    define(hol`cube n = n * square n`, { unfold: true });
    proves("cube 2 = 8", simp(square));
  });

  test("nested patterns, which leave the missing cases unspecified", () => {
    holds(define(hol`pick (Some (a, [b])) = a + b; pick None = 7`).equations);
    proves("pick (Some (1, [2])) = 3 && pick None = 7", evaluate());
    failure("pick (Some (1, [])) = 0", auto());
    failure("pick (Some (1, [])) != 0", auto());
  });

  test("true and false are patterns, not variables", () => {
    holds(
      define(hol`ones [] = 0; ones (true :: w) = Suc (ones w); ones (false :: w) = ones w`)
        .equations,
    );
    proves("ones [true, false, true] = 2", evaluate());
    proves("forall w. ones w <= length w", induct("w", "b"), [auto(), auto()]);
    holds(define(hol`onlyTrue true = 1`).equations);
    failure("onlyTrue false = 1", auto());
  });

  test("structural recursion, in any argument and under another call", () => {
    define(hol`flip Leaf = Leaf; flip (Fork l x r) = Fork (flip r) x (flip l)`);
    proves("forall t. flip (flip t) = t", induct("t"), auto());
    define(hol`grow m 0 = Suc m; grow m (Suc n) = grow (grow m n) n`);
    proves("grow 0 5 = 32", evaluate());
  });

  test.each([
    [hol`f x = f x`, "no argument of f gets structurally smaller"],
    [hol`f 0 = 0; f (Suc 0) = 1; f (Suc (Suc n)) = f n`, "use defineByMeasure"],
    [hol`f 0 = 0; f (Suc n) = length (map f [n])`, "use defineByMeasure"],
    [hol`f 0 = 1; f n = 2`, "equations 1 and 2 overlap"],
    [hol`f true = 1; f b = 2`, "equations 1 and 2 overlap"],
    [hol`f x x = x`, "x occurs twice in one pattern"],
    [hol`f 1 = 2`, "1 is not a pattern"],
    [hol`f (x + 1) = 2`, "`+` is not a constructor"],
    [hol`f x = y`, "unknown name `y`"],
    [hol`f 0 = 1; g (Suc n) = 2`, "define one function at a time"],
    [hol`f 0 = Suc; f (Suc n) m = m`, "differ in their numbers of arguments"],
    [hol`f = forall x y : 'a. x = y`, "the type 'a occurs only on the right side"],
    [hol`f 0 = forall x y : 'a. x = y`, "the type 'a occurs only on the right side"],
  ])("refusal %#", (formula, reason) => expect(refusal(() => define(formula))).toContain(reason));
});

describe("definitions by a measure", () => {
  test("they compute, and unfold one step at a time", () => {
    const euclid = defineByMeasure(hol`euclid a b = if b = 0 then a else euclid b (a mod b)`, "b");
    holds(euclid.equations);
    proves("euclid 1071 462 = 21", evaluate());
    proves("forall a. euclid a 0 = a", unfold(euclid), simp());
  });

  test("a call that does not lower the measure gives no equation", () => {
    const up = defineByMeasure(hol`up n = if n = 0 then 0 else Suc (up (n + 1))`, "n");
    const error = errorOf(up.equations);
    expect(error.reason).toBe("a recursive call could not be shown to lower the measure");
    expect(error.message).toContain("up' (Suc n)");
    expect(errorOf(theorem("up 0 = 0", evaluate())).reason).toMatch(/^depends on the failed/);
  });

  test.each([
    [hol`f 0 = 0`, "0", "give one equation"],
    [hol`f n n = 0`, "n", "give one equation"],
    [hol`f n = f (n - 1)`, "true", "but nat is expected"],
    [hol`f n = f (n - 1)`, "m", "unknown name `m`"],
  ])("refusal %#", (formula, measure, reason) => {
    expect(refusal(() => defineByMeasure(formula, measure))).toContain(reason);
  });
});
