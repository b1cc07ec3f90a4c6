// Properties of time: weak fairness, and the ranking rule.
import { arith, auto, cases, define, firstOrder, have, hol, induct } from "../../prover/index.ts";
import {
  instance,
  intro,
  obtain,
  refine,
  rewrite,
  sat,
  steps,
  theorem,
  use,
  witness,
} from "../../prover/index.ts";

/** Infinitely often. Weak fairness of `go` says that it is on often. */
export const often = define(hol`often p = forall t. exists u. t <= u && p u`);

/** From some time on. */
export const finallyAlways = define(hol`finally p = exists t. forall u. t <= u ==> p u`);

export const finallyBoth = theorem(
  hol`forall p q. finally p ==> finally q ==> finally (\t. p t && q t)`,
  rewrite(finallyAlways),
  intro("a", "b"),
  witness("a + b"),
  auto(),
);

export const finallyFollows = theorem(
  hol`forall p q. finally p ==> (forall t. p t ==> q t) ==> finally q`,
  rewrite(finallyAlways),
  intro("a"),
  witness("a"),
  auto(),
);

export const oftenMeets = theorem(
  hol`forall p q. often p ==> finally q ==> exists t. p t && q t`,
  rewrite(often, finallyAlways),
  intro("a"),
  instance("a"),
  auto(),
);

/** What each step keeps from some time on holds at all later times. */
export const keptFrom = theorem(
  hol`forall p t. p t ==> (forall u. t <= u ==> p u ==> p (Suc u)) ==> forall u. t <= u ==> p u`,
  induct("u"),
  [auto(), steps(intro(), instance("u"), auto())],
);

const neverAbove = theorem(
  hol`forall r t. (forall u. t <= u ==> r (Suc u) <= r u) ==> forall u. t <= u ==> r u <= r t`,
  induct("u"),
  [auto(), steps(intro(), instance("u"), auto())],
);

const levelsOffBelow = theorem(
  hol`forall r bound t. r t < bound ==> (forall u. t <= u ==> r (Suc u) <= r u) ==>
    exists v. forall u. v <= u ==> r u = r v`,
  induct("bound"),
  [
    arith(),
    steps(intro(), cases("forall u. t <= u ==> r u = r t"), [
      steps(witness("t"), sat()),
      steps(
        obtain("u", "exists u. t <= u && r u != r t", firstOrder()),
        use(neverAbove, "r", "t"),
        instance("u"),
        instance("r", "u"),
        have("forall w. u <= w ==> r (Suc w) <= r w", intro("w"), instance("w"), arith()),
        arith(),
      ),
    ]),
  ],
);

/** A number that stops rising stops changing. */
export const levelsOff = theorem(
  hol`forall r. finally (\u. r (Suc u) <= r u) ==> exists level. finally (\u. r u = level)`,
  rewrite(finallyAlways),
  intro("t"),
  obtain(
    "v",
    "exists v. forall u. v <= u ==> r u = r v",
    use(levelsOffBelow, "r", "Suc (r t)", "t"),
    arith(),
  ),
  witness("r v", "v"),
  sat(),
);

/**
 * The ranking rule for weak fairness. While `waiting`, no step raises the rank; a step that keeps
 * it keeps the helper too, and is not one in which that helper is `on`. Then the wait ends.
 */
export const rankingRule = theorem(
  hol`forall waiting rank helper on.
    (forall t. waiting t ==> often (on (helper t))) ==>
    (forall t. waiting t ==> waiting (Suc t) ==>
      rank (Suc t) < rank t ||
      rank (Suc t) = rank t && helper (Suc t) = helper t && !on (helper t) t) ==>
    often (\t. !waiting t)`,
  intro(),
  cases("finally waiting"),
  [
    steps(
      obtain("a", "exists a. forall u. a <= u ==> waiting u", auto(finallyAlways)),
      have(
        hol`finally (\u. rank (Suc u) <= rank u)`,
        rewrite(finallyAlways),
        witness("a"),
        intro("u"),
        instance("u"),
        instance("Suc u"),
        arith(),
      ),
      obtain("level", hol`exists level. finally (\u. rank u = level)`, refine(levelsOff), sat()),
      obtain("b", "exists b. forall u. b <= u ==> rank u = level", auto(finallyAlways)),
      have(
        "forall u. a + b <= u ==> helper (Suc u) = helper u && !on (helper u) u",
        intro("u"),
        instance("u"),
        instance("Suc u"),
        arith(),
      ),
      have("forall u. a + b <= u ==> helper u = helper (a + b)", induct("u"), [
        auto(),
        steps(intro(), instance("u"), arith()),
      ]),
      obtain("u", "exists u. a + b <= u && on (helper (a + b)) u", instance("a + b"), auto(often)),
      instance("u"),
      arith(),
    ),
    steps(
      rewrite(often),
      intro("t"),
      have("!(forall u. t <= u ==> waiting u)", auto(finallyAlways)),
      firstOrder(),
    ),
  ],
);
