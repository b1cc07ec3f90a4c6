import { expect, test } from "vitest";
import { hol, theorem } from "../../prover/index.ts";
import { followsFlow } from "../../proofs/serial-adder/one-shot-gates.ts";
import { bitByBit, roundFacts } from "../../proofs/serial-adder/rounds.ts";
import { onePairInside } from "../../proofs/serial-adder/subtracting-body.ts";
import { gcdRound } from "../../theories/gcd/index.ts";
import { bit, generator } from "../../theories/generators/index.ts";
import { byRanking, flows } from "../../theories/link-joint/index.ts";
import { serialUnit } from "../../theories/serial-adder/circuit.ts";
import * as serial from "../../theories/serial-adder/index.ts";
import { oneShotAround } from "../../theories/serial-adder/one-shot.ts";
import { wordNot } from "../../theories/words/index.ts";
import { failureOf } from "../netlists/failures.ts";

const rejection = (statement) => failureOf(theorem(statement, byRanking(bitByBit, roundFacts)));

test("an adder that starts with a carry is refuted", () => {
  const unit = serialUnit("carrying-adder", (_, b) => [b, true]);
  const claim = hol`forall n k. 0 < n ==> n < 2 ^ k ==>
    ${flows} (${unit} n k) (${serial.wordSum} n)`;
  expect(rejection(claim).reason).toBe("the claim is false: a run delivers 1 where 0 is due");
});

test("so is a subtractor that starts without one", () => {
  const unit = serialUnit("borrowing-subtractor", (c, b) => [
    c.place(wordNot(b.shape.size), { a: b }).y,
    false,
  ]);
  const claim = hol`forall n k. 0 < n ==> n < 2 ^ k ==>
    ${flows} (${unit} n k) (${serial.wordDifference} n)`;
  expect(rejection(claim).reason).toBe("the claim is false: a run delivers 1 where 0 is due");
});

test("a counter that cannot hold the width is refuted", () => {
  const claim = hol`forall n k. 0 < n ==>
    ${flows} (${serial.serialAdder} n k) (${serial.wordSum} n)`;
  expect(rejection(claim).message).toMatch(/the claim is false.*\n +sizes +n = 2, k = 0/);
});

test("a GCD body around an adder is refuted", () => {
  const body = serial.subtractingBody;
  const claim = hol`forall n inner. ${body.fits} n inner ==>
    ${flows} inner (${serial.wordSum} n) ==>
    ${flows} (${body} n inner) ${gcdRound}`;
  expect(failureOf(theorem(claim, onePairInside)).reason).toMatch(
    /^the claim is false: a run delivers/,
  );
});

test("a one-shot adder whose cell never passes a carry on does not follow the flow", () => {
  const cell = generator("careless-cell", [], {
    inputs: () => ({ c: bit, a: bit, b: bit }),
    outputs: () => ({ sum: bit, carry: bit }),
    body: (m, { c, a, b }) => ({ sum: m.xor(m.xor(a, b), c), carry: m.and(a, b) }),
  });
  const { reason } = failureOf(followsFlow(oneShotAround("careless-adder", cell)));
  expect(reason).toMatch(/values/);
});
