import { arith, auto, cases, firstOrder, have, hol, instance, intro } from "../../prover/index.ts";
import { obtain, sat, split, steps, theorem, use, witness } from "../../prover/index.ts";
import * as joints from "../../theories/composition/index.ts";
import { chanceComes, eventually, gatesOf } from "../../theories/composition/signals.ts";
import { offerWaits, supposingNever } from "../../theories/composition/signals.ts";
import { branch, fork, join, merge } from "./ports.ts";
import { dealing, gathering, isTurnOf } from "./turns.ts";

/** Two blocks that flow still flow in series. */
export const seriesFlows = joints.wordSeries.flows;

/** A complex joint that flows still does so between two links. */
export const complexLinkFlows = joints.asComplexLink.flows;

/** A complex link that flows still does so between two joints. */
export const complexJointFlows = joints.asComplexJoint.flows;

/** Two blocks that flow still flow between a fork and a join, whatever each can hold. */
export const sideBySideFlows = joints.sideBySide.flows;

const [t, u, v] = [hol`t`, hol`u`, hol`v`];

/** On every fair run, the fork takes each word that it is offered, and so gives it to both sinks. */
export const forkProgresses = theorem(
  hol`forall n s i t. ${fork.isFair} ==> ${fork.offers(0, t)} ==> ${eventually(fork.takes(0))}`,
  supposingNever(fork.takes(0)),
  use(chanceComes, "wordFork n", "s", "i", "0", "0", "0", "1", "t", "0"),
  auto(gatesOf(joints.wordFork)),
);

/** An offer at source `k` is taken, provided that its partner offers a word then or later. */
const servedWithPartner = ({ offers, takes }: typeof join, k: number) =>
  hol`${offers(k, t)} ==> t <= v ==> ${offers(1 - k, v)} ==> ${eventually(takes(k))}`;

const offerStays = ({ block, offers }: typeof join, k: number) =>
  have(
    hol`forall u. t <= u ==> ${offers(k)}`,
    use(offerWaits, block, "s", "i", hol`${k}`, "t"),
    auto(),
  );

/** On every fair run, the join takes an offer once the other source's word arrives too. */
export const joinProgresses = theorem(
  hol`forall n s i t v. ${join.isFair} ==>
    ${servedWithPartner(join, 0)} && ${servedWithPartner(join, 1)}`,
  intro(),
  split(),
  [0, 1].map((k) =>
    steps(
      supposingNever(join.takes(k)),
      offerStays(join, k),
      instance("v"),
      use(chanceComes, "wordJoin n", "s", "i", "0", "1", "0", "0", "v", "0"),
      auto(gatesOf(joints.wordJoin)),
    ),
  ),
);

/** On every fair run, the alternating branch takes each word that it is offered, and so passes it on. */
export const branchProgresses = theorem(
  hol`forall n s i t. ${branch.isFair} ==> ${branch.offers(0, t)} ==>
    ${eventually(branch.takes(0))}`,
  use(dealing.served, "n", "s", "i", "t"),
  firstOrder(),
);

/** On every fair run, the alternating merge takes an offer if the other source offers a word too. */
export const mergeProgresses = theorem(
  hol`forall n s i t v. ${merge.isFair} ==>
    ${servedWithPartner(merge, 0)} && ${servedWithPartner(merge, 1)}`,
  intro(),
  split(),
  [0, 1].map((k) =>
    steps(
      supposingNever(merge.takes(k)),
      offerStays(merge, k),
      obtain("w", hol`exists u. t <= u && ${isTurnOf(k, u)}`, cases(isTurnOf(k, v)), [
        steps(witness("v"), sat()),
        steps(
          obtain(
            "u",
            hol`exists u. v <= u && ${merge.takes(1 - k)} && ${merge.gives(0)}`,
            use(gathering.served[1 - k]!, "n", "s", "i", "v"),
            sat(),
          ),
          witness("Suc u"),
          use(gathering.eachStep, "n", "s", "i", "u"),
          arith(),
        ),
      ]),
      instance("w"),
      obtain(
        "u",
        hol`exists u. w <= u && ${merge.takes(k)} && ${merge.gives(0)}`,
        use(gathering.served[k]!, "n", "s", "i", "w"),
        sat(),
      ),
      instance("u"),
      arith(),
    ),
  ),
);
