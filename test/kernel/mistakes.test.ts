// Mistakes that have let other kernels prove false, and the ways JavaScript adds.
import { describe, expect, test } from "vitest";
import * as k from "../../kernel/index.ts";
import { declareConstant } from "../../kernel/terms.ts";
import { alpha, beta, bool, expectRefusal, expectSequent, f, ids, p, q, x, y } from "./common.ts";
import { certificateFor } from "./hints.ts";
import { isValid } from "./model.ts";

const same = k.reflexivity(p);
const buffer = {
  name: "M",
  inputs: ["a"],
  outputs: ["b"],
  states: [],
  occurrences: [{ name: "g", outputs: ["b"], reference: "B-BUF", inputs: ["a"] }],
};

describe("a raw constructor", () => {
  const classes = [
    ["theorems", same.constructor],
    ["terms", p.constructor],
    ["types", bool.constructor],
  ];

  test.each(classes)("of %s refuses callers and subclasses", (_, Class) => {
    class Subclass extends Class {}
    for (const key of [undefined, Symbol(), Symbol.for("permit")]) {
      expectRefusal(() => new Class(key, [], k.falsity, []), "only the kernel");
      expectRefusal(() => new Subclass(key, [], k.falsity, []), "only the kernel");
    }
  });

  test.each(classes)("of %s cannot be altered", (_, Class) => {
    expect(() => (Class.is = () => true)).toThrow(TypeError);
    expect(() => Object.setPrototypeOf(Class, class {})).toThrow(TypeError);
    expect(() => Object.defineProperty(Class.prototype, "fn", { value: p })).toThrow(TypeError);
  });
});

describe("a loader that skips the type check", () => {
  const forgeries = (real) => [
    { ...real },
    JSON.parse(JSON.stringify(real)),
    Object.create(real),
    Object.setPrototypeOf({ ...real }, Object.getPrototypeOf(real)),
    new Proxy(real, {}),
    null,
    1,
  ];
  const implication = k.discharge(p, k.assume(p));
  const universal = k.generalize(p, same);
  const identity = k.lambda(p, p);

  test.each([
    ["transitivity, first", same, (t) => k.transitivity(t, same)],
    ["transitivity, second", same, (t) => k.transitivity(same, t)],
    ["congruence, first", k.reflexivity(identity), (t) => k.congruence(t, same)],
    ["congruence, second", same, (t) => k.congruence(k.reflexivity(identity), t)],
    ["abstraction", same, (t) => k.abstraction(p, t)],
    ["transport, first", same, (t) => k.transport(t, k.assume(p))],
    ["transport, second", k.assume(p), (t) => k.transport(same, t)],
    ["antisymmetry, first", same, (t) => k.antisymmetry(t, same)],
    ["antisymmetry, second", same, (t) => k.antisymmetry(same, t)],
    ["instantiate", same, (t) => k.instantiate(t, [])],
    ["instantiateTypes", same, (t) => k.instantiateTypes(t, [])],
    ["symmetry", same, k.symmetry],
    ["discharge", same, (t) => k.discharge(p, t)],
    ["modusPonens, first", implication, (t) => k.modusPonens(t, k.assume(p))],
    ["modusPonens, second", k.assume(p), (t) => k.modusPonens(implication, t)],
    ["generalize", same, (t) => k.generalize(p, t)],
    ["specialize", universal, (t) => k.specialize(t, p)],
    ["assume's term", p, k.assume],
    ["reflexivity's term", p, k.reflexivity],
    ["abstraction's variable", p, (t) => k.abstraction(t, same)],
    ["beta's term", k.apply(identity, p), k.beta],
    ["instantiate's variable", p, (t) => k.instantiate(same, [[t, q]])],
    ["instantiate's term", q, (t) => k.instantiate(same, [[p, t]])],
    ["discharge's term", p, (t) => k.discharge(t, same)],
    ["generalize's variable", p, (t) => k.generalize(t, same)],
    ["specialize's term", p, (t) => k.specialize(universal, t)],
    ["certify's claim", k.truth, (t) => k.certify(t, certificateFor(k.truth))],
    ["certify's extension", p, (t) => k.certify(k.truth, certificateFor(k.truth), [t])],
    ["defineConstant's body", k.truth, (t) => k.defineConstant("c", t)],
    ["apply's function", f, (t) => k.apply(t, x)],
    ["apply's argument", x, (t) => k.apply(f, t)],
    ["lambda's body", p, (t) => k.lambda(q, t)],
    ["variable's type", bool, (t) => k.variable("v", t)],
    ["instantiateTypes' variable", alpha, (t) => k.instantiateTypes(same, [[t, bool]])],
    ["instantiateTypes' type", bool, (t) => k.instantiateTypes(same, [[alpha, t]])],
    ["an import past the index", bool, (t) => declareConstant("c", t)],
    ["applyType's operator", k.functionOperator, (t) => k.applyType(t, [bool, bool])],
    ["applyType's type", bool, (t) => k.applyType(k.functionOperator, [bool, t])],
    ["constant's symbol", k.logicalSymbols.true, (t) => k.constant(t)],
    ["a datatype's field", bool, (t) => k.defineDatatype("t", [], [{ name: "C", fields: [t] }])],
  ])("gets no copy past %s", (_, real, use) => {
    expect(use(real)).toBeDefined();
    for (const forged of forgeries(real)) expectRefusal(() => use(forged), "made by the kernel");
  });
});

