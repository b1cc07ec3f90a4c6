// Definitions by equations: plain, by patterns, and by structural recursion.
import * as kernel from "../../kernel/index.ts";
import type { Constant, ConstantSymbol, Term, Theorem, Variable } from "../../kernel/index.ts";
import { forward, underFunction, unfoldAt } from "../core/equality.ts";
import { Lemma, type Unfoldable } from "../core/lemma.ts";
import { argumentsOf, asEquation, headOf, lambdaOf } from "../core/terms.ts";
import { InputError } from "../errors.ts";
import { Site } from "../site.ts";
import { declareName, elaborateEquations, printType, type Formula } from "../syntax/index.ts";
import { simplifying } from "../tactics/rewriting/defaults.ts";
import { chooseWitness, definingEquation, generalizeAll } from "./bool.ts";
import { planRecursion, type Clause } from "./recursion.ts";

/** A defined constant. Splice it into a formula, or give it to a tactic to unfold it. */
export interface Definition extends Unfoldable {
  readonly term: Constant;
}

const definitions = new Map<ConstantSymbol, Definition>();

export function definitionFor(symbol: ConstantSymbol): Definition | undefined {
  return definitions.get(symbol);
}

/** Makes a constant known by its name, with the equations that describe it. */
function registerDefinition(term: Constant, equations: Lemma): Definition {
  declareName(term, equations.site);
  definitions.set(term.symbol, { term, equations });
  return definitions.get(term.symbol)!;
}

/** Each equation for all values of its variables, in one conjunction. */
export function specificationOf(head: Term, equations: readonly Term[]): Term {
  const closed = equations.map((equation) => {
    const variables = kernel.freeVariables(equation).filter((each) => each !== head);
    return kernel.forallOf(variables, equation);
  });
  return kernel.allOf(closed);
}

/** Defines a constant as something that meets the specification, given that something does. */
export function specify(
  head: Variable,
  specification: Term,
  site: Site,
  existence: (claim: Term) => Theorem,
): Definition {
  const term = kernel.defineConstant(head.name, kernel.choose(head, specification)).constants[0]!;
  return registerDefinition(term, specified(term, site, existence));
}

/** What a constant defined as `choose f. specification` satisfies. */
export function specified(term: Constant, site: Site, existence: (claim: Term) => Theorem): Lemma {
  const definition = definingEquation(term.symbol);
  const property = argumentsOf(asEquation(definition.conclusion)![1])[0]!;
  return new Lemma(kernel.open(property, term), site, () => {
    const exists = kernel.constant(kernel.logicalSymbols.exists, term.type);
    const [chosen, holds] = chooseWitness(existence(kernel.apply(exists, property)));
    const applied = kernel.transport(
      kernel.symmetry(kernel.beta(kernel.apply(property, chosen))),
      holds,
    );
    const named = forward(applied, underFunction(property, kernel.symmetry(definition)));
    return forward(named, kernel.beta(named.conclusion));
  });
}

export function clausesOf(equations: readonly Term[], site: Site): Clause[] {
  return equations.map((equation) => {
    const [left, result] = asEquation(equation)!;
    const known = kernel.freeVariables(left);
    const stray = kernel.freeVariables(result).find((each) => !known.includes(each));
    if (stray) throw new InputError(`${stray.name} occurs only on the right side`, site.location);
    const shown = kernel.typeVariablesOf(headOf(left));
    const hidden = kernel.typeVariablesOf(equation).find((each) => !shown.includes(each));
    if (hidden) {
      const fault = `the type ${printType(hidden)} occurs only on the right side`;
      throw new InputError(`${fault}: annotate it, or add an argument of that type`, site.location);
    }
    return { patterns: argumentsOf(left), result };
  });
}

export interface DefineOptions {
  /** Whether `simp` and `auto` unfold it unasked. By default they do if it has patterns. */
  readonly unfold?: boolean;
}

/** Defines a constant from equations that are terms already, about the variable `head`. */
export function defineEquations(
  head: Variable,
  equations: readonly Term[],
  site: Site,
  { unfold }: DefineOptions = {},
): Definition {
  const clauses = clausesOf(equations, site);
  const { patterns, result } = clauses[0]!;
  const isPlain =
    clauses.length === 1 &&
    new Set(patterns.filter((each) => each.kind === "variable")).size === patterns.length &&
    !kernel.occursFree(head, result);
  let definition: Definition;
  if (isPlain) {
    const { constants, theorems } = kernel.defineConstant(head.name, lambdaOf(patterns, result));
    const equation = kernel.equal(kernel.apply(constants[0]!, ...patterns), result);
    const derive = () => generalizeAll(patterns, unfoldAt(theorems[0]!, patterns));
    const lemma = new Lemma(kernel.forallOf(patterns, equation), site, derive);
    definition = registerDefinition(constants[0]!, lemma);
  } else {
    const existence = planRecursion(head, clauses, site);
    definition = specify(head, specificationOf(head, equations), site, existence);
  }
  if (unfold ?? !isPlain) simplifying(definition.equations);
  return definition;
}

/**
 * Defines a constant by equations, separated by `;`. Patterns may nest but not overlap. In one
 * argument position, every recursive call must take a direct part of the pattern.
 */
export function define(formula: Formula, options?: DefineOptions): Definition {
  const { head, equations } = elaborateEquations(formula);
  return defineEquations(head, equations, new Site(define), options);
}
