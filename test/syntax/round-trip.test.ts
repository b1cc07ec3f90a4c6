import fc from "fast-check";
import { expect, test } from "vitest";
import * as kernel from "../../kernel/index.ts";
import { apply, boolType, constant, functionType, lambda, variable } from "../../kernel/index.ts";
import { listType, pairType, typeVariable } from "../../kernel/index.ts";
import { bit0, bit1, natType, numeral, suc } from "../../prover/logic/numerals.ts";
import { print } from "../../prover/syntax/index.ts";
import { datatype, declared, library, option, readBack, undeclared, unit } from "./library.ts";

// prettier-ignore
const NAMES = [
  "x", "x", "y", "x'", "x_3", "t1", "t2", "_", "", " ", "a.b", "forall", "in", "div", "+", "&&", "=",
  "::", ">", "!", "true", "Nil", "Unit", "uncurry", "length", "0", "x#ab", "'a", '"', "\\", "\n",
  "\u0000", "\u00001", "\u202e", "\u0445", "\ud800", "${...}", "//", "__proto__", "twin",
];
const hidden = kernel.defineDatatype("nat", [], [{ name: "Zero", fields: [] }]);
const twins = [datatype("twin = Twin"), datatype("twin = Twin"), datatype(`"a b" = "if"`)];
const BASE_TYPES = [
  boolType,
  boolType,
  boolType,
  natType,
  natType,
  natType,
  unit.type,
  hidden.type,
  ...twins.map(({ type }) => type),
  ...["a", "a", "a", "b", "c", "", "in", "a.b"].map(typeVariable),
];
const SYMBOLS = [
  ...Object.values(kernel.logicalSymbols),
  ...[
    ...Object.values(library),
    ...[kernel.listDefinition, kernel.pairDefinition, option, unit, hidden, ...twins].flatMap(
      ({ constants }) => constants,
    ),
    suc,
    bit0,
    bit1,
    ...["twin", "twin", "x", "t1", "\t", ">"].map((name) => declared(name, "'a -> 'b")),
    ...["+", "&&", "uncurry", "forall", "Unit"].map((name) => undeclared(name, "'a -> 'a -> 'b")),
    declared("anything", "'a"),
  ].map(({ symbol }) => symbol),
];

function matches(pattern, type, found) {
  if (pattern.operator) {
    const sameOperator = pattern.operator === type.operator;
    return sameOperator && pattern.args.every((arg, k) => matches(arg, type.args[k], found));
  }
  if (!found.has(pattern)) found.set(pattern, type);
  return found.get(pattern) === type;
}

/** A well-typed term, steered by the choices. It gets simple when they run out or shrink. */
function termFrom(choices, fuel, isClosed) {
  let next = 0;
  const below = (count) => (choices[next++] ?? 0) % count;
  const pick = (items) => items[below(items.length)];
  const made = [];

  function someType(depth = 2) {
    const shape = depth > 0 ? below(8) : 0;
    if (shape === 5) return listType(someType(depth - 1));
    if (shape < 5) return pick(BASE_TYPES);
    return (shape === 6 ? pairType : functionType)(someType(depth - 1), someType(depth - 1));
  }

  function application(type, scope, size) {
    const options = SYMBOLS.flatMap((symbol) => {
      const found = [];
      for (let rest = symbol.type, count = 0; ; rest = rest.args[1], count++) {
        const types = new Map();
        const isWild = !rest.operator && !["if", "choose"].includes(symbol.name);
        if (matches(rest, type, types) && (size > 0 || count === 0)) {
          found.push(...Array(isWild ? 1 : 6).fill({ symbol, types, count }));
        }
        if (rest.operator !== kernel.functionOperator) return found;
      }
    });
    const { symbol, types, count } = pick(options);
    let term = constant(symbol, ...symbol.typeParameters.map((p) => types.get(p) ?? someType()));
    for (let k = 0; k < count; k++) term = apply(term, some(term.type.args[0], scope, size - 1));
    return term;
  }

  function fresh(type, scope, size) {
    const shape = size > 0 ? below(12) : below(3);
    const visible = scope.filter((each) => each.type === type);
    if (shape === 0 && !isClosed) return variable(pick(NAMES), type);
    if (shape === 1 && visible.length > 0) return pick(visible);
    if (shape === 2 && type === natType) return numeral(below(9));
    if (shape === 3) {
      const arg = some(someType(), scope, size - 1);
      return apply(some(functionType(arg.type, type), scope, size - 1), arg);
    }
    if (shape > 5 && type.operator === kernel.functionOperator) {
      const bound = variable(pick(NAMES), type.args[0]);
      return lambda(bound, some(type.args[1], [...scope, bound], size - Number(shape > 9)));
    }
    return application(type, scope, size);
  }

  function some(type, scope, size) {
    const earlier = size > 0 && below(5) === 4 ? made.filter((each) => each.type === type) : [];
    if (earlier.length > 0) return pick(earlier.slice(-4));
    made.push(fresh(type, scope, next < choices.length ? size : 0));
    return made.at(-1);
  }

  return some(someType(), [], fuel);
}

function checkRoundTrips(fuel, minLength, numRuns) {
  const texts = [];
  const choices = fc.array(fc.noBias(fc.nat(9999)), { minLength, maxLength: 4000, size: "medium" });
  const widths = fc.constantFrom(100, 10, Infinity);
  const property = fc.property(choices, widths, fc.boolean(), (given, width, isClosed) => {
    const term = termFrom(given, fuel, isClosed);
    const text = print(term, { width });
    texts.push(text);
    expect(text).toMatch(/^[ -~\n]*$/);
    expect(readBack(term, { width }) === term, text).toBe(true);
  });
  fc.assert(property, { seed: 20, numRuns, endOnFailure: true });
  return texts;
}

test("small terms with awkward names read back", () => {
  const texts = checkRoundTrips(3, 60, 4000);
  for (const notation of ["forall ", "if ", " <=> ", " != ", "#", " :: ", " : ", "\\("]) {
    expect(texts.filter((text) => text.includes(notation)).length, notation).toBeGreaterThan(0);
  }
});

test("large terms with sharing under binders read back", () => {
  const texts = checkRoundTrips(12, 2500, 250);
  expect(texts.filter((text) => /\.\s+let t\d/.test(text)).length).toBeGreaterThan(10);
});
