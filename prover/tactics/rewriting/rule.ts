// Facts as conditional equations, and an index of them.
import * as kernel from "../../../kernel/index.ts";
import type { ConstantSymbol, Term, Theorem, Type } from "../../../kernel/index.ts";
import { Lemma, type Unfoldable } from "../../core/lemma.ts";
import { couldMatch, Match, type Schema } from "../../core/match.ts";
import { append, lazy, memoize } from "../../core/memo.ts";
import { asConjunction, asEquation, asExists, asForall, asImplication } from "../../core/terms.ts";
import { asNegation, headOf, openFresh, subtermsOf } from "../../core/terms.ts";
import { conjunct, denyAt, dischargeAll, equalsFalse, equalsTrue } from "../../logic/bool.ts";

/** `conditions ==> left = right`, for any values of the schema's variables. */
export interface Rule extends Schema {
  readonly conditions: readonly Term[];
  readonly left: Term;
  readonly right: Term;
  /** Proves the fact behind the rule, so a lemma costs nothing until its rule fires. */
  theorem(): Theorem;
}

function splitIntoRules(statement: Term, proof: () => Theorem, schema: Schema): Rule[] {
  const rules: Rule[] = [];
  function visit(claim: Term, derive: () => Theorem, conditions: Term[], bound: Term[]): void {
    const denied = asNegation(claim);
    const binder = denied ? asExists(denied) : asForall(claim);
    const [both, implication] = [asConjunction(claim), asImplication(claim)];
    if (binder) {
      const [x, body] = openFresh(binder);
      const step = denied ? denyAt : kernel.specialize;
      visit(
        denied ? kernel.not(body) : body,
        lazy(() => step(derive(), x)),
        conditions,
        [...bound, x],
      );
    } else if (both) {
      visit(
        both[0],
        lazy(() => conjunct(derive(), 0)),
        conditions,
        bound,
      );
      visit(
        both[1],
        lazy(() => conjunct(derive(), 1)),
        conditions,
        bound,
      );
    } else if (implication) {
      const [premise, rest] = implication;
      const detached = lazy(() => kernel.modusPonens(derive(), kernel.assume(premise)));
      visit(rest, detached, [...conditions, premise], bound);
    } else {
      const sides = asEquation(claim);
      const [left, right] = sides ?? (denied ? [denied, kernel.falsity] : [claim, kernel.truth]);
      const equation = sides ? derive : () => (denied ? equalsFalse : equalsTrue)(derive());
      const candidates = [...schema.variables, ...bound];
      const occurring = new Set<Term>(
        candidates.length > 0 ? [claim, ...conditions].flatMap(kernel.freeVariables) : [],
      );
      const variables = new Set(candidates.filter((each) => occurring.has(each)));
      const theorem = lazy(() => dischargeAll(conditions, equation()));
      rules.push({ variables, fixedTypes: schema.fixedTypes, conditions, left, right, theorem });
    }
  }
  visit(statement, proof, [], []);
  return rules;
}

const NO_SCHEMA: Schema = { variables: new Set(), fixedTypes: new Set() };
const knownRules = new WeakMap<object, readonly Rule[]>();

/** The rules in a fact. The free variables of a theorem without hypotheses stand for anything. */
export function rulesOf(fact: Lemma | Theorem | Unfoldable): readonly Rule[] {
  if (!knownRules.has(fact)) knownRules.set(fact, extractRules(fact));
  return knownRules.get(fact)!;
}

function extractRules(fact: Lemma | Theorem | Unfoldable): readonly Rule[] {
  if (Lemma.is(fact)) return splitIntoRules(fact.statement, () => fact.theorem, NO_SCHEMA);
  if (!kernel.Theorem.is(fact)) return rulesOf(fact.equations);
  if (fact.hypotheses.length > 0) return rulesOfAssumption(fact);
  const variables = new Set<Term>(kernel.freeVariables(fact.conclusion));
  return splitIntoRules(fact.conclusion, () => fact, { ...NO_SCHEMA, variables });
}

/** The rules in a fact about particular variables and types. */
export function rulesOfAssumption(fact: Theorem): readonly Rule[] {
  const fixedTypes = new Set<Type>(kernel.typeVariablesOf(fact.conclusion));
  return splitIntoRules(fact.conclusion, () => fact, { ...NO_SCHEMA, fixedTypes });
}

const variablesOf = memoize(kernel.freeVariables);
const typesOf = memoize(kernel.typeVariablesOf);

/** The type variables that a match has to fix. */
const openTypes = memoize(({ left, right, conditions, fixedTypes }: Rule): Type[] =>
  [...new Set([left, right, ...conditions].flatMap(typesOf))].filter((t) => !fixedTypes.has(t)),
);

/** Whether a match of the patterns fixes every variable and type of the rule. */
export function determines(rule: Rule, patterns: readonly Term[]): boolean {
  if (rule.variables.size > 0) {
    const covered = new Set<Term>(patterns.flatMap(variablesOf));
    if (![...rule.variables].every((each) => covered.has(each))) return false;
  }
  return openTypes(rule).every((type) => patterns.some((each) => typesOf(each).includes(type)));
}

/**
 * How a rule may be used from left to right: `always`; only to reorder (`ordered`, as for
 * commutativity); only on `closed` terms, since it recurs; or `never`.
 */
export type Usage = "always" | "ordered" | "closed" | "never";

export function usageOf(rule: Rule): Usage {
  const { left, right } = rule;
  const head = headOf(left);
  if (left === right || left === kernel.truth || left === kernel.falsity) return "never";
  if (rule.variables.has(head) || head.kind === "abstraction") return "never";
  if (!determines(rule, [left])) return "never";
  const matches = (pattern: Term, term: Term) =>
    couldMatch(rule, pattern, term) && new Match(rule, false).term(pattern, term);
  if (matches(left, right) && matches(right, left)) return "ordered";
  const recursIn = (term: Term) => subtermsOf(term, true).some((part) => matches(left, part));
  if (rule.conditions.some(recursIn)) return "never";
  if (!recursIn(right)) return "always";
  return rule.variables.size > 0 ? "closed" : "never";
}

export interface Rewrite {
  readonly rule: Rule;
  readonly usage: Usage;
  /** When a default rule was declared; see `horizon`. */
  readonly serial: number;
}

export type HeadKey = ConstantSymbol | Term;

export function headKey(term: Term): HeadKey {
  const head = headOf(term);
  return head.kind === "constant" ? head.symbol : head;
}

/** Rewrites, found by the whole of a left side that has no variables, or else by its head. */
export class RewriteIndex {
  readonly byHead = new Map<HeadKey, Rewrite[]>();
  readonly byTerm = new Map<Term, Rewrite[]>();

  add(rule: Rule, serial = -1): Usage {
    const usage = usageOf(rule);
    if (usage === "never") return usage;
    const polymorphic = openTypes(rule).length > 0;
    const rewrite = { rule, usage, serial };
    if (rule.variables.size === 0 && !polymorphic) append(this.byTerm, rule.left, rewrite);
    else append(this.byHead, headKey(rule.left), rewrite);
    return usage;
  }
}
