// Sums of products in a normal form: `c * m + (c' * m' + ... + 0)`, where each monomial is
// `x * (y * ... * 1)`. Both are sorted by id. Any other term is an unknown.
import {
  reflexivity,
  symmetry,
  transitivity,
  type Term,
  type Theorem,
} from "../../../kernel/index.ts";
import { rightOf, underFunction } from "../../core/equality.ts";
import { law } from "../../core/law.ts";
import { theorem } from "../../core/lemma.ts";
import { memoize } from "../../core/memo.ts";
import { numeral, numeralValue, zero } from "../../logic/numerals.ts";
import * as nat from "../../logic/semiring.ts";
import { hol, type Formula } from "../../syntax/index.ts";
import { simp } from "../simplify.ts";
import { intro } from "../structural.ts";
import { add, multiply, oneTimes, plusZero, timesZero, zeroPlus, zeroTimes } from "./calculate.ts";
import { asProduct, asSuccessor, asSum, product, sum } from "./terms.ts";

const algebra = [nat.distribute, nat.sortSums, nat.sortProducts];
const identity = (statement: Formula) => law(theorem(statement, intro(), simp(algebra)));

const unknownForm = identity(hol`forall x. x = 1 * (x * 1) + 0`);
const numeralForm = identity(hol`forall c. c = c * 1 + 0`);
const successorForm = law(nat.sucIsOnePlus);
const addLeftFirst = identity(hol`forall t p q r. p + q = r ==> t + p + q = t + r`);
const addRightFirst = identity(hol`forall t p q r. p + q = r ==> p + (t + q) = t + r`);
const addAlike = identity(hol`forall c d e m p q r.
  c + d = e ==> p + q = r ==> c * m + p + (d * m + q) = e * m + r`);
const timesOne = identity(hol`forall m. m * 1 = m`);
const timesLeftFirst = identity(hol`forall x m n k. m * n = k ==> x * m * n = x * k`);
const timesRightFirst = identity(hol`forall x m n k. m * n = k ==> m * (x * n) = x * k`);
const scaleStep = identity(hol`forall c d e m n k q r s.
  c * d = e ==> m * n = k ==> c * m * q = r ==> e * k + 0 + r = s ==> c * m * (d * n + q) = s`);
const expandStep = identity(hol`forall t p q r s u.
  t * q = r ==> p * q = s ==> r + s = u ==> (t + p) * q = u`);

export const ONE = numeral(1);

function addForms(p: Term, q: Term): Theorem {
  if (p === zero) return zeroPlus([q]);
  if (q === zero) return plusZero([p]);
  const [[s, pRest], [t, qRest]] = [asSum(p)!, asSum(q)!];
  const [[c, m], [d, n]] = [asProduct(s)!, asProduct(t)!];
  if (m === n) {
    const [total, rest] = [add(c, d), addForms(pRest, qRest)];
    return addAlike([c, d, rightOf(total), m, pRest, qRest, rightOf(rest)], total, rest);
  }
  const rest = m.id < n.id ? addForms(pRest, q) : addForms(p, qRest);
  if (m.id < n.id) return addLeftFirst([s, pRest, q, rightOf(rest)], rest);
  return addRightFirst([t, p, qRest, rightOf(rest)], rest);
}

function multiplyMonomials(m: Term, n: Term): Theorem {
  if (m === ONE) return oneTimes([n]);
  if (n === ONE) return timesOne([m]);
  const [[x, mRest], [y, nRest]] = [asProduct(m)!, asProduct(n)!];
  const rest = x.id < y.id ? multiplyMonomials(mRest, n) : multiplyMonomials(m, nRest);
  if (x.id < y.id) return timesLeftFirst([x, mRest, n, rightOf(rest)], rest);
  return timesRightFirst([y, m, nRest, rightOf(rest)], rest);
}

function scaleForm(factor: Term, q: Term): Theorem {
  if (q === zero) return timesZero([factor]);
  const [t, qRest] = asSum(q)!;
  const [[c, m], [d, n]] = [asProduct(factor)!, asProduct(t)!];
  const steps = [multiply(c, d), multiplyMonomials(m, n), scaleForm(factor, qRest)];
  const [e, k, r] = steps.map(rightOf) as [Term, Term, Term];
  const total = addForms(sum(product(e, k), zero), r);
  return scaleStep([c, d, e, m, n, k, qRest, r, rightOf(total)], ...steps, total);
}

function multiplyForms(p: Term, q: Term): Theorem {
  if (p === zero) return zeroTimes([q]);
  const [t, rest] = asSum(p)!;
  const [first, others] = [scaleForm(t, q), multiplyForms(rest, q)];
  const steps = [first, others, addForms(rightOf(first), rightOf(others))];
  return expandStep([t, rest, q, ...steps.map(rightOf)], ...steps);
}

const normalize: (term: Term) => Theorem = memoize((term) => {
  if (term === zero) return reflexivity(zero);
  if (numeralValue(term) !== undefined) return numeralForm([term]);
  const before = asSuccessor(term);
  if (before) return transitivity(successorForm([before]), normalize(sum(ONE, before)));
  const [added, multiplied] = [asSum(term), asProduct(term)];
  const parts = (added ?? multiplied)?.map(normalize);
  if (!parts) return unknownForm([term]);
  const combined = (added ? addForms : multiplyForms)(rightOf(parts[0]!), rightOf(parts[1]!));
  return transitivity(underFunction((added ? nat.plus : nat.times).term, ...parts), combined);
});

/** `⊢ a = b`, for terms that are equal as polynomials. */
export function proveIdentity(a: Term, b: Term): Theorem {
  return transitivity(normalize(a), symmetry(normalize(b)));
}

/** Each monomial's coefficient; the constant term is under `ONE`. */
export type Polynomial = ReadonlyMap<Term, bigint>;

function factorsOf(monomial: Term): Term[] {
  const [first, rest] = asProduct(monomial) ?? [];
  return first ? [first, ...factorsOf(rest!)] : [];
}

function collect(entries: Iterable<readonly [Term, bigint]>): Polynomial {
  const total = new Map<Term, bigint>();
  for (const [monomial, c] of entries) total.set(monomial, (total.get(monomial) ?? 0n) + c);
  return total;
}

/** The normal form without its proof, for searching. */
export const polynomialOf: (term: Term) => Polynomial = memoize((term) => {
  const [value, before] = [numeralValue(term), asSuccessor(term)];
  if (value !== undefined) return new Map(value === 0n ? [] : [[ONE, value]]);
  if (before) return collect([[ONE, 1n], ...polynomialOf(before)]);
  const [added, multiplied] = [asSum(term), asProduct(term)];
  if (added) return collect(added.flatMap((part) => [...polynomialOf(part)]));
  if (!multiplied) return new Map([[product(term, ONE), 1n]]);
  return collect(
    [...polynomialOf(multiplied[0])].flatMap(([m, c]) =>
      [...polynomialOf(multiplied[1])].map(([n, d]) => {
        const factors = [...factorsOf(m), ...factorsOf(n)].sort((x, y) => x.id - y.id);
        return [factors.reduceRight((rest, x) => product(x, rest), ONE), c * d] as const;
      }),
    ),
  );
});