test("a fast rule does not trust its caller's constants", () => {
  const namesake = (name, body) => k.defineConstant(name, body).constants[0];
  const always = k.lambda(p, k.lambda(q, k.truth));
  const claim = (name) => k.assume(k.apply(namesake(name, always), k.truth, k.falsity));
  const truth = k.assume(k.truth);
  expectRefusal(() => k.transport(claim("="), truth), "expected an equation");
  expectRefusal(() => k.modusPonens(claim("==>"), truth), "expected an implication");

  const some = namesake("forall", k.constant(k.logicalSymbols.exists, bool));
  const witnessed = k.assume(k.apply(some, k.lambda(p, p)));
  expectRefusal(() => k.specialize(witnessed, k.falsity), "expected a universal");

  const fakeOr = namesake("||", k.constant(k.logicalSymbols.and));
  const steps = certificateFor(k.or(p, k.not(p)));
  expectRefusal(() => k.certify(k.apply(fakeOr, p, k.not(p)), steps), "certify: clause");
  const fakeTruth = namesake("true", k.falsity);
  expectRefusal(() => k.certify(fakeTruth, certificateFor(k.truth)), "certify: clause");
});

describe("capture", () => {
  test("does not happen on instantiation, specialization or reduction", () => {
    const differs = (a) => k.exists(y, k.not(k.equal(a, y)));
    const expected = k.exists(x, k.not(k.equal(y, x)));
    expect(expected).not.toBe(differs(y));
    expect(k.instantiate(k.assume(differs(x)), [[x, y]]).conclusion).toBe(expected);
    expect(k.specialize(k.assume(k.forall(x, differs(x))), y).conclusion).toBe(expected);
    expect(k.beta(k.apply(k.lambda(x, differs(x)), y)).conclusion.arg).toBe(expected);
  });

  test("does not happen when two variables come to have one type", () => {
    const free = k.variable("x", bool);
    const theorem = k.reflexivity(k.lambda(x, free));
    const retyped = k.instantiateTypes(theorem, [[alpha, bool]]);
    expect(retyped.conclusion.arg).toBe(k.lambda(q, free));
  });
});

test("a type variable cannot hide in a definition", () => {
  const singleton = k.forall(x, k.forall(y, k.equal(x, y)));
  const hidden = [
    singleton,
    k.lambda(k.variable("v", beta), singleton),
    k.equal(k.constant(k.logicalSymbols.choose, alpha), k.constant(k.logicalSymbols.choose, alpha)),
  ];
  for (const body of hidden) expectRefusal(() => k.defineConstant("c", body), "not in its type");
});

