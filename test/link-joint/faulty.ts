// The GCD and the queue, each with a switch for every fault that the tests put in.
import { bit, bundle, generator, pair, paired, word } from "../../theories/generators/index.ts";
import { linkJoint } from "../../theories/link-joint/index.ts";
import * as words from "../../theories/words/index.ts";

/** No carry leaves a bit for the next. */
export const carrylessAdder = generator("carryless-adder", ["n"], {
  inputs: ({ n }) => ({ carryIn: bit, a: word(n), b: word(n) }),
  outputs: ({ n }) => ({ sum: word(n), carry: bit }),
  zero: (_, { carryIn }) => ({ sum: bundle(), carry: carryIn }),
  step(m, { carryIn, a, b }, { smaller }) {
    const low = m.place(words.fullAdder(), { c: carryIn, a: a.low, b: b.low });
    const high = m.place(smaller, { carryIn: m.constant(false), a: a.rest, b: b.rest });
    return { sum: bundle(low.sum, high.sum), carry: high.carry };
  },
});

export const faultyBody = (fault: "swapped" | "carryless") =>
  linkJoint(`${fault}-body`, ["n"], (c, { n }) => {
    const operands = pair(word(n), word(n));
    const [input, output] = [c.source(operands), c.sink(operands)];
    const [a, b] = [input.data.first, input.data.second];
    const adder = fault === "carryless" ? carrylessAdder(n) : words.rippleAdder(n);
    const reduced = (x, y) => {
      const inverted = c.place(words.wordNot(n), { a: y }).y;
      return paired(c.place(adder, { carryIn: c.constant(true), a: x, b: inverted }).sum, y);
    };
    const { less } = c.place(words.isLess(n), fault === "swapped" ? { a: b, b: a } : { a, b });
    const result = c.choose(less, reduced(b, a), reduced(a, b));
    c.joint("subtract", { drain: [input], fill: [output.with(result)] });
  });

/** Action `return` leaves L2 full. */
export const undrainedLoop = linkJoint("undrained-loop", ["n"], (c, { n }) => {
  const operands = pair(word(n), word(n));
  const [input, output] = [c.source(operands), c.sink(word(n))];
  const s = c.link("S", bit, { holding: false });
  const [l0, l1, l2] = c.links(["L0", "L1", "L2"], operands);
  c.joint(
    "in",
    { name: "accept", when: c.not(s.data), drain: [s, input], fill: [l0.with(input.data)] },
    { name: "return", when: s.data, drain: [s], keep: [l2], fill: [l0.with(l2.data)] },
  );
  const [a, b] = [l0.data.first, l0.data.second];
  const [aZero, bZero] = [a, b].map((each) => c.place(words.isZero(n), { a: each }).zero);
  const done = c.or(aZero, bZero, c.place(words.isEqual(n), { a, b }).equal);
  const again = c.not(done);
  const answer = output.with(c.choose(aZero, b, a));
  c.joint(
    "out",
    { name: "deliver", when: done, drain: [l0], fill: [s.with(again), answer] },
    { name: "repeat", when: again, drain: [l0], fill: [s.with(again), l1.with(l0.data)] },
  );
  c.complexJoint("body", c.slot("body", { sources: [operands], sinks: [operands] }), [l1], [l2]);
});

/** Joint `pass` leaves its link full. */
export const undrainedQueue = linkJoint("undrained-queue", ["n", "joints"], {
  zero(c, { n }) {
    const link = c.link("L", word(n));
    c.expose(link, link);
  },
  step(c, { n, smaller }) {
    const [link, rest] = [c.link("L", word(n)), c.complexLink("rest", smaller)];
    c.joint("pass", { keep: [link], fill: [rest.with(link.data)] });
    c.expose(link, rest);
  },
});
