import { arith, auto, cases, have, hol, inductOn, intro } from "../../prover/index.ts";
import { naturals, rewrite, split, steps, theorem, use, witness } from "../../prover/index.ts";
import { scaleBound } from "../../prover/logic/semiring.ts";
import { gcd } from "../../theories/gcd/index.ts";
import { divides } from "../../theories/gcd/spec.ts";

const dividesAlways = theorem(
  hol`forall d. divides d 0 && divides d d`,
  rewrite(divides),
  split(),
  [witness("0"), witness("1")],
  arith(),
);

const dividesSum = theorem(
  hol`forall d a b. divides d a ==> divides d b ==> divides d (a + b)`,
  rewrite(divides),
  intro("j", "k"),
  witness("j + k"),
  arith(),
);

const dividesRest = theorem(
  hol`forall d a b. divides d a ==> divides d b ==> divides d (a - b)`,
  rewrite(divides),
  intro("j", "k"),
  witness("j - k"),
  use(scaleBound, "d", "j", "k"),
  use(scaleBound, "d", "k", "j"),
  have("k <= j ==> d * (j - k + k) = d * j", auto()),
  have("j <= k ==> d * (j - k) = d * 0", intro(), have("j - k = 0", arith()), auto()),
  arith(),
);

const dividesExactly = theorem(
  hol`forall d a. divides d a <=> a mod d = 0`,
  rewrite(divides),
  split(),
  [
    steps(intro("k"), use(naturals.divisionIsUnique, "a", "d", "k", "0"), cases("d"), auto()),
    steps(intro(), witness("a div d"), use(naturals.division, "a", "d"), arith()),
  ],
);

const sameDivisors = theorem(
  hol`forall a b d. divides d (gcd a b) <=> divides d a && divides d b`,
  inductOn("a + b"),
  use(gcd, "a", "b"),
  use(dividesAlways, "d"),
  use(dividesSum, "d", "a - b", "b"),
  use(dividesSum, "d", "b - a", "a"),
  auto(dividesRest),
);

/** The result divides both operands. */
export const gcdDivides = theorem(
  hol`forall a b. a mod gcd a b = 0 && b mod gcd a b = 0`,
  use(sameDivisors, "a", "b", "gcd a b"),
  use(dividesAlways, "gcd a b"),
  auto(dividesExactly),
);

/** Unless both operands are 0, the result is positive, and no common divisor is greater. */
export const gcdIsGreatest = theorem(
  hol`forall a b d. (0 < a || 0 < b) && a mod d = 0 && b mod d = 0 ==> 0 < gcd a b && d <= gcd a b`,
  intro(),
  use(gcdDivides, "a", "b"),
  have("gcd a b != 0", auto()),
  have("gcd a b mod d = 0", use(sameDivisors, "a", "b", "d"), auto(dividesExactly)),
  use(naturals.divisionIsUnique, "gcd a b", "d", "0", "gcd a b"),
  arith(),
);

/** A round of the loop keeps the GCD. */
export const roundKeepsGcd = theorem(
  hol`forall p. gcd (fst (gcdRound p)) (snd (gcdRound p)) = gcd (fst p) (snd p)`,
  auto(gcd),
);
