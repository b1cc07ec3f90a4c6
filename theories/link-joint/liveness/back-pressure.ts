// What follows from the contract `unclogs`, and how it passes from its joints to a network.
import { argumentsOf, symbolOf } from "../../../prover/core/terms.ts";
import { assuming, prove, tactic, variableIn } from "../../../prover/core/goal.ts";
import { law } from "../../../prover/core/law.ts";
import { call } from "../../../prover/logic/tuples.ts";
import { arith, auto, cases, congruence, define, firstOrder, have } from "../../../prover/index.ts";
import {
  hol,
  induct,
  instance,
  intro,
  obtain,
  refine,
  rewrite,
  sat,
} from "../../../prover/index.ts";
import { split, steps, theorem, unfold, use, witness } from "../../../prover/index.ts";
import { type Definition, type Fact } from "../../../prover/index.ts";
import { stepsThrough } from "../safety/streams.ts";
import { often, run } from "../../machines/index.ts";
import * as control from "./handshakes.ts";
import { flowsProgresses, streamsOnRuns } from "./fair-runs.ts";
import { splitHandshakes } from "../safety/network.ts";
import { flows, progresses } from "../progress.ts";

const { dryFrom, fairHandshakes, fairlyDriven, offersStay, passesAreWords, roomStays, unclogs } =
  control;
const [sources, sink] = [hol`sourceHandshakes b s i (sourceCount b)`, hol`sinkHandshake b 0 s i`];

/** How many words the first `k` sources have handed over before time `t`. */
export const acceptedFromAll = define(hol`
  acceptedFromAll b s i t 0 = 0;
  acceptedFromAll b s i t (Suc k) = length (acceptedBy b k s i t) + acceptedFromAll b s i t k`);

/** On a fair run, whenever a word is inside the block or on offer to it, some word leaves. */
export const someWordLeaves = define(hol`
  someWordLeaves b = forall s i t. fairRun b s i ==>
    length (deliveredBy b 0 s i t) < acceptedFromAll b s i t (sourceCount b) ||
    (exists k. k < sourceCount b && bitAt k (inFull b (s t) (i t))) ==>
    exists u. t <= u && lowBit (outActs b (s u) (i u))`);

/** On a fair run, every offer of every source is accepted. */
export const starvesNoSource = define(hol`
  starvesNoSource b = forall s i k t. fairRun b s i ==> k < sourceCount b ==>
    bitAt k (inFull b (s t) (i t)) ==> exists u. t <= u && bitAt k (inActs b (s u) (i u))`);

export const noPassesFrom = theorem(
  hol`forall p t. (forall u. t <= u ==> !snd (p u)) ==>
    forall u. t <= u ==> passesBefore p u = passesBefore p t`,
  induct("u"),
  [auto(), steps(intro(), instance("u"), cases("t = Suc u"), auto())],
);

export const passesRise = theorem(
  hol`forall p t u. t <= u ==> passesBefore p t <= passesBefore p u`,
  induct("u"),
  [auto(), steps(intro(), instance("p", "t"), cases("t = Suc u"), auto())],
);

const allPassesRise = theorem(
  hol`forall ports t u. t <= u ==> allPassesBefore ports t <= allPassesBefore ports u`,
  induct("ports", "p"),
  [auto(), steps(intro(), instance("t", "u"), use(passesRise, "p", "t", "u"), auto())],
);

/** A sink that is drained and never filled again runs dry. */
const sinkDries = theorem(
  hol`forall p t. roomStays p ==> often (\u. !fst (p u)) ==> (forall u. t <= u ==> !snd (p u)) ==>
    exists v. t <= v && dryFrom v p`,
  rewrite(roomStays, often, dryFrom),
  intro(),
  obtain("v", "exists v. t <= v && !fst (p v)", firstOrder()),
  witness("v"),
  split(),
  [sat(), induct("u")],
  [auto(), steps(intro(), instance("u"), instance("Suc u"), cases("v = Suc u"), auto())],
);

