import { pair, paired, word } from "../generators/index.ts";
import { linkJoint } from "../link-joint/index.ts";
import { isLess } from "../words/index.ts";

/** A body for the GCD loop around any subtractor. The smaller operand waits for the difference. */
export const subtractingBody = linkJoint("subtracting-body", ["n"], (c, { n }) => {
  const operands = pair(word(n), word(n));
  const [input, output] = [c.source(operands), c.sink(operands)];
  const ordered = c.link("Ordered", operands);
  const [smaller, difference] = c.links(["Smaller", "Difference"], word(n));
  const [a, b] = [input.data.first, input.data.second];
  const sorted = c.choose(c.place(isLess(n), { a, b }).less, paired(b, a), input.data);
  c.joint("order", { drain: [input], fill: [ordered.with(sorted), smaller.with(sorted.second)] });
  const subtract = c.slot("subtract", { sources: [operands], sinks: [word(n)] });
  c.complexJoint("subtract", subtract, [ordered], [difference]);
  c.joint("leave", {
    drain: [difference, smaller],
    fill: [output.with(paired(difference.data, smaller.data))],
  });
});
