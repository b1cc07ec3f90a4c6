// The fork, the join, and the alternating branch and merge, as blocks of their own.
import { pair, paired, word } from "../generators/index.ts";
import { linkJoint } from "../link-joint/index.ts";
import { alternate } from "./alternation.ts";

/** Gives each word to both sinks at once. */
export const wordFork = linkJoint("word-fork", ["n"], (c, { n }) => {
  const [input, sinks] = [c.source(word(n)), [c.sink(word(n)), c.sink(word(n))]];
  c.joint("fork", { drain: [input], fill: sinks.map((sink) => sink.with(input.data)) });
});

/** Takes a word from both sources at once, and gives the pair. */
export const wordJoin = linkJoint("word-join", ["n"], (c, { n }) => {
  const [left, right] = [c.source(word(n)), c.source(word(n))];
  const output = c.sink(pair(word(n), word(n)));
  c.joint("join", { drain: [left, right], fill: [output.with(paired(left.data, right.data))] });
});

/** Gives words to sinks 0, 1, 0, and so on. */
export const alternatingBranch = linkJoint("alternating-branch", ["n"], (c, { n }) => {
  const input = c.source(word(n));
  alternate(c, "branch", [input, c.sink(word(n))], [input, c.sink(word(n))]);
});

/** Takes words from sources 0, 1, 0, and so on. */
export const alternatingMerge = linkJoint("alternating-merge", ["n"], (c, { n }) => {
  const output = c.sink(word(n));
  alternate(c, "merge", [c.source(word(n)), output], [c.source(word(n)), output]);
});
