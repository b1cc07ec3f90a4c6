// What follows from a merge's extraction.
import { auto, congruence, have, hol, instance, intro, rewrite, sat } from "../../prover/index.ts";
import { split, steps, theorem, use, witness } from "../../prover/index.ts";
import { runStepsThrough } from "../link-joint/safety/streams.ts";
import { interleavingExtends, interleavingsJoin } from "./interleaving.ts";
import { arbitrates, arbitration, firstIn, interleaves, secondIn } from "./spec.ts";
import { streamsBalance, unchanged, wordsOut } from "./spec.ts";

const extraction = ["b", "f", "g", "inv", "left", "right", "merged"];

export const arbitrationStarts = theorem(
  hol`forall b f g inv left right merged. arbitration b f g inv left right merged ==>
    forall x. starts b x ==> inv x && left x = [] && right x = [] && merged x = []`,
  rewrite(arbitration),
  sat(),
);

export const arbitrationAlong = theorem(
  hol`forall b f g inv left right merged s i t. arbitration b f g inv left right merged ==>
    stepsThrough b s i ==> inv (s 0) ==> ${streamsBalance}`,
  rewrite(arbitration),
  intro(),
  instance("s", "i", "t"),
  split(),
  [sat(), steps(witness("xs", "ys", "zs"), sat())],
);

/**
 * The multi-step relation, from any state of the invariant. In whatever order the words still
 * inside leave, the output is what was settled at first, and then an interleaving of all the rest.
 */
export const mergeEquation = theorem(
  hol`forall b f g inv left right merged s i t rest. arbitration b f g inv left right merged ==>
    stepsThrough b s i ==> inv (s 0) ==> interleaving (left (s t)) (right (s t)) rest ==>
    exists all. ${wordsOut} ++ merged (s t) ++ rest = merged (s 0) ++ all &&
      interleaving (left (s 0) ++ map f ${firstIn}) (right (s 0) ++ map g ${secondIn}) all`,
  intro(),
  use(arbitrationAlong, ...extraction, "s", "i", "t"),
  use(interleavingsJoin, "zs", "xs", "ys", "left (s t)", "right (s t)", "rest"),
  have(hol`(${wordsOut} ++ merged (s t)) ++ rest = (merged (s 0) ++ zs) ++ rest`, congruence()),
  witness("zs ++ rest"),
  auto(),
);

/** From reset, the output of a block that arbitrates is an interleaving. */
export const arbitratesInterleaves = theorem(
  hol`forall b f g. arbitrates b f g ==> interleaves b f g`,
  rewrite(arbitrates, interleaves, runStepsThrough),
  intro("inv", "left", "right", "merged"),
  split(),
  [
    auto(arbitration),
    steps(
      intro("s", "i", "t"),
      use(arbitrationStarts, ...extraction),
      instance("s 0"),
      use(interleavingExtends, "left (s t)", "[]", "left (s t)", "right (s t)"),
      use(mergeEquation, ...extraction, "s", "i", "t", "left (s t) ++ right (s t)"),
      witness("merged (s t) ++ left (s t) ++ right (s t)"),
      auto(),
    ),
  ],
);

const unsettled = ["b", unchanged, unchanged, hol`\x. true`, "left", "right", hol`\x. []`];

/** The same relation where no invariant is needed, and no order is settled before the output. */
export const unsettledMergeEquation = theorem(
  hol`forall b left right. arbitration b (\x. x) (\x. x) (\x. true) left right (\x. []) ==>
    exists left right. (forall x. starts b x ==> left x = [] && right x = []) &&
    forall s i t rest. stepsThrough b s i ==> interleaving (left (s t)) (right (s t)) rest ==>
      interleaving (left (s 0) ++ ${firstIn}) (right (s 0) ++ ${secondIn}) (${wordsOut} ++ rest)`,
  intro(),
  witness("left", "right"),
  split(),
  [
    auto(arbitration),
    steps(
      intro("s", "i", "t", "rest"),
      use(mergeEquation, ...unsettled, "s", "i", "t", "rest"),
      auto(),
    ),
  ],
);
