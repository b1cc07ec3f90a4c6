import { inSeries } from "../composition/index.ts";
import { gcdBody, gcdLoop } from "../gcd/index.ts";
import { pair, word, type Part, type Size } from "../generators/index.ts";
import { pairQueue } from "../queue/index.ts";

/** A block from pairs to pairs, then one from pairs to words. */
export const pairSeries = inSeries("pair-series", ["n"], ({ n }) => {
  const operands = pair(word(n), word(n));
  return [operands, operands, word(n)];
});

/** A queue in front of GCD. */
export const queuedGcd = (n: Size, depth: Size): Part =>
  pairSeries(n, pairQueue(n, depth), gcdLoop(n, gcdBody(n)));
