// Two arbitrated merges: joints that pass on the words of two sources, one at a time.
import { bit, pair, paired, word, type Shape, type Size } from "../generators/index.ts";
import { linkJoint, type Model, type ModelBuilder } from "../link-joint/index.ts";

/** The shape of a port's words at width `n`. */
export type ShapeAt = (n: Size) => Shape;

const renamed = { "IN0-ACT": "ACT0", "IN1-ACT": "ACT1", "OUT-ACT": "ACT" };
const mergeModel = (name: string, describe: (c: ModelBuilder, n: Size) => void): Model<["n"]> =>
  linkJoint(name, ["n"], (c, { n }) => describe(c, n), { renamed });

/** Takes from the source that is full. If both are, it takes from source number `select`. */
export const simpleMergeOf = (name: string, shape: ShapeAt): Model<["n"]> =>
  mergeModel(name, (c, n) => {
    const [in0, in1, output] = [c.source(shape(n), "in0"), c.source(shape(n)), c.sink(shape(n))];
    const second = c.and(in1.full, c.or(c.not(in0.full), c.oracle()));
    c.joint(
      "merge",
      { name: "serve 1", when: second, drain: [in1], fill: [output.with(in1.data)] },
      { name: "serve 0", when: c.not(second), drain: [in0], fill: [output.with(in0.data)] },
    );
  });

export const simpleMerge = simpleMergeOf("simple-merge", word);

/**
 * Grants first and serves later. After a tie it serves source number `select` and then the other.
 * Three bits go round links Arb and Buffer: was there a tie, is a source granted, and which.
 */
export const fairMerge = mergeModel("fair-merge", (c, n) => {
  const [in0, in1, output] = [c.source(word(n), "in0"), c.source(word(n)), c.sink(word(n))];
  const memory = pair(bit, pair(bit, bit));
  const arb = c.link("Arb", memory, { holding: [false, [false, false]] });
  const buffer = c.link("Buffer", memory);
  const [tie, granted, chosen] = [arb.data.first, arb.data.second.first, arb.data.second.second];
  const [off, on] = [c.constant(false), c.constant(true)];
  const second = c.and(in1.full, c.or(c.not(in0.full), c.oracle()));
  c.joint(
    "merge",
    {
      name: "grant",
      when: c.and(c.not(granted), c.or(in0.full, in1.full)),
      drain: [arb],
      fill: [buffer.with(paired(c.and(in0.full, in1.full), paired(on, second)))],
    },
    {
      name: "serve 1",
      when: c.and(granted, chosen),
      drain: [arb, in1],
      fill: [buffer.with(paired(off, paired(tie, off))), output.with(in1.data)],
    },
    {
      name: "serve 0",
      when: c.and(granted, c.not(chosen)),
      drain: [arb, in0],
      fill: [buffer.with(paired(off, paired(tie, tie))), output.with(in0.data)],
    },
  );
  c.joint("remember", { drain: [buffer], fill: [arb.with(buffer.data)] });
});
