// The three designs of Chau et al. (2019), section VI, and the first with a fair merge.
import { define, hol } from "../../prover/index.ts";
import "../gcd/index.ts";
import { pair, word } from "../generators/index.ts";
import "../queue/index.ts";
import { simpleMergeOf, type ShapeAt } from "./arbiters.ts";
import { mergeAfterPipesOf, mergeOfMergesOf, pipeAfterMergeOf } from "./networks.ts";

const operands: ShapeAt = (n) => pair(word(n), word(n));

export const pairMerge = simpleMergeOf("pair-merge", operands);
export const mergeAfterPipes = mergeAfterPipesOf("merge-after-pipes", word, word);
export const pairMergeAfterPipes = mergeAfterPipesOf("pair-merge-after-pipes", operands, operands);
export const pipeAfterMerge = pipeAfterMergeOf("pipe-after-merge", word, word);
export const pipeAfterPairMerge = pipeAfterMergeOf("pipe-after-pair-merge", operands, word);
export const mergeOfMerges = mergeOfMergesOf("merge-of-merges", word);

const abbreviation = { unfold: true };

/** Two queues, of `d0 + 1` and `d1 + 1` links, in front of the simple merge. */
export const interl = define(
  hol`interl n d0 d1 = mergeAfterPipes n (queue n d0) (queue n d1) (simpleMerge n)`,
  abbreviation,
);

/** Two queues, of `d0 + 1` and `d1 + 1` links, in front of the fair merge. */
export const fairInterl = define(
  hol`fairInterl n d0 d1 = mergeAfterPipes n (queue n d0) (queue n d1) (fairMerge n)`,
  abbreviation,
);

/** Two queues of pairs in front of the simple merge, then a link, then GCD. */
export const igcd = define(
  hol`igcd n d0 d1 = pipeAfterPairMerge n
    (pairMergeAfterPipes n (pairQueue n d0) (pairQueue n d1) (pairMerge n))
    (gcdLoop n (gcdBody n))`,
  abbreviation,
);

/** Two `interl`s in front of a third. */
export const compInterl = define(
  hol`compInterl n d0 d1 = mergeOfMerges n (interl n d0 d1) (interl n d0 d1) (interl n d0 d1)`,
  abbreviation,
);
