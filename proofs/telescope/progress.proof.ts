import { arith, auto, cases, have, hol, instance, intro, obtain } from "../../prover/index.ts";
import { firstOrder, sat, steps, theorem, use, witness } from "../../prover/index.ts";
import {
  chanceComes,
  eventually,
  fairRunRuns,
  gatesOf,
} from "../../theories/composition/signals.ts";
import {
  goIsOn,
  offerWaits,
  signalsOf,
  supposingNever,
} from "../../theories/composition/signals.ts";
import { fairRun, goesOften, linksAround } from "../../theories/link-joint/index.ts";
import { keptFrom, often, run } from "../../theories/machines/index.ts";
import { sourceHoldsItsWord, telescope } from "../../theories/telescope/index.ts";

const { block, isFair, offers, takes, gives, isFull } = signalsOf(hol`telescope n`);
const hasChance = hol`${offers(0)} && !${isFull(0)} && ${goIsOn(0)}`;

/** On every fair run, the telescope takes each word that it is offered, having delivered it. */
export const telescopeProgresses = theorem(
  hol`forall n s i t. ${isFair} ==> ${offers(0, hol`t`)} ==> ${eventually(takes(0))}`,
  supposingNever(takes(0)),
  have(
    hol`forall u. (${gives(0)} <=> !fst (s u) && ${hasChance}) &&
      (${takes(0)} <=> fst (s u) && ${hasChance}) &&
      (fst (s (Suc u)) <=> ${gives(0)} || fst (s u) && !${takes(0)})`,
    use(fairRunRuns, block, "s", "i"),
    auto(run, gatesOf(telescope)),
  ),
  // It sends at most once more, so in the end both its ports are idle.
  obtain(
    "v",
    hol`exists v. t <= v && forall u. v <= u ==> !${gives(0)}`,
    cases(eventually(hol`fst (s u)`)),
    [
      steps(
        obtain("v", eventually(hol`fst (s u)`), sat()),
        have(
          "forall u. v <= u ==> fst (s u) ==> fst (s (Suc u))",
          intro("u"),
          instance("u"),
          arith(),
        ),
        use(keptFrom, hol`\u. fst (s u)`, "v"),
        witness("v"),
        firstOrder(),
      ),
      steps(
        have("forall u. t <= u ==> !fst (s u)", firstOrder()),
        have(
          hol`forall u. t <= u ==> !${gives(0)}`,
          intro("u"),
          instance("u"),
          instance("Suc u"),
          arith(),
        ),
        witness("t"),
        arith(),
      ),
    ],
  ),
  have(offers(0, hol`v`), use(offerWaits, block, "s", "i", "0", "t"), auto()),
  obtain(
    "u",
    hol`exists u. v <= u && ${hasChance}`,
    use(chanceComes, block, "s", "i", "0", "0", "0", "0", "v", "0"),
    auto(),
  ),
  instance("u"),
  arith(),
);

const eager = hol`([true], [false], [], [], [true])`;

/** Some fair run has a source that always offers and holds its word: the assumptions can be met. */
export const telescopeCanBeUsed = theorem(
  hol`forall n. exists s i.
    ${isFair} && sourceHoldsItsWord ${block} s i && forall u. ${offers(0)}`,
  witness(hol`driven (machineOf ${block}) (false, []) (\t state. ${eager})`, hol`\t. ${eager}`),
  auto(fairRun, run, goesOften, linksAround, often, sourceHoldsItsWord, gatesOf(telescope)),
);
