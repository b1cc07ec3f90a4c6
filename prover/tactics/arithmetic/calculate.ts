// Computing with binary numerals, each result a theorem.
import * as kernel from "../../../kernel/index.ts";
import type { Application, ConstantSymbol, Term, Theorem } from "../../../kernel/index.ts";
import { rightOf, type Rewritten } from "../../core/equality.ts";
import { law } from "../../core/law.ts";
import { theorem } from "../../core/lemma.ts";
import { memoize } from "../../core/memo.ts";
import { asEquation } from "../../core/terms.ts";
import { equalsFalse, equalsTrue } from "../../logic/bool.ts";
import { bit1, numeral, numeralValue, suc, zero } from "../../logic/numerals.ts";
import * as nat from "../../logic/semiring.ts";
import { hol, type Formula } from "../../syntax/index.ts";
import { use } from "../facts.ts";
import { addProcedure, simplifying } from "../rewriting/defaults.ts";
import { sat } from "../sat.ts";
import { simp } from "../simplify.ts";
import { intro } from "../structural.ts";
import { asSuccessor } from "./terms.ts";

const algebra = [nat.digits, nat.distribute, nat.sortSums];
const identity = (statement: Formula) => law(theorem(statement, intro(), simp(algebra)));

const sucZero = law(theorem(hol`Suc 0 = 1`, simp(nat.one)));
const sucEven = identity(hol`forall a. Suc (bit0 a) = bit1 a`);
const sucOdd = identity(hol`forall a b. Suc a = b ==> Suc (bit1 a) = bit0 b`);
export const zeroPlus = identity(hol`forall a. 0 + a = a`);
export const plusZero = identity(hol`forall a. a + 0 = a`);
const addDigits = [
  identity(hol`forall a b c. a + b = c ==> bit0 a + bit0 b = bit0 c`),
  identity(hol`forall a b c. a + b = c ==> bit0 a + bit1 b = bit1 c`),
  identity(hol`forall a b c. a + b = c ==> bit1 a + bit0 b = bit1 c`),
];
const addCarrying = identity(
  hol`forall a b c d. a + b = c ==> Suc c = d ==> bit1 a + bit1 b = bit0 d`,
);
export const zeroTimes = identity(hol`forall a. 0 * a = 0`);
export const timesZero = identity(hol`forall a. a * 0 = 0`);
export const oneTimes = law(theorem(hol`forall a. 1 * a = a`, simp(nat.timesOne)));
const timesEven = identity(hol`forall a b c. a * b = c ==> bit0 a * b = bit0 c`);
const timesOdd = identity(hol`forall a b c d. a * b = c ==> bit0 c + b = d ==> bit1 a * b = d`);
const powerZero = law(theorem(hol`forall a. a ^ 0 = 1`, simp()));
const powerSuc = identity(
  hol`forall a k n b c. Suc k = n ==> a ^ k = b ==> a * b = c ==> a ^ n = c`,
);

const bySum = (statement: Formula) =>
  law(theorem(statement, intro(), simp(nat.subtractSum, nat.atMostSum)));
const subtracts = bySum(hol`forall a b d. b + d = a ==> a - b = d`);
const subtractsAll = bySum(hol`forall a b d. a + d = b ==> a - b = 0`);
const withinSum = bySum(hol`forall a b d. a + d = b ==> a <= b`);
const lessBySuc = law(
  theorem(hol`forall a c b. Suc a = c ==> c <= b ==> a < b`, intro(), simp(nat.lessThan)),
);
const orderFacts = [nat.notAtMost, nat.lessThan, nat.atMostAntisymmetric];
const byOrder = (statement: Formula) =>
  law(
    theorem(
      statement,
      use(orderFacts, "a", "b"),
      use(orderFacts, "b", "a"),
      use(nat.atMostTotal, "a", "b"),
      sat(),
    ),
  );
const lessExcludes = byOrder(hol`forall a b. b < a ==> !(a <= b)`);
const boundExcludes = byOrder(hol`forall a b. b <= a ==> !(a < b)`);
const lessDiffers = byOrder(hol`forall a b. a < b ==> a != b`);
const greaterDiffers = byOrder(hol`forall a b. b < a ==> a != b`);
export const notAtMostIsLess = byOrder(hol`forall a b. !(a <= b) ==> Suc b <= a`);
export const notLessIsAtMost = byOrder(hol`forall a b. !(a < b) ==> b <= a`);
export const lessIsAtMost = byOrder(hol`forall a b. a < b ==> Suc a <= b`);
export const equalIsAtMost = byOrder(hol`forall a b. a = b ==> a <= b`);
export const trichotomy = byOrder(hol`forall a b. a = b || a < b || b < a`);
export const eitherSide = byOrder(hol`forall a b. a <= b || b < a`);

const higherDigits = (digits: Term): Term => (digits as Application).arg;
const isOdd = (digits: Term): boolean => (digits as Application).fn === bit1;
const valueOf = (digits: Term): bigint => numeralValue(digits)!;

/** `⊢ Suc a = b`, for a numeral `a`. */
export const increment = (a: Term): Theorem => incrementing(a, zero);
const incrementing = binary((a) => {
  if (a === zero) return sucZero([]);
  if (!isOdd(a)) return sucEven([higherDigits(a)]);
  const carried = increment(higherDigits(a));
  return sucOdd([higherDigits(a), rightOf(carried)], carried);
});

/** Beyond this many digits, the higher ones are computed first, to keep the stack shallow. */
const DIGITS_AT_ONCE = 256;

