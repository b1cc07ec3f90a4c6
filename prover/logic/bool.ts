// Derived rules for the connectives and quantifiers.
import * as kernel from "../../kernel/index.ts";
import {
  and,
  apply,
  assume,
  equal,
  falsity,
  implies,
  modusPonens,
  not,
} from "../../kernel/index.ts";
import { boolType, logicalSymbols, specialize, truth, variable } from "../../kernel/index.ts";
import type { Abstraction, ConstantSymbol, Term, Theorem, Variable } from "../../kernel/index.ts";
import { backward, betaNormalize, forward, rightOf, unfoldAt } from "../core/equality.ts";
import { atTypes } from "../core/match.ts";
import { lazy } from "../core/memo.ts";
import { asConjunction, asExists, asForall, asNegation, domainOf } from "../core/terms.ts";
import { follows, proveTautology } from "../tactics/sat.ts";

const a = kernel.typeVariable("a");
const [p, q] = [variable("p", boolType), variable("q", boolType)];
const [x, y] = [variable("x", a), variable("y", a)];
const predicate = variable("P", kernel.functionType(a, boolType));

/** A tautology in `p` and `q`, as a function of what they stand for. */
function law(claim: Term): (first: Term, second?: Term) => Theorem {
  const general = lazy(() => proveTautology(claim));
  return (first, second = q) =>
    kernel.instantiate(general(), [
      [p, first],
      [q, second],
    ]);
}

const both = law(implies(p, implies(q, and(p, q))));
const left = law(implies(and(p, q), p));
const right = law(implies(and(p, q), q));
const isTrue = law(equal(p, equal(p, truth)));
const isFalse = law(equal(not(p), equal(p, falsity)));
const explosion = law(implies(falsity, p));
const clash = law(implies(not(p), implies(p, falsity)));
const refuted = law(implies(implies(p, falsity), not(p)));
const eitherWay = law(implies(implies(p, q), implies(implies(not(p), q), q)));

export const trivial = lazy(() => proveTautology(truth));

export function conjoin(facts: readonly Theorem[]): Theorem {
  if (facts.length === 0) return trivial();
  return facts.reduceRight((rest, fact) =>
    modusPonens(modusPonens(both(fact.conclusion, rest.conclusion), fact), rest),
  );
}

/** One side of a conjunction. */
export function conjunct(fact: Theorem, side: 0 | 1): Theorem {
  return modusPonens((side === 0 ? left : right)(...asConjunction(fact.conclusion)!), fact);
}

/** The parts of a nest of conjunctions, from the left. */
export function conjuncts(fact: Theorem): Theorem[] {
  const found: Theorem[] = [];
  const pending = [fact];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (asConjunction(next.conclusion)) pending.push(conjunct(next, 1), conjunct(next, 0));
    else found.push(next);
  }
  return found;
}

/** The parts of a theorem of `allOf(parts)`, which may be conjunctions themselves. */
export function splitInto(all: Theorem, count: number): Theorem[] {
  return Array.from({ length: count }, (_, k) => {
    if (k === count - 1) return all;
    const part = conjunct(all, 0);
    all = conjunct(all, 1);
    return part;
  });
}

/** From `p`, conclude `p = true`. */
export const equalsTrue = (fact: Theorem): Theorem => forward(fact, isTrue(fact.conclusion));

/** From `!p`, conclude `p = false`. */
export function equalsFalse(fact: Theorem): Theorem {
  return forward(fact, isFalse(asNegation(fact.conclusion)!));
}

/** From `p = true`, conclude `p`. */
export const fromTrue = (equation: Theorem): Theorem => backward(equation, trivial());

/** From `false`, conclude the claim. */
export const exFalso = (claim: Term, absurd: Theorem): Theorem =>
  modusPonens(explosion(claim), absurd);

/** From `p` and `!p`, conclude `false`. */
export function contradiction(fact: Theorem, denial: Theorem): Theorem {
  return modusPonens(modusPonens(clash(fact.conclusion), denial), fact);
}

/** From `A ⊢ false`, conclude `A − {claim} ⊢ !claim`. */
export function refute(claim: Term, absurd: Theorem): Theorem {
  return modusPonens(refuted(claim), kernel.discharge(claim, absurd));
}

/** From proofs of one claim under `condition` and under its negation, conclude the claim. */
export function byCases(condition: Term, whenTrue: Theorem, whenFalse: Theorem): Theorem {
  const cases = [
    kernel.discharge(condition, whenTrue),
    kernel.discharge(not(condition), whenFalse),
  ];
  return applyRule(eitherWay(condition, whenTrue.conclusion), ...cases);
}

/** Removes the fact's conclusion from the theorem's hypotheses. */
export function cut(fact: Theorem, theorem: Theorem): Theorem {
  if (!theorem.hypotheses.includes(fact.conclusion)) return theorem;
  return modusPonens(kernel.discharge(fact.conclusion, theorem), fact);
}

export function applyRule(implication: Theorem, ...premises: readonly Theorem[]): Theorem {
  return premises.reduce((rest, premise) => modusPonens(rest, premise), implication);
}

export function dischargeAll(premises: readonly Term[], theorem: Theorem): Theorem {
  return premises.reduceRight((rest, premise) => kernel.discharge(premise, rest), theorem);
}

export function specializeAll(fact: Theorem, terms: readonly Term[]): Theorem {
  return terms.reduce((rest, term) => specialize(rest, term), fact);
}

export function generalizeAll(variables: readonly Term[], fact: Theorem): Theorem {
  return variables.reduceRight((rest, each) => kernel.generalize(each, rest), fact);
}

export function definingEquation(symbol: ConstantSymbol): Theorem {
  return kernel.definitionOf(symbol)!.theorems[0]!;
}

