import { hol } from "../../prover/index.ts";
import { asComplexLink, forkAndJoin } from "../composition/index.ts";
import { pair, word, type Part, type Size } from "../generators/index.ts";
import { queue } from "../queue/index.ts";
import { wordOr } from "../words/index.ts";

/** The halves of a pair go through two complex links, and the OR of what comes out leaves. */
export const streamOr = forkAndJoin("stream-or", ["n"], {
  input: ({ n }) => pair(word(n), word(n)),
  fork: { gates: (_, halves) => halves, computes: hol`\halves. halves` },
  results: ({ n }) => pair(word(n), word(n)),
  join: {
    gates: (c, { first, second }, { n }) => c.place(wordOr(n), { a: first, b: second }).y,
    computes: hol`\(a, b). bitwise (||) n a b`,
  },
});

/** The OR behind queues of 2 and 3, each between two links. */
export const queuedOr = (n: Size): Part =>
  streamOr(n, asComplexLink(n, queue(n, 2)), asComplexLink(n, queue(n, 3)));
