// The naturals beyond the semiring: order, subtraction, division and powers.
import { steps } from "../core/goal.ts";
import { law } from "../core/law.ts";
import { theorem } from "../core/lemma.ts";
import { rightOf } from "../core/equality.ts";
import { hol } from "../syntax/index.ts";
import { add, computeOnNumerals, multiply, proveLess } from "../tactics/arithmetic/calculate.ts";
import { arith, auto } from "../tactics/auto.ts";
import { have, instance, use } from "../tactics/facts.ts";
import { cases, induct } from "../tactics/induction.ts";
import { simplifying } from "../tactics/rewriting/defaults.ts";
import { background } from "../tactics/search/instances.ts";
import { rewrite, simp, unfold } from "../tactics/simplify.ts";
import { intro } from "../tactics/structural.ts";
import { conjunct } from "./bool.ts";
import { define } from "./define.ts";
import { defineByMeasure, inductOn } from "./measure.ts";
import { numeral } from "./numerals.ts";
import { atMost, scaleBound, subtractSum } from "./semiring.ts";

simplifying(
  theorem(
    hol`forall m n.
      0 <= n && n <= n && !(n < 0) && !(n < n) && 0 < Suc n && (n <= 0 <=> n = 0) &&
      (Suc m <= Suc n <=> m <= n) && (Suc m < Suc n <=> m < n) && n + 1 = Suc n && 1 + n = Suc n`,
    arith(),
  ),
);

const subtractSmaller = theorem(
  hol`forall m n. n <= m ==> m - n + n = m`,
  rewrite(atMost),
  intro(),
  simp(subtractSum),
  arith(),
);
const subtractLarger = theorem(
  hol`forall m n. m <= n ==> m - n = 0`,
  rewrite(atMost),
  intro(),
  simp(subtractSum),
);
background(
  theorem(
    hol`forall m n. if n <= m then m - n + n = m else m - n = 0`,
    use([subtractSmaller, subtractLarger], "m", "n"),
    arith(),
  ),
);
simplifying(theorem(hol`forall n. n - 0 = n && n - n = 0 && Suc n - 1 = n`, arith()));

export const min = define(hol`min m n = if m <= n then m else n`, { unfold: true });
export const max = define(hol`max m n = if m <= n then n else m`, { unfold: true });

/** `m div 0` is 0. */
export const quotient = defineByMeasure(
  hol`m div n = if n = 0 || m < n then 0 else Suc ((m - n) div n)`,
  "m",
);
/** `m mod 0` is `m`. */
export const remainder = define(hol`m mod n = m - n * (m div n)`);

const quotientBounds = theorem(
  hol`forall m n. n * (m div n) <= m && (0 < n ==> m < n * (m div n) + n)`,
  inductOn("m"),
  use(quotient, "m", "n"),
  cases("n = 0 || m < n"),
  [auto(), steps(instance("m - n", "n"), auto())],
);

export const division = background(
  theorem(
    hol`forall m n. m = n * (m div n) + m mod n && (0 < n ==> m mod n < n)`,
    use([quotientBounds, remainder], "m", "n"),
    arith(),
  ),
);

export const divisionIsUnique = theorem(
  hol`forall m n q r. n * q + r = m ==> r < n ==> m div n = q && m mod n = r`,
  use(scaleBound, "n", "Suc q", "m div n"),
  use(scaleBound, "n", "Suc (m div n)", "q"),
  intro(),
  have("m div n = q", arith()),
  use(division, "m", "n"),
  auto(),
);

const dividesAs = law(
  theorem(
    hol`forall m n q r p. n * q = p ==> p + r = m ==> r < n ==> m div n = q && m mod n = r`,
    use(divisionIsUnique, "m", "n", "q", "r"),
    arith(),
  ),
);

[quotient, remainder].forEach(({ term }, side) => {
  computeOnNumerals(term.symbol, (m, n, x, y) => {
    if (y === 0n) return undefined;
    const [q, r] = [numeral(x / y), numeral(x % y)];
    const whole = multiply(n, q);
    const both = dividesAs(
      [m, n, q, r, rightOf(whole)],
      whole,
      add(rightOf(whole), r),
      proveLess(r, n),
    );
    return conjunct(both, side === 0 ? 0 : 1);
  });
});

simplifying(theorem(hol`forall m. m div 0 = 0`, unfold(quotient), simp()));
simplifying(theorem(hol`forall m. m mod 0 = m`, simp(remainder)));

export const remainderOfSmall = theorem(
  hol`forall m n. m < n ==> m mod n = m`,
  use(divisionIsUnique, "m", "n", "0", "m"),
  arith(),
);

export const remainderWraps = theorem(
  hol`forall m n. (m + n) mod n = m mod n`,
  use(divisionIsUnique, "m + n", "n", "Suc (m div n)", "m mod n"),
  use(division, "m", "n"),
  cases("n = 0"),
  [simp(), arith()],
);

export const powerIsPositive = background(
  theorem(hol`forall m n. 0 < m ==> 0 < m ^ n`, induct("n"), [
    simp(),
    steps(use(scaleBound, "m ^ n", "1", "m"), auto()),
  ]),
);

export const powerOfSum = theorem(
  hol`forall m a b. m ^ (a + b) = m ^ a * m ^ b`,
  induct("a"),
  auto(),
);
