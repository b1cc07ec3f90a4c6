// Formulas as text. docs/formulas.md describes the syntax.
export { definitionsUnder, digestOf } from "./digests.ts";
export { elaborate, elaborateStatement, type Context } from "./elaborate.ts";
export { elaborateEquations } from "./equations.ts";
export { Formula, hol, type FormulaLike, type Splice } from "./formula.ts";
export { declareName, declareTypeName } from "./names.ts";
export { describeRuleError, print, printTheorem, type PrintOptions } from "./printer.ts";
export { parseDatatype, parseType, type DatatypeSpecification } from "./type-parser.ts";
export { printType } from "./type-printer.ts";
