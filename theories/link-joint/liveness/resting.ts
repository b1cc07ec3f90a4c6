// Facts about time that the ranking tactic assembles, and a way to reason "from some time on".
import * as kernel from "../../../kernel/index.ts";
import type { Term, Theorem } from "../../../kernel/index.ts";
import { backward, forward } from "../../../prover/core/equality.ts";
import { law } from "../../../prover/core/law.ts";
import { argumentsOf, asExists, freshVariable } from "../../../prover/core/terms.ts";
import {
  arith,
  auto,
  cases,
  congruence,
  have,
  hol,
  induct,
  instance,
  intro,
} from "../../../prover/index.ts";
import { obtain, rewrite, sat, simp, steps, theorem, use, witness } from "../../../prover/index.ts";
import { conjoin, conjunct, existsElim } from "../../../prover/logic/bool.ts";
import { natType } from "../../../prover/logic/numerals.ts";
import * as time from "../../machines/index.ts";
import { bitsFrom } from "../../words/index.ts";
import { goesOften, settles } from "../progress.ts";

const isRun = hol`run (machineOf b) (environment b) s i`;
const [both, follows, meets] = [
  law(time.finallyBoth),
  law(time.finallyFollows),
  law(time.oftenMeets),
];

export const now = freshVariable(natType, "t");
const propertyOf = (fact: Theorem): Term => argumentsOf(fact.conclusion)[0]!;
const atNow = (property: Term): Theorem => kernel.beta(kernel.apply(property, now));

/** From `finally (\now. p)`, conclude `finally (\now. q)`, given how `q` follows from `p`. */
export function thenFinally(fact: Theorem, derive: (holds: Theorem) => Theorem): Theorem {
  const before = kernel.apply(propertyOf(fact), now);
  const derived = derive(forward(kernel.assume(before), atNow(propertyOf(fact))));
  const property = kernel.lambda(now, derived.conclusion);
  const always = kernel.generalize(
    now,
    kernel.discharge(before, backward(atNow(property), derived)),
  );
  return follows([propertyOf(fact), property], fact, always);
}

export function finallyAll(first: Theorem, ...others: readonly Theorem[]): Theorem {
  return others.reduce(
    (all, fact) =>
      thenFinally(both([propertyOf(all), propertyOf(fact)], all, fact), (holds) =>
        conjoin(
          [all, fact].map((each, k) =>
            forward(conjunct(holds, k as 0 | 1), atNow(propertyOf(each))),
          ),
        ),
      ),
    first,
  );
}

/** A claim that does not mention time, from one time at which an `often` and a `finally` both hold. */
export function atSomeTime(
  often: Theorem,
  final: Theorem,
  derive: (first: Theorem, second: Theorem) => Theorem,
): Theorem {
  const properties = [propertyOf(often), propertyOf(final)];
  const exists = meets(properties, often, final);
  const holds = kernel.assume(kernel.open(asExists(exists.conclusion)!, now));
  const [first, second] = properties.map((each, k) =>
    forward(conjunct(holds, k as 0 | 1), atNow(each)),
  );
  return existsElim(exists, now, derive(first!, second!));
}

export const timeGoesOn = theorem(
  hol`often (\t. true)`,
  rewrite(time.often),
  intro("t"),
  witness("t"),
  arith(),
);

