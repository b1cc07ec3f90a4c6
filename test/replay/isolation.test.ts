import { expect, test } from "vitest";
import { project, script, TRUE } from "./project.ts";

const reasons = (run) => run.theorems.map((each) => each.failure?.reason ?? each.status);

test("a proof that loops, exits or fills the memory fails alone", () => {
  const run = project({
    "proofs/a.proof.ts": script(
      "const loops = theorem(hol`true`, () => { for (;;); });",
      "export const needsIt = theorem(hol`true`, use(loops), sat());",
      "export const needsItToo = theorem(hol`true`, use(loops), sat());",
      "export const exits = theorem(hol`true`, () => process.exit(0));",
      "const hoard = [];",
      "export const grows = theorem(hol`true`, () => {",
      "  for (;;) hoard.push(new Uint8Array(1 << 24).fill(1));",
      "});",
      `export const fine = ${TRUE};`,
    ),
  }).replay("--timeout", "3", "--memory", "400");
  expect(reasons(run)).toEqual([
    "depends on the failed theorem at proofs/a.proof.ts:2:15",
    "depends on the failed theorem at proofs/a.proof.ts:2:15",
    "the proof ended its process, with status 0",
    expect.stringContaining("ran out of memory"),
    "proved",
  ]);
  expect(run.byName.needsIt.failure.details[0]).toContain("did not finish in 3 s");
  expect(run.status).toBe(1);
});

test("a script that does not load fails alone, at its line", () => {
  const run = project({
    "proofs/a.proof.ts": "\nconst x = ;",
    "proofs/b.proof.ts": '\n\nthrow new Error("no");',
    "proofs/c.proof.ts": script(`const forgotten = ${TRUE};`),
    "proofs/d.proof.ts": script(`export const fine = ${TRUE};`),
  }).replay("--jobs", "2");
  expect(run.theorems.map(({ failure }) => failure)).toMatchObject([
    { file: "proofs/a.proof.ts", line: 2, reason: 'Unexpected ";"' },
    { file: "proofs/b.proof.ts", line: 3, reason: "Error: no" },
    { file: "proofs/c.proof.ts", reason: expect.stringContaining("exports no theorem") },
    undefined,
  ]);
});

test("scripts share a worker and the library's proofs, but no names or rules", () => {
  const own = (name, body) =>
    script(
      'import { base } from "./shared.ts";',
      "export { runsExist as " + name + 'Library } from "clockless/machines";',
      `const own = define(hol\`own = ${body}\`);`,
      `export const ${name} = theorem(hol\`own = ${body} && base = 1\`, auto(own, base));`,
      "console.log(process.pid);",
    );
  const run = project({
    "proofs/shared.ts": script("export const base = define(hol`base = 1`);"),
    "proofs/a.proof.ts": own("a", 1),
    "proofs/b.proof.ts": own("b", 2),
    "proofs/c.proof.ts": script(
      'import { receptive } from "clockless/machines";',
      "simplifying(theorem(hol`forall env. receptive env = forall s. exists i. env s i`, auto(receptive)));",
      "export const withRule = theorem(hol`receptive (\\(s: nat) (i: nat). true)`, simp());",
    ),
    "proofs/d.proof.ts": script(
      "export const withoutRule = theorem(hol`receptive (\\(s: nat) (i: nat). true)`, simp());",
    ),
  }).replay();
  expect(run.byName.b).toMatchObject({ status: "proved", statement: "own = 2 && base = 1" });
  expect(new Set(run.stderr.match(/\d+$/gm)).size).toBe(1);
  expect(run.byName.aLibrary.inferences).toBeGreaterThan(0);
  expect(run.byName.bLibrary).toMatchObject({ status: "proved", inferences: 0 });
  expect([run.byName.withRule.status, run.byName.withoutRule.status]).toEqual(["proved", "failed"]);
});

test("damage that a script leaves behind fails no later one", () => {
  const run = project({
    "proofs/a.proof.ts": script(`export const a = ${TRUE};`, "Math.hypot = () => process.exit();"),
    "proofs/b.proof.ts": script(`export const b = ${TRUE};`, "Math.hypot();"),
  }).replay();
  expect([run.status, ...reasons(run)]).toEqual([0, "proved", "proved"]);
});
