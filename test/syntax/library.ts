// Constants with the names and types that notation relies on. What they equal does not matter.
import { choose, defineConstant, defineDatatype, freeVariables } from "../../kernel/index.ts";
import { truth, variable } from "../../kernel/index.ts";
import {
  declareName,
  declareTypeName,
  elaborate,
  parseDatatype,
} from "../../prover/syntax/index.ts";
import { parseType, print } from "../../prover/syntax/index.ts";

export const v = (name, type) => variable(name, parseType(type));

export function undeclared(name, type) {
  return defineConstant(name, choose(v("x", type), truth)).constants[0];
}

export function declared(name, type) {
  const made = undeclared(name, type);
  declareName(made);
  return made;
}

export function datatype(text) {
  const { name, parameters, constructors } = parseDatatype(text);
  const definition = defineDatatype(name, parameters, constructors);
  declareTypeName(definition.type.operator);
  for (const each of definition.constants) declareName(each);
  return definition;
}

export function readBack(term, options?) {
  return elaborate(print(term, options), { variables: freeVariables(term) });
}

export const unit = datatype("unit = Unit");
export const option = datatype("'a option = None | Some 'a");

export const library = Object.fromEntries(
  [
    ...["+", "-", "*", "div", "mod", "^"].map((name) => [name, "nat -> nat -> nat"]),
    ["<", "nat -> nat -> bool"],
    ["<=", "nat -> nat -> bool"],
    ["++", "'a list -> 'a list -> 'a list"],
    ["length", "'a list -> nat"],
    ["map", "('a -> 'b) -> 'a list -> 'b list"],
    ["uncurry", "('a -> 'b -> 'c) -> 'a * 'b -> 'c"],
    ["fst", "'a * 'b -> 'a"],
    ["snd", "'a * 'b -> 'b"],
    ["queue.next", "nat -> nat"],
  ].map(([name, type]) => [name, declared(name, type)]),
);
