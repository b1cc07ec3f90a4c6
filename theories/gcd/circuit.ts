import { bit, pair, paired, word } from "../generators/index.ts";
import { linkJoint } from "../link-joint/index.ts";
import { isEqual, isLess, isZero, subtractor } from "../words/index.ts";

/** The loop, around any body. Link S says whether joint `in` takes from L2 or from outside. */
export const gcdLoop = linkJoint("gcd-loop", ["n"], (c, { n }) => {
  const operands = pair(word(n), word(n));
  const [input, output] = [c.source(operands), c.sink(word(n))];
  const s = c.link("S", bit, { holding: false });
  const [l0, l1, l2] = c.links(["L0", "L1", "L2"], operands);
  c.joint(
    "in",
    { name: "accept", when: c.not(s.data), drain: [s, input], fill: [l0.with(input.data)] },
    { name: "return", when: s.data, drain: [s, l2], fill: [l0.with(l2.data)] },
  );

  const [a, b] = [l0.data.first, l0.data.second];
  const [aZero, bZero] = [c.place(isZero(n), { a }).zero, c.place(isZero(n), { a: b }).zero];
  const done = c.or(aZero, bZero, c.place(isEqual(n), { a, b }).equal);
  const again = c.not(done);
  c.joint(
    "out",
    {
      name: "deliver",
      when: done,
      drain: [l0],
      fill: [s.with(again), output.with(c.choose(aZero, b, a))],
    },
    { name: "repeat", when: again, drain: [l0], fill: [s.with(again), l1.with(l0.data)] },
  );
  c.complexJoint("body", c.slot("body", { sources: [operands], sinks: [operands] }), [l1], [l2]);
});

/** The body as one joint, with a subtractor for each order of the operands. */
export const gcdBody = linkJoint("gcd-body", ["n"], (c, { n }) => {
  const operands = pair(word(n), word(n));
  const [input, output] = [c.source(operands), c.sink(operands)];
  const [a, b] = [input.data.first, input.data.second];
  const reduced = (x: typeof a, y: typeof a) =>
    paired(c.place(subtractor(n), { a: x, b: y }).difference, y);
  const result = c.choose(c.place(isLess(n), { a, b }).less, reduced(b, a), reduced(a, b));
  c.joint("subtract", { drain: [input], fill: [output.with(result)] });
});