/** A law in `P` and `x`, for a given predicate and argument. */
function lawAt(general: Theorem, body: Term, argument?: Term): Theorem {
  const type = domainOf(body);
  const substitution: [Term, Term][] = [[variable("P", body.type), body]];
  if (argument) substitution.push([variable("x", type), argument]);
  return kernel.instantiate(atTypes(general, new Map([[a, type]])), substitution);
}

const chosen = (body: Term): Term =>
  apply(kernel.constant(logicalSymbols.choose, domainOf(body)), body);
const existsUnfolded = lazy(() => unfoldAt(definingEquation(logicalSymbols.exists), [predicate]));

/** `P x ==> exists P`. */
const existsByWitness = lazy(() => {
  const holds = apply(predicate, x);
  const premise = kernel.forall(x, implies(holds, q));
  const reached = modusPonens(specialize(assume(premise), x), assume(holds));
  const unfolded = kernel.generalize(q, kernel.discharge(premise, reached));
  return kernel.discharge(holds, backward(existsUnfolded(), unfolded));
});

/** `exists P ==> P (choose P)`. */
const existsChosen = lazy(() => {
  const claim = apply(kernel.constant(logicalSymbols.exists, a), predicate);
  const unfolded = forward(assume(claim), existsUnfolded());
  const instance = specialize(unfolded, apply(predicate, chosen(predicate)));
  return kernel.discharge(claim, modusPonens(instance, kernel.generalize(x, kernel.axioms.choice)));
});

/** From a proof of the body at the witness, conclude the existential claim. */
export function existsIntro(claim: Term, witness: Term, proof: Theorem): Theorem {
  const body = asExists(claim)!;
  const applied = backward(kernel.beta(apply(body, witness)), proof);
  return modusPonens(lawAt(existsByWitness(), body, witness), applied);
}

/** From `exists x. p`, conclude `p` at `choose x. p`; also gives that term. */
export function chooseWitness(fact: Theorem): [Term, Theorem] {
  const body = asExists(fact.conclusion)!;
  const applied = modusPonens(lawAt(existsChosen(), body), fact);
  return [chosen(body), forward(applied, kernel.beta(applied.conclusion))];
}

/** From `exists x. p` and a proof that assumes `p` of an arbitrary variable, drop the assumption. */
export function existsElim(fact: Theorem, arbitrary: Variable, proof: Theorem): Theorem {
  const assumed = kernel.open(asExists(fact.conclusion)!, arbitrary);
  if (!proof.hypotheses.includes(assumed)) return proof;
  const [witness, holds] = chooseWitness(fact);
  const general = kernel.discharge(assumed, proof);
  return modusPonens(kernel.instantiate(general, [[arbitrary, witness]]), holds);
}

/** From `!(exists x. p)`, conclude `!p` at the term. */
export function denyAt(denial: Theorem, term: Term): Theorem {
  const claim = asNegation(denial.conclusion)!;
  const instance = kernel.open(asExists(claim)!, term);
  return refute(instance, contradiction(existsIntro(claim, term, assume(instance)), denial));
}

/** `P (choose x. !P x) ==> forall x. P x`. */
const forallByWorstCase = lazy(() => {
  const fails = kernel.lambda(x, not(apply(predicate, x))) as Abstraction;
  const worst = apply(predicate, chosen(fails));
  const choice = betaNormalize(lawAt(kernel.axioms.choice, fails));
  const holds = follows(apply(predicate, x), [choice, assume(worst)]);
  return kernel.discharge(worst, kernel.generalize(x, holds));
});

/** From `!(forall x. p)`, conclude `!p` at a term that it chooses. */
export function chooseCounterexample(denial: Theorem): Theorem {
  const body = asForall(asNegation(denial.conclusion)!)!;
  const rule = betaNormalize(lawAt(forallByWorstCase(), body));
  const worst = kernel.operands(logicalSymbols.implies, rule.conclusion)![0];
  return refute(worst, contradiction(modusPonens(rule, assume(worst)), betaNormalize(denial)));
}

/** `p ==> (if p then x else y) = x`, and likewise for `!p`. */
const branches = lazy(() => {
  const unfolded = unfoldAt(definingEquation(logicalSymbols.if), [p, x, y]);
  const body = (rightOf(unfolded) as kernel.Application).arg;
  const facts = [x, y].flatMap((value) => [
    betaNormalize(lawAt(kernel.axioms.choice, body, value)),
    kernel.reflexivity(value),
  ]);
  return [p, not(p)].map((condition, k) => {
    const picked = follows(equal(rightOf(unfolded), k === 0 ? x : y), [
      ...facts,
      assume(condition),
    ]);
    return kernel.discharge(condition, kernel.transitivity(unfolded, picked));
  });
});

/** `(if c then a else b) = a` from a proof of `c`, or `... = b` from one of `!c`. */
export function takeBranch([condition, then, otherwise]: readonly Term[], fact: Theorem): Theorem {
  const { type } = then!;
  const general = branches()[fact.conclusion === condition ? 0 : 1]!;
  const instance = kernel.instantiate(atTypes(general, new Map([[a, type]])), [
    [p, condition!],
    [variable("x", type), then!],
    [variable("y", type), otherwise!],
  ]);
  return modusPonens(instance, fact);
}

/** `(\x. f x) = f`. */
export function eta(fn: Term): Theorem {
  const types = new Map([
    [a, fn.type.args[0]!],
    [kernel.typeVariable("b"), fn.type.args[1]!],
  ]);
  return kernel.instantiate(atTypes(kernel.axioms.eta, types), [[variable("f", fn.type), fn]]);
}
