import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { codeRoot } from "../../scripts/installation.ts";
import { bin } from "../commands/clockless.ts";
import { recordFrom } from "../records/common.ts";
import { project, script, TRUE } from "./project.ts";

const KERNEL = `import * as k from ${JSON.stringify(join(codeRoot, "kernel/index.ts"))};`;
const recheck = ({ clockless }, ...args) => {
  const run = clockless("recheck", "a.record", "--json", ...args);
  return { ...run, ...JSON.parse(run.stdout) };
};
const verdicts = ({ theorems }) => theorems.map(({ file, name, status }) => [file, name, status]);

describe("a recorded replay", () => {
  const user = project({
    "proofs/shared.ts": script("export const twice = define(hol`twice n = n + n`);"),
    "proofs/a.proof.ts": script(
      'import { twice } from "./shared.ts";',
      "export const two = theorem(hol`twice 1 = 2`, simp(twice));",
    ),
    "proofs/b.proof.ts": script(
      'import { twice } from "./shared.ts";',
      "const gcd = define(hol`gcd (a : nat) (b : nat) = a`);",
      "export const four = theorem(hol`twice 2 = 4`, simp(twice));",
      "export const own = theorem(hol`gcd 2 3 = 2`, simp(gcd));",
    ),
    "proofs/c.proof.ts": `export * from "clockless/proofs/full-adder/sum";`,
  });
  const options = ["--record", "a.record", "--statements", "s.json", "--update-statements"];

  test.each(["1", "2"])(
    "with %s jobs rechecks to the same statements, and is not cached",
    (jobs) => {
      const replayed = user.replay(...options, "--jobs", jobs);
      const rechecked = recheck(user);
      expect([replayed.status, rechecked.status, existsSync(user.path(".clockless"))]).toEqual([
        0,
        0,
        false,
      ]);
      expect(verdicts(rechecked)).toEqual(verdicts(replayed));
      const statements = ({ theorems }) => theorems.slice(0, 3).map((each) => each.statement);
      expect(statements(rechecked)).toEqual(statements(replayed));
      expect(statements(rechecked)[2]).toMatch(/^gcd#[\da-f]{8} 2 3 = 2$/);

      const { scripts } = JSON.parse(readFileSync(user.path("s.json"), "utf8"));
      const meanings = ({ theorems }) => theorems.map((each) => each.meaning);
      expect(meanings(rechecked)).toEqual(scripts.flatMap(meanings));
      const { name, digest } = rechecked.definitions.find(({ kind }) => kind === "netlist");
      expect(scripts[2].definitions).toContainEqual({ name, digest });
    },
  );

  test("is rechecked with no tactic, theory or script loaded", () => {
    const env = { ...user.env, NODE_V8_COVERAGE: user.path("loaded") };
    const run = spawnSync(process.execPath, [bin, "recheck", "a.record"], {
      cwd: user.folder,
      env,
    });
    expect(run.status).toBe(0);
    const loaded = readdirSync(user.path("loaded"))
      .flatMap((file) => JSON.parse(readFileSync(user.path(`loaded/${file}`), "utf8")).result)
      .filter(({ url }) => url.startsWith("file:") && !url.includes("/node_modules/"))
      .map(({ url }) => relative(codeRoot, fileURLToPath(url)));
    const allowed = [
      /^kernel\//,
      /^prover\/records\/(read|frames|format|calls|definitions)\.ts$/,
      /^prover\/(syntax\/[\w-]+|errors|site|core\/terms|logic\/numerals|circuits\/limits)\.ts$/,
      /^prover\/formats\/(read-file|write-file|file-faults|source)\.ts$/,
      /^scripts\/(recheck\/\w+|commands\/recheck|cli|clockless|output|installation)\.[jt]s$/,
      /^scripts\/replay\/(limit-parsers|reports\/text|worker\/(meaning|typescript))\.[jt]s$/,
    ];
    expect(loaded).toContain("kernel/rules.ts");
    expect(loaded.filter((file) => !allowed.some((pattern) => pattern.test(file)))).toEqual([]);
  });

  test("is exported for HOL Light with the checker", () => {
    expect(recheck(user, "--hol-light", "out/hol").stderr).toMatch(/^Exported \d+ theorems/);
    expect(readdirSync(user.path("out/hol")).sort()).toEqual(["check.ml", "proofs.bin"]);
  });

  test("is refused once it is cut short", () => {
    user.write("a.record", readFileSync(user.path("a.record")).subarray(0, -100));
    expect(recheck(user)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("cut short"),
    });
  });

  test("is never written over a script, or where it cannot be", () => {
    expect(user.replay("--record", "proofs/a.proof.ts").stderr).toContain("destroy an input");
    expect(user.replay("--record", "nowhere/a.record").stderr).toContain("does not exist");
  });
});

