import { pair, paired, word } from "../generators/index.ts";
import { linkJoint } from "../link-joint/index.ts";
import { isLess, subtractor } from "../words/index.ts";

/** A body with links and joints of its own: it puts the larger operand first, then subtracts once. */
export const stagedBody = linkJoint("staged-body", ["n"], (c, { n }) => {
  const operands = pair(word(n), word(n));
  const [input, output] = [c.source(operands), c.sink(operands)];
  const [ordered, reduced] = c.links(["Ordered", "Reduced"], operands);
  const [a, b] = [input.data.first, input.data.second];
  const { less } = c.place(isLess(n), { a, b });
  c.joint(
    "order",
    { name: "swap", when: less, drain: [input], fill: [ordered.with(paired(b, a))] },
    { name: "keep", when: c.not(less), drain: [input], fill: [ordered.with(input.data)] },
  );
  const [larger, smaller] = [ordered.data.first, ordered.data.second];
  const { difference } = c.place(subtractor(n), { a: larger, b: smaller });
  c.joint("subtract", { drain: [ordered], fill: [reduced.with(paired(difference, smaller))] });
  c.joint("leave", { drain: [reduced], fill: [output.with(reduced.data)] });
});
