import { asComplexLink, branchAndMerge } from "../composition/index.ts";
import { word, type Part, type Size } from "../generators/index.ts";
import { queue, queueLink } from "../queue/index.ts";

/** Words go by turns through two complex links, and come together again in the same order. */
export const roundRobin = branchAndMerge("round-robin", ["n"], ({ n }) => [word(n), word(n)]);

/** The round-robin with one link on each path. */
export const wigWag = (n: Size): Part => roundRobin(n, queueLink(n, 0), queueLink(n, 0));

/** The round-robin with nine data links: queues of 2 and 3, each between two links. */
export const roundRobinOfNine = (n: Size): Part =>
  roundRobin(n, asComplexLink(n, queue(n, 2)), asComplexLink(n, queue(n, 3)));
