// The two primitive constants, the connectives defined from them, and the statements of the axioms.
import { RuleError } from "./error.ts";
import { apply, checkTerm, constant, declareConstant, freeVariables, lambda } from "./terms.ts";
import { typeVariablesOf, variable, type Constant, type Term } from "./terms.ts";
import { boolType, functionType, typeVariable } from "./types.ts";

/** New constants, and what may be assumed of them. Only `rules.ts` makes these into theorems. */
export interface Extension {
  readonly constants: readonly Constant[];
  readonly statements: readonly Term[];
}

const a = typeVariable("a");
const equality = declareConstant("=", functionType(a, a, boolType));
const choice = declareConstant("choose", functionType(functionType(a, boolType), a));

function at(generic: Constant, term: Term): Constant {
  return constant(generic.symbol, checkTerm(generic.symbol.name, term).type);
}

export const equal = (left: Term, right: Term): Term => apply(at(equality, left), left, right);
export const choose = (x: Term, body: Term): Term => apply(at(choice, x), lambda(x, body));

/** A new constant that equals `body`. */
export function abbreviation(name: string, body: Term): Extension {
  const free = freeVariables(checkTerm("defineConstant", body));
  if (free.length > 0) throw new RuleError("defineConstant", "the body has free variables", free);
  const defined = declareConstant(name, body.type);
  const hidden = typeVariablesOf(body).filter((t) => !defined.symbol.typeParameters.includes(t));
  if (hidden.length > 0) {
    throw new RuleError("defineConstant", "a type variable of the body is not in its type", hidden);
  }
  return { constants: [defined], statements: [equal(defined, body)] };
}

const extensions: Extension[] = [];

function define(name: string, parameters: readonly Term[], body: Term): Constant {
  const closed = parameters.reduceRight((inner, parameter) => lambda(parameter, inner), body);
  extensions.push(abbreviation(name, closed));
  return extensions.at(-1)!.constants[0]!;
}

const [p, q, r] = [variable("p", boolType), variable("q", boolType), variable("r", boolType)];
const [x, y, z] = [variable("x", a), variable("y", a), variable("z", a)];
const predicate = variable("P", functionType(a, boolType));
const both = variable("f", functionType(boolType, boolType, boolType));

export const truth = define("true", [], equal(lambda(p, p), lambda(p, p)));
const conjunction = define(
  "&&",
  [p, q],
  equal(lambda(both, apply(both, p, q)), lambda(both, apply(both, truth, truth))),
);
export const and = (left: Term, right: Term): Term => apply(conjunction, left, right);

const implication = define("==>", [p, q], equal(and(p, q), p));
export const implies = (left: Term, right: Term): Term => apply(implication, left, right);

const universal = define("forall", [predicate], equal(predicate, lambda(x, truth)));
export const forall = (v: Term, body: Term): Term => apply(at(universal, v), lambda(v, body));

const existential = define(
  "exists",
  [predicate],
  forall(q, implies(forall(x, implies(apply(predicate, x), q)), q)),
);
export const exists = (v: Term, body: Term): Term => apply(at(existential, v), lambda(v, body));

const disjunction = define(
  "||",
  [p, q],
  forall(r, implies(implies(p, r), implies(implies(q, r), r))),
);
export const or = (left: Term, right: Term): Term => apply(disjunction, left, right);

export const falsity = define("false", [], forall(p, p));
const negation = define("!", [p], implies(p, falsity));
export const not = (term: Term): Term => apply(negation, term);

const conditional = define(
  "if",
  [p, x, y],
  choose(z, and(implies(p, equal(z, x)), implies(not(p), equal(z, y)))),
);
export function ifThenElse(condition: Term, then: Term, otherwise: Term): Term {
  return apply(at(conditional, then), condition, then, otherwise);
}

export const logicalSymbols = Object.freeze({
  equal: equality.symbol,
  choose: choice.symbol,
  true: truth.symbol,
  false: falsity.symbol,
  not: negation.symbol,
  and: conjunction.symbol,
  or: disjunction.symbol,
  implies: implication.symbol,
  forall: universal.symbol,
  exists: existential.symbol,
  if: conditional.symbol,
});

export function freezeExtension<T extends Extension>(extension: T): T {
  Object.values(extension).forEach(Object.freeze);
  return Object.freeze(extension);
}
export const connectiveDefinitions = Object.freeze(extensions.map(freezeExtension));

const f = variable("f", functionType(a, typeVariable("b")));
export const etaStatement = equal(lambda(x, apply(f, x)), f);
export const choiceStatement = implies(
  apply(predicate, x),
  apply(predicate, apply(choice, predicate)),
);

export function forallOf(variables: readonly Term[], body: Term): Term {
  return variables.reduceRight((inner, v) => forall(v, inner), body);
}

/** The conjunction of the terms, nested to the right; `true` if there are none. */
export function allOf(terms: readonly Term[]): Term {
  return terms.length === 0 ? truth : terms.reduceRight((rest, term) => and(term, rest));
}

/** The two operands, if the term applies the symbol to exactly two. */
export function operands(symbol: Constant["symbol"], term: Term): [Term, Term] | undefined {
  if (term.kind !== "application" || term.fn.kind !== "application") return undefined;
  const head = term.fn.fn;
  return head.kind === "constant" && head.symbol === symbol ? [term.fn.arg, term.arg] : undefined;
}
