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

/** `hypotheses ⊢ conclusion`. The hypotheses are distinct, and in order of their ids. */
export class Theorem {
  // Set only after the check: a subclass's setters can catch an object whose constructor throws.
  readonly #brand: boolean;

  constructor(
    key: symbol,
    readonly hypotheses: readonly Term[],
    readonly conclusion: Term,
  ) {
    if (key !== permit) throw new RuleError("Theorem", "only the kernel's rules make theorems");
    this.#brand = true;
    Object.freeze(this);
  }

  static is(value: unknown): value is Theorem {
    return typeof value === "object" && value !== null && #brand in value && value.#brand === true;
  }
}
seal(Theorem);

/** Every rule ends here. */
function conclude(hypotheses: readonly Term[], conclusion: Term): Theorem {
  inferences++;
  return new Theorem(permit, hypotheses, conclusion);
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
  return conclude(Object.freeze([checkFormula("assume", p)]), p);
}

/** `⊢ a = a`. */
export function reflexivity(a: Term): Theorem {
  return conclude(NONE, equal(a, a));
}

/** From `A ⊢ a = b` and `B ⊢ b = c`, conclude `A ∪ B ⊢ a = c`. */
export function transitivity(first: Theorem, second: Theorem): Theorem {
  const [a, b] = sidesOf("transitivity", first);
  const [b2, c] = sidesOf("transitivity", second);
  if (b !== b2) throw new RuleError("transitivity", "the middle terms differ", [b, b2]);
  return conclude(union(first.hypotheses, second.hypotheses), equal(a, c));
}

/** From `A ⊢ f = g` and `B ⊢ a = b`, conclude `A ∪ B ⊢ f a = g b`. */
export function congruence(functions: Theorem, args: Theorem): Theorem {
  const [f, g] = sidesOf("congruence", functions);
  const [a, b] = sidesOf("congruence", args);
  return conclude(union(functions.hypotheses, args.hypotheses), equal(apply(f, a), apply(g, b)));
}

/** From `A ⊢ a = b`, with `x` not free in `A`, conclude `A ⊢ (\x. a) = (\x. b)`. */
export function abstraction(x: Term, equation: Theorem): Theorem {
  const [a, b] = sidesOf("abstraction", equation);
  checkArbitrary("abstraction", x, equation);
  return conclude(equation.hypotheses, equal(lambda(x, a), lambda(x, b)));
}

/** `⊢ (\x. b) a = b[a/x]`. */
export function beta(redex: Term): Theorem {
  checkTerm("beta", redex);
  if (redex.kind !== "application" || redex.fn.kind !== "abstraction") {
    throw new RuleError("beta", "expected an abstraction applied to an argument", [redex]);
  }
  return conclude(NONE, equal(redex, open(redex.fn, redex.arg)));
}

/** From `A ⊢ p = q` and `B ⊢ p`, conclude `A ∪ B ⊢ q`. */
export function transport(equation: Theorem, fact: Theorem): Theorem {
  const [p, q] = sidesOf("transport", equation);
  if (p !== claimOf("transport", fact)) {
    throw new RuleError("transport", "the fact is not the left side", [p, fact.conclusion]);
  }
  return conclude(union(equation.hypotheses, fact.hypotheses), q);
}

/** From `A ⊢ p` and `B ⊢ q`, conclude `(A − {q}) ∪ (B − {p}) ⊢ p = q`. */
export function antisymmetry(first: Theorem, second: Theorem): Theorem {
  const [p, q] = [claimOf("antisymmetry", first), claimOf("antisymmetry", second)];
  return conclude(union(without(first, q), without(second, p)), equal(p, q));
}

function mapped(rule: string, theorem: Theorem, change: (term: Term) => Term): Theorem {
  const conclusion = change(claimOf(rule, theorem));
  const { hypotheses } = theorem;
  return conclude(hypotheses.length === 0 ? NONE : setOf(hypotheses.map(change)), conclusion);
}

