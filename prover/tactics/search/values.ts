// An open branch, as values that a person can read.
import * as kernel from "../../../kernel/index.ts";
import type { Term } from "../../../kernel/index.ts";
import { resultOf } from "../../core/equality.ts";
import type { Goal } from "../../core/goal.ts";
import { entry } from "../../core/memo.ts";
import { argumentsOf, headOf, isFunction, subtermsOf, symbolOf } from "../../core/terms.ts";
import { impliesAll } from "../../core/terms.ts";
import { natType, numeral, numeralValue } from "../../logic/numerals.ts";
import { asProduct } from "../arithmetic/terms.ts";
import { EndlessRewriting, Simplifier } from "../rewriting/simplifier.ts";
import { isAtom, truthValue } from "../sat.ts";
import type { Arithmetic } from "./arithmetic.ts";
import { isOpaque, type Branch } from "./branch.ts";
import type { Node } from "./egraph.ts";
import { isInterpreted } from "./triggers.ts";

const MOST_OTHER_TERMS = 12;
const DEEPEST_VALUE = 40;
const MOST_CHECKING_STEPS = 5000;

/**
 * The values of the goal's variables, then of a few of its other terms. They are `decisive` only if
 * the goal computes to false at the values of its variables, which are then shown alone.
 */
export function valuesIn(
  goal: Goal,
  branch: Branch,
  arithmetic: Arithmetic | undefined,
  hasLiteral: (formula: Term) => boolean,
): { values: Map<Term, Term>; decisive: boolean } {
  const blanks = new Map<Term, Term>();
  /** `around` has the classes being spelled out, since a branch may hold `xs = x :: xs`. */
  function valueOf(term: Term, around: readonly Node[]): Term {
    if (term.type === kernel.boolType && hasLiteral(term)) return truthValue(branch.valueOf(term));
    const root = branch.graph.nodes.get(term)?.root;
    const number = term.type === natType && root ? arithmetic?.valueOf(term) : undefined;
    if (number !== undefined) return numeral(number);
    const isOpen = root && around.length < DEEPEST_VALUE && !around.includes(root);
    const made = isOpen ? root.constructed?.term : undefined;
    if (made) {
      const fields = argumentsOf(made).map((part) => valueOf(part, [...around, root!]));
      return kernel.apply(headOf(made), ...fields);
    }
    if (occurring.has(term) || term.kind === "variable") return term;
    return entry(blanks, root?.term ?? term, () =>
      kernel.variable(`_${blanks.size + 1}`, term.type),
    );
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
  const values = shown
    .map((term) => [term, valueOf(term, [])] as const)
    .filter(([t, v]) => t !== v);
  const own = values.filter(([term]) => term.kind === "variable");
  // A number that the branch does not mention can be anything.
  for (const each of kernel.freeVariables(formula)) {
    if (each.type === natType && !branch.graph.nodes.has(each)) own.push([each, numeral(0)]);
  }
  const isBoolean = parts.every(
    (term) => term.type === kernel.boolType && (term.kind === "variable" || !isAtom(term)),
  );
  const decisive = isBoolean || computesToFalse(goal, own);
  return { values: new Map(decisive ? own : values), decisive };
}

function computesToFalse({ assumptions, conclusion }: Goal, values: kernel.Substitution): boolean {
  const premises = assumptions.map((fact) => fact.conclusion);
  const instance = kernel.substituter(values)(impliesAll(premises, conclusion));
  try {
    const simplifier = new Simplifier([], { mostSteps: MOST_CHECKING_STEPS });
    return resultOf(instance, simplifier.simplify(instance)) === kernel.falsity;
  } catch (error) {
    if (error instanceof EndlessRewriting) return false;
    throw error;
  }
}

const isPlain = ({ type }: Term): boolean => type === kernel.boolType || type === natType;
