import { RuleError } from "./error.ts";
import { allOf, equal, exists, forall, forallOf, freezeExtension, implies } from "./logic.ts";
import type { Extension } from "./logic.ts";
import { apply, constant, declareConstant, variable, type Term } from "./terms.ts";
import { applyType, boolType, checkType, checkTypeVariable, declareOperator } from "./types.ts";
import { functionType, typeVariable, typeVariablesIn, type Type } from "./types.ts";

/**
 * A field is a type that exists already, or `"self"`: the new type at its own parameters. Nested
 * and negative recursion therefore cannot be written down.
 */
export interface ConstructorSpecification {
  readonly name: string;
  readonly fields: readonly (Type | "self")[];
}

const RULE = "defineDatatype";

/** A new type, its constructors, and the statements of induction and of primitive recursion. */
export function datatype(
  name: string,
  givenParameters: readonly Type[],
  givenConstructors: readonly ConstructorSpecification[],
): Extension & { readonly type: Type } {
  const parameters = [...givenParameters].map((each) => checkTypeVariable(RULE, each));
  const specifications = [...givenConstructors].map((each) => ({
    name: each.name,
    fields: [...each.fields].map((field) => (field === "self" ? field : checkType(RULE, field))),
  }));
  if (new Set(parameters).size < parameters.length) {
    throw new RuleError(RULE, "a parameter is repeated", parameters);
  }
  const fieldTypes = specifications.flatMap(({ fields }) => fields.filter((f) => f !== "self"));
  const strays = typeVariablesIn(fieldTypes).filter((each) => !parameters.includes(each));
  if (strays.length > 0) throw new RuleError(RULE, "a type variable is not a parameter", strays);
  if (specifications.every(({ fields }) => fields.includes("self"))) {
    throw new RuleError(RULE, "the type would be empty: some constructor must not recur");
  }

  const type = applyType(declareOperator(name, parameters.length), parameters);
  let result = typeVariable("r");
  while (parameters.includes(result)) result = typeVariable(`${result.name}r`);
  const property = variable("P", functionType(type, boolType));
  const recursor = variable("f", functionType(type, result));

  const cases = specifications.map(({ name: constructorName, fields }, index) => {
    const args = fields.map((field, k) => variable(`x${k}`, field === "self" ? type : field));
    const recursive = args.filter((arg) => arg.type === type);
    const made = declareConstant(constructorName, functionType(...args.map((x) => x.type), type));
    const value = apply(made, ...args);
    const step = recursive.reduceRight<Term>(
      (claim, arg) => implies(apply(property, arg), claim),
      apply(property, value),
    );
    const known = [...args, ...recursive.map((arg) => apply(recursor, arg))];
    const handler = variable(`h${index}`, functionType(...known.map((x) => x.type), result));
    const equation = equal(apply(recursor, value), apply(handler, ...known));
    return { made, handler, step: forallOf(args, step), equation: forallOf(args, equation) };
  });

  const x = variable("x", type);
  const steps = allOf(cases.map((each) => each.step));
  const induction = forall(property, implies(steps, forall(x, apply(property, x))));
  const recursion = forallOf(
    cases.map((each) => each.handler),
    exists(recursor, allOf(cases.map((each) => each.equation))),
  );
  const constants = cases.map((each) => each.made);
  return freezeExtension({ type, constants, statements: [induction, recursion] });
}

const [a, b] = [typeVariable("a"), typeVariable("b")];
export const pairs = datatype("pair", [a, b], [{ name: "Pair", fields: [a, b] }]);
export const lists = datatype(
  "list",
  [a],
  [
    { name: "Nil", fields: [] },
    { name: "Cons", fields: [a, "self"] },
  ],
);

export const pairType = (x: Type, y: Type): Type => applyType(pairs.type.operator!, [x, y]);
export const listType = (element: Type): Type => applyType(lists.type.operator!, [element]);

export function pair(first: Term, second: Term): Term {
  return apply(constant(pairs.constants[0]!.symbol, first.type, second.type), first, second);
}

export function list(element: Type, items: readonly Term[]): Term {
  const [nil, cons] = lists.constants.map(({ symbol }) => constant(symbol, element));
  return items.reduceRight<Term>((tail, item) => apply(cons!, item, tail), nil!);
}
