// How `starvesNoSource` passes from its joints to a network, and why a pipe has it.
import { modusPonens } from "../../../kernel/index.ts";
import { assuming, prove, tactic } from "../../../prover/core/goal.ts";
import { law } from "../../../prover/core/law.ts";
import { argumentsOf, asImplication, symbolOf } from "../../../prover/core/terms.ts";
import { arith, auto, cases, define, firstOrder, have, hol } from "../../../prover/index.ts";
import { induct, instance, intro, obtain, refine, rewrite, sat } from "../../../prover/index.ts";
import { split, steps, theorem, use, witness, pairs } from "../../../prover/index.ts";
import type { Definition, Fact } from "../../../prover/index.ts";
import { often } from "../../machines/index.ts";
import { splitHandshakes } from "../safety/network.ts";
import { noPassesFrom, passesRise } from "./back-pressure.ts";
import { someWordLeaves, starvesNoSource, unclogsDelivers } from "./back-pressure.ts";
import * as control from "./handshakes.ts";
import { unservedWaits } from "./overtaking.ts";

const { fairHandshakes, fairlyDriven, linkBetween, sourceHandshake, unclogs } = control;
const [sources, sink] = [hol`sourceHandshakes b s i (sourceCount b)`, hol`sinkHandshake b 0 s i`];
const source = hol`sourceHandshake b 0 s i`;

/** Whenever the link is full, a word passes then or later. */
const offersPass = define(
  hol`offersPass p = forall t. fst (p t) ==> exists u. t <= u && snd (p u)`,
);
/** The link is empty again and again. */
const emptyOften = define(hol`emptyOften (p : nat -> bool * bool) = often (\t. !fst (p t))`);

const fairPorts = hol`every offersStay (${sources}) && roomStays (${sink}) && emptyOften (${sink})`;
const oneSinkJoint = hol`!isLink b && sinkCount b = 1`;

const starvationByHandshakes = theorem(
  hol`forall b. starvesNoSource b <=> forall s i. fairRun b s i ==> every offersPass (${sources})`,
  rewrite(starvesNoSource, control.everySource, offersPass, sourceHandshake, pairs.fst, pairs.snd),
  split(),
  firstOrder(),
);

const jointServes = theorem(
  hol`forall b s i. fairlyDriven b s i ==> starvesNoSource b && ${oneSinkJoint} ==>
    ${fairPorts} ==> every offersPass (${sources})`,
  rewrite(starvationByHandshakes, emptyOften),
  intro(),
  use(fairHandshakes, "b", "s", "i"),
  instance("s", "i"),
  sat(),
);

const servingIsEnough = theorem(
  hol`forall b. ${oneSinkJoint} ==>
    (forall s i. fairlyDriven b s i ==> ${fairPorts} ==> every offersPass (${sources})) ==>
    starvesNoSource b`,
  rewrite(starvationByHandshakes, emptyOften),
  intro("s", "i"),
  use(fairHandshakes, "b", "s", "i"),
  instance("s", "i"),
  sat(),
);

/** A link whose words are all taken is a fair sink for the joint that fills it. */
const linkEmpties = theorem(
  hol`forall fill drain. linkBetween fill drain ==>
    roomStays fill && offersStay drain && (offersPass drain ==> emptyOften fill)`,
  intro(),
  split(),
  [
    steps(use(control.linkDries, "fill", "drain", "0"), sat()),
    steps(use(control.linkDries, "fill", "drain", "0"), sat()),
    steps(
      have(
        "linkBetween fill drain ==> offersPass drain ==> emptyOften fill",
        rewrite(linkBetween, offersPass, emptyOften, often),
        intro("t"),
        instance("t"),
        cases("fst (drain t)"),
        [
          steps(
            obtain("v", "exists v. t <= v && snd (drain v)", firstOrder()),
            witness("Suc v"),
            instance("v"),
            instance("Suc v"),
            arith(),
          ),
          steps(witness("t"), arith()),
        ],
      ),
      sat(),
    ),
  ],
);

