// The combinators for blocks that take words of `n` bits and give words of `n` bits.
import type { Term } from "../../kernel/index.ts";
import { pair, word } from "../generators/index.ts";
import { betweenJoints, betweenLinks, forkAndJoin, inSeries } from "./combinators.ts";

const words = ({ n }: { n: Term }) => [word(n), word(n)] as const;

export const wordSeries = inSeries("word-series", ["n"], ({ n }) => [word(n), word(n), word(n)]);
export const asComplexLink = betweenLinks("as-complex-link", ["n"], words);
export const asComplexJoint = betweenJoints("as-complex-joint", ["n"], words);
export const sideBySide = forkAndJoin("side-by-side", ["n"], {
  input: ({ n }) => word(n),
  results: ({ n }) => pair(word(n), word(n)),
});
