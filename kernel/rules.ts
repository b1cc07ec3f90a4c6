// Theorems, and every way to make one. Nothing outside this file can.
import { checkFormula, clausesToRefute } from "./clauses.ts";
import { datatype, lists, pairs, type ConstructorSpecification } from "./datatypes.ts";
import { netlistFunctions, type Reading } from "./de/meaning.ts";
import type { Netlist } from "./de/netlist.ts";
import { checkName, RuleError, seal } from "./error.ts";
import { abbreviation, choiceStatement, connectiveDefinitions, etaStatement } from "./logic.ts";
import { equal, forall, implies, logicalSymbols, operands, type Extension } from "./logic.ts";
import { checkRefutation } from "./refutation.ts";
import { apply, checkTerm, checkVariable, lambda, occursFree, open } from "./terms.ts";
import { retyper, substituter, type Constant, type ConstantSymbol } from "./terms.ts";
import type { Substitution, Term } from "./terms.ts";
import type { Type, TypeOperator, TypeSubstitution } from "./types.ts";

const permit = Symbol();
const NONE: readonly Term[] = Object.freeze([]);
let inferences = 0;
let observer: Observer | undefined;

/** `hypotheses ⊢ conclusion`. The hypotheses are distinct, and in order of their ids. */
export class Theorem {
  // Set only after the check: a subclass's setters can catch an object whose constructor throws.
  readonly #brand: boolean;
  /** How many theorems were made before this one. */
  readonly id: number;

  constructor(
    key: symbol,
    readonly hypotheses: readonly Term[],
    readonly conclusion: Term,
  ) {
    if (key !== permit) throw new RuleError("Theorem", "only the kernel's rules make theorems");
    this.#brand = true;
    this.id = inferences++;
    Object.freeze(this);
  }

  static is(value: unknown): value is Theorem {
    return typeof value === "object" && value !== null && #brand in value && value.#brand === true;
  }
}
seal(Theorem);

/** Hears of a call once it has succeeded, and is given only what the caller has too. */
export type Observer = (result: Theorem | Definition, rule: string, ...args: unknown[]) => void;

/** Tells this observer, and no earlier one, of every rule and definition from now on. */
export function observe(next: Observer | undefined): void {
  observer = next;
}

/** Every rule ends here, with its name and its arguments. */
function conclude(
  hypotheses: readonly Term[],
  conclusion: Term,
  rule?: string,
  first?: unknown,
  second?: unknown,
  third?: unknown,
): Theorem {
  const theorem = new Theorem(permit, hypotheses, conclusion);
  if (rule) observer?.(theorem, rule, first, second, third);
  return theorem;
}

export function inferenceCount(): number {
  return inferences;
}

function claimOf(rule: string, theorem: Theorem): Term {
  if (!Theorem.is(theorem)) throw new RuleError(rule, "expected a theorem made by the kernel");
  return theorem.conclusion;
}

function sidesOf(rule: string, theorem: Theorem): [Term, Term] {
  const sides = operands(logicalSymbols.equal, claimOf(rule, theorem));
  if (!sides) throw new RuleError(rule, "expected an equation", [theorem.conclusion]);
  return sides;
}

function setOf(terms: readonly Term[]): readonly Term[] {
  return Object.freeze(terms.length < 2 ? terms : [...new Set(terms)].sort((a, b) => a.id - b.id));
}

function union(first: readonly Term[], second: readonly Term[]): readonly Term[] {
  if (first === second || second.length === 0) return first;
  if (first.length === 0) return second;
  const merged: Term[] = [];
  for (let i = 0, j = 0; i < first.length || j < second.length;) {
    const order = (first[i]?.id ?? Infinity) - (second[j]?.id ?? Infinity);
    merged.push(order <= 0 ? first[i++]! : second[j++]!);
    if (order === 0) j++;
  }
  return merged.length === first.length ? first : Object.freeze(merged);
}

function without({ hypotheses }: Theorem, term: Term): readonly Term[] {
  if (!hypotheses.includes(term)) return hypotheses;
  return Object.freeze(hypotheses.filter((each) => each !== term));
}

function checkArbitrary(rule: string, term: Term, { hypotheses }: Theorem): void {
  const free = checkVariable(rule, term);
  const clash = hypotheses.find((hypothesis) => occursFree(free, hypothesis));
  if (clash) throw new RuleError(rule, "the variable is free in a hypothesis", [free, clash]);
}

/** `p ⊢ p`. */
export function assume(p: Term): Theorem {
  return conclude(Object.freeze([checkFormula("assume", p)]), p, "assume", p);
}

