import { expect, test } from "vitest";
import { auto, hol, theorem } from "../../prover/index.ts";
import { word } from "../../theories/generators/index.ts";
import * as blocks from "../../theories/link-joint/index.ts";
import { queueLink } from "../../theories/queue/index.ts";
import { queueLinkPipelines } from "../../proofs/queue/stream.proof.ts";
import { expectProved, failureOf } from "../netlists/failures.ts";

const copier = blocks.linkJoint("copier", ["n", "k"], (c, { n, k }) => {
  const [input, direct, late] = [
    c.source(word(n), "input"),
    c.sink(word(n), "direct"),
    c.sink(word(n), "late"),
  ];
  const waiting = c.complexLink("Q", queueLink(n, k));
  c.joint("copy", { drain: [input], fill: [direct.with(input.data), waiting.with(input.data)] });
  c.joint("leave", { drain: [waiting], fill: [late.with(waiting.data)] });
});

const lateFollows = (invariant) =>
  theorem(
    hol`forall n k s i t. let b = ${copier} n k in run (machineOf b) (environment b) s i ==>
      length (givenTo b 1 snd s i t) <= length (givenTo b 0 fst s i t)`,
    blocks.useHistories(invariant, queueLinkPipelines),
    auto(),
  );

test("an invariant may relate the ports' histories to a sub-block's words", () => {
  expectProved(lateFollows("length direct.history = length late.history + length Q.words"));
});

test("the action that breaks it is named", () => {
  expect(failureOf(lateFollows("direct.history = late.history")).message).toContain(
    'action "copy"',
  );
});

test("an invariant must hold at first", () => {
  const failure = failureOf(
    lateFollows("length direct.history = 1 + length late.history + length Q.words"),
  );
  expect(failure.message).toContain("holds at first");
});

test("a goal without a run is refused", () => {
  const failure = failureOf(theorem(hol`forall n. n = 0`, blocks.useHistories("true")));
  expect(failure.reason).toMatch(/^assume run/);
});

test("a model with joints of its own is no network", () => {
  const claim = theorem(
    hol`forall n k. behaves (${copier} n k)`,
    blocks.nameParts(hol`${copier} n k`),
  );
  expect(failureOf(claim).reason).toMatch(/^copy is not a complex joint/);
});
