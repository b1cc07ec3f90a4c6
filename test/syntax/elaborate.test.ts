import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { and, apply, boolType, equal, forall, freeVariables } from "../../kernel/index.ts";
import { lambda, list, listDefinition, truth, variable } from "../../kernel/index.ts";
import { InputError } from "../../prover/errors.ts";
import { natType, numeral, suc } from "../../prover/logic/numerals.ts";
import { elaborate, elaborateStatement, hol } from "../../prover/syntax/index.ts";
import { parseType, printType } from "../../prover/syntax/index.ts";
import { library, option, v } from "./library.ts";

const [p, q, r] = ["p", "q", "r"].map((name) => v(name, "bool"));
const [a, b, c] = ["a", "b", "c"].map((name) => v(name, "nat"));
const variables = [p, q, r, a, b, c, v("xs", "nat list"), v("w", "(nat * bool) * nat")];
const read = (formula) => elaborate(formula, { variables });

function failure(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error("it did not fail");
}

test("text becomes the kernel's terms", () => {
  const sum = apply(library["+"], a, numeral(12));
  expect(read("forall p. p && a + 12 = b")).toBe(forall(p, and(p, equal(sum, b))));
  expect(read("[a, b]")).toBe(list(natType, [a, b]));
});

test.each([
  ["p <=> q ==> r ==> p || q && r", "p = (q ==> (r ==> (p || (q && r))))"],
  ["!a = b && !!p", "(!(a = b)) && (!(!p))"],
  ["a != b", "!(a = b)"],
  ["a > b || a >= c", "b < a || c <= a"],
  ["a - b - c * a div b mod c", "(a - b) - (((c * a) div b) mod c)"],
  ["a ^ b ^ Suc c * 2", "(a ^ (b ^ (Suc c))) * 2"],
  ["a + 1 :: xs ++ b :: xs", "Cons (a + 1) (xs ++ (Cons b xs))"],
  ["p && forall x. x || q", "p && (forall x. (x || q))"],
  ["1 + if p then a else b + c", "1 + (if p then a else (b + c))"],
  ["if if p then q else r then a else b", '"if" ("if" p q r) a b'],
  ["(a, b, c)", "Pair a (Pair b c)"],
  ["()", "Unit"],
  ["((+) a, (&&), (!) p, (::) a, (div))", '("+" a, "&&", !p, Cons a, "div")'],
  ["\\x.x", "\\y. y"],
  ["\\x.queue.next x", '\\y. "queue.next" y'],
  ["\\x.forall y.x", "\\x. (forall y. x)"],
  ["forall x y : nat.x = y", "forall (x : nat) (y : nat). x = y"],
  ["\\(x y : nat) _. x", "\\(x : nat) (y : nat) z. x"],
  ["\\((x, y), z, u). y", "uncurry (uncurry (\\x y. uncurry (\\z u. y)))"],
  ["\\((x, y) : nat * bool). x", "\\(x : nat, y : bool). x"],
  ["let a = a + b in let a = a * a in a", "(a + b) * (a + b)"],
  ["(let a = b in a) + a", "b + a"],
  ["let ((x, y), z) = w in (z, y, x)", "(snd w, snd (fst w), fst (fst w))"],
  ["\\x. let y = x in \\x. y + x", "\\x z. x + z"],
  ["\\x. let y = a in \\a. y + a + x", "\\x z. a + z + x"],
  ["a // + b\n + c", "a + c"],
])("%s means %s", (text, plain) => {
  expect(read(text)).toBe(read(plain));
});

describe("types", () => {
  test("unknown types take letters that are not in use", () => {
    expect(printType(elaborate("\\x y. (y, x)").type)).toBe("'a -> 'b -> 'b * 'a");
    expect(printType(elaborate("\\x (y : 'a). x").type)).toBe("'b -> 'a -> 'b");
    expect(printType(elaborate("[]", { variables: [v("z", "'a * 'b")] }).type)).toBe("'c list");
    expect(printType(elaborate(hol`\x. ${v("z", "'a")}`).type)).toBe("'b -> 'a");
  });

  test("a constant takes the expected type, however it is given", () => {
    const expected = parseType("nat list");
    const nil = listDefinition.constants[0];
    for (const given of ["[]", nil, { term: nil }]) {
      expect(elaborate(given, { expected })).toBe(list(natType, []));
    }
    expect(() => elaborate(nil, { expected: natType })).toThrow("has type 'a list, but nat is");
  });

  test("a cycle through a long type is an error", () => {
    expect(() => elaborate(`\\x. x = (${"0, ".repeat(300)}x)`)).toThrow("contain itself");
  });
});