const acceptedArePasses = theorem(
  hol`forall b s i t k. acceptedFromAll b s i t k = allPassesBefore (sourceHandshakes b s i k) t`,
  induct("k"),
  auto(passesAreWords),
);

/** An offer that stays is later on offer or has passed. */
const offerCounts = theorem(
  hol`forall p t. offersStay p ==> fst (p t) ==> forall u. t <= u ==>
    passesBefore p t < passesBefore p u + digit (fst (p u))`,
  rewrite(offersStay),
  induct("u"),
  [auto(), steps(intro(), instance("u"), cases("t = Suc u"), [auto(), arith()])],
);

const offersCount = theorem(
  hol`forall ports t u. t <= u ==> every offersStay ports ==> every (dryFrom u) ports ==>
    allPassesBefore ports u <= allPassesBefore ports t ==> every (\p. !fst (p t)) ports`,
  induct("ports", "p", "rest"),
  [
    auto(),
    steps(
      intro(),
      instance("t", "u"),
      use(allPassesRise, "rest", "t", "u"),
      use(passesRise, "p", "t", "u"),
      have("!fst (p u)", auto(dryFrom)),
      have(
        "offersStay p ==> fst (p t) ==> passesBefore p t < passesBefore p u",
        intro(),
        use(offerCounts, "p", "t"),
        instance("u"),
        arith(),
      ),
      auto(),
    ),
  ],
);

/** A block that unclogs delivers a word whenever one is pending. */
export const unclogsDelivers = theorem(
  hol`forall b. unclogs b ==> someWordLeaves b`,
  rewrite(unclogs, someWordLeaves),
  intro("s", "i", "t"),
  cases(hol`forall u. t <= u ==> !snd (${sink} u)`),
  [
    steps(
      have(
        hol`fairlyDriven b s i && every offersStay (${sources}) && roomStays (${sink}) &&
          often (\t. !fst (${sink} t))`,
        use(fairHandshakes, "b", "s", "i"),
        sat(),
      ),
      use(sinkDries, sink, "t"),
      instance("s", "i", "t"),
      instance("s", "i", "v"),
      have(
        hol`passesBefore (${sink}) v = passesBefore (${sink}) t`,
        use(noPassesFrom, sink, "t"),
        instance("v"),
        sat(),
      ),
      use(allPassesRise, sources, "t", "v"),
      use(offersCount, sources, "t", "v"),
      use(passesAreWords, "b", "0", "s", "i", "t"),
      use(acceptedArePasses, "b", "s", "i", "t", "sourceCount b"),
      use(
        control.everySource,
        hol`\p : nat -> bool * bool. !fst (p t)`,
        "b",
        "s",
        "i",
        "sourceCount b",
      ),
      have(
        hol`forall k. k < sourceCount b ==> !bitAt k (inFull b (s t) (i t))`,
        have(hol`every (\p. !fst (p t)) (${sources})`, arith()),
        have(hol`forall k. k < sourceCount b ==> !fst (sourceHandshake b k s i t)`, sat()),
        auto(control.sourceHandshake),
      ),
      have("!(exists k. k < sourceCount b && bitAt k (inFull b (s t) (i t)))", firstOrder()),
      arith(),
    ),
    auto(control.sinkHandshake),
  ],
);

const source = hol`sourceHandshake b 0 s i`;

const progressesAt = theorem(
  hol`forall b s i t. progresses b ==> fairRun b s i ==> !isLink b ==>
    (exists u. t <= u && length (acceptedBy b 0 s i t) <= length (deliveredBy b 0 s i u)) &&
    (lowBit (inFull b (s t) (i t)) ==> exists u. t <= u && lowBit (inActs b (s u) (i u)))`,
  auto(progresses),
);

