// Arithmetic's operations, and the laws that its decision procedures are built from.
// These come before `auto`, so they are proved by rewriting and induction alone.
import * as kernel from "../../kernel/index.ts";
import { steps } from "../core/goal.ts";
import { theorem } from "../core/lemma.ts";
import { Site } from "../site.ts";
import { hol } from "../syntax/index.ts";
import { have, instance, use } from "../tactics/facts.ts";
import { cases, induct } from "../tactics/induction.ts";
import { simplifying } from "../tactics/rewriting/defaults.ts";
import { sat } from "../tactics/sat.ts";
import { rewrite, simp } from "../tactics/simplify.ts";
import { intro, witness } from "../tactics/structural.ts";
import { definingEquation } from "./bool.ts";
import "./connectives.ts";
import { define, specified } from "./define.ts";
import { bit0, bit1, suc, zero } from "./numerals.ts";
import { planRecursion } from "./recursion.ts";

export const plus = define(hol`0 + n = n; Suc m + n = Suc (m + n)`);
export const times = define(hol`0 * n = 0; Suc m * n = n + m * n`);
export const power = define(hol`m ^ 0 = 1; m ^ Suc n = m * m ^ n`);
/** Subtraction stops at 0. */
export const minus = define(hol`0 - n = 0; Suc m - 0 = Suc m; Suc m - Suc n = m - n`);
export const atMost = define(hol`m <= n = exists d. n = m + d`);
export const lessThan = define(hol`m < n = Suc m <= n`);

simplifying(theorem(hol`forall n. n + 0 = n`, induct("n"), simp()));
simplifying(theorem(hol`forall m n. m + Suc n = Suc (m + n)`, induct("m"), simp()));
const addCommutes = theorem(hol`forall m n. m + n = n + m`, induct("m"), simp());
const addAssociates = theorem(hol`forall a b c. a + b + c = a + (b + c)`, induct("a"), simp());
const addSwaps = theorem(hol`forall a b c. a + (b + c) = b + (a + c)`, induct("a"), simp());
export const sortSums = [addCommutes, addAssociates, addSwaps];

simplifying(theorem(hol`forall n. n * 0 = 0`, induct("n"), simp()));
simplifying(theorem(hol`forall m n. m * Suc n = m + m * n`, induct("m"), simp(sortSums)));
const timesCommutes = theorem(hol`forall m n. m * n = n * m`, induct("m"), simp());
export const distribute = theorem(
  hol`forall a b c. a * (b + c) = a * b + a * c && (b + c) * a = b * a + c * a`,
  induct("a"),
  simp(sortSums),
);
const timesAssociates = theorem(
  hol`forall a b c. a * b * c = a * (b * c)`,
  induct("a"),
  simp(distribute),
);
const timesSwaps = theorem(
  hol`forall a b c. a * (b * c) = b * (a * c)`,
  induct("a"),
  simp(distribute),
);
export const sortProducts = [timesCommutes, timesAssociates, timesSwaps];

const doubling = specified(bit0, new Site(specified), (claim) => {
  const head = kernel.variable("bit0", bit0.type);
  const n = kernel.variable("n", zero.type);
  const twoMore = kernel.apply(suc, kernel.apply(suc, kernel.apply(head, n)));
  const clauses = [
    { patterns: [zero], result: zero },
    { patterns: [kernel.apply(suc, n)], result: twoMore },
  ];
  return planRecursion(head, clauses, new Site(specified))(claim);
});

const evenDigit = theorem(hol`forall n. bit0 n = n + n`, induct("n"), simp(doubling));
const oddDigit = theorem(
  hol`forall n. bit1 n = Suc (n + n)`,
  rewrite(definingEquation(bit1.symbol)),
  simp(evenDigit),
);
export const digits = [evenDigit, oddDigit];

export const one = theorem(hol`1 = Suc 0`, use(oddDigit, "0"), simp());
export const sucIsOnePlus = theorem(hol`forall n. Suc n = 1 + n`, simp(one));
export const timesOne = theorem(hol`forall n. n * 1 = n && 1 * n = n`, simp(one));

export const zeroAtMost = theorem(hol`forall n. 0 <= n`, rewrite(atMost), witness("n"), simp());
export const atMostSum = theorem(
  hol`forall m d. m <= m + d`,
  rewrite(atMost),
  witness("d"),
  simp(),
);
const sucAtMost = theorem(hol`forall m n. Suc m <= Suc n <=> m <= n`, simp(atMost));
const sucNotAtMostZero = theorem(hol`forall n. !(Suc n <= 0)`, simp(atMost));

export const notAtMost = theorem(
  hol`forall m n. !(m <= n) <=> Suc n <= m`,
  induct("m"),
  cases("n"),
  simp(zeroAtMost, sucAtMost, sucNotAtMostZero),
);

export const atMostTotal = theorem(
  hol`forall m n. m <= n || n <= m`,
  induct("m"),
  cases("n"),
  simp(zeroAtMost, sucAtMost),
);

const sucInjective = theorem(hol`forall m n. Suc m = Suc n <=> m = n`, simp());

export const atMostAntisymmetric = theorem(
  hol`forall m n. m = n <=> m <= n && n <= m`,
  induct("m"),
  cases("n"),
  [
    simp(zeroAtMost),
    simp(sucNotAtMostZero),
    simp(sucNotAtMostZero),
    steps(
      instance("n'"),
      use(sucAtMost, "m", "n'"),
      use(sucAtMost, "n'", "m"),
      use(sucInjective, "m", "n'"),
      sat(),
    ),
  ],
);

export const addBounds = theorem(
  hol`forall a b c d. a <= b ==> c <= d ==> a + c <= b + d`,
  rewrite(atMost),
  intro("e", "f"),
  witness("e + f"),
  simp(sortSums),
);

export const scaleBound = theorem(
  hol`forall k a b. a <= b ==> k * a <= k * b`,
  rewrite(atMost),
  intro("e"),
  witness("k * e"),
  simp(distribute),
);

const sumExceeds = theorem(hol`forall n k. n != Suc (n + k)`, induct("n"), simp());
const neverBeyond = theorem(
  hol`forall n m. n <= m ==> n != Suc m`,
  simp(atMost),
  intro(),
  simp(sumExceeds),
);

/** Divides a sum of bounds by `g` and rounds down: the one step of linear arithmetic. */
export const roundBound = theorem(
  hol`forall l r g a b slack. l <= r ==> g * b + g + l = Suc (g * a + r + slack) ==> a <= b`,
  have(
    "Suc b <= a ==> l <= r ==> g * b + g + l <= g * a + r + slack",
    rewrite(atMost),
    intro("e", "f"),
    witness("g * e + f + slack"),
    simp(distribute, sortSums),
  ),
  use(neverBeyond, "g * b + g + l", "g * a + r + slack"),
  use(notAtMost, "a", "b"),
  sat(),
);

export const subtractSum = theorem(hol`forall n d. n + d - n = d && n - (n + d) = 0`, induct("n"), [
  steps(cases("d"), simp()),
  simp(),
]);
