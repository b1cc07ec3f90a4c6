// The contracts of merges, carried through each kind of network. No proof looks inside a slot.
import { attempt, auto, congruence, firstOrder, have, hol, instance } from "../../prover/index.ts";
import { intro, obtain, rewrite, simp, split, steps, theorem, use } from "../../prover/index.ts";
import { witness, type Lemma, type Step } from "../../prover/index.ts";
import * as blocks from "../../theories/link-joint/index.ts";
import { balancesInRow, extractsAlong } from "../../theories/link-joint/safety/streams.ts";
import { runStepsThrough } from "../../theories/link-joint/safety/streams.ts";
import * as merges from "../../theories/merge/index.ts";
import { arbitrationAlong, arbitrationStarts } from "../../theories/merge/consequences.ts";
import { unchanged as same } from "../../theories/merge/spec.ts";

type Network = blocks.Model<["n"]>;
const { arbitration } = merges;
const { byBackPressure, nameParts, splitStreams } = blocks;

/** The three parts of `arbitration`: the first two follow from those of the blocks within. */
const byParts = (...alongRuns: Step[]) =>
  steps(rewrite(arbitration), split(), [
    auto(),
    auto(blocks.extracts, arbitrationStarts),
    steps(intro("s", "i", "t"), splitStreams(), ...alongRuns),
  ]);

/** A merge after any two pipes is a merge, in which the order of the pipes' words is open. */
export const afterPipesExtracts = (network: Network): Lemma =>
  theorem(
    hol`forall n p q m f g invP inP invQ inQ inv left right merged. ${network.fits} n p q m ==>
      extracts p f invP inP ==> extracts q g invQ inQ ==>
      arbitration m ${same} ${same} inv left right merged ==> exists P Q M L0 L1.
      arbitration (${network} n p q m) f g (\x. inv (M x) && invP (P x) && invQ (Q x))
        (\x. left (M x) ++ L0 x ++ inP (P x))
        (\x. right (M x) ++ L1 x ++ inQ (Q x)) (\x. merged (M x))`,
    intro(),
    nameParts(hol`${network} n p q m`),
    use(arbitrationStarts, "m", same, same, "inv", "left", "right", "merged"),
    witness("P.state", "Q.state", "M.state", "L0.words", "L1.words"),
    byParts(
      have("inv (M.s 0) && invP (P.s 0) && invQ (Q.s 0)", auto()),
      use(extractsAlong, "p", "f", "invP", "inP", "P.s", "P.i", "t"),
      use(extractsAlong, "q", "g", "invQ", "inQ", "Q.s", "Q.i", "t"),
      use(arbitrationAlong, "m", same, same, "inv", "left", "right", "merged", "M.s", "M.i", "t"),
      instance("t"),
      split(),
      attempt(witness("xs", "ys", "zs")),
      auto(balancesInRow),
    ),
  );

/** The same by contracts alone. */
export const afterPipesArbitrates = (
  network: Network,
  extraction = afterPipesExtracts(network),
): Lemma =>
  theorem(
    hol`forall n p q m f g. ${network.fits} n p q m ==> pipelines p f ==> pipelines q g ==>
      arbitrates m ${same} ${same} ==> arbitrates (${network} n p q m) f g`,
    rewrite(blocks.pipelines, merges.arbitrates),
    intro("invP", "inP", "invQ", "inQ", "inv", "left", "right", "merged"),
    use(extraction, ..."n p q m f g invP inP invQ inQ inv left right merged".split(" ")),
    firstOrder(),
  );

const mapped = (a: string, b: string) => have(`map h (${a}) = map h (${b})`, congruence());
// The words whose order is settled, by where they are now and by where they came from.
const settled = [
  "acceptedBy p 0 P.s P.i t ++ L.words (s t) ++ merged (M.s t)",
  "L.words (s 0) ++ merged (M.s 0) ++ zs",
] as const;

