import { describe, expect, test } from "vitest";
import { boolType, freeVariables, functionType, listType } from "../../kernel/index.ts";
import { pairType, typeVariable } from "../../kernel/index.ts";
import { natType } from "../../prover/logic/numerals.ts";
import { elaborateEquations, parseDatatype, parseType } from "../../prover/syntax/index.ts";
import { print, printType } from "../../prover/syntax/index.ts";
import { datatype } from "./library.ts";

const [a, b] = [typeVariable("a"), typeVariable("b")];
datatype("('a, 'b) either = Left 'a | Right 'b");

describe("types", () => {
  test("postfix binds tighter than *, and * than ->", () => {
    const domain = pairType(a, pairType(listType(listType(natType)), b));
    expect(parseType("'a * nat list list * 'b -> 'a -> bool")).toBe(
      functionType(domain, a, boolType),
    );
  });

  test.each([
    "('a -> 'b) -> 'a list",
    "(nat * nat) * (nat -> bool)",
    "(nat * bool, 'a -> 'a) either list",
    "(nat * bool) list",
    `'"two words"`,
  ])("%s prints as it is written", (text) => expect(printType(parseType(text))).toBe(text));

  test("the type being declared is read as a variable", () => {
    expect(parseType("'a tree list", { self: "tree" })).toBe(listType(typeVariable("tree")));
  });

  test.each([
    ["list", "`list` takes 1 type argument, but has 0"],
    ["nat lsit", "unknown type `lsit`: did you mean `list`?"],
    ["(nat, bool)", "a pair type is `a * b`"],
  ])("%s is refused", (text, message) => expect(() => parseType(text)).toThrow(message));
});

describe("datatypes", () => {
  test("direct recursion becomes self", () => {
    expect(parseDatatype("'a tree = Leaf | Node ('a tree) 'a (nat list)")).toEqual({
      name: "tree",
      parameters: [a],
      constructors: [
        { name: "Leaf", fields: [] },
        { name: "Node", fields: ["self", a, listType(natType)] },
      ],
    });
    expect(parseDatatype("nat = Z | S nat").constructors[1].fields).toEqual(["self"]);
  });

  test.each([
    ["rose = Rose (rose list)", "nested recursion is not supported: `(rose list)`"],
    ["t = A | B (t -> bool)", "nested recursion"],
    ["'a t = A | B (nat t)", "only at its own parameters"],
    ["t = A 'a", "not a parameter"],
    ["t = A t", "would be empty"],
    ["t = A | A", "already a constructor `A`"],
    ["('a, 'a) t = A", "`'a` is repeated"],
  ])("%s is refused", (text, message) => expect(() => parseDatatype(text)).toThrow(message));
});

describe("equations", () => {
  test.each([
    ["len [] = 0; len (x :: xs) = Suc (len xs)", "len", "'a list -> nat"],
    ["0 + n = n; Suc m + n = Suc (m + n)", "+", "nat -> nat -> nat"],
    ["[] ++ ys = ys; (x :: xs) ++ ys = x :: xs ++ ys", "++", "'a list -> 'a list -> 'a list"],
    ['"my swap" (a, b) = (b, a)', "my swap", "'a * 'b -> 'b * 'a"],
    ["pick (Left length) = length + 1; pick (Right ()) = 2", "pick", "(nat, unit) either -> nat"],
    ["length = 3", "length", "nat"],
  ])("%s", (text, name, type) => {
    const { head, equations } = elaborateEquations(`${text};`);
    expect([head.kind, head.name, printType(head.type)]).toEqual(["variable", name, type]);
    for (const equation of equations) expect(freeVariables(equation)).toContain(head);
    const printed = equations.map((equation) => print(equation)).join("; ");
    expect(printed).toBe(text);
  });

  test("the right side is all that follows the first =", () => {
    const { equations } = elaborateEquations("inv s t = s = 0 && t");
    expect(print(equations[0])).toBe("inv s t <=> s = 0 && t");
  });

  test("each equation has its own variables, and each _ is new", () => {
    const { equations } = elaborateEquations(
      "f (Left (x : nat)) _ _ = 0; f (Right x) _ _1 = x + 1",
    );
    expect(equations.map((each) => print(each))).toEqual([
      "f (Left x) _1 _2 = 0",
      "f (Right x) _2 _1 = x + 1",
    ]);
    expect(() => elaborateEquations("f (Suc n) = n; f 0 = n")).toThrow("unknown name `n`");
  });

  test("a binder on the right hides a pattern's variable", () => {
    const { head } = elaborateEquations("f (x : nat) = \\(x : bool). x");
    expect(printType(head.type)).toBe("nat -> bool -> bool");
  });

  test.each([
    ["f 0 = 1; g n = 2", "this equation is for `g`, but the first is for `f`"],
    ["f (Succ n) = n", "`Succ` is not a constructor: did you mean `Suc`?"],
    ["f (n + 1) = n", "`+` is not a constructor"],
    ["f 0 = 1; f n = true", "`true` has type bool, but `f n` needs nat"],
    ["a && b = a", "`&&` cannot be defined"],
    ["f x", "expected `=`"],
  ])("%s is refused", (text, message) => expect(() => elaborateEquations(text)).toThrow(message));
});
