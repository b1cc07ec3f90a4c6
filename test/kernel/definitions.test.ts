import { describe, expect, test } from "vitest";
import * as k from "../../kernel/index.ts";
import { alpha, beta, bool, expectRefusal, expectSequent, ids, p, x } from "./common.ts";

const { apply, equal, forall, forallOf, implies, functionType, variable } = k;

describe("defineConstant", () => {
  test("equates a new constant with its body", () => {
    const definition = k.defineConstant("identity", k.lambda(x, x));
    const [identity] = definition.constants;
    expect(definition.theorems).toHaveLength(1);
    expectSequent(definition.theorems[0], [], equal(identity, k.lambda(x, x)));
    expect(ids(identity.symbol.typeParameters)).toEqual(ids([alpha]));
    expect(k.definitionOf(identity.symbol)).toBe(definition);
  });

  test("gives each use of a name its own constant", () => {
    const [yes, no] = [k.truth, k.falsity].map((body) => k.defineConstant("c", body).theorems[0]);
    expectRefusal(() => k.transitivity(k.symmetry(yes), no), "middle terms differ");
  });

  test("has defined every logical constant but equality and choice", () => {
    const primitive = Object.entries(k.logicalSymbols).filter(([, s]) => !k.definitionOf(s));
    expect(primitive.map(([name]) => name)).toEqual(["equal", "choose"]);
  });

  test.each([
    ["a free variable", "c", p, "free variables"],
    ["a free variable under a binder", "c", k.lambda(x, p), "free variables"],
    ["a loose variable", "c", k.lambda(p, p).body, "defineConstant: a bound variable is outside"],
    ["a name that is no string", ["c"], k.truth, "must be a string"],
  ])("refuses %s", (_, name, body, message) => {
    expectRefusal(() => k.defineConstant(name, body), message);
  });
});

describe("defineDatatype", () => {
  const leaf = { name: "Leaf", fields: [] };

  test("states induction and recursion", () => {
    const node = { name: "Node", fields: ["self", alpha, "self"] };
    const definition = k.defineDatatype("tree", [alpha], [leaf, node]);
    const { type: tree, constants, theorems } = definition;
    const [t, left, right] = ["t", "left", "right"].map((name) => variable(name, tree));
    const [empty, joined] = [constants[0], apply(constants[1], left, x, right)];
    const forAllFields = (claim) => forallOf([left, x, right], claim);

    const property = variable("P", functionType(tree, bool));
    const holds = (term) => apply(property, term);
    const step = forAllFields(implies(holds(left), implies(holds(right), holds(joined))));
    const induction = implies(k.and(holds(empty), step), forall(t, holds(t)));
    expectSequent(theorems[0], [], forall(property, induction));

    const result = k.typeVariable("r");
    const fold = variable("fold", functionType(tree, result));
    const onLeaf = variable("onLeaf", result);
    const onNode = variable("onNode", functionType(tree, alpha, tree, result, result, result));
    const folded = apply(onNode, left, x, right, apply(fold, left), apply(fold, right));
    const equations = k.and(
      equal(apply(fold, empty), onLeaf),
      forAllFields(equal(apply(fold, joined), folded)),
    );
    expectSequent(theorems[1], [], forallOf([onLeaf, onNode], k.exists(fold, equations)));

    expect(theorems).toHaveLength(2);
    expect(k.definitionOf(tree.operator)).toBe(definition);
    expect(k.definitionOf(constants[1].symbol)).toBe(definition);
  });

  test("keeps the type of recursion's result apart from the parameters", () => {
    const parameters = [k.typeVariable("r"), k.typeVariable("rr")];
    const { theorems } = k.defineDatatype("t", parameters, [{ name: "T", fields: parameters }]);
    expect(k.typeVariablesOf(theorems[1].conclusion)).toHaveLength(3);
  });

  test("gives each use of a name its own type", () => {
    const types = [0, 1].map(() => k.defineDatatype("bool", [], [leaf]).type);
    expect(new Set([bool, ...types]).size).toBe(3);
  });

  test("has defined pairs and lists", () => {
    const types = [k.pairDefinition, k.listDefinition]
      .flatMap((d) => d.constants)
      .map((c) => c.type);
    const list = k.listType(alpha);
    const expected = [
      functionType(alpha, beta, k.pairType(alpha, beta)),
      list,
      functionType(alpha, list, list),
    ];
    expect(ids(types)).toEqual(ids(expected));
  });

  const holding = (...fields) => [leaf, { name: "C", fields }];
  test.each([
    ["a repeated parameter", [alpha, alpha], [leaf], "repeated"],
    ["a parameter that is no variable", [bool], [leaf], "expected a type variable"],
    ["a stray type variable", [alpha], holding(alpha, beta), "not a parameter"],
    ["a stray one inside a field", [], holding(functionType(alpha, bool)), "not a parameter"],
    ["a field that is no type", [], holding("bool"), "defineDatatype: expected a type"],
    ["an unnamed constructor", [], [{ fields: [] }], "must be a string"],
  ])("refuses %s", (_, parameters, constructors, message) => {
    expectRefusal(() => k.defineDatatype("t", parameters, constructors), message);
  });

  test("refuses a name that is no string", () => {
    expectRefusal(() => k.defineDatatype({}, [], [leaf]), "must be a string");
  });
});