const passesGrow = theorem(
  hol`forall p t m. (forall u. t <= u ==> exists v. u <= v && snd (p v)) ==>
    exists u. t <= u && m <= passesBefore p u`,
  intro(),
  induct("m"),
  [
    steps(witness("t"), arith()),
    steps(
      obtain("w", "exists w. u <= w && snd (p w)", firstOrder()),
      witness("Suc w"),
      use(passesRise, "p", "u", "w"),
      auto(),
    ),
  ],
);

const givesNoMore = theorem(
  hol`forall b s i t. unclogs b ==> sourceCount b = 1 ==> fairRun b s i ==>
    passesBefore (${sink}) t <= passesBefore (${source}) t`,
  rewrite(unclogs),
  intro(),
  use(fairHandshakes, "b", "s", "i"),
  instance("s", "i", "t"),
  have(hol`passesBefore (${sink}) t <= allPassesBefore (${sources}) t`, sat()),
  have(hol`allPassesBefore (${sources}) t = passesBefore (${source}) t`, auto()),
  arith(),
);

/** A complex joint with one source that unclogs accepts every offer on a fair run. */
export const pipeStarvesNone = theorem(
  hol`forall b. unclogs b ==> sourceCount b = 1 ==> starvesNoSource b`,
  rewrite(starvesNoSource),
  intro("s", "i", "k", "t"),
  have("!isLink b", auto(unclogs)),
  have("someWordLeaves b", auto(unclogsDelivers)),
  have("k = 0", arith()),
  cases("exists u. t <= u && bitAt k (inActs b (s u) (i u))"),
  [
    sat(),
    // An offer that waits for ever would draw more words out than ever went in.
    steps(
      have(
        "forall v. t <= v ==> bitAt k (inFull b (s v) (i v)) && !bitAt k (inActs b (s v) (i v))",
        use(unservedWaits, "b", "s", "i", "k", "t"),
        sat(),
      ),
      obtain(
        "w",
        hol`exists w. t <= w && Suc (passesBefore (${source}) t) <= passesBefore (${sink}) w`,
        refine(passesGrow),
        intro("x"),
        have(
          "exists j. j < sourceCount b && bitAt j (inFull b (s x) (i x))",
          witness("k"),
          instance("x"),
          sat(),
        ),
        obtain("y", "exists y. x <= y && lowBit (outActs b (s y) (i y))", auto(someWordLeaves)),
        witness("y"),
        auto(control.sinkHandshake),
      ),
      have(
        hol`forall x. t <= x ==> !snd (${source} x)`,
        intro("x"),
        instance("x"),
        auto(sourceHandshake),
      ),
      use(noPassesFrom, source, "t"),
      instance("w"),
      use(givesNoMore, "b", "s", "i", "w"),
      arith(),
    ),
  ],
);

/**
 * Proves `starvesNoSource` of a network whose joints are assumed to starve none, or shown to by the
 * facts: a joint on a fair run drains the links before it, so the joints that fill them run fairly.
 */
export const byFairDraining = tactic((...facts: Fact[]) =>
  steps(intro(), refine(servingIsEnough), [
    auto(),
    auto(),
    steps(intro("s", "i"), splitHandshakes(), (goal) => {
      const about = (predicate: Definition) =>
        goal.assumptions.filter((each) => symbolOf(each.conclusion) === predicate.term.symbol);
      const joints = about(fairlyDriven)
        .slice(1)
        .map((driven) => {
          const serves = law(jointServes)(argumentsOf(driven.conclusion), driven);
          const [conclusion] = asImplication(serves.conclusion)!;
          return modusPonens(serves, prove({ ...goal, conclusion }, auto(facts)));
        });
      const links = about(linkBetween).map((each) =>
        law(linkEmpties)(argumentsOf(each.conclusion), each),
      );
      return auto()(assuming(goal, ...joints, ...links));
    }),
  ]),
);
