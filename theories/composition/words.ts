// The combinators for blocks that take words of `n` bits and give words of `n` bits.
import type { Term } from "../../kernel/index.ts";
import { pair, word } from "../generators/index.ts";
import { betweenJoints, betweenLinks, forkAndJoin, inSeries } from "./combinators.ts";

const words = ({ n }: { n: Term }) => [word(n), word(n)] as const;

/** Two blocks on words, one after the other. */
export const wordSeries = inSeries("word-series", ["n"], ({ n }) => [word(n), word(n), word(n)]);
/** A complex joint on words between two links, which makes it a complex link. */
export const asComplexLink = betweenLinks("as-complex-link", ["n"], words);
/** A complex link on words between two joints, which makes it a complex joint. */
export const asComplexJoint = betweenJoints("as-complex-joint", ["n"], words);
/** Gives each word to two blocks, and pairs their results. */
export const sideBySide = forkAndJoin("side-by-side", ["n"], {
  input: ({ n }) => word(n),
  results: ({ n }) => pair(word(n), word(n)),
});