/** Any pipe after a merge is a merge. */
export const beforePipeArbitrates = (network: Network): Lemma =>
  theorem(
    hol`forall n m p f g h. ${network.fits} n m p ==> arbitrates m f g ==> pipelines p h ==>
      arbitrates (${network} n m p) (\x. h (f x)) (\x. h (g x))`,
    rewrite(merges.arbitrates, blocks.pipelines),
    intro("inv", "left", "right", "merged", "invP", "inP"),
    nameParts(hol`${network} n m p`),
    use(arbitrationStarts, "m", "f", "g", "inv", "left", "right", "merged"),
    witness(
      hol`\x. inv (M.state x) && invP (P.state x)`,
      hol`\x. map h (left (M.state x))`,
      hol`\x. map h (right (M.state x))`,
      hol`\x. inP (P.state x) ++ map h (L.words x) ++ map h (merged (M.state x))`,
    ),
    byParts(
      have("inv (M.s 0) && invP (P.s 0)", auto()),
      use(extractsAlong, "p", "h", "invP", "inP", "P.s", "P.i", "t"),
      use(arbitrationAlong, "m", "f", "g", "inv", "left", "right", "merged", "M.s", "M.i", "t"),
      instance("t"),
      use(merges.interleavingMaps, "h", "zs", "xs", "ys"),
      mapped("xs ++ left (M.s t)", "left (M.s 0) ++ map f (takenFrom m 0 fst M.s M.i t)"),
      mapped("ys ++ right (M.s t)", "right (M.s 0) ++ map g (takenFrom m 1 snd M.s M.i t)"),
      have(settled.join(" = "), auto(balancesInRow)),
      mapped(...settled),
      split(),
      attempt(witness("map h xs", "map h ys", "map h zs")),
      auto(balancesInRow),
    ),
  );

/** Names `J.rest`, the words still inside the merge `J`. */
function restOf(joint: string): Step {
  const [block, run] = [joint.toLowerCase(), `${joint}.s ${joint}.i t`];
  const claim = `exists rest. interleaving (takenFrom ${block} 0 fst ${run})
    (takenFrom ${block} 1 snd ${run}) (deliveredBy ${block} 0 ${run} ++ rest)`;
  return obtain(`${joint}.rest`, claim, instance(`${joint}.s`, `${joint}.i`, "t"), auto());
}

const taken = ["takenFrom m 0 fst M.s M.i t", "takenFrom m 1 snd M.s M.i t"];
const behind = ["L0.words (s t) ++ P.rest", "L1.words (s t) ++ Q.rest"];

/** A merge of any two merges interleaves the four sources. */
export const ofMergesInterleaves = (network: Network): Lemma =>
  theorem(
    hol`forall n p q m. ${network.fits} n p q m ==> interleaves p ${same} ${same} ==>
      interleaves q ${same} ${same} ==> interleaves m ${same} ${same} ==>
      interleavesFour (${network} n p q m)`,
    rewrite(merges.interleaves, merges.interleavesFour, runStepsThrough),
    intro(),
    nameParts(hol`${network} n p q m`),
    split(),
    [auto(), intro("s", "i", "t")],
    splitStreams(),
    instance("s 0"),
    have("starts p (P.s 0) && starts q (Q.s 0) && starts m (M.s 0)", auto()),
    ...["P", "Q", "M"].map(restOf),
    instance("t"),
    have(`(${taken[0]} ++ L0.words (s t)) ++ P.rest = deliveredBy p 0 P.s P.i t ++ P.rest`, simp()),
    have(`(${taken[1]} ++ L1.words (s t)) ++ Q.rest = deliveredBy q 0 Q.s Q.i t ++ Q.rest`, simp()),
    use(
      merges.nestedInterleavingBegins,
      ...taken,
      "deliveredBy m 0 M.s M.i t ++ M.rest",
      ...behind,
    ),
    witness(["M.rest", ...behind].join(" ++ ")),
    auto(),
  );

/** If each of the three joints of a network unclogs, so does the network. */
export const threeUnclog = (network: Network): Lemma =>
  theorem(
    hol`forall n p q m. ${network.fits} n p q m ==> unclogs p ==> unclogs q ==> unclogs m ==>
      unclogs (${network} n p q m)`,
    byBackPressure(),
  );

/** The same for two. */
export const twoUnclog = (network: Network): Lemma =>
  theorem(
    hol`forall n m p. ${network.fits} n m p ==> unclogs m ==> unclogs p ==>
      unclogs (${network} n m p)`,
    byBackPressure(),
  );
