import { describe, expect, test } from "vitest";
import { gcdOfPair, onePair, oneToken } from "../../proofs/gcd/loop.ts";
import { roundKeepsGcd } from "../../proofs/gcd/algorithm.proof.ts";
import { gcdProgresses } from "../../proofs/gcd/progress.proof.ts";
import { auto, hol, print, ProofError, theorem, use } from "../../prover/index.ts";
import { gcd } from "../../theories/gcd/index.ts";
import { bit, word } from "../../theories/generators/index.ts";
import { byExtraction, byRanking, fairRunsExist } from "../../theories/link-joint/index.ts";
import { flowsProgresses, linkJoint } from "../../theories/link-joint/index.ts";
import { often, rankingRule } from "../../theories/machines/index.ts";
import { queueLinkFlows } from "../../proofs/queue/progress.proof.ts";
import { queueLink } from "../../theories/queue/index.ts";

function failureOf(lemma) {
  try {
    return expect.unreachable(`proved ${print(lemma.theorem.conclusion)}`);
  } catch (error) {
    if (!(error instanceof ProofError)) throw error;
    return error.message;
  }
}

const isProved = (lemma) => expect(lemma.theorem.hypotheses).toEqual([]);

describe("a circuit that does nothing", () => {
  const idle = linkJoint("idle", ["n"], (c, { n }) => {
    const [input, output] = [c.source(word(n)), c.sink(word(n))];
    const never = c.link("Never", bit);
    c.joint("pass", { drain: [input, never], fill: [output.with(input.data)] });
  });

  test("satisfies the stream theorem", () => {
    isProved(theorem(hol`forall n. computes (${idle} n) (\x. x)`, byExtraction({ pending: "[]" })));
  });

  test("does not flow", () => {
    const claim = hol`forall n. flows (${idle} n) (\x. x)`;
    const message = failureOf(theorem(claim, byRanking({ pending: "[]", rank: "0" }), auto()));
    expect(message).toContain("cannot stand still");
    expect(message).toContain("Never.full = false");
  });
});

test("a word that goes round for ever has no rank", () => {
  const spinning = linkJoint("spinning", ["n"], (c, { n }) => {
    const [input, output] = [c.source(word(n)), c.sink(word(n))];
    const [a, b] = c.links(["A", "B"], bit);
    c.joint("pass", { drain: [input], fill: [output.with(input.data)] });
    c.joint("there", { drain: [a], fill: [b.with(a.data)] });
    c.joint("back", { drain: [b], fill: [a.with(b.data)] });
  });
  const ranking = byRanking({ pending: "[]", rank: "digit A.full" });
  const message = failureOf(theorem(hol`forall n. flows (${spinning} n) (\x. x)`, ranking));
  expect(message).toContain("the rank does not fall");
  expect(message).toMatch(/action +back/);
});

describe("the GCD loop", () => {
  const claim = hol`forall n body. gcdLoop.fits n body ==> flows body gcdRound ==>
    flows (gcdLoop n body) ${gcdOfPair}`;
  const positive = hol`L1.full ==> 0 < fst L1.data && 0 < snd L1.data`;
  const rank = hol`stepsLeft 1 L0.words + stepsLeft 0 L1.words +
    stepsLeft 3 body.words + stepsLeft 2 L2.words`;

  test("makes progress at every width", () => {
    expect(print(gcdProgresses.theorem.conclusion)).toBe(
      "forall n. progresses (gcdLoop n (gcdBody n))",
    );
  });

  test("could stand still under the paper's invariant alone", () => {
    const ranking = { ...oneToken, invariant: hol`${onePair} && ${positive}`, rank };
    const proof = theorem(claim, byRanking(ranking, gcd, roundKeepsGcd), auto());
    expect(failureOf(proof)).toContain("cannot stand still");
  });

  test("needs a body that flows, not one that only computes", () => {
    const weaker = hol`forall n body. gcdLoop.fits n body ==> pipelines body gcdRound ==>
      flows (gcdLoop n body) ${gcdOfPair}`;
    const proof = theorem(weaker, byRanking({ ...oneToken, rank }));
    expect(failureOf(proof)).toContain("contract is missing");
  });
});

test("progress passes through a complex link inside a complex joint", () => {
  const buffered = linkJoint("buffered", ["n", "k"], (c, { n, k }) => {
    const [input, output] = [c.source(word(n)), c.sink(word(n))];
    const q = c.complexLink("Q", queueLink(n, k));
    c.joint("in", { drain: [input], fill: [q.with(input.data)] });
    c.joint("out", { drain: [q], fill: [output.with(q.data)] });
  });
  const flowing = theorem(
    hol`forall n k. flows (${buffered} n k) (\x. x)`,
    byRanking({ pending: "Q.words", rank: "0" }, queueLinkFlows),
  );
  const claim = hol`forall n k. progresses (${buffered} n k)`;
  isProved(theorem(claim, use(flowing, "n", "k"), auto(flowsProgresses)));
});

test.each(["gcdLoop n (gcdBody n)", "queue n 3", "queueLink n 2"])("%s has a fair run", (block) => {
  const claim = `forall n. exists s i. fairRun (${block}) s i`;
  isProved(theorem(claim, use(fairRunsExist, block), auto()));
});

test("the ranking rule ends a countdown that a fair signal drives", () => {
  const claim = hol`forall count on. often on ==>
    (forall t. count (Suc t) = if on t then count t - 1 else count t) ==> often (\t. count t = 0)`;
  const rule = use(
    rankingRule,
    hol`\t. count t != 0`,
    "count",
    hol`\t : nat. ()`,
    hol`\k : unit. on`,
  );
  isProved(theorem(claim, rule, auto()));
  expect(failureOf(theorem(hol`often (\t. t = 0)`, auto(often)))).toContain("ranking.test.ts");
});