/** While `calm`, every move lowers the rank. So in the end nothing moves and the cells stay as they are. */
export const comesToRest = theorem(
  hol`forall b inv calm moves cells rank s i.
    inductive (machineOf b) (environment b) inv ==>
    (forall x j. inv x ==> environment b x j ==> calm x j ==>
      if moves x j then rank (cells (de (gates b) x j)) < rank (cells x)
      else cells (de (gates b) x j) = cells x) ==>
    ${isRun} ==> finally (\t. calm (s t) (i t)) ==>
    exists last. finally (\t.
      inv (s t) && environment b (s t) (i t) && calm (s t) (i t) && !moves (s t) (i t) && cells (s t) = last)`,
  intro(),
  have(
    "forall t. inv (s t)",
    intro("t"),
    use(time.inductiveOnRuns, "machineOf b", "environment b", "inv", "s", "i", "t"),
    sat(),
  ),
  have(
    "forall t. environment b (s t) (i t) && de (gates b) (s t) (i t) = s (Suc t)",
    auto(time.run),
  ),
  obtain("a", "exists a. forall t. a <= t ==> calm (s t) (i t)", auto(time.finallyAlways)),
  have(
    `forall t. a <= t ==>
      if moves (s t) (i t) then rank (cells (s (Suc t))) < rank (cells (s t)) else cells (s (Suc t)) = cells (s t)`,
    intro("t"),
    instance("t"),
    instance("s t", "i t"),
    congruence(),
  ),
  have(
    hol`finally (\t. rank (cells (s (Suc t))) <= rank (cells (s t)))`,
    rewrite(time.finallyAlways),
    witness("a"),
    intro("t"),
    instance("t"),
    arith(),
  ),
  use(time.levelsOff, hol`\t. rank (cells (s t))`),
  obtain(
    "c",
    "exists c. forall t. c <= t ==> rank (cells (s t)) = level",
    auto(time.finallyAlways),
  ),
  have(
    "forall t. a + c <= t ==> !moves (s t) (i t) && cells (s (Suc t)) = cells (s t)",
    intro("t"),
    instance("t"),
    instance("Suc t"),
    arith(),
  ),
  have("forall t. a + c <= t ==> cells (s t) = cells (s (a + c))", induct("t"), [
    auto(),
    steps(intro(), instance("t"), arith()),
  ]),
  witness("cells (s (a + c))"),
  rewrite(time.finallyAlways),
  witness("a + c"),
  intro("t"),
  instance("t"),
  arith(),
);

/** A run of a model is, through `part` and `feed`, a run of a sub-block. */
export const subRun = theorem(
  hol`forall b sub part feed s i.
    (forall x. starts b x ==> starts sub (part x)) ==>
    (forall x j. environment b x j ==>
      environment sub (part x) (feed x j) && part (de (gates b) x j) = de (gates sub) (part x) (feed x j)) ==>
    ${isRun} ==> run (machineOf sub) (environment sub) (\t. part (s t)) (\t. feed (s t) (i t))`,
  auto(time.run),
);

const bitsFromAt = theorem(
  hol`forall n k w. bitAt k (bitsFrom n w) = bitAt (n + k) w`,
  induct("n"),
  auto(bitsFrom),
);

/** A sub-block gets a slice of the `go` bits, and so inherits their fairness. */
export const subGoes = theorem(
  hol`forall b sub offset i j. goesOften b i ==> offset + goCount sub <= goCount b ==>
    (forall t. goBits (j t) = bitsFrom offset (goBits (i t))) ==> goesOften sub j`,
  rewrite(goesOften),
  intro("k"),
  instance("offset + k"),
  auto(bitsFromAt),
);

/** The same for the one bit of a joint. */
export const jointGoes = theorem(
  hol`forall b k i. goesOften b i ==> k < goCount b ==> often (\t. lowBit (bitsFrom k (goBits (i t))))`,
  use(bitsFromAt, "k", "0"),
  rewrite(goesOften),
  intro(),
  instance("k"),
  auto(),
);

/** `settles`, for a neighbour that is only known to have room if `room` holds. */
export const pipeRests = theorem(
  hol`forall b pending s i offered room.
    settles b pending ==> ${isRun} ==> goesOften b i ==>
    finally (\t. quiet b (s t) (i t) &&
      (!isLink b ==> (lowBit (inFull b (s t) (i t)) <=> offered) && (room ==> !lowBit (outFull b (s t) (i t))))) ==>
    exists blocked. finally (\t. isLink b || room ==> unstuck b pending blocked (s t) (i t))`,
  cases("isLink b"),
  cases("room"),
  rewrite(settles),
  intro(),
  instance("s", "i", "offered"),
  [auto(), auto(), auto(), simp(time.finallyAlways)],
);
