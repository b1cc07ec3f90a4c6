// The argument for progress, told of counters and signals over time with no circuit in sight.
import {
  arith,
  auto,
  cases,
  firstOrder,
  have,
  hol,
  induct,
  instance,
  intro,
} from "../../../prover/index.ts";
import {
  obtain,
  rewrite,
  sat,
  split,
  steps,
  theorem,
  use,
  witness,
} from "../../../prover/index.ts";
import * as time from "../../machines/index.ts";

const { finallyAlways, often } = time;

/** `count` grows by one at each time that `event` holds. */
const counts = (count: string, event: string) =>
  `(forall u. ${count} (Suc u) = ${count} u + (if ${event} u then 1 else 0))`;

const countsRise = theorem(
  `forall count event t. ${counts("count", "event")} ==> forall u. t <= u ==> count t <= count u`,
  induct("u"),
  [auto(), steps(intro(), instance("u"), auto())],
);

const countsRest = theorem(
  `forall count event t. ${counts("count", "event")} ==> (forall u. t <= u ==> !event u) ==>
    forall u. count u <= count t`,
  induct("u"),
  [
    steps(use(countsRise, "count", "event", "0"), instance("t"), arith()),
    steps(use(countsRise, "count", "event", "Suc u"), instance("u"), instance("t"), arith()),
  ],
);

const boundedEventsEnd = theorem(
  `forall count event bound. ${counts("count", "event")} ==> (forall u. count u <= bound) ==>
    exists t. forall u. t <= u ==> !event u`,
  intro(),
  obtain(
    "level",
    hol`exists level. finally (\u. bound - count u = level)`,
    use(time.levelsOff, hol`\u. bound - count u`),
    have(
      hol`finally (\u. bound - count (Suc u) <= bound - count u)`,
      rewrite(finallyAlways),
      witness("0"),
      intro("u"),
      instance("u"),
      arith(),
    ),
    sat(),
  ),
  obtain("t", "exists t. forall u. t <= u ==> bound - count u = level", auto(finallyAlways)),
  witness("t"),
  intro("u"),
  instance("u"),
  instance("Suc u"),
  arith(),
);

/** At most `capacity` words are held, and nothing stands still while one is held or waits. */
const flowing = `${counts("ins", "takes")} ==> ${counts("outs", "gives")} ==>
  (forall u. ins u = outs u + held u && held u <= capacity) ==>
  (forall v. (forall u. v <= u ==> !takes u && !gives u) ==> exists u. v <= u && held u = 0 && !waits u)`;

const clearsInTheEnd = theorem(
  `forall ins outs takes gives held waits capacity t. ${flowing} ==>
    (forall u. outs u <= ins t) ==> exists u. t <= u && held u = 0 && !waits u`,
  intro(),
  have("forall u. ins u <= ins t + capacity", intro("u"), instance("u"), arith()),
  obtain(
    "a",
    "exists a. forall u. a <= u ==> !gives u",
    use(boundedEventsEnd, "outs", "gives", "ins t"),
    sat(),
  ),
  obtain(
    "c",
    "exists c. forall u. c <= u ==> !takes u",
    use(boundedEventsEnd, "ins", "takes", "ins t + capacity"),
    sat(),
  ),
  have("forall u. a + c + t <= u ==> !takes u && !gives u", intro("u"), instance("u"), arith()),
  obtain("u", "exists u. a + c + t <= u && held u = 0 && !waits u", instance("a + c + t"), sat()),
  witness("u"),
  arith(),
);

/** Then whatever has entered leaves, and no wait lasts. */
export const noStandstill = theorem(
  `forall ins outs takes gives held waits capacity t. ${flowing} ==>
    (exists u. t <= u && ins t <= outs u) && exists u. t <= u && (takes u || !waits u)`,
  intro(),
  use(clearsInTheEnd, "ins", "outs", "takes", "gives", "held", "waits", "capacity", "t"),
  split(),
  [
    steps(cases("forall u. outs u <= ins t"), [
      steps(
        obtain("u", "exists u. t <= u && held u = 0 && !waits u", sat()),
        witness("u"),
        use(countsRise, "ins", "takes", "t"),
        instance("u"),
        arith(),
      ),
      steps(
        obtain("u", "exists u. !(outs u <= ins t)", firstOrder()),
        witness("u + t"),
        use(countsRise, "outs", "gives", "u"),
        instance("u + t"),
        arith(),
      ),
    ]),
    steps(cases("forall u. t <= u ==> !takes u"), [
      steps(
        use(countsRest, "ins", "takes", "t"),
        have("forall u. outs u <= ins t", intro("u"), instance("u"), arith()),
        firstOrder(),
      ),
      firstOrder(),
    ]),
  ],
);

/** A signal that stays on while nothing happens is, in the end, on for good or off for good. */
export const holdsOn = theorem(
  hol`forall p v. (forall u. v <= u ==> p u ==> p (Suc u)) ==>
    exists last t. v <= t && (forall u. t <= u ==> (p u <=> last)) && (often p ==> last)`,
  intro(),
  cases("exists t. v <= t && p t"),
  [
    steps(
      obtain("t", "exists t. v <= t && p t", sat()),
      have("forall u. t <= u ==> p u ==> p (Suc u)", intro("u"), instance("u"), arith()),
      use(time.keptFrom, "p", "t"),
      witness("true", "t"),
      auto(),
    ),
    steps(witness("false", "v"), auto(often)),
  ],
);
