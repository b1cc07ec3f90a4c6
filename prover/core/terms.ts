// Taking terms apart, and naming new variables.
import * as kernel from "../../kernel/index.ts";
import { logicalSymbols, operands, variable } from "../../kernel/index.ts";
import type { Abstraction, ConstantSymbol, Term, Type, Variable } from "../../kernel/index.ts";

export function headOf(term: Term): Term {
  while (term.kind === "application") term = term.fn;
  return term;
}

export function argumentsOf(term: Term): Term[] {
  const args: Term[] = [];
  for (; term.kind === "application"; term = term.fn) args.push(term.arg);
  return args.reverse();
}

export function symbolOf(term: Term): ConstantSymbol | undefined {
  const head = headOf(term);
  return head.kind === "constant" ? head.symbol : undefined;
}

/** The operand, if the term applies the symbol to exactly one. */
export function operand(symbol: ConstantSymbol, term: Term): Term | undefined {
  if (term.kind !== "application") return undefined;
  return term.fn.kind === "constant" && term.fn.symbol === symbol ? term.arg : undefined;
}

type Sides = [Term, Term] | undefined;
export const asEquation = (term: Term): Sides => operands(logicalSymbols.equal, term);
export const asConjunction = (term: Term): Sides => operands(logicalSymbols.and, term);
export const asDisjunction = (term: Term): Sides => operands(logicalSymbols.or, term);
export const asImplication = (term: Term): Sides => operands(logicalSymbols.implies, term);
export const asNegation = (term: Term): Term | undefined => operand(logicalSymbols.not, term);

function asBinder(symbol: ConstantSymbol, term: Term): Abstraction | undefined {
  const body = operand(symbol, term);
  return body?.kind === "abstraction" ? body : undefined;
}
export const asForall = (t: Term): Abstraction | undefined => asBinder(logicalSymbols.forall, t);
export const asExists = (t: Term): Abstraction | undefined => asBinder(logicalSymbols.exists, t);

export function asConditional(term: Term): [Term, Term, Term] | undefined {
  if (term.kind !== "application") return undefined;
  const front = operands(logicalSymbols.if, term.fn);
  return front && [front[0], front[1], term.arg];
}

/** Whether the term has no free variable. The lowest bit of the mask is about types. */
export const isClosed = (term: Term): boolean => term.mask <= 1;
export const domainOf = (fn: Term): Type => fn.type.args[0]!;
export const isFunction = (term: Term): boolean => term.type.operator === kernel.functionOperator;

export function lambdaOf(parameters: readonly Term[], body: Term): Term {
  return parameters.reduceRight((inner, parameter) => kernel.lambda(parameter, inner), body);
}

export function impliesAll(premises: readonly Term[], conclusion: Term): Term {
  return premises.reduceRight((rest, premise) => kernel.implies(premise, rest), conclusion);
}

export function anyOf(terms: readonly Term[]): Term {
  return terms.length === 0 ? kernel.falsity : terms.reduceRight((r, t) => kernel.or(t, r));
}

/** The operands of a nest of conjunctions, from the left. */
export function conjunctsOf(term: Term): Term[] {
  const found: Term[] = [];
  const pending = [term];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const sides = asConjunction(next);
    if (sides) pending.push(sides[1], sides[0]);
    else found.push(next);
  }
  return found;
}

/** The leaves under the connectives, but for `true` and `false`, each once and from the left. */
export function atomsOf(roots: readonly Term[]): Term[] {
  const [seen, atoms, pending] = [new Set<Term>(), [] as Term[], roots.toReversed()];
  for (let term = pending.pop(); term; term = pending.pop()) {
    if (seen.has(term)) continue;
    seen.add(term);
    const [connective, parts] = kernel.splitConnective(term);
    if (connective) pending.push(...parts.toReversed());
    else if (term !== kernel.truth && term !== kernel.falsity) atoms.push(term);
  }
  return atoms;
}

/** The distinct closed subterms, each before its parts. Bodies of binders are searched on request. */
export function subtermsOf(root: Term, underBinders = false): Term[] {
  const seen = new Set<Term>();
  const pending = [root];
  for (let term = pending.pop(); term; term = pending.pop()) {
    if (seen.has(term)) continue;
    seen.add(term);
    if (term.kind === "application") pending.push(term.arg, term.fn);
    else if (term.kind === "abstraction" && underBinders) pending.push(term.body);
  }
  return [...seen].filter((term) => term.loose === 0);
}

let freshCount = 0;

/** A variable that occurs nowhere yet. */
export function freshVariable(type: Type, hint = ""): Variable {
  return variable(`${baseName(hint)}%${freshCount++}`, type);
}

/** The name without the mark that `freshVariable` adds. */
export function baseName(name: string): string {
  return name.replace(/%\d+$/, "");
}

/** A variable named after the hint, but unlike any that is taken. */
export function variant(hint: string, type: Type, taken: readonly Variable[]): Variable {
  const base = baseName(hint) || "x";
  const names = new Set(taken.map((each) => each.name));
  let name = base;
  for (let k = 1; names.has(name); k++) name = k === 1 ? `${base}'` : `${base}${k}`;
  return variable(name, type);
}

/** The abstraction's body, at a fresh variable. */
export function openFresh(abstraction: Abstraction): [Variable, Term] {
  const parameter = freshVariable(domainOf(abstraction), abstraction.name);
  return [parameter, kernel.open(abstraction, parameter)];
}

/** Rebuilds a term from the top, with `replace`'s answer in place of each subterm that it takes. */
export function replaceSubterms(root: Term, replace: (term: Term) => Term | undefined): Term {
  const replaced = new Map<Term, Term | undefined>();
  const parameters = new Map<Term, Variable>();
  const bodies = new Map<Term, Term>();
  return kernel.foldGraph<Term, Term>(
    root,
    (term) => {
      if (!replaced.has(term)) replaced.set(term, replace(term));
      if (replaced.get(term)) return [];
      if (term.kind === "application") return [term.fn, term.arg];
      if (term.kind !== "abstraction") return [];
      if (!bodies.has(term)) {
        const [parameter, body] = openFresh(term);
        parameters.set(term, parameter);
        bodies.set(term, body);
      }
      return [bodies.get(term)!];
    },
    (term, [first, second]) => {
      if (!first) return replaced.get(term) ?? term;
      return second ? kernel.apply(first, second) : kernel.lambda(parameters.get(term)!, first);
    },
  );
}
