// Token counts below a bound: what lets a few bits stand for a place.
import type { Theorem } from "../../kernel/index.ts";
import { rightOf } from "../../prover/core/equality.ts";
import { law } from "../../prover/core/law.ts";
import { argumentsOf } from "../../prover/core/terms.ts";
import {
  arith,
  auto,
  define,
  hol,
  induct,
  instance,
  intro,
  rewrite,
  theorem,
  use,
} from "../../prover/index.ts";
import { numeral } from "../../prover/logic/numerals.ts";
import { increment } from "../../prover/tactics/arithmetic/calculate.ts";
import { enabled, fire, withinBound } from "./net.ts";

/** Firing `t` puts no token on a place that holds `k` already. */
export const hasRoom = define(
  hol`hasRoom k m t = every (\p. member p (preset t) || !(k <= m p)) (postset t)`,
);

export const everyMember = theorem(
  hol`forall f xs. every f xs <=> (forall x. member x xs ==> f x)`,
  induct("xs"),
  auto(),
);

const takesToken = theorem(
  hol`forall m t p. enabled m t ==> member p (preset t) ==> 1 <= m p`,
  auto(enabled, everyMember),
);

export const keepsBound = theorem(
  hol`forall k net m t.
    withinBound k net m ==> enabled m t ==> hasRoom k m t ==> withinBound k (net : 'a petriNet) (fire m (t : 'a transition))`,
  rewrite(withinBound, enabled, hasRoom, everyMember),
  intro("p"),
  instance("p"),
  use(fire, "m", "t", "p"),
  arith(),
);

/** Whether a place holds at least `j` tokens after a firing, from what it held before. */
export const atLeastAfter = theorem(
  hol`forall m t p fewer j more takes gives hadFewer hadMore.
    enabled m t ==> Suc fewer = j ==> Suc j = more ==>
    (member p (preset t) <=> takes) ==> (member p (postset t) <=> gives) ==>
    (fewer <= m p <=> hadFewer) ==> (more <= m p <=> hadMore) ==>
    (j <= fire m t p <=>
      (if takes then (if gives then j <= m p else hadMore) else if gives then hadFewer else j <= m p))`,
  intro(),
  use(takesToken, "m", "t", "p"),
  use(fire, "m", "t", "p"),
  arith(),
);

const countsNothing = law(theorem(hol`forall m n. min 0 m = min 0 n <=> true`, auto()));
const countsFurther = law(
  theorem(
    hol`forall m n j k agree. (min j m = min j n <=> agree) ==> Suc j = k ==>
      (min k m = min k n <=> agree && (k <= m <=> k <= n))`,
    auto(),
  ),
);
const countsAll = law(
  theorem(
    hol`forall m n k agree. (min k m = min k n <=> agree) ==> m <= k ==> n <= k ==> (m = n <=> agree)`,
    auto(),
  ),
);

/** From `m <= k` and `n <= k`, conclude `m = n <=> (1 <= m <=> 1 <= n) && ...`, up to `k`. */
export function equalByBits(first: Theorem, second: Theorem): Theorem {
  const [[m, bound], [n]] = [argumentsOf(first.conclusion), argumentsOf(second.conclusion)];
  let agree = countsNothing([m!, n!]);
  for (let j = 0; numeral(j) !== bound; j++) {
    const values = [m!, n!, numeral(j), numeral(j + 1), rightOf(agree)];
    agree = countsFurther(values, agree, increment(numeral(j)));
  }
  return countsAll([m!, n!, bound, rightOf(agree)], agree, first, second);
}