/** Replaces free variables by terms of their types, in the hypotheses as in the conclusion. */
export function instantiate(theorem: Theorem, substitution: Substitution): Theorem {
  return mapped("instantiate", theorem, substituter(substitution));
}

/** Replaces type variables by types, in the hypotheses as in the conclusion. */
export function instantiateTypes(theorem: Theorem, substitution: TypeSubstitution): Theorem {
  return mapped("instantiateTypes", theorem, retyper(substitution));
}

// The next five rules could be derived. Nearly every proof step uses one of them.

/** From `A ⊢ a = b`, conclude `A ⊢ b = a`. */
export function symmetry(equation: Theorem): Theorem {
  const [a, b] = sidesOf("symmetry", equation);
  return conclude(equation.hypotheses, equal(b, a));
}

/** From `A ⊢ q`, conclude `A − {p} ⊢ p ==> q`. */
export function discharge(p: Term, theorem: Theorem): Theorem {
  const q = claimOf("discharge", theorem);
  return conclude(without(theorem, p), implies(p, q));
}

/** From `A ⊢ p ==> q` and `B ⊢ p`, conclude `A ∪ B ⊢ q`. */
export function modusPonens(implication: Theorem, fact: Theorem): Theorem {
  const sides = operands(logicalSymbols.implies, claimOf("modusPonens", implication));
  if (sides?.[0] !== claimOf("modusPonens", fact)) {
    const culprits = [implication.conclusion, fact.conclusion];
    throw new RuleError("modusPonens", "expected an implication and its premise", culprits);
  }
  return conclude(union(implication.hypotheses, fact.hypotheses), sides[1]);
}

/** From `A ⊢ p`, with `x` not free in `A`, conclude `A ⊢ forall x. p`. */
export function generalize(x: Term, theorem: Theorem): Theorem {
  const p = claimOf("generalize", theorem);
  checkArbitrary("generalize", x, theorem);
  return conclude(theorem.hypotheses, forall(x, p));
}

/** From `A ⊢ forall x. p`, conclude `A ⊢ p[a/x]`. */
export function specialize(theorem: Theorem, a: Term): Theorem {
  const claim = claimOf("specialize", theorem);
  const quantified = claim.kind === "application" && claim.fn.kind === "constant";
  if (!quantified || claim.fn.symbol !== logicalSymbols.forall) {
    throw new RuleError("specialize", "expected a universal statement", [claim]);
  }
  const body = claim.arg.kind === "abstraction" ? open(claim.arg, a) : apply(claim.arg, a);
  return conclude(theorem.hypotheses, body);
}

/** `⊢ claim`, if the steps refute `clausesToRefute(claim, extensions)`. */
export function certify(claim: Term, steps: Int32Array, extensions: readonly Term[] = []): Theorem {
  const copy = Int32Array.from(steps);
  checkRefutation(Int32Array.from(clausesToRefute(claim, [...extensions]).clauses), copy);
  return conclude(NONE, claim);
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

/** How a constant or a type was introduced. The primitive ones have no definition. */
export function definitionOf(defined: ConstantSymbol | TypeOperator): Definition | undefined {
  return definitions.get(defined);
}

/** A new constant `c`, and `⊢ c = body`. The body is closed, and its type shows its variables. */
export function defineConstant(name: string, body: Term): Definition {
  return extend(abbreviation(name, body));
}

/** A new inductive type. Its fields' type variables are parameters, and it is not empty. */
export function defineDatatype(
  name: string,
  parameters: readonly Type[],
  constructors: readonly ConstructorSpecification[],
): DatatypeDefinition {
  return extend(datatype(name, parameters, constructors)) as DatatypeDefinition;
}

/** New constants for what a well-formed netlist's top module computes, and an equation for each. */
export function defineNetlist(name: string, netlist: Netlist, reading: Reading): Definition {
  return extend(netlistFunctions(checkName("defineNetlist", name), netlist, reading));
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