describe("splices", () => {
  test("terms, holders, numbers and types", () => {
    expect(read(hol`${suc} ${{ term: a }} + ${3} + ${4n}`)).toBe(read("Suc a + 3 + 4"));
    const spliced = hol`\(x : ${natType}) (y : ${hol`bool`} ${option}). x`;
    expect(read(spliced)).toBe(read("\\(x : nat) (y : bool option). x"));
  });

  test("a constant is instantiated at each use, and other terms are rigid", () => {
    const { length } = library;
    expect(read(hol`${length} [p] = ${length} [a]`)).toBe(read("length [p] = length [a]"));
    expect(() => read(hol`${v("z", "'a")} = 0`)).toThrow("has type nat, but `=` needs 'a");
  });

  test("a binder captures a formula but not a term", () => {
    expect(freeVariables(elaborate(hol`forall p. ${hol`p`}`))).toEqual([]);
    expect(elaborate(hol`forall p. p && ${p}`)).toBe(forall(q, and(q, p)));
  });

  test("a formula keeps its own brackets", () => {
    expect(read(hol`${hol`a + b`} * c`)).toBe(read("(a + b) * c"));
  });

  test.each([["p"], [undefined], [null], [[p]], [-1], [0.5], [2 ** 60], [natType]])(
    "value %# is refused",
    (value) => expect(() => elaborate(hol`${value}`)).toThrow(InputError),
  );

  test("a body without its binder is refused", () => {
    expect(() => elaborate(hol`${lambda(p, p).body}`)).toThrow("outside its binder");
  });
});

test("variables shadow constants, and binders shadow variables", () => {
  const shadow = variable("true", natType);
  expect(elaborate("true", { variables: [shadow] })).toBe(shadow);
  expect(read("\\(a : bool). a")).toBe(lambda(p, p));
  expect(elaborate(truth, { expected: boolType })).toBe(truth);
});

test("variables of one name are chosen by type", () => {
  const context = { variables: [p, v("p", "nat")] };
  expect(elaborate("(p : bool)", context)).toBe(p);
  expect(() => elaborate("p", context)).toThrow("write `(p : bool)` or `(p : nat)`");
});

test("a statement keeps the names it was written with", () => {
  const first = elaborateStatement("forall m n. m < n ==> forall k. k < n");
  const second = elaborateStatement("forall i. forall j. i < j ==> forall k. k < j");
  expect(second.term).toBe(first.term);
  expect(second.names).toEqual(["i", "j"]);
  expect(() => elaborateStatement("1 + 1")).toThrow("`1 + 1` has type nat, but bool is expected");
});

describe("errors", () => {
  test.each([
    ["lenght xs", "unknown name `lenght`: did you mean `length`?"],
    ["\\count. cuont", "did you mean `count`?"],
    ["zzzzz", "unknown name `zzzzz`: bind it, or import the file that defines it"],
    ["a + (p && q)", "`(p && q)` has type bool, but `+` needs nat"],
    ["Suc a b", "`Suc a` has type nat, so it is not a function"],
    ["\\(x : 'a). x + 1", "`x` has type 'a, but `+` needs nat"],
    ["\\f. f f", "a type cannot contain itself"],
    ["a < b < c", "`<` does not chain"],
    ["p <=> q <=> r", "`<=>` does not chain"],
    ["a, b", "a pair needs parentheses"],
    ["(a + b", "expected `)` to go with `(`, but the text ends"],
    ["if p then a", "expected `else` to go with `if`"],
    ["forall x, p", "expected `.` after the bound variables, found `,`"],
    ["Some !p", "an argument that starts with `!` needs parentheses"],
    ["a == b", "`==` is not an operator: write `=`"],
    ["p -> q", "implication is `==>`"],
    ["0x10", "not a decimal numeral"],
    ["(>)", "only notation"],
    ["\\_. _", "`_` can stand only in a pattern"],
    ["a \u202e b", "unexpected character `\\u202e`"],
    ['"open', "no closing quote"],
    ["", "expected a term, but the text ends"],
  ])("%j", (text, message) => {
    expect(failure(() => read(text)).message).toContain(message);
  });

  test("the location is inside the template, past its splices", () => {
    const formula = hol`forall x.
      x = ${numeral(1 + 2)} && x + misspelt = x`;
    const { location, reason } = failure(() => elaborate(formula));
    expect(location.file).toBe(fileURLToPath(import.meta.url));
    const line = readFileSync(location.file, "utf8").split("\n")[location.line - 1];
    expect(line.slice(location.column - 1)).toBe("misspelt = x`;");
    expect(reason.split("\n").slice(1)).toEqual([
      "  x = ${...} && x + misspelt = x",
      "                    ^^^^^^^^",
    ]);
  });

  test("any text gives a term or an input error", () => {
    const words = `( ( ) ) [ ] , : . \\ forall let in if then else = + :: ! a p x _ 1 nat 'a " #1 ;`;
    const texts = fc.array(fc.constantFrom(...words.split(" ")), { maxLength: 9 });
    const property = fc.property(texts, (tokens) => {
      try {
        return read(tokens.join(" ")).loose === 0;
      } catch (error) {
        return error instanceof InputError;
      }
    });
    fc.assert(property, { seed: 3, numRuns: 20_000 });
  });
});