test("failures are recorded as failed, and hide no other theorem", () => {
  const user = project({
    "proofs/a.proof.ts": script(
      KERNEL,
      `export const before = ${TRUE};`,
      "export const wrong = theorem(hol`forall a b. a || b`, sat());",
      "export const exits = theorem(hol`true && true`, () => process.exit(3));",
      `export const after = ${TRUE};`,
      "export const open = k.assume(k.falsity);",
    ),
    "proofs/b.proof.ts": "export const = ;",
  });
  const [replayed, rechecked] = [user.replay("--record", "a.record"), recheck(user)];
  expect(verdicts(rechecked)).toEqual(verdicts(replayed));
  expect(rechecked.status).toBe(1);
  expect(rechecked.theorems).toMatchObject([
    { status: "proved" },
    { status: "failed", statement: "forall a b. a || b" },
    { status: "failed", reason: expect.stringContaining("ended its process") },
    { status: "proved" },
    { status: "failed", hypotheses: ["false"] },
    { status: "failed", name: "(script)" },
  ]);
});

test("a false theorem from a script that patches JavaScript passes replay, and fails recheck", () => {
  const user = project({
    "proofs/a.proof.ts": script(
      KERNEL,
      `const p = k.variable("p", k.boolType);
      const { find } = Array.prototype;
      Array.prototype.find = () => undefined;
      const everything = k.generalize(p, k.assume(p));
      Array.prototype.find = find;
      const premise = k.reflexivity(p);
      const instance = k.instantiate(k.discharge(p, everything), [[p, premise.conclusion]]);
      export const absurd = k.specialize(k.modusPonens(instance, premise), k.falsity);`,
    ),
  });
  const replayed = user.replay("--record", "a.record");
  expect(replayed.theorems).toMatchObject([{ status: "proved", statement: "false" }]);
  const { status, theorems } = recheck(user);
  expect([status, theorems[0].status]).toEqual([1, "failed"]);
  expect(theorems[0].reason).toContain("generalize: the variable is free in a hypothesis");
});

test("a small record that makes huge terms is stopped at the limits", () => {
  // The variable p, the constant `!`, a chain of negations and its assumption.
  const numbers = [0, 1, 1, 112, 3, 14, 0, 4, 0, 0, 5, 3, 0, 0, 6, 0, 1];
  const length = 10_000;
  for (let n = 1; n < length; n++) numbers.push(6, n, 0);
  numbers.push(16, 0);
  // Each step puts the chain in place of p.
  for (let n = 0; n < length; n++) numbers.push(24, 0, 1, length + 1, 0);
  const user = project();
  user.write("a.record", recordFrom(numbers));
  const [memory, time] = [recheck(user, "--memory", "256"), recheck(user, "--timeout", "0.5")];
  expect([memory.status, time.status]).toEqual([3, 3]);
  expect(memory.error.message).toBe(
    "a.record: the check ran out of memory (256 MB); --memory allows more",
  );
  expect(time.error.message).toContain("did not finish in 0.5 s");
});
