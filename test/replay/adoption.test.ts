// init, entry points, shards and the vitest plugin. .ci/installs tries them on a real installation.
import { readFileSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { codeRoot, entryPoint } from "../../scripts/installation.ts";
import { findScripts, inShard } from "../../scripts/replay/discover.ts";
import { project, script, TRUE } from "./project.ts";

test("init starts a project that replays, and overwrites nothing", () => {
  const own = { "package.json": '{"name": "mine"}', "vite.config.js": "// mine" };
  const user = project(own);
  const { created, kept } = JSON.parse(user.clockless("init", ".", "--json").stdout);
  expect(kept).toEqual(Object.keys(own));
  expect(created).toContain(".github/workflows/proofs.yml");
  for (const file of kept) expect(readFileSync(user.path(file), "utf8")).toBe(own[file]);
  const run = user.replay("--statements", "statements.json");
  expect([run.status, run.byName.bufferKeepsOrder.status]).toEqual([0, "proved"]);

  user.write("proofs/buffer/circuit.ts", "edited");
  expect(JSON.parse(user.clockless("init", ".", "--json").stdout).created).toEqual([]);
  expect(readFileSync(user.path("proofs/buffer/circuit.ts"), "utf8")).toBe("edited");
});

test.each([
  ["clockless", "prover/index.ts"],
  ["clockless/machines", "theories/machines/index.ts"],
  ["clockless/proofs/gcd/stream", "proofs/gcd/stream.proof.ts"],
  ["clockless/proofs/queue3/fifo", undefined],
  ["clockless/netlists/trace", "theories/netlists/trace.ts"],
  ["clockless/vitest", "scripts/vitest/plugin.ts"],
  ["clockless/kernel", undefined],
  ["clockless/../kernel", undefined],
  ["clockless/machines/machine", undefined],
])("%s is %s", (specifier, file) => {
  const found = entryPoint(specifier);
  expect(found && relative(codeRoot, found)).toBe(file);
});

test("a script can read a state file, and carry contracts through a merge of its own shape", () => {
  const user = project({
    "top.de": "((TOP (G D) (Q QN) (L) ((L (Q QN) LATCH (G D)))))",
    "top.jsonl": '{"top": "TOP", "state": [["1"]]}',
    "proofs/a.proof.ts": script(
      'import { bit } from "clockless/generators";',
      'import { pipeAfterMergeOf, simpleMergeOf } from "clockless/merge";',
      'import { loadNetlist } from "clockless/netlists";',
      'import { stateInTrace } from "clockless/netlists/trace";',
      'import { arbitratesAtOnce, twoUnclog, unclogsBy } from "clockless/proofs/merge/composition";',
      'console.log(stateInTrace("top.jsonl", loadNetlist("top.de")));',
      'export const carried = twoUnclog(pipeAfterMergeOf("bits-merged", () => bit, () => bit));',
      'const merge = simpleMergeOf("bit-merge", () => bit);',
      "export const arbitrates = arbitratesAtOnce(merge), unclogs = unclogsBy(merge);",
    ),
  });
  const { status, stderr, byName } = user.replay();
  expect([status, stderr]).toEqual([0, "proofs/a.proof.ts | 1\n"]);
  expect(byName.carried.statement).toContain("unclogs (bitsMerged n m p)");
  expect(byName.arbitrates.statement).toContain("arbitrates (bitMerge n)");
  expect(byName.unclogs.statement).toContain("unclogs (bitMerge n)");
});

test("replay's shards cover each script once", () => {
  const scripts = findScripts([join(codeRoot, "proofs"), join(codeRoot, "proofs/queue3")]);
  expect(new Set(scripts).size).toBe(scripts.length);
  for (const count of [1, 2, 3, scripts.length + 1]) {
    const parts = Array.from({ length: count }, (_, k) =>
      inShard(scripts, { index: k + 1, count }),
    );
    expect(parts.flat().sort()).toEqual(scripts);
  }
});

test("vitest's shards, merged, cover each theorem once", () => {
  const plugin = JSON.stringify(entryPoint("clockless/vitest"));
  const user = project({
    "vitest.config.mts": `import { clockless } from ${plugin};
      export default { plugins: [clockless()], cacheDir: ".vite" };`,
    "proofs/a.proof.ts": script(`export const a = ${TRUE}, b = ${TRUE};`),
    "proofs/c.proof.ts": script("export const c = theorem(hol`forall p. p`, sat());"),
    "own.test.ts": 'import { test, expect } from "vitest"; test("own", () => expect(1).toBe(1));',
  });
  symlinkSync(join(codeRoot, "node_modules"), user.path("node_modules"));
  const vitest = (...args) => user.node("node_modules/vitest/vitest.mjs", "run", ...args);
  const statuses = ["1/2", "2/2"].map(
    (shard) => vitest("--shard", shard, "--reporter=blob").status,
  );
  expect(statuses.sort()).toEqual([0, 1]);
  const { testResults } = JSON.parse(vitest("--merge-reports", "--reporter=json").stdout);
  const tests = testResults.flatMap((file) => file.assertionResults);
  expect(tests.map(({ title, status }) => `${title} ${status}`).sort()).toEqual([
    "a passed",
    "b passed",
    "c failed",
    "own passed",
  ]);
  expect(tests.flatMap((each) => each.failureMessages)).toEqual([
    expect.stringMatching(/proofs\/c.proof.ts:2 [^]*p = false/),
  ]);
});
