import { check, log, recordOf, seeded } from "./common.ts";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as k from "../../kernel/index.ts";
import { writeRecord } from "../../prover/records/recording.ts";
import { meaningOf } from "../../scripts/replay/worker/meaning.ts";
import { RandomProver } from "../kernel/random-proofs.ts";
import { sample } from "./sample.ts";

const bit = (name) => k.variable(name, k.boolType);
const sequentOf = ({ hypotheses, conclusion }) => [
  meaningOf(conclusion),
  hypotheses.map(meaningOf).sort(),
];
const theoremsIn = (bytes) => check(bytes).claims.map(({ theorem }) => theorem);

test("every kind of entry reads back", () => {
  const members = sample();
  const { claims } = check(recordOf(members));
  expect(claims.map(({ name }) => name)).toEqual(Object.keys(members));
  for (const { name, theorem, excuse } of claims) {
    if (excuse) expect([excuse, theorem]).toEqual([members[name].reason, undefined]);
    else expect(sequentOf(theorem), name).toEqual(sequentOf(members[name]));
  }
});

test("random proofs read back", () => {
  const prover = new RandomProver(seeded(1));
  const rules = Object.keys(prover.rules);
  const theorems = Array.from({ length: 1000 }, () => prover.attempt(prover.pick(rules))).flat();
  expect(theorems.length).toBeGreaterThan(500);
  expect(theoremsIn(recordOf({ ...theorems })).map(sequentOf)).toEqual(theorems.map(sequentOf));
});

test("only the calls that a theorem rests on are written, each once", () => {
  const first = k.reflexivity(bit("once"));
  k.symmetry(k.assume(k.equal(bit("other"), bit("once"))));
  k.defineConstant("unused", k.truth);
  const twice = k.congruence(k.reflexivity(k.lambda(bit("b"), bit("b"))), k.symmetry(first));
  const { claims, calls } = check(recordOf({ twice, again: twice }));
  expect(claims.map(({ inferences }) => inferences)).toEqual([3, 0]);
  expect([...calls.values()].map(({ name }) => name)).not.toContain("unused");
});

test("arguments are kept as they were at the call", () => {
  const [p, q] = [bit("kept"), bit("changed")];
  const pairs = [[p, q]];
  const fromList = k.instantiate(k.assume(p), pairs);
  const fromIterator = k.instantiate(k.assume(p), pairs.values());
  pairs[0][1] = k.truth;
  const conclusions = theoremsIn(recordOf({ fromList, fromIterator })).map((t) => t.conclusion);
  expect(conclusions.map(({ name }) => name)).toEqual(["changed", "changed"]);
});

test("a binder is not confused with a free variable of its name", () => {
  const [x, y] = [bit("clash"), bit("y")];
  const term = k.substituter([[y, x]])(k.lambda(x, k.and(x, y)));
  const theorem = k.reflexivity(term);
  expect(theoremsIn(recordOf({ theorem }))[0].conclusion === theorem.conclusion).toBe(true);
});

test("a deep term and a long proof cost no stack", () => {
  let [term, chain] = [bit("deep"), k.assume(k.equal(bit("a"), bit("b")))];
  for (let n = 0; n < 30_000; n++) [term, chain] = [k.not(term), k.symmetry(chain)];
  const [deep, long] = check(recordOf({ deep: k.reflexivity(term), chain })).claims;
  expect([deep.theorem.conclusion.arg === term, long.inferences]).toEqual([true, 30_001]);
});

test("a certificate may span frames, however well it compresses", () => {
  const claim = k.or(bit("long"), k.not(bit("long")));
  const steps = new Int32Array(1_200_000).fill(4);
  steps.set([0, 4, 1, 2]);
  steps[steps.length - 1] = 0;
  expect(theoremsIn(recordOf({ a: k.certify(claim, steps) }))[0].conclusion === claim).toBe(true);
});

test("sections and reloaded modules share a definition, and copies stay apart", () => {
  const define = () => k.defineConstant("twin", k.truth).theorems[0];
  const reload = log.checkpoint();
  const [first, copy] = [define(), define()];
  reload();
  const theorems = theoremsIn(recordOf({ first, copy, reloaded: define() }, { first }));
  expect(theorems.map((each) => theorems.indexOf(each))).toEqual([0, 1, 0, 0]);
});

test("writeRecord writes the whole file, or leaves what was there", () => {
  const folder = mkdtempSync(join(tmpdir(), "clockless-record-"));
  const file = join(folder, "a.record");
  const good = { name: "eta", file: "a.de", theorem: k.axioms.eta };
  writeRecord(file, [good]);
  const bad = { ...good, name: "n".repeat(2 ** 20 + 1) };
  expect(() => writeRecord(file, [good, bad])).toThrow("a name is longer than");
  expect(check(readFileSync(file)).claims).toMatchObject([{ name: "eta", file: "a.de" }]);
  expect(readdirSync(folder)).toEqual(["a.record"]);
  rmSync(folder, { recursive: true });
});