/** A complex joint that flows, unclogs. */
export const flowsUnclogs = theorem(
  hol`forall b f. flows b f ==> !isLink b ==> unclogs b`,
  intro(),
  have("progresses b", use(flowsProgresses, "b", "f"), sat()),
  obtain(
    "inv pending",
    "exists inv pending. extracts b f inv pending && sourceCount b = 1 && sinkCount b = 1",
    auto(flows),
  ),
  rewrite(unclogs),
  split(),
  [sat(), sat(), intro("s", "i", "t")],
  have(
    hol`forall u. passesBefore (${sink}) u <= passesBefore (${source}) u`,
    intro("u"),
    have(
      "deliveredBy b 0 s i u ++ pending (s u) = map f (acceptedBy b 0 s i u)",
      refine(streamsOnRuns, "inv"),
      auto(fairlyDriven, stepsThrough, run),
    ),
    have(
      "length (deliveredBy b 0 s i u ++ pending (s u)) = length (map f (acceptedBy b 0 s i u))",
      congruence(),
    ),
    use(passesAreWords, "b", "0", "s", "i", "u"),
    arith(),
  ),
  split(),
  [steps(instance("t"), auto()), intro()],
  have(
    hol`often (\u. !fst (${sink} u))`,
    rewrite(often),
    intro("u"),
    witness("t + u"),
    auto(dryFrom),
  ),
  have("fairRun b s i", use(fairHandshakes, "b", "s", "i"), sat()),
  have(
    hol`forall u. t <= u ==> passesBefore (${sink}) u = passesBefore (${sink}) t`,
    refine(noPassesFrom),
    auto(dryFrom),
  ),
  have(
    hol`forall u. t <= u ==> passesBefore (${source}) u = passesBefore (${sink}) t`,
    intro("u"),
    obtain(
      "v",
      "exists v. u <= v && length (acceptedBy b 0 s i u) <= length (deliveredBy b 0 s i v)",
      use(progressesAt, "b", "s", "i", "u"),
      firstOrder(),
    ),
    use(passesAreWords, "b", "0", "s", "i", "u"),
    use(passesAreWords, "b", "0", "s", "i", "v"),
    instance("u"),
    instance("v"),
    arith(),
  ),
  have(
    hol`forall u. t <= u ==> !snd (${source} u)`,
    intro("u"),
    instance("u"),
    instance("Suc u"),
    arith(),
  ),
  have(
    hol`dryFrom t (${source})`,
    rewrite(dryFrom),
    intro("u"),
    have(
      hol`fst (${source} u) ==> exists v. u <= v && snd (${source} v)`,
      use(progressesAt, "b", "s", "i", "u"),
      auto(control.sourceHandshake),
    ),
    cases(hol`fst (${source} u)`),
    [
      steps(obtain("v", hol`exists v. u <= v && snd (${source} v)`, sat()), instance("v"), arith()),
      steps(instance("u"), sat()),
    ],
  ),
  instance("t"),
  auto(),
);

const unclogsAt = theorem(
  hol`forall b s i t. unclogs b ==> fairlyDriven b s i ==>
    every offersStay (${sources}) && roomStays (${sink}) ==> ${control.owesNothing}`,
  auto(unclogs),
);

/**
 * Proves `unclogs` of a network whose joints are assumed to unclog, or shown to by the facts: a dry
 * sink dries the links before it, one joint after another.
 */
export const byBackPressure = tactic((...facts: Fact[]) =>
  steps(intro(), unfold(unclogs), split(), [
    auto(),
    auto(),
    steps(intro("s", "i", "t"), splitHandshakes(), (goal) => {
      const t = variableIn(goal, "t");
      const about = (predicate: Definition) =>
        goal.assumptions.filter((each) => symbolOf(each.conclusion) === predicate.term.symbol);
      const joints = about(fairlyDriven)
        .slice(1)
        .map((driven) => {
          const run = argumentsOf(driven.conclusion);
          const own = prove({ ...goal, conclusion: call(unclogs, run[0]!) }, auto(facts));
          return law(unclogsAt)([...run, t], own, driven);
        });
      const links = about(control.linkBetween).map((each) =>
        law(control.linkDries)([...argumentsOf(each.conclusion), t], each),
      );
      return auto()(assuming(goal, ...joints, ...links));
    }),
  ]),
);
