// Every lemma of the shipped library, exported or not, as a replay's worker loads it.
import { relative } from "node:path";
import { expect, test } from "vitest";
import { Theorem } from "../kernel/index.ts";
import { statedLemmas } from "../prover/core/lemma.ts";
import { print } from "../prover/syntax/index.ts";
import { constantNames, typeNames } from "../prover/syntax/names.ts";
import { codeRoot, ownFiles } from "../scripts/installation.ts";
import { loadLibrary } from "../scripts/replay/worker/library.ts";

const errors = await loadLibrary();
const preloaded = statedLemmas.length;
for (const file of ["prover", "theories"].flatMap(ownFiles)) {
  if (file.endsWith(".ts")) await import(file);
}
const lemmas = [...statedLemmas];

test("every theory loads", () => {
  expect(errors).toEqual([]);
  expect(lemmas.length).toBeGreaterThan(100);
});

// A worker would take any other lemma for part of the first script that imports it.
test("every lemma is loaded with prover/index.ts or a theory's index.ts", () => {
  const late = lemmas.slice(preloaded).map(({ site }) => relative(codeRoot, site.location.file));
  expect([...new Set(late)]).toEqual([]);
});

for (const lemma of lemmas) {
  const { file, line } = lemma.site.location;
  const statement = print(lemma.statement, { width: Infinity }).slice(0, 100);
  test(`${relative(codeRoot, file)}:${line} ${statement}`, () => {
    const { theorem } = lemma;
    expect(Theorem.is(theorem)).toBe(true);
    expect(theorem.conclusion === lemma.statement).toBe(true);
    expect(theorem.hypotheses.length).toBe(0);
  });
}

// Last, since the proofs' names are not there when a replay proves the library.
test("no shipped name has two definitions", async () => {
  for (const file of ownFiles("proofs")) if (file.endsWith(".ts")) await import(file);
  for (const table of [constantNames, typeNames]) {
    expect(table.names().length).toBeGreaterThan(3);
    expect(table.names().filter((name) => table.candidates(name).length > 1)).toEqual([]);
  }
});
