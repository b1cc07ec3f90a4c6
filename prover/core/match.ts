// Matching a pattern against a term: first-order, and higher-order where a pattern variable is
// applied to bound variables.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem, Type, Variable } from "../../kernel/index.ts";
import { numeral, numeralValue, suc } from "../logic/numerals.ts";
import { argumentsOf, headOf, lambdaOf, openFresh } from "./terms.ts";

/** Which variables of a pattern may be replaced. Every type variable may, unless it is fixed. */
export interface Schema {
  readonly variables: ReadonlySet<Term>;
  readonly fixedTypes: ReadonlySet<Type>;
}

export class Match {
  constructor(
    readonly schema: Schema,
    /** Whether `Suc n` matches a positive numeral. */
    readonly splitsNumerals = true,
    readonly terms = new Map<Term, Term>(),
    readonly types = new Map<Type, Type>(),
  ) {}

  copy(): Match {
    return new Match(this.schema, this.splitsNumerals, new Map(this.terms), new Map(this.types));
  }

  type(pattern: Type, type: Type): boolean {
    if (!pattern.polymorphic) return pattern === type;
    if (pattern.operator) {
      if (pattern.operator !== type.operator) return false;
      const { args } = pattern;
      for (let k = 0; k < args.length; k++) if (!this.type(args[k]!, type.args[k]!)) return false;
      return true;
    }
    if (this.schema.fixedTypes.has(pattern)) return pattern === type;
    const known = this.types.get(pattern);
    if (!known) this.types.set(pattern, type);
    return !known || known === type;
  }

  /** `bound` leads from the variables that opened the pattern's binders to the term's. */
  term(pattern: Term, term: Term, bound?: ReadonlyMap<Term, Variable>): boolean {
    // A loop down the last argument lets long lists match without recursion.
    for (; pattern.kind === "application"; pattern = pattern.arg) {
      if (bound && this.#isFlexible(pattern, bound)) {
        const parameters = argumentsOf(pattern).map((arg) => bound.get(arg)!);
        return this.term(headOf(pattern), lambdaOf(parameters, term), bound);
      }
      const value = pattern.fn === suc && this.splitsNumerals ? numeralValue(term) : undefined;
      if (value) term = numeral(value - 1n);
      else if (term.kind === "application" && this.term(pattern.fn, term.fn, bound))
        term = term.arg;
      else return false;
    }
    if (pattern.kind === "constant") {
      const same = term.kind === "constant" && term.symbol === pattern.symbol;
      return same && this.type(pattern.type, term.type);
    }
    if (pattern.kind === "abstraction") {
      if (term.kind !== "abstraction" || !this.type(pattern.type, term.type)) return false;
      const [[x, patternBody], [y, body]] = [openFresh(pattern), openFresh(term)];
      return this.term(patternBody, body, new Map(bound).set(x, y));
    }
    if (!this.schema.variables.has(pattern)) return (bound?.get(pattern) ?? pattern) === term;
    const known = this.terms.get(pattern);
    if (known) return known === term;
    if (bound && [...bound.values()].some((each) => kernel.occursFree(each, term))) return false;
    this.terms.set(pattern, term);
    return this.type(pattern.type, term.type);
  }

  #isFlexible(pattern: Term, bound: ReadonlyMap<Term, Variable>): boolean {
    if (!this.schema.variables.has(headOf(pattern))) return false;
    return argumentsOf(pattern).every((arg) => bound.has(arg));
  }

  /** The replacements, for a theorem whose types are already instantiated. */
  substitution(): [Term, Term][] {
    const pairs: [Term, Term][] = [];
    for (const [from, to] of this.terms) {
      pairs.push([
        from.type === to.type ? from : kernel.variable((from as Variable).name, to.type),
        to,
      ]);
    }
    return pairs;
  }

  instantiate(theorem: Theorem): Theorem {
    const typed = atTypes(theorem, this.types);
    return this.terms.size === 0 ? typed : kernel.instantiate(typed, this.substitution());
  }

  instantiateTerm(term: Term): Term {
    return kernel.substituter(this.substitution())(kernel.retyper(this.types)(term));
  }
}

const typeInstances = new WeakMap<Theorem, Map<string, Theorem>>();

/** `instantiateTypes`, remembered: a lemma is used at the same few types again and again. */
export function atTypes(theorem: Theorem, types: ReadonlyMap<Type, Type>): Theorem {
  let key = "";
  for (const [from, to] of types) if (from !== to) key += `${from.id}:${to.id} `;
  if (key === "") return theorem;
  let instances = typeInstances.get(theorem);
  if (!instances) typeInstances.set(theorem, (instances = new Map()));
  if (!instances.has(key)) instances.set(key, kernel.instantiateTypes(theorem, types));
  return instances.get(key)!;
}

/** A quick test that allocates nothing. When it fails, so would the match. */
export function couldMatch(schema: Schema, pattern: Term, term: Term): boolean {
  for (; pattern.kind === "application"; pattern = pattern.arg, term = term.arg) {
    if (term.kind !== "application") return false;
    if (pattern.fn === suc && term.fn !== suc) return numeralValue(term) !== undefined;
    if (!couldMatch(schema, pattern.fn, term.fn)) return false;
  }
  if (pattern.kind === "constant")
    return term.kind === "constant" && term.symbol === pattern.symbol;
  if (pattern.kind === "abstraction") return term.kind === "abstraction";
  return pattern === term || schema.variables.has(pattern);
}
