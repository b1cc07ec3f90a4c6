// What it is for a block to merge two streams.
import { define, hol } from "../../prover/index.ts";
import "../link-joint/safety/streams.ts";
import "./interleaving.ts";

export const unchanged = hol`\x. x`;

/** The words that the two sources have handed over before time `t`, and those that have left. */
export const [firstIn, secondIn, wordsOut] = [
  hol`takenFrom b 0 fst s i t`,
  hol`takenFrom b 1 snd s i t`,
  hol`deliveredBy b 0 s i t`,
];

/** Some `xs` from `left` and some `ys` from `right` have joined `merged`, interleaved. */
export const streamsBalance = hol`inv (s t) && exists xs ys zs.
  interleaving xs ys zs &&
  xs ++ left (s t) = left (s 0) ++ map f ${firstIn} &&
  ys ++ right (s t) = right (s 0) ++ map g ${secondIn} &&
  ${wordsOut} ++ merged (s t) = merged (s 0) ++ zs`;

/**
 * Extraction for a merge. In a state, `left` and `right` list the results from each source whose
 * order is still open, and `merged` those whose order is settled. They balance the streams along
 * any run from a state that satisfies `inv`.
 */
export const arbitration = define(hol`
  arbitration b f g inv left right merged =
    behaves b &&
    (forall x. starts b x ==> inv x && left x = [] && right x = [] && merged x = []) &&
    forall s i t. stepsThrough b s i ==> inv (s 0) ==> ${streamsBalance}`);

/** The contract by which one merge can stand in for another. */
export const arbitrates = define(hol`
  arbitrates b f g = exists inv left right merged. arbitration b f g inv left right merged`);

/**
 * From reset, whatever the delays and the oracles, the output is an interleaving of `f` of the
 * first source's words and `g` of the second's, but for those on their way. No link is misused.
 */
export const interleaves = define(hol`
  interleaves b f g = behaves b && forall s i t. run (machineOf b) (environment b) s i ==>
    exists rest. interleaving (map f ${firstIn}) (map g ${secondIn}) (${wordsOut} ++ rest)`);

/** The same for four sources, whose words pass unchanged: an interleaving of two interleavings. */
export const interleavesFour = define(hol`
  interleavesFour b = behaves b && forall s i t. run (machineOf b) (environment b) s i ==>
    exists rest. nestedInterleaving
      (interleaving ${firstIn} (takenFrom b 1 (\x. fst (snd x)) s i t))
      (interleaving (takenFrom b 2 (\x. fst (snd (snd x))) s i t)
        (takenFrom b 3 (\x. snd (snd (snd x))) s i t))
      (${wordsOut} ++ rest)`);
