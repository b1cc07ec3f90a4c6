import { expect, test } from "vitest";
import { hol } from "../../prover/index.ts";
import "../../theories/gcd/index.ts";
import { word } from "../../theories/generators/index.ts";
import { byRunning, linkJoint } from "../../theories/link-joint/index.ts";
import "../../theories/queue/index.ts";
import { failure, proves } from "../prover/common.ts";

const either = linkJoint("either-source", ["n"], (c, { n }) => {
  const [a, b, output] = [c.source(word(n)), c.source(word(n)), c.sink(word(n))];
  const select = c.oracle();
  c.joint(
    "choose",
    { when: select, drain: [a], fill: [output.with(a.data)] },
    { when: c.not(select), drain: [b], fill: [output.with(b.data)] },
  );
});

const merging = (outputs) => hol`canExchange (${either} 3)
  [portCarries fst [1, 2], portCarries snd [5]] [portCarries (\x. x) ${outputs}]`;

test("finds the arbiter's choices for any interleaving", () => {
  for (const order of [hol`[1, 5, 2]`, hol`[5, 1, 2]`]) proves(merging(order), byRunning());
});

test("a run may stop with words still inside", () => {
  proves("canDeliver (queueLink 2 1) [1, 2, 3] [1]", byRunning());
});

test.each([
  ["canDeliver (gcdLoop 4 (gcdBody 4)) [(6, 4), (9, 3)] [2, 4]", "Word 2 at sink 0 was 3, not 4."],
  ["canDeliver (queue 2 1) [1] [1, 1]", "1 of 1 at source 0, 1 of 2 at sink 0"],
  ["canDeliver (queue 2 1) [1, 2] []", "1 of 2 at source 0"],
  ["canDeliver (queue 2 1) [5] [5]", "Word 1 at source 0 was 1, not 5."],
  ["forall n. canDeliver (queue n 1) [0] [0]", "numbers for its sizes"],
  [merging(hol`[2, 1, 5]`), "no such run was found"],
  [hol`canDeliver (${either} 3) [] []`, "2 sources, so use canExchange"],
])("refuses claim %#", (claim, message) => {
  expect(failure(claim, byRunning()).message).toContain(message);
});
