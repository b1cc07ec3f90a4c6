import { pair, word, type Shape, type Size } from "../generators/index.ts";
import { linkJoint } from "../link-joint/index.ts";

const queueOf = (name: string, shapeAt: (n: Size) => Shape) =>
  linkJoint(name, ["n", "depth"], {
    zero(c, { n }) {
      const [input, output] = [c.source(shapeAt(n)), c.sink(shapeAt(n))];
      c.joint("pass", { drain: [input], fill: [output.with(input.data)] });
    },
    step(c, { n, smaller }) {
      const [input, output] = [c.source(shapeAt(n)), c.sink(shapeAt(n))];
      const link = c.link("L", shapeAt(n));
      c.joint("pass", { drain: [input], fill: [link.with(input.data)] });
      c.complexJoint("rest", smaller, [link], [output]);
    },
  });

/** A complex joint with `depth` links of `n` bits in a row, and a joint on each side of each. */
export const queue = queueOf("queue", word);

/** A queue, as a complex joint, whose links hold pairs of words. */
export const pairQueue = queueOf("pair-queue", (n) => pair(word(n), word(n)));

/** A complex link with `joints` joints in a row, and a link of `n` bits on each side of each. */
export const queueLink = linkJoint("queue-link", ["n", "joints"], {
  zero(c, { n }) {
    const link = c.link("L", word(n));
    c.expose(link, link);
  },
  step(c, { n, smaller }) {
    const [link, rest] = [c.link("L", word(n)), c.complexLink("rest", smaller)];
    c.joint("pass", { drain: [link], fill: [rest.with(link.data)] });
    c.expose(link, rest);
  },
});
