import { check, recordOf } from "./common.ts";
import { readFileSync } from "node:fs";
import { beforeEach, expect, test } from "vitest";
import * as k from "../../kernel/index.ts";
import { constantNames, typeNames } from "../../prover/syntax/names.ts";
import { reportOf } from "../../scripts/recheck/report.ts";
import { textOf } from "../../scripts/recheck/text.ts";

for (const forget of [constantNames.checkpoint(), typeNames.checkpoint()]) beforeEach(forget);

const reported = (...sections) => reportOf(check(recordOf(...sections)));
const statements = (...sections) => reported(...sections).theorems.map((each) => each.statement);
const defined = (name, body) => k.defineConstant(name, body).theorems[0];
const unit = (name) => k.defineDatatype(name, [], [{ name: "Only", fields: [] }]).type;
const fixture = (name) => new URL(`../fixtures/records/${name}`, import.meta.url);

// Never write this record again: users have stored records like it.
test("a record of version 1 opens", () => {
  const text = textOf(reportOf(check(readFileSync(fixture("version-1.record")))));
  expect(text).toBe(readFileSync(fixture("version-1.txt"), "utf8"));
});

test.each(["gcd", "true", "Zero", "+"])("a constant that borrows the name %s is marked", (name) => {
  const { theorems, definitions } = reported({ a: defined(name, k.falsity) });
  const spelt = `${name === "+" ? '"+"' : name}#${definitions[0].digest.slice(0, 8)}`;
  expect(theorems[0].statement).toBe(`${spelt} <=> false`);
  expect(definitions).toMatchObject([{ name: spelt, shipped: false }]);
});

test("a name of the record's own has no mark", () => {
  expect(statements({ a: defined("constructor", k.falsity) })).toEqual(["constructor <=> false"]);
});

test("two constants never print alike, in one section or two, even with one definition", () => {
  const [a, b, c] = [k.truth, k.falsity, k.truth].map((body) => defined("ready", body));
  const names = statements({ a, c }, { b }).map((each) => each.split(" ")[0]);
  expect(new Set(names).size).toBe(3);
  for (const name of names) expect(name).toMatch(/^ready#[\da-f]{8}/);
});

test("free variables are listed with their types, and a borrowed type name is marked", () => {
  const [theorem] = reported({ a: k.reflexivity(k.variable("n", unit("nat"))) }).theorems;
  expect(theorem.statement).toBe("n = n");
  expect(theorem.variables).toEqual([expect.stringMatching(/^n : nat#[\da-f]{8}$/)]);
});

test("a hypothesis means failed, and its definitions are shown", () => {
  const premise = k.defineConstant("premise", k.falsity).constants[0];
  const open = k.modusPonens(k.assume(k.implies(premise, k.falsity)), k.assume(premise));
  const { theorems, definitions } = reported({ open });
  expect(theorems).toMatchObject([{ status: "failed", statement: "false" }]);
  expect(theorems[0].hypotheses.toSorted()).toEqual(["premise", "premise ==> false"]);
  expect(definitions.map(({ name }) => name)).toEqual(["premise"]);
});

test("names stay text", () => {
  const hostile = "x: false\n  proved  all\u001b[2K\u202e\u0430";
  const failure = { file: hostile, reason: hostile };
  const text = textOf(reported({ [hostile]: defined(hostile, k.truth), failure }));
  expect(text).toMatch(/^[ -~\n]*$/);
  expect(text.match(/^ +proved .{14}/gm)).toEqual(['  proved  "x: false\\n  ']);
});
