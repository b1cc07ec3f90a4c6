import { expect, test } from "vitest";
import { queueLinkFlows } from "../../proofs/queue/progress.proof.ts";
import { queuePipelines } from "../../proofs/queue/stream.proof.ts";
import { hol, print, theorem } from "../../prover/index.ts";
import { branchAndMerge, byComposition, inSeries } from "../../theories/composition/index.ts";
import { wordSeries } from "../../theories/composition/index.ts";
import { bit, pair, word } from "../../theories/generators/index.ts";
import "../../theories/round-robin/index.ts";
import { expectProved, failureOf } from "../netlists/failures.ts";

test("a combinator's proof serves other shapes and several sizes", () => {
  const shapes = ({ k, m }) => [pair(bit, word(k)), pair(word(m), bit)];
  expectProved(branchAndMerge("mixed-turns", ["k", "m"], shapes).flows);
  expectProved(inSeries("bit-series", [], () => [bit, pair(bit, bit), bit]).flows);
}, 30_000);

test("compositions nest, and blocks may be left open", () => {
  const inner = hol`asComplexLink n (roundRobin n (queueLink n j) open)`;
  const nested = theorem(
    hol`forall n j open. asComplexJoint.fits n open ==> flows open (\x. x) ==>
      flows (sideBySide n ${inner} open) (\x. (x, x))`,
    byComposition(queueLinkFlows),
  );
  expectProved(nested);
}, 30_000);

test("the paths of a round-robin must compute one function", () => {
  const claim = hol`forall n a b f g. roundRobin.fits n a b ==> pipelines a f ==> pipelines b g ==>
    computes (roundRobin n a b) f`;
  expect(failureOf(theorem(claim, byComposition())).message).toMatch(/show +g x = f x/);
});

test("progress needs more of the parts than what they compute", () => {
  const claim = hol`forall n. progresses (wordSeries n (queue n 1) (queue n 2))`;
  expect(failureOf(theorem(claim, byComposition(queuePipelines))).reason).toBe(
    "a block's contract is missing; assume or give flows (queue n 1) ...",
  );
});

test("a block of another width does not fit", () => {
  const claim = hol`forall n. computes (wordSeries n (queue n 1) (queue (Suc n) 1)) (\x. x)`;
  expect(failureOf(theorem(claim, byComposition(queuePipelines))).message).toContain("value");
});

test("another kind of goal is refused", () => {
  const lemma = theorem(hol`forall n. behaves (queue n 1)`, byComposition());
  expect(failureOf(lemma).reason).toMatch(/^expected a goal that starts with computes/);
});

test("a size cannot take the name of a function in the theorems", () => {
  expect(() => inSeries("clashing", ["f"], ({ f }) => [word(f), word(f), word(f)])).toThrow(
    "a size of clashing cannot be called f",
  );
});

test("a script's own composition does not pass for a shipped one", () => {
  const own = inSeries("word-series", ["n"], ({ n }) => [word(n), word(n), word(n)]);
  expect(print(own.term)).toMatch(/wordSeries#/);
  expect(print(wordSeries.term)).not.toContain("#");
});
