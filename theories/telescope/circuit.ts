import { bundle, word } from "../generators/index.ts";
import { linkJoint } from "../link-joint/index.ts";

/**
 * A joint that stores no data. It first copies the source's word to the sink, and takes it from
 * the source only once the sink is empty again. Link Sent has no latches.
 */
export const telescope = linkJoint("telescope", ["n"], (c, { n }) => {
  const [input, output, sent] = [c.source(word(n)), c.sink(word(n)), c.link("Sent", word(0))];
  c.joint(
    "pass",
    { name: "send", keep: [input], fill: [output.with(input.data), sent.with(bundle())] },
    { name: "release", when: c.not(output.blocked), drain: [input, sent] },
  );
});
