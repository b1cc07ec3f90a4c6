import { expect, test } from "vitest";
import { and, apply, assume, discharge, equal, forall, lambda } from "../../kernel/index.ts";
import { antisymmetry, RuleError, truth } from "../../kernel/index.ts";
import { freshVariable } from "../../prover/core/terms.ts";
import { suc, zero } from "../../prover/logic/numerals.ts";
import { describeRuleError, elaborate, print, printTheorem } from "../../prover/syntax/index.ts";
import { readBack, v } from "./library.ts";

const [p, q] = [v("p", "bool"), v("q", "bool")];

test.each([
  "forall xs ys. length (xs ++ ys) = length xs + length ys",
  "forall f xs. length (map f xs) = length xs",
  "forall a b. !(a && b) <=> !a || !b",
  "forall m n. m != n ==> exists k. (m - (n - k)) * 2 ^ k < 10",
  "(forall u. u ==> u) ==> true",
  "\\(a, (b, c), d) e. if a then [b, c] else if e then d else b :: d",
  "length ([] : nat list) = 0",
  "forall (z : 'b). z = z",
  "forall (i : nat) j. i = j",
  "(map ((+) 1), (), Suc 0, bit0 0, (<=>), (!))",
  "choose w. queue.next w = w",
])("%s prints as it is written", (text) => expect(print(elaborate(text))).toBe(text));

test("a variable that was opened and bound again keeps its name", () => {
  const width = freshVariable(zero.type, "width");
  const claim = forall(width, equal(apply(suc, apply(suc, width)), width));
  expect(print(claim)).toBe("forall width. Suc (Suc width) = width");
});

test("long terms are broken and indented", () => {
  const text = [
    "forall first second.",
    "  length first < length second &&",
    "  length second < 1000 ==>",
  ];
  const term = elaborate(
    `${text.join(" ")} (if first = [0] then second ++ second else first) != []`,
  );
  expect(print(term, { width: 36 }).split("\n")).toEqual([
    ...text,
    "  (if first = [0] then",
    "     second ++ second",
    "   else first) !=",
    "    []",
  ]);
  expect(print(term, { width: Infinity })).not.toContain("\n");
});

test("bound names avoid free variables and constants", () => {
  const [k, other] = [v("k", "bool"), v("k", "nat")];
  expect(print(forall(other, and(k, equal(other, zero))))).toBe("forall k'. k && k' = 0");
  const shadow = v("Suc", "nat");
  expect(print(lambda(shadow, apply(suc, apply(suc, shadow))))).toBe("\\Suc'. Suc (Suc Suc')");
});

test("namesakes are told apart", () => {
  expect(print(and(p, equal(v("p", "nat"), zero)))).toBe("(p : bool) && (p : nat) = 0");
  const term = equal(v("true", "bool"), truth);
  expect(print(term)).toMatch(/^true <=> true#[0-9a-f]{8}$/);
  expect(readBack(term)).toBe(term);
});

test("invisible and look-alike characters are escaped", () => {
  expect(print(v("a\u200b\n\u0430", "bool"))).toBe('"a\\u200b\\n\\u0430"');
});

test("a theorem's parts share their names", () => {
  expect(printTheorem(antisymmetry(assume(p), assume(q)))).toBe("p, q |- p <=> q");
  expect(printTheorem(discharge(p, assume(p)))).toBe("|- p ==> p");
  const misleading = discharge(truth, assume(v("true", "bool")));
  expect(printTheorem(misleading)).toMatch(/^true \|- true#\w+ ==> true$/);
});

test("a refusal shows what is at fault", () => {
  const error = new RuleError("apply", "expected a function", [zero, zero.type]);
  expect(describeRuleError(error)).toBe("apply: expected a function\n  0\n  : nat");
});