/** `⊢ a = a`. */
export function reflexivity(a: Term): Theorem {
  return conclude(NONE, equal(a, a), "reflexivity", a);
}

/** From `A ⊢ a = b` and `B ⊢ b = c`, conclude `A ∪ B ⊢ a = c`. */
export function transitivity(first: Theorem, second: Theorem): Theorem {
  const [a, b] = sidesOf("transitivity", first);
  const [b2, c] = sidesOf("transitivity", second);
  if (b !== b2) throw new RuleError("transitivity", "the middle terms differ", [b, b2]);
  const hypotheses = union(first.hypotheses, second.hypotheses);
  return conclude(hypotheses, equal(a, c), "transitivity", first, second);
}

/** From `A ⊢ f = g` and `B ⊢ a = b`, conclude `A ∪ B ⊢ f a = g b`. */
export function congruence(functions: Theorem, args: Theorem): Theorem {
  const [f, g] = sidesOf("congruence", functions);
  const [a, b] = sidesOf("congruence", args);
  const hypotheses = union(functions.hypotheses, args.hypotheses);
  return conclude(hypotheses, equal(apply(f, a), apply(g, b)), "congruence", functions, args);
}

/** From `A ⊢ a = b`, with `x` not free in `A`, conclude `A ⊢ (\x. a) = (\x. b)`. */
export function abstraction(x: Term, equation: Theorem): Theorem {
  const [a, b] = sidesOf("abstraction", equation);
  checkArbitrary("abstraction", x, equation);
  return conclude(
    equation.hypotheses,
    equal(lambda(x, a), lambda(x, b)),
    "abstraction",
    x,
    equation,
  );
}

/** `⊢ (\x. b) a = b[a/x]`. */
export function beta(redex: Term): Theorem {
  checkTerm("beta", redex);
  if (redex.kind !== "application" || redex.fn.kind !== "abstraction") {
    throw new RuleError("beta", "expected an abstraction applied to an argument", [redex]);
  }
  return conclude(NONE, equal(redex, open(redex.fn, redex.arg)), "beta", redex);
}

/** From `A ⊢ p = q` and `B ⊢ p`, conclude `A ∪ B ⊢ q`. */
export function transport(equation: Theorem, fact: Theorem): Theorem {
  const [p, q] = sidesOf("transport", equation);
  if (p !== claimOf("transport", fact)) {
    throw new RuleError("transport", "the fact is not the left side", [p, fact.conclusion]);
  }
  return conclude(union(equation.hypotheses, fact.hypotheses), q, "transport", equation, fact);
}

/** From `A ⊢ p` and `B ⊢ q`, conclude `(A − {q}) ∪ (B − {p}) ⊢ p = q`. */
export function antisymmetry(first: Theorem, second: Theorem): Theorem {
  const [p, q] = [claimOf("antisymmetry", first), claimOf("antisymmetry", second)];
  const hypotheses = union(without(first, q), without(second, p));
  return conclude(hypotheses, equal(p, q), "antisymmetry", first, second);
}

function mapped<Pair>(
  rule: string,
  theorem: Theorem,
  given: Iterable<Pair>,
  changer: (pairs: Iterable<Pair>) => (term: Term) => Term,
): Theorem {
  // An iterator can be read only once.
  const substitution = observer ? [...given] : given;
  const change = changer(substitution);
  const conclusion = change(claimOf(rule, theorem));
  const { hypotheses } = theorem;
  const changed = hypotheses.length === 0 ? NONE : setOf(hypotheses.map(change));
  return conclude(changed, conclusion, rule, theorem, substitution);
}

/** Replaces free variables by terms of their types, in the hypotheses as in the conclusion. */
export function instantiate(theorem: Theorem, substitution: Substitution): Theorem {
  return mapped("instantiate", theorem, substitution, substituter);
}

/** Replaces type variables by types, in the hypotheses as in the conclusion. */
export function instantiateTypes(theorem: Theorem, substitution: TypeSubstitution): Theorem {
  return mapped("instantiateTypes", theorem, substitution, retyper);
}

// The next five rules could be derived. Nearly every proof step uses one of them.

/** From `A ⊢ a = b`, conclude `A ⊢ b = a`. */
export function symmetry(equation: Theorem): Theorem {
  const [a, b] = sidesOf("symmetry", equation);
  return conclude(equation.hypotheses, equal(b, a), "symmetry", equation);
}

/** From `A ⊢ q`, conclude `A − {p} ⊢ p ==> q`. */
export function discharge(p: Term, theorem: Theorem): Theorem {
  const q = claimOf("discharge", theorem);
  return conclude(without(theorem, p), implies(p, q), "discharge", p, theorem);
}

