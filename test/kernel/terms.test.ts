import { describe, expect, test } from "vitest";
import * as k from "../../kernel/index.ts";
import { TripleTable } from "../../kernel/intern.ts";
import { alpha, beta, bool, expectRefusal, f, g, ids, p, q, x, y, z } from "./common.ts";

const loose = k.lambda(p, k.not(p)).body;
const { equal, not } = k.logicalSymbols;

describe("types", () => {
  test("are the same object exactly when they are equal", () => {
    const small = [bool, alpha, beta, k.typeVariable("bool"), k.listType(bool), k.listType(alpha)];
    const build = () =>
      small.flatMap((a) => small.flatMap((b) => [k.functionType(a, b), k.pairType(a, b)]));
    expect(new Set([...small, ...build(), ...build()]).size).toBe(6 + 2 * 6 * 6);
    expect(k.functionType(alpha, beta, bool)).toBe(
      k.functionType(alpha, k.functionType(beta, bool)),
    );
  });

  test("are substituted all at once", () => {
    const swap = k.typeSubstituter([
      [alpha, beta],
      [beta, alpha],
    ]);
    expect(swap(k.functionType(alpha, k.listType(beta), bool))).toBe(
      k.functionType(beta, k.listType(alpha), bool),
    );
  });

  test("are polymorphic when a variable occurs anywhere", () => {
    const types = [bool, k.listType(bool), alpha, k.functionType(bool, alpha)];
    expect(types.map((type) => type.polymorphic)).toEqual([false, false, true, true]);
  });

  test("list their variables in order of first occurrence", () => {
    const types = [k.functionType(k.listType(beta), bool, alpha), beta];
    expect(ids(k.typeVariablesIn(types))).toEqual(ids([beta, alpha]));
  });
});

describe("terms", () => {
  test("are the same object when they differ only in bound names", () => {
    expect(k.lambda(x, k.lambda(y, x))).toBe(k.lambda(y, k.lambda(z, y)));
    expect(k.lambda(x, k.lambda(y, x))).not.toBe(k.lambda(x, k.lambda(y, y)));
    expect(k.lambda(x, k.lambda(x, x))).toBe(k.lambda(x, k.lambda(y, y)));
  });

  test("differ when only a type differs", () => {
    expect(k.variable("x", bool)).not.toBe(x);
    expect(k.lambda(x, k.truth)).not.toBe(k.lambda(p, k.truth));
    expect(k.constant(equal, alpha)).not.toBe(k.constant(equal, beta));
    const { symbol } = k.pairDefinition.constants[0];
    expect(k.constant(symbol, alpha, beta).type).not.toBe(k.constant(symbol, beta, alpha).type);
  });

  test("stay distinct and findable while the table grows", () => {
    const names = Array.from({ length: 320 }, (_, n) => k.variable(`grow${n}`, bool));
    const build = () => names.flatMap((a) => names.map((b) => k.and(a, b)));
    const [first, second] = [build(), build()];
    expect(new Set(first).size).toBe(320 * 320);
    expect(first.every((term, n) => term === second[n])).toBe(true);
  });

  test("are substituted all at once", () => {
    const swap = k.substituter([
      [x, y],
      [y, x],
    ]);
    expect(swap(k.equal(x, k.apply(f, y)))).toBe(k.equal(y, k.apply(f, x)));
  });

  test("open an abstraction at its own binder only", () => {
    const term = k.lambda(x, k.lambda(y, k.equal(x, y)));
    expect(k.open(term, y)).toBe(k.lambda(z, k.equal(y, z)));
  });

  test("count the binders that they reach out to", () => {
    const term = k.lambda(x, k.lambda(y, x));
    const parts = [k.lambda(x, p), term, term.body, term.body.body];
    expect(parts.map((part) => part.loose)).toEqual([0, 0, 1, 2]);
  });

  test("have their bound variables retyped", () => {
    expect(k.retyper([[alpha, bool]])(k.lambda(x, x))).toBe(k.lambda(p, p));
  });

  test("are bound, opened and instantiated alike when too large to walk as trees", () => {
    // One shared part stands under no binder, under one and under two.
    function build(v) {
      const join = k.variable("join", k.functionType(v.type, v.type, v.type));
      const [outer, inner] = ["outer", "inner"].map((name) => k.variable(name, v.type));
      let shared = v;
      for (let n = 0; n < 40; n++) shared = k.apply(join, shared, shared);
      const within = k.exists(inner, k.equal(k.apply(join, outer, inner), shared));
      return k.and(k.equal(v, shared), k.forall(outer, k.and(k.equal(shared, outer), within)));
    }
    expect(k.open(k.lambda(x, build(x)), y).id).toBe(build(y).id);
    expect(k.occursFree(x, k.lambda(x, build(x)))).toBe(false);
    expect(k.freeVariables(build(x)).map(({ name }) => name)).toEqual(["x", "join"]);
    expect(k.substituter([[x, y]])(build(x)).id).toBe(build(y).id);
    expect(k.retyper([[alpha, beta]])(build(x)).id).toBe(build(k.variable("x", beta)).id);
  });

  test("make `true` of an empty conjunction", () => expect(k.allOf([])).toBe(k.truth));

  test("report free variables, and type variables under binders", () => {
    const term = k.forall(x, k.equal(k.apply(g, x), k.apply(f, y)));
    expect(ids(k.freeVariables(term))).toEqual(ids([g, f, y]));
    const unused = k.apply(k.lambda(f, p), k.lambda(x, x));
    expect(ids(k.typeVariablesOf(unused))).toEqual(ids([alpha]));
    expect(ids(k.typeVariablesOf(k.lambda(x, p)))).toEqual(ids([alpha]));
  });

  test("have an empty filter without variables", () => {
    expect([k.truth.mask, k.forall(p, p).mask]).toEqual([0, 0]);
  });

  test("tell apart variables that share a bit of the filter", () => {
    const many = Array.from({ length: 100 }, (_, n) => k.variable(`filter${n}`, bool));
    const [inside, outside] = [many.slice(0, 50), many.slice(50)];
    const term = k.allOf(inside);
    expect(many.map((v) => k.occursFree(v, term))).toEqual(many.map((_, n) => n < 50));
    expect(k.substituter(outside.map((v) => [v, q]))(term)).toBe(term);
    const large = k.and(term, term);
    expect(k.substituter(outside.map((v) => [v, q]))(large)).toBe(large);
    for (const v of outside) expect(k.lambda(v, term).body).toBe(term);
    for (const v of inside) expect(k.occursFree(v, k.lambda(v, term))).toBe(false);
  });
});

