// Refuting an open branch by first-order search. The kernel sees only the instances that were found.
import * as kernel from "../../../kernel/index.ts";
import type { Term } from "../../../kernel/index.ts";
import { entry } from "../../core/memo.ts";
import { asEquation, asNegation, impliesAll, subtermsOf } from "../../core/terms.ts";
import type { Rule } from "../rewriting/rule.ts";
import { follows } from "../sat.ts";
import { isQuantified } from "../search/branch.ts";
import type { Reason } from "../search/egraph.ts";
import { applications, congruencesOf, euclidean, reflexive } from "./axioms.ts";
import { clausify, type Clauses, type Source } from "./clauses.ts";
import { Encoding } from "./encoding.ts";
import { closeTableau, type Budget } from "./tableau.ts";

/** Work is counted in steps of unification, so a proof succeeds on every machine. */
export const BRIEF_WORK = 200_000;
export const FULL_WORK = 8_000_000;
/** A formula with more nodes than this is left to the SAT solver. */
const LARGEST_FORMULA = 4000;
/** What preparing one clause costs, in steps of the search. */
const CLAUSE_WORK = 100;

function sourceOf({ conditions, left, right, variables, fixedTypes, theorem }: Rule): Source {
  const formula = impliesAll(conditions, right === kernel.truth ? left : kernel.equal(left, right));
  const types = new Set(kernel.typeVariablesOf(formula).filter((type) => !fixedTypes.has(type)));
  return { formula, variables, types, theorem };
}

function assumed(formula: Term): Source {
  return { formula, variables: new Set(), types: new Set(), theorem: () => kernel.assume(formula) };
}

function clausesOf(source: Source): Clauses {
  return source.formula.size > LARGEST_FORMULA ? { ...source, clauses: [] } : clausify(source);
}

const assertsEquation = ({ clauses }: Clauses): boolean =>
  clauses.some(({ literals }) => literals.some(([atom, positive]) => positive && asEquation(atom)));

export class Refuter {
  readonly #budget: Budget;
  readonly #assumed = new Map<Term, Clauses>();
  #facts: Clauses[] | undefined;

  constructor(
    readonly conclusion: Term,
    readonly rules: readonly Rule[],
    work: number,
  ) {
    this.#budget = { work };
  }

  get exhausted(): boolean {
    return this.#budget.work <= 0;
  }

  /** Why the literals contradict each other and the rules, if the search finds that they do. */
  refute(literals: readonly Term[]): Reason | undefined {
    const isGeneral = (literal: Term) => isQuantified(asNegation(literal) ?? literal);
    if (this.exhausted || (this.rules.length === 0 && !literals.some(isGeneral))) return undefined;
    this.#facts ??= this.rules.map((rule) => clausesOf(sourceOf(rule)));
    const own = literals.map((each) => entry(this.#assumed, each, () => clausesOf(assumed(each))));
    const sets = [...own, ...this.#facts, reflexive];
    for (const { clauses } of sets) this.#budget.work -= CLAUSE_WORK * clauses.length;
    if (this.exhausted) return undefined;

    const encoding = new Encoding(sets);
    const inGoal = new Set(subtermsOf(this.conclusion));
    const isGoal = literals.map((literal) => inGoal.has(asNegation(literal) ?? literal));
    const rows = sets.map((set, k) => encoding.encode(set, isGoal[k] ?? false));
    const attempts = [rows.flat()];
    if (sets.slice(0, -1).some(assertsEquation)) {
      const axioms = equalityAxioms(encoding).flatMap((set) => encoding.encode(set, false));
      attempts.push([...rows.flat(), ...axioms]);
    }
    const copies = closeTableau(attempts, this.#budget);
    if (!copies) return undefined;
    const used = new Set(copies.map(({ row }) => row));
    return {
      literals: literals.filter((_, k) => rows[k]!.some((row) => used.has(row))),
      prove: () => follows(kernel.falsity, encoding.instances(copies)),
    };
  }
}

function equalityAxioms({ arities, curries }: Encoding): Clauses[] {
  const functions = [...arities].filter(([key]) => key !== kernel.logicalSymbols.equal);
  const congruences = functions.flatMap(([key, arity]) => congruencesOf(key)(arity));
  return [euclidean, ...congruences, ...(curries ? applications : [])];
}