/** From `A ⊢ p ==> q` and `B ⊢ p`, conclude `A ∪ B ⊢ q`. */
export function modusPonens(implication: Theorem, fact: Theorem): Theorem {
  const sides = operands(logicalSymbols.implies, claimOf("modusPonens", implication));
  if (sides?.[0] !== claimOf("modusPonens", fact)) {
    const culprits = [implication.conclusion, fact.conclusion];
    throw new RuleError("modusPonens", "expected an implication and its premise", culprits);
  }
  const hypotheses = union(implication.hypotheses, fact.hypotheses);
  return conclude(hypotheses, sides[1], "modusPonens", implication, fact);
}

/** From `A ⊢ p`, with `x` not free in `A`, conclude `A ⊢ forall x. p`. */
export function generalize(x: Term, theorem: Theorem): Theorem {
  const p = claimOf("generalize", theorem);
  checkArbitrary("generalize", x, theorem);
  return conclude(theorem.hypotheses, forall(x, p), "generalize", x, theorem);
}

/** From `A ⊢ forall x. p`, conclude `A ⊢ p[a/x]`. */
export function specialize(theorem: Theorem, a: Term): Theorem {
  const claim = claimOf("specialize", theorem);
  const quantified = claim.kind === "application" && claim.fn.kind === "constant";
  if (!quantified || claim.fn.symbol !== logicalSymbols.forall) {
    throw new RuleError("specialize", "expected a universal statement", [claim]);
  }
  const body = claim.arg.kind === "abstraction" ? open(claim.arg, a) : apply(claim.arg, a);
  return conclude(theorem.hypotheses, body, "specialize", theorem, a);
}

/** `⊢ claim`, if the steps refute `clausesToRefute(claim, extensions)`. */
export function certify(claim: Term, steps: Int32Array, extensions: readonly Term[] = []): Theorem {
  const copy = Int32Array.from(steps);
  checkRefutation(Int32Array.from(clausesToRefute(claim, [...extensions]).clauses), copy);
  return conclude(NONE, claim, "certify", claim, copy, extensions);
}

/** Constants that were introduced together, and all that was assumed of them. */
export interface Definition {
  readonly constants: readonly Constant[];
  readonly theorems: readonly Theorem[];
}

/** The constants are the constructors; the theorems are induction and recursion. */
export interface DatatypeDefinition extends Definition {
  readonly type: Type;
}

const definitions = new Map<ConstantSymbol | TypeOperator, Definition>();

function extend({ constants, statements, type }: Extension & { type?: Type }): Definition {
  const theorems = Object.freeze(statements.map((statement) => conclude(NONE, statement)));
  const definition = Object.freeze({ constants: Object.freeze(constants), theorems, type });
  for (const { symbol } of constants) definitions.set(symbol, definition);
  if (type) definitions.set(type.operator!, definition);
  return definition;
}

function announce(definition: Definition, rule: string, ...args: unknown[]): Definition {
  observer?.(definition, rule, ...args);
  return definition;
}

/** How a constant or a type was introduced. The primitive ones have no definition. */
export function definitionOf(defined: ConstantSymbol | TypeOperator): Definition | undefined {
  return definitions.get(defined);
}

/** A new constant `c`, and `⊢ c = body`. The body is closed, and its type shows its variables. */
export function defineConstant(name: string, body: Term): Definition {
  return announce(extend(abbreviation(name, body)), "defineConstant", name, body);
}

/** A new inductive type. Its fields' type variables are parameters, and it is not empty. */
export function defineDatatype(
  name: string,
  parameters: readonly Type[],
  constructors: readonly ConstructorSpecification[],
): DatatypeDefinition {
  const made = extend(datatype(name, parameters, constructors));
  return announce(made, "defineDatatype", name, parameters, constructors) as DatatypeDefinition;
}

/** New constants for what a well-formed netlist's top module computes, and an equation for each. */
export function defineNetlist(name: string, netlist: Netlist, reading: Reading): Definition {
  const definition = extend(netlistFunctions(checkName("defineNetlist", name), netlist, reading));
  return announce(definition, "defineNetlist", name, netlist, reading);
}

connectiveDefinitions.forEach(extend);
export const pairDefinition = extend(pairs) as DatatypeDefinition;
export const listDefinition = extend(lists) as DatatypeDefinition;

export const axioms = Object.freeze({
  /** `⊢ (\x. f x) = f`. */
  eta: conclude(NONE, etaStatement),
  /** `⊢ P x ==> P (choose P)`. */
  choice: conclude(NONE, choiceStatement),
});
