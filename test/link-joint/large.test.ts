import { expect, test } from "vitest";
import { inferenceCount } from "../../kernel/index.ts";
import { hol, theorem } from "../../prover/index.ts";
import { word } from "../../theories/generators/index.ts";
import { byExtraction, linkJoint } from "../../theories/link-joint/index.ts";
import { expectProved, failureOf } from "../netlists/failures.ts";
import { move } from "./common.ts";

const namesOf = (count) => Array.from({ length: count }, (_, k) => `L${k}`);
const inOrder = (names) =>
  names
    .map((name) => `${name}.words`)
    .toReversed()
    .join(" ++ ");

function chainIsFifo(count, extraction = { pending: inOrder(namesOf(count)) }) {
  const chain = linkJoint("chain", ["n"], (c, { n }) => {
    const links = c.links(namesOf(count), word(n));
    const [from, to] = [
      [c.source(word(n)), ...links],
      [...links, c.sink(word(n))],
    ];
    from.forEach((each, k) => c.joint(`J${k}`, move(each, to[k])));
  });
  return theorem(hol`forall n. computes (${chain} n) (\x. x)`, byExtraction(extraction));
}

test("twice the joints take little more than twice the inferences", () => {
  const [, short, long] = [10, 12, 24].map((count) => {
    const before = inferenceCount();
    expectProved(chainIsFifo(count));
    return inferenceCount() - before;
  });
  expect(long / short).toBeLessThan(2.3);
});

test("two links out of order fail, in the links' own names", () => {
  const pending = inOrder(namesOf(10).with(4, "L5").with(5, "L4"));
  const { message } = failureOf(chainIsFifo(10, { pending }));
  expect(message).toContain("the pending results are false in a reachable state");
  expect(message).toMatch(/action +J4\n.*L4 full\(1\) +L5 full\(0\)/);
  expect(message).not.toContain("others");
});

test("an action may need what the invariant says of links that it leaves alone", () => {
  const model = linkJoint("remote", [], (c) => {
    const shape = word(2);
    const links = namesOf(10).map((name) => c.link(name, shape, { holding: 2 }));
    const [input, output] = [c.source(shape), c.sink(shape)];
    c.joint("j", { keep: [links[0]], drain: [input], fill: [output.with(links[0].data)] });
  });
  const extraction = {
    invariant: "L0.data = L9.data && 1 < L9.data && L9.data < 3",
    pending: "[]",
  };
  expectProved(theorem(hol`computes ${model} (\x. 2)`, byExtraction(extraction)));
});
