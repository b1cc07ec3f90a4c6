import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { assume, reflexivity, truth } from "../../kernel/index.ts";
import { solved } from "../../prover/core/goal.ts";
import { statedLemmas } from "../../prover/core/lemma.ts";
import * as prover from "../../prover/index.ts";
import { errorOf, failure, holds, proves } from "./common.ts";

const { arith, auto, congruence, intro, print, sat, split, theorem, use } = prover;
const library = [...statedLemmas];

test("every lemma of the basic library is proved", () => {
  expect(library.length).toBeGreaterThan(100);
  library.forEach(holds);
});

test("a theorem is proved on first use, and once, whether it holds or fails", () => {
  for (const [statement, force] of [
    ["true", holds],
    ["false", errorOf],
  ] as const) {
    let runs = 0;
    const lemma = theorem(statement, (goal) => (runs++, sat()(goal)));
    expect([print(lemma.statement), runs]).toEqual([statement, 0]);
    force(lemma);
    force(lemma);
    expect(runs).toBe(1);
  }
});

test("a cycle is reported", () => {
  const first = theorem("false", (goal) => sat(second)(goal));
  const second = theorem("false", sat(first));
  expect(errorOf(first).message).toContain("the proof depends on itself");
  expect(errorOf(second).message).toContain("the proof depends on itself");
});

test("a failure names the theorem at its root, and hides no other", () => {
  const broken = theorem("forall n. n < 5", arith());
  const middle = theorem("7 < 5", use(broken, "7"), sat());
  const error = errorOf(theorem("false", use(middle), arith()));
  expect(error.reason).toContain(`depends on the failed theorem at`);
  expect(error.cause).toBe(errorOf(broken));
  expect(error.message).toContain("n = 5");
  proves("forall xs. xs ++ [] = xs", auto());
});

test("only a kernel theorem of the statement, without hypotheses, is a proof", () => {
  const reasonFor = (make) => failure("false", (goal) => solved(make(goal.conclusion))).reason;
  expect(reasonFor(assume)).toBe("the proof leaves open hypotheses");
  expect(reasonFor(() => reflexivity(truth))).toBe("the proof is of another statement");
  expect(reasonFor((conclusion) => ({ conclusion, hypotheses: [] }))).toBe(
    "the proof gave no kernel theorem",
  );
});

test("a failure shows the tactic's line, the open goal and the values", () => {
  const lemma = theorem("forall p q. p || q ==> (q || p) && p", intro(), split(), [
    sat(),
    sat(), // This one fails.
  ]);
  const { location, message } = errorOf(lemma);
  const lines = readFileSync(location.file, "utf8").split("\n");
  expect(lines[location.line - 1]).toBe("    sat(), // This one fails.");
  expect(message.split("\n")).toEqual([
    `${import.meta.filename}:${location.line}:5  these values falsify the goal`,
    "  given    p || q",
    "  show     p",
    "  values   p = false, q = true",
  ]);
});

test.each([
  ["forall n. n < n + 1", sat()],
  ["forall x y : 'a. x = y ==> y = x", sat()],
  ["forall m n. m < n ==> m <= n", congruence()],
  ["forall n. bit0 n = 2 * n", arith()],
  ["forall n. n <= n * n", arith()],
  ["forall x xs. xs != x :: xs", auto()],
  ["forall xs. length (filter (\\x. x) xs) <= length xs", auto()],
])("values are not said to falsify the true goal %s", (statement, tactic) => {
  expect(failure(statement, tactic).reason).not.toMatch(/falsif|false/);
});

test("values that the search made up have short names", () => {
  expect(failure("forall xs. reverse xs = xs", auto()).message).toContain("xs = _1 :: _2");
});

test("docs/tactics.md has every export, and every export of the library", () => {
  const manual = readFileSync(new URL("../../docs/tactics.md", import.meta.url), "utf8");
  const names = [prover, prover.pairs, prover.naturals, prover.lists].flatMap(Object.keys);
  expect(names).toContain("firstOrder");
  expect(names.filter((name) => !new RegExp(`\`${name}[\`( ]`).test(manual))).toEqual([]);
});
