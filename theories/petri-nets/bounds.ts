// Token counts below a bound: what lets a few bits stand for a place.
import { arith, auto, define, hol, induct, intro, theorem, use } from "../../prover/index.ts";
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

export const takesToken = theorem(
  hol`forall m t p. enabled m t ==> member p (preset t) ==> 1 <= m p`,
  auto(enabled, everyMember),
);

export const keepsBound = theorem(
  hol`forall k net m t.
    withinBound k net m ==> enabled m t ==> hasRoom k m t ==> withinBound k (net : 'a petriNet) (fire m (t : 'a transition))`,
  auto(withinBound, enabled, hasRoom, fire, everyMember),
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
