// What the writer and the reader of records agree on. docs/records.md describes it. Stored records
// depend on every number and every order here.
import { axioms, boolType, definitionOf, functionOperator } from "../../kernel/index.ts";
import { listDefinition, logicalSymbols, pairDefinition } from "../../kernel/index.ts";
import type { ConstantSymbol, Definition, Theorem, TypeOperator } from "../../kernel/index.ts";

export const TAGS = {
  section: 0,
  text: 1,
  typeVariable: 2,
  type: 3,
  variable: 4,
  constant: 5,
  application: 6,
  abstraction: 7,
  defineConstant: 8,
  defineDatatype: 9,
  defineNetlist: 10,
  definedFact: 11,
  claim: 12,
  unproved: 13,
  missing: 14,
} as const;

export type Operand = "term" | "theorem" | "termPairs" | "typePairs" | "certificate" | "terms";

/** The tag of a rule is its place here, plus `FIRST_RULE`. */
export const RULES = [
  ["assume", ["term"]],
  ["reflexivity", ["term"]],
  ["transitivity", ["theorem", "theorem"]],
  ["congruence", ["theorem", "theorem"]],
  ["abstraction", ["term", "theorem"]],
  ["beta", ["term"]],
  ["transport", ["theorem", "theorem"]],
  ["antisymmetry", ["theorem", "theorem"]],
  ["instantiate", ["theorem", "termPairs"]],
  ["instantiateTypes", ["theorem", "typePairs"]],
  ["symmetry", ["theorem"]],
  ["discharge", ["term", "theorem"]],
  ["modusPonens", ["theorem", "theorem"]],
  ["generalize", ["term", "theorem"]],
  ["specialize", ["theorem", "term"]],
  ["certify", ["term", "certificate", "terms"]],
] as const satisfies readonly (readonly [string, readonly Operand[]])[];
export const FIRST_RULE = 16;

export const READINGS = ["boolean", "four-valued"] as const;

/** What one definition brought in, or one primitive. */
export interface Introduction {
  readonly operator?: TypeOperator | undefined;
  readonly symbols: readonly ConstantSymbol[];
  readonly theorems: readonly Theorem[];
}

export function introductionOf(definition: Definition): Introduction {
  const { type } = definition as Partial<typeof listDefinition>;
  const symbols = definition.constants.map(({ symbol }) => symbol);
  return { operator: type?.operator, symbols, theorems: definition.theorems };
}

const CONNECTIVES = "true and implies forall exists or false not if".split(" ");

/** Every section starts with these definitions. */
export const BUILT_IN: readonly Introduction[] = [
  { operator: boolType.operator, symbols: [], theorems: [] },
  { operator: functionOperator, symbols: [], theorems: [] },
  { symbols: [logicalSymbols.equal], theorems: [axioms.eta] },
  { symbols: [logicalSymbols.choose], theorems: [axioms.choice] },
  ...(CONNECTIVES as (keyof typeof logicalSymbols)[]).map((name) =>
    introductionOf(definitionOf(logicalSymbols[name])!),
  ),
  introductionOf(pairDefinition),
  introductionOf(listDefinition),
];
