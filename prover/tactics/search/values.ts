// An open branch, as values that a person can read.
import * as kernel from "../../../kernel/index.ts";
import type { Term } from "../../../kernel/index.ts";
import type { Goal } from "../../core/goal.ts";
import { argumentsOf, headOf, isFunction, subtermsOf, symbolOf } from "../../core/terms.ts";
import { natType, numeral, numeralValue } from "../../logic/numerals.ts";
import { asProduct } from "../arithmetic/terms.ts";
import { truthValue } from "../sat.ts";
import type { Arithmetic } from "./arithmetic.ts";
import { isOpaque, type Branch } from "./branch.ts";
import { isInterpreted } from "./triggers.ts";

const MOST_OTHER_TERMS = 12;
const DEEPEST_VALUE = 40;

/**
 * The values of the goal's variables, then of a few of its other terms. They are `decisive`, and
 * truly falsify the goal, when it has nothing but Booleans and linear arithmetic.
 */
export function valuesIn(
  goal: Goal,
  branch: Branch,
  arithmetic: Arithmetic | undefined,
  hasLiteral: (formula: Term) => boolean,
): { values: Map<Term, Term>; decisive: boolean } {
  function valueOf(term: Term, depth: number): Term {
    if (term.type === kernel.boolType && hasLiteral(term)) return truthValue(branch.valueOf(term));
    const node = branch.graph.nodes.get(term);
    const number = term.type === natType && node ? arithmetic?.valueOf(term) : undefined;
    if (number !== undefined) return numeral(number);
    const made = depth < DEEPEST_VALUE ? node?.root.constructed?.term : undefined;
    if (!made) return term;
    return kernel.apply(headOf(made), ...argumentsOf(made).map((part) => valueOf(part, depth + 1)));
  }

  const formula = kernel.allOf([goal.conclusion, ...goal.assumptions.map((a) => a.conclusion)]);
  const parts = subtermsOf(formula).filter((term) => !isFunction(term));
  const occurring = new Set(parts);
  const unknown = parts.filter((term) => {
    if (term.kind === "variable" || numeralValue(term) !== undefined) return false;
    if (term.kind === "application" && isOpaque(term)) return true;
    const factors = asProduct(term);
    if (factors) return factors.every((factor) => numeralValue(factor) === undefined);
    return (
      !isInterpreted(term) ||
      (symbolOf(term) === kernel.logicalSymbols.equal && !isPlain(argumentsOf(term)[0]!))
    );
  });
  const variables = new Set([...goal.variables, ...kernel.freeVariables(formula)]);
  const shown = [
    ...[...variables].filter((each) => occurring.has(each)),
    ...unknown.filter((term) => branch.relevant.has(term)).slice(0, MOST_OTHER_TERMS),
  ];
  const values = shown.map((term) => [term, valueOf(term, 0)] as const).filter(([t, v]) => t !== v);
  const hasNumbers = parts.some((term) => term.type === natType);
  const solved = !hasNumbers || arithmetic?.valueOf(numeral(0)) !== undefined;
  return { values: new Map(values), decisive: unknown.length === 0 && solved };
}

const isPlain = ({ type }: Term): boolean => type === kernel.boolType || type === natType;
