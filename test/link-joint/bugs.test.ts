import { describe, expect, test } from "vitest";
import { goalOf } from "../../prover/core/goal.ts";
import { argumentsOf } from "../../prover/core/terms.ts";
import { hol, induct } from "../../prover/index.ts";
import { elaborate } from "../../prover/syntax/index.ts";
import { roundKeepsGcd } from "../../proofs/gcd/algorithm.proof.ts";
import { gcd, gcdLoop } from "../../theories/gcd/index.ts";
import { BugFinder } from "../../theories/link-joint/exploration/diagnosis.ts";
import { byExtraction, byRunning } from "../../theories/link-joint/index.ts";
import { ModelGoal } from "../../theories/link-joint/safety/model-goal.ts";
import "../../theories/queue/index.ts";
import { failure, proves } from "../prover/common.ts";
import { faultyBody, undrainedLoop, undrainedQueue } from "./faulty.ts";

const gcdOfPair = hol`\(a, b). gcd a b`;
const inFlight = hol`body.words ++ L2.words ++ L1.words ++ L0.words`;
const oneToken = hol`length ${inFlight} = if S.full && !S.data then 0 else 1`;

const loopFailure = (loop, fn, invariant) =>
  failure(
    hol`forall n body.
      ${loop.fits} n body ==> pipelines body gcdRound ==> pipelines (${loop} n body) ${fn}`,
    byExtraction({ invariant, pending: hol`map ${gcdOfPair} ${inFlight}` }, gcd, roundKeepsGcd),
  );

const rows = ({ details }, label: string) =>
  details.filter((line) => line.startsWith(label)).map((line) => line.slice(9).replace(/ +/g, " "));

describe("a false claim comes back as a run", { timeout: 60_000 }, () => {
  test.each([
    ["swapped", 1, "(0, 1)", "(1, 1)", "(1, 0)"],
    ["carryless", 2, "(0, 0)", "(2, 0)", "(0, 0)"],
  ] as const)("the %s body", (fault, width, given, found, due) => {
    const body = faultyBody(fault);
    const claim = hol`forall n. pipelines (${body} n) gcdRound`;
    const error = failure(claim, byExtraction({ pending: "[]" }));
    expect(error.reason).toBe(`the claim is false: a run delivers ${found} where ${due} is due`);
    expect(rows(error, "sizes")).toEqual([`n = ${width}`]);
    expect(rows(error, "action")).toEqual([
      `subtract, taking ${given} from in, giving ${found} to out`,
    ]);
    // The kernel agrees that the gates do this.
    proves(`canDeliver (${fault}Body ${width}) [${given}] [${found}]`, byRunning());
  });

  test("the loop with a missing drain", () => {
    const error = loopFailure(undrainedLoop, gcdOfPair, oneToken);
    expect(error.reason).toMatch(/is false/);
    expect(rows(error, "action")).toContain("return");
    expect(rows(error, "after")).toContain(
      "S empty L0 full(1, 1) L1 empty L2 full(1, 1) body empty",
    );
    expect(error.message).toContain("body is taken to be an ideal pipe that computes gcdRound");
  });

  test("the queue with a missing drain, in terms of nested links", () => {
    const error = failure(
      hol`forall n joints. pipelines (${undrainedQueue} n joints) (\x. x)`,
      induct("joints"),
      [byExtraction({ pending: "L.words" }), byExtraction({ pending: "rest.words ++ L.words" })],
    );
    expect(error.reason).toBe("the claim is false: a run delivers 0 where no word is due");
    const leave = "leave, giving 0 to out";
    expect(rows(error, "action")).toEqual([
      "enter, taking 0 from in",
      "pass",
      leave,
      "pass",
      leave,
    ]);
    expect(rows(error, "after")[1]).toBe("L full(0) rest.L full(0)");
    expect(rows(error, "sizes")).toEqual(["n = 1, joints = 1"]);
  });

  test("a wrong function", () => {
    const error = loopFailure(gcdLoop, hol`\(a, b). min a b`, oneToken);
    expect(error.reason).toBe("the claim is false: a run delivers 1 where 0 is due");
    expect(rows(error, "action")).toEqual([
      "accept, taking (0, 1) from in",
      "deliver, giving 1 to out",
    ]);
  });
});

describe("a true claim with a wrong argument", { timeout: 60_000 }, () => {
  test("an invariant that is too weak is not inductive", () => {
    const error = loopFailure(gcdLoop, gcdOfPair, hol`length ${inFlight} <= 1`);
    expect(error.reason).toBe("the invariant is not inductive");
    expect(rows(error, "before")[0]).toMatch(/^S full\(0\) .*(full|holds)/);
    expect(rows(error, "action")).toEqual(["accept, taking (0, 0) from in"]);
    expect(error.message).toMatch(/No run of up to \d+ steps reaches "before"/);
  });

  test("an invariant that a run breaks is false", () => {
    const error = loopFailure(gcdLoop, gcdOfPair, hol`${oneToken} && !L1.full`);
    expect(error.reason).toBe("the invariant is false in a reachable state");
    expect(rows(error, "action")).toEqual(["accept, taking (1, 2) from in", "repeat"]);
  });

  test("pending results in the wrong order are false", () => {
    const error = failure(hol`forall n depth. pipelines (queue n depth) (\x. x)`, induct("depth"), [
      byExtraction({ pending: "[]" }),
      byExtraction({ pending: "L.words ++ rest.words" }),
    ]);
    expect(error.reason).toBe(
      "the pending results are false in a reachable state: [1, 0] where [0, 1] is due",
    );
  });

  test("a goal that only lacks a lemma is shown as it is", () => {
    const error = failure(
      hol`forall body. gcdLoop.fits 1 body ==> pipelines body gcdRound ==>
        pipelines (gcdLoop 1 body) ${gcdOfPair}`,
      byExtraction({ invariant: oneToken, pending: hol`map ${gcdOfPair} ${inFlight}` }),
    );
    expect(error.reason).toContain("while showing that action");
    expect(rows(error, "show")).toHaveLength(1);
  });

  test("another tactic can have an invariant on histories tried", () => {
    const goal = goalOf(elaborate(hol`behaves (queueLink 1 0)`));
    const model = new ModelGoal(goal, argumentsOf(goal.conclusion)[0]);
    const historyInvariant = elaborate(hol`\cells ins outs. length ins <= length outs`);
    const diagnosis = new BugFinder(model, { historyInvariant }).purpose("").diagnose();
    expect(diagnosis.reason).toBe("the invariant is false in a reachable state");
    expect(rows(diagnosis, "action")).toEqual(["enter, taking 0 from in"]);
  });
});