test("triples that differ in one place get different numbers, even where they collide", () => {
  const table = new TripleTable();
  const values = Array.from({ length: 1000 }, (_, n) => 32 * (n + 1));
  const triples = values.flatMap((n) => [0, 1, 2].map((place) => [0, 0, 0].with(place, n)));
  expect(new Set(triples.map((triple) => table.numberOf(...triple))).size).toBe(triples.length);
});

test.each([
  ["a type variable's name", () => k.typeVariable({}), "a name must be a string"],
  ["a variable's name", () => k.variable(1, bool), "a name must be a string"],
  ["a variable's type", () => k.variable("v", "bool"), "expected a type"],
  ["too few types", () => k.applyType(k.functionOperator, [bool]), "takes 2 types"],
  ["too many types", () => k.applyType(bool.operator, [bool]), "takes 0 types"],
  ["a term as a type", () => k.functionType(bool, p), "expected a type"],
  ["replacing a closed type", () => k.typeSubstituter([[bool, alpha]]), "a type variable"],
  ["replacing by a term", () => k.typeSubstituter([[alpha, p]]), "expected a type"],
  ["substituting in no type", () => k.typeSubstituter([])(p), "expected a type"],
  ["too few instances", () => k.constant(equal), "takes 1 types"],
  ["too many instances", () => k.constant(not, bool), "takes 0 types"],
  ["an instance that is no type", () => k.constant(equal, p), "constant: expected a type"],
  ["applying a Boolean", () => k.apply(p, q), "expected a function"],
  ["applying a pair", () => k.apply(k.pair(p, q), p), "expected a function"],
  ["too many arguments", () => k.apply(f, x, x), "expected a function"],
  ["a wrong argument", () => k.apply(f, p), "the wrong type"],
  ["a wrong second argument", () => k.equal(x, p), "the wrong type"],
  ["binding a constant", () => k.lambda(k.truth, p), "expected a variable"],
  ["binding an application", () => k.lambda(k.not(p), p), "expected a variable"],
  ["opening a variable", () => k.open(f, x), "expected an abstraction"],
  ["opening at a wrong type", () => k.open(k.lambda(x, x), p), "the wrong type"],
  ["a loose function", () => k.apply(k.lambda(f, f).body, x), "outside its binder"],
  ["a loose argument", () => k.not(loose), "outside its binder"],
  ["a loose body", () => k.lambda(q, loose), "outside its binder"],
  ["a loose abstraction", () => k.open(k.lambda(p, k.lambda(q, p)).body, p), "outside its binder"],
  ["a loose replacement", () => k.substituter([[p, loose]]), "outside its binder"],
  ["substituting in a loose term", () => k.substituter([])(loose), "outside its binder"],
  ["retyping a loose term", () => k.retyper([])(loose), "outside its binder"],
])("refuses %s", (_, action, message) => expectRefusal(action, message));