/** Remembers a recursion on the digits of `a`, and of `b` too unless it `keepsSecond`. */
function binary(compute: (a: Term, b: Term) => Theorem, keepsSecond = false) {
  const table = memoize((a: Term) => memoize((b: Term) => compute(a, b)));
  let depth = 0;
  return (a: Term, b: Term): Theorem => {
    const outer = depth;
    depth = (depth + 1) % DIGITS_AT_ONCE;
    try {
      const tails: [Term, Term][] = [];
      for (let x = a, y = b; depth === 0 && x !== zero; x = higherDigits(x)) {
        tails.push([x, y]);
        if (!keepsSecond && y !== zero) y = higherDigits(y);
      }
      for (const [x, y] of tails.toReversed()) table(x)(y);
      return table(a)(b);
    } finally {
      depth = outer;
    }
  };
}

/** `⊢ a + b = c`, for numerals. */
export const add: (a: Term, b: Term) => Theorem = binary((a, b) => {
  if (a === zero) return zeroPlus([b]);
  if (b === zero) return plusZero([a]);
  const upper = add(higherDigits(a), higherDigits(b));
  const values = [higherDigits(a), higherDigits(b), rightOf(upper)];
  const withoutCarry = addDigits[2 * Number(isOdd(a)) + Number(isOdd(b))];
  if (withoutCarry) return withoutCarry(values, upper);
  const carried = increment(rightOf(upper));
  return addCarrying([...values, rightOf(carried)], upper, carried);
});

/** `⊢ a * b = c`, for numerals. */
export const multiply: (a: Term, b: Term) => Theorem = binary((a, b) => {
  if (a === zero) return zeroTimes([b]);
  if (b === zero) return timesZero([a]);
  if (higherDigits(a) === zero) return oneTimes([b]);
  const upper = multiply(higherDigits(a), b);
  const values = [higherDigits(a), b, rightOf(upper)];
  if (!isOdd(a)) return timesEven(values, upper);
  const total = add(numeral(2n * valueOf(rightOf(upper))), b);
  return timesOdd([...values, rightOf(total)], upper, total);
}, true);

/** A power costs the square of its digits, so larger ones are left as they are. */
const MOST_POWER_DIGITS = 2048n;

function raise(a: Term, n: Term): Rewritten {
  if (valueOf(n) * BigInt((valueOf(a) - 1n).toString(2).length) > MOST_POWER_DIGITS)
    return undefined;
  let result = powerZero([a]);
  for (let k = 0n; k < valueOf(n); k++) {
    const [next, grown] = [increment(numeral(k)), multiply(a, rightOf(result))];
    const values = [a, numeral(k), rightOf(next), rightOf(result), rightOf(grown)];
    result = powerSuc(values, next, result, grown);
  }
  return result;
}

const gap = (a: Term, b: Term): Term => numeral(valueOf(b) - valueOf(a));
const proveBound = (a: Term, b: Term): Theorem => withinSum([a, b, gap(a, b)], add(a, gap(a, b)));

/** `⊢ a < b`, for numerals of which that is true. */
export function proveLess(a: Term, b: Term): Theorem {
  const next = increment(a);
  return lessBySuc([a, rightOf(next), b], next, proveBound(rightOf(next), b));
}

/** Has the simplifier compute a binary operation whenever both operands are numerals. */
export function computeOnNumerals(
  symbol: ConstantSymbol,
  compute: (a: Term, b: Term, x: bigint, y: bigint) => Rewritten,
): void {
  addProcedure(symbol, (term) => {
    const [a, b] = kernel.operands(symbol, term) ?? [];
    const [x, y] = a && b ? [numeralValue(a), numeralValue(b)] : [];
    return x === undefined || y === undefined ? undefined : compute(a!, b!, x, y);
  });
}

addProcedure(suc.symbol, (term) => {
  const before = asSuccessor(term);
  return before && numeralValue(before) !== undefined ? increment(before) : undefined;
});
computeOnNumerals(nat.plus.term.symbol, add);
computeOnNumerals(nat.times.term.symbol, multiply);
computeOnNumerals(nat.power.term.symbol, raise);
computeOnNumerals(nat.minus.term.symbol, (a, b, x, y) =>
  x >= y
    ? subtracts([a, b, gap(b, a)], add(b, gap(b, a)))
    : subtractsAll([a, b, gap(a, b)], add(a, gap(a, b))),
);
computeOnNumerals(nat.atMost.term.symbol, (a, b, x, y) =>
  x <= y ? equalsTrue(proveBound(a, b)) : equalsFalse(lessExcludes([a, b], proveLess(b, a))),
);
computeOnNumerals(nat.lessThan.term.symbol, (a, b, x, y) =>
  x < y ? equalsTrue(proveLess(a, b)) : equalsFalse(boundExcludes([a, b], proveBound(b, a))),
);
computeOnNumerals(kernel.logicalSymbols.equal, (a, b, x, y) =>
  equalsFalse(
    x < y ? lessDiffers([a, b], proveLess(a, b)) : greaterDiffers([a, b], proveLess(b, a)),
  ),
);

const sucEquals = identity(hol`forall a k n. Suc k = n ==> (Suc a = n <=> a = k)`);

addProcedure(kernel.logicalSymbols.equal, (term) => {
  const [left, right] = asEquation(term) ?? [];
  const [before, value] = left && right ? [asSuccessor(left), numeralValue(right)] : [];
  if (!before || !value) return undefined;
  return sucEquals([before, numeral(value - 1n), right!], increment(numeral(value - 1n)));
});

simplifying(nat.timesOne);
