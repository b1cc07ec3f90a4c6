// The streams at the ports of a block with any number of them, along a run from any state.
import { auto, congruence, define, have, hol, induct, instance } from "../../../prover/index.ts";
import { intro, rewrite, simplifying, steps, theorem } from "../../../prover/index.ts";
import { run } from "../../machines/index.ts";
import { extracts, updates } from "../contracts.ts";
import "../progress.ts";

/** `s t` and `i t` are the state and the inputs at time `t`. The first state may be any. */
export const stepsThrough = define(hol`
  stepsThrough b s i =
    forall t. environment b (s t) (i t) && s (Suc t) = de (gates b) (s t) (i t)`);

/** The words taken from source `k` before time `t`; `pick` finds its word among all sources'. */
export const takenFrom = define(hol`takenFrom b k pick s i t = map pick (acceptedBy b k s i t)`);
/** The same for the words given to sink `k`. */
export const givenTo = define(hol`givenTo b k pick s i t = map pick (deliveredBy b k s i t)`);

simplifying(
  theorem(
    hol`forall b k s i t. takenFrom b k (\x. x) s i t = acceptedBy b k s i t`,
    auto(takenFrom),
  ),
);
simplifying(
  theorem(hol`forall b k s i t. givenTo b k (\x. x) s i t = deliveredBy b k s i t`, auto(givenTo)),
);

export const runStepsThrough = theorem(
  hol`forall b s i. run (machineOf b) (environment b) s i <=> starts b (s 0) && stepsThrough b s i`,
  auto(run, stepsThrough),
);

/** If two steps of a stream balance, so do both together. */
const balancesAdd = theorem(
  hol`forall a b c d e f g : 'a list.
    a ++ b = c ++ d ==> e ++ f = b ++ g ==> a ++ e ++ f = c ++ d ++ g`,
  intro(),
  have("(a ++ b) ++ g = (c ++ d) ++ g", congruence()),
  auto(),
);

/** The stream equation of an extraction, at every time of a run from any state of its invariant. */
export const extractsAlong = theorem(
  hol`forall b f inv pending s i t. extracts b f inv pending ==> stepsThrough b s i ==>
    inv (s 0) ==> inv (s t) &&
    deliveredBy b 0 s i t ++ pending (s t) = pending (s 0) ++ map f (acceptedBy b 0 s i t)`,
  rewrite(extracts, updates, stepsThrough),
  intro(),
  induct("t"),
  [auto(), steps(instance("t"), instance("s t", "i t"), auto(balancesAdd))],
);

export const sourceShared = theorem(
  hol`forall b k pick s i c m pick' s' i'.
    (forall t. map pick (accepted b k (s t) (i t)) = map pick' (accepted c m (s' t) (i' t))) ==>
    forall t. takenFrom b k pick s i t = takenFrom c m pick' s' i' t`,
  rewrite(takenFrom),
  induct("t"),
  auto(),
);

export const sinkShared = theorem(
  hol`forall b k pick s i c m pick' s' i'.
    (forall t. map pick (delivered b k (s t) (i t)) = map pick' (delivered c m (s' t) (i' t))) ==>
    forall t. givenTo b k pick s i t = givenTo c m pick' s' i' t`,
  rewrite(givenTo),
  induct("t"),
  auto(),
);

/** The words drained from a link, and its contents, are those that it held and was filled with. */
export const linkCarries = theorem(
  hol`forall b k pick s i c m pick' s' i' words whole.
    (forall t. map pick' (accepted c m (s' t) (i' t)) ++ words (whole (Suc t)) =
      words (whole t) ++ map pick (delivered b k (s t) (i t))) ==>
    forall t. takenFrom c m pick' s' i' t ++ words (whole t) =
      words (whole 0) ++ givenTo b k pick s i t`,
  rewrite(takenFrom, givenTo),
  induct("t"),
  [auto(), steps(intro(), instance("t"), auto(balancesAdd))],
);

/** If each of two places in a row balances, so do both together. */
export const balancesInRow = theorem(
  hol`forall a b c d e f g : 'a list.
    a ++ b = c ++ d ==> d ++ e = f ++ g ==> a ++ b ++ e = c ++ f ++ g`,
  intro(),
  have("(a ++ b) ++ e = (c ++ d) ++ e", congruence()),
  auto(),
);