describe("a datatype", () => {
  const define = (...fields) =>
    k.defineDatatype(
      "t",
      [],
      fields.map((each) => ({ name: "C", fields: each })),
    );

  test("cannot be empty", () => {
    expectRefusal(() => define(), "would be empty");
    expectRefusal(() => define(["self"], [bool, "self"]), "would be empty");
  });

  test("cannot be negative, directly or through another datatype", () => {
    const fields = [k.functionType(alpha, bool)];
    const set = k.defineDatatype("set", [alpha], [{ name: "Set", fields }]).type.operator;
    expectRefusal(() => define([], [k.functionType("self", bool)]), "expected a type");
    expectRefusal(() => define([], [k.applyType(set, ["self"])]), "expected a type");
    expectRefusal(() => define([], [{ operator: set, args: ["self"] }]), "expected a type");
    expectRefusal(() => define([], [k.applyType(set, [k.typeVariable("self")])]), "a parameter");
  });

  test("that takes an earlier one's name does not recur through it", () => {
    const earlier = define([]).type;
    const { type, theorems } = define([k.functionType(earlier, bool)]);
    expect(type).not.toBe(earlier);
    expect(theorems.map((theorem) => isValid(theorem))).toEqual([true, true]);
  });
});

describe("an argument that changes while it is read", () => {
  /** A copy of `honest` whose property has another value from its second reading on. */
  function fickle(honest, property, later) {
    let readings = 0;
    const get = () => (readings++ === 0 ? honest[property] : later);
    return Object.defineProperty(Array.isArray(honest) ? [...honest] : { ...honest }, property, {
      get,
    });
  }

  test("cannot slip an ill-typed term or a forged type into a substitution", () => {
    expectSequent(k.instantiate(same, [fickle([p, q], 1, x)]), [], k.equal(q, q));
    const retyped = k.instantiateTypes(k.reflexivity(x), [fickle([alpha, bool], 1, {})]);
    expect(retyped.conclusion.arg.type).toBe(bool);
    expect(k.applyType(k.functionOperator, fickle([beta, f.type], 1, {})).args[1]).toBe(f.type);
  });

  test("cannot treat hypotheses and conclusion differently", () => {
    const once = [[p, k.falsity]].values();
    expectSequent(k.instantiate(k.assume(p), once), [k.falsity], k.falsity);
  });

  test("cannot change a datatype after its check", () => {
    for (const constructor of [
      fickle({ name: "C", fields: [bool] }, "fields", ["self"]),
      { name: "C", fields: fickle([bool], 0, alpha) },
    ]) {
      const { type, constants } = k.defineDatatype("t", [], [constructor]);
      expect(constants[0].type).toBe(k.functionType(bool, type));
    }
  });

  test("cannot change a netlist after its check", () => {
    const occurrences = [fickle(buffer.occurrences[0], "reference", "B-NOT")];
    const netlist = [fickle({ ...buffer, occurrences }, "inputs", [])];
    const { fn, arg } = k.defineNetlist("m", netlist, "boolean").theorems[0].conclusion;
    expect(arg).toBe(fn.arg.arg);
  });

  test("is not asked to do the kernel's copying", () => {
    const lying = Object.assign([bool, {}], { map: () => [bool, bool], slice: () => [bool, bool] });
    expectRefusal(() => k.applyType(k.functionOperator, lying), "made by the kernel");
  });

  /** An array whose `map` skips the function that would check its items. */
  const unmapped = (...items) => Object.assign(items, { map: () => items });

  test("is not asked to check the parts of a datatype", () => {
    const define = (parameters, constructors) => () =>
      k.defineDatatype("t", parameters, constructors);
    const leaf = { name: "C", fields: [] };
    expectRefusal(define(unmapped(bool), [leaf]), "expected a type variable");
    expectRefusal(define([], unmapped({ ...leaf, fields: [{}] })), "defineDatatype: expected a");
    expectRefusal(define([], [{ ...leaf, fields: unmapped({}) }]), "defineDatatype: expected a");
  });

  test("is not asked to check a module's occurrences", () => {
    const occurrences = unmapped({ ...buffer.occurrences[0], reference: "NOTHING" });
    expectRefusal(() => k.checkNetlist([{ ...buffer, occurrences }]), "NOTHING is neither");
  });

  test("cannot swap a module while another is checked", () => {
    const netlist = [buffer];
    const get = () => (netlist[0] = { ...buffer, name: "SWAPPED" }).inputs;
    netlist.push(Object.defineProperty({ ...buffer, name: "N" }, "inputs", { get }));
    expect(k.checkNetlist(netlist).name).toBe("M");
  });

  test("cannot rewrite a certificate once it is handed over", () => {
    const steps = Int32Array.of(0, 1, 1, 0);
    function* extensions() {
      steps.set([0, 1, 2, 0]);
      yield* [];
    }
    expectRefusal(() => k.certify(k.truth, steps, extensions()), "no conflict");
    expectSequent(k.certify(k.truth, steps), [], k.truth);
  });

  test("is not kept", () => {
    const args = [f.type, f.type];
    const type = k.applyType(k.functionOperator, args);
    args[0] = bool;
    expect(ids(type.args)).toEqual(ids([f.type, f.type]));
  });
});

describe("what the kernel hands out", () => {
  /** The paths of all objects within reach that are not frozen. Plain functions hold no state. */
  function mutableParts(value, path, seen = new Set()) {
    if (typeof value !== "object" || value === null || seen.has(value)) return [];
    seen.add(value);
    const keys = [...Object.keys(value), ...(k.isTerm(value) ? ["fn", "arg"] : [])];
    const inside = keys.flatMap((key) => mutableParts(value[key], `${path}.${key}`, seen));
    const plain = !(value instanceof Map || value instanceof Set || ArrayBuffer.isView(value));
    return plain && Object.isFrozen(value) ? inside : [path, ...inside];
  }

  test("is frozen throughout", () => {
    const both = k.antisymmetry(k.assume(p), k.assume(q));
    const results = {
      theorems: [both, k.discharge(p, both), k.instantiate(both, [[p, k.truth]]), same],
      single: [k.assume(p), k.instantiate(k.assume(p), [[p, q]]), k.instantiate(same, [[p, q]])],
      constants: [k.defineConstant("c", k.lambda(x, x)), k.defineNetlist("m", [buffer], "boolean")],
      datatypes: [k.defineDatatype("t", [alpha], [{ name: "C", fields: [alpha] }])],
      connectives: Object.values(k.logicalSymbols).map(k.definitionOf),
      primitives: k.primitiveNames.map(k.primitiveNamed),
    };
    const parts = Object.entries(results).flatMap(([name, all]) =>
      all.flatMap((each) => mutableParts(each, name)),
    );
    expect(parts).toEqual([]);
  });

  test("is frozen in every file, for a script that imports past the index", () => {
    const files = Object.entries(import.meta.glob("../../kernel/**/*.ts", { eager: true }));
    const exported = files.flatMap(([, file]) => Object.entries(file));
    expect(exported.flatMap(([name, value]) => mutableParts(value, name))).toEqual([]);
    const classes = exported.filter(([, v]) => typeof v === "function" && /^class\b/.test(`${v}`));
    expect(classes.length).toBeGreaterThan(5);
    const open = classes.filter(([, each]) => ![each, each.prototype].every(Object.isFrozen));
    expect(open).toEqual([]);
  });
});

test("a stack overflow in mid-rule leaves the kernel consistent", () => {
  function work(n) {
    const v = k.variable(`overflow${n}`, k.listType(k.typeVariable(`overflow${n}`)));
    const theorem = k.generalize(v, k.reflexivity(k.pair(v, x)));
    return k.instantiateTypes(k.specialize(theorem, v), [[alpha, bool]]);
  }
  // The first tries have almost no stack, and each one gets a little further.
  const finished = [];
  let tries = 0;
  (function descend() {
    try {
      descend();
    } catch {
      if (finished.length < 20) finished.push([tries, work(tries++)]);
      if (finished.length < 20) throw new RangeError("go on");
    }
  })();
  expect(tries).toBeGreaterThan(finished.length);
  for (const [n, theorem] of finished) expect(work(n).conclusion).toBe(theorem.conclusion);
  for (let n = 0; n < tries; n++) {
    const v = k.variable(`overflow${n}`, k.listType(k.typeVariable(`overflow${n}`)));
    const both = k.pair(v, k.variable("x", bool));
    expectSequent(work(n), [], k.equal(both, both));
    expect([both.fn.arg.name, both.fn.arg.type.args[0].name]).toEqual([v.name, `overflow${n}`]);
  }
});
