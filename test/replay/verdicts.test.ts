import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { project, script, TRUE } from "./project.ts";

const kernel = JSON.stringify(join(import.meta.dirname, "../../kernel/index.ts"));
const user = project({
  "package.json": '{"type": "commonjs"}',
  "proofs/data.json": '{"word": "in"}',
  "proofs/a.proof.ts": script(
    "export const wrong = theorem(hol`forall a b. a || b`,",
    "  sat());",
    "export const needsWrong = theorem(hol`true`, use(wrong), auto());",
    "export const right = theorem(hol`forall a. a || !a`, sat());",
    `export const many = [${TRUE}, { "<a & b>": ${TRUE} }];`,
    "many.push(many);",
    "export const reachable = define(hol`reachable x = true`);",
    "export const borrows = theorem(hol`reachable 0`, auto(reachable));",
    `import * as kernel from ${kernel};`,
    "export const open = kernel.assume(kernel.falsity);",
    "export const closed = right.theorem;",
    "export const plain = { statement: kernel.falsity, theorem: right.theorem };",
    "export const copied = { conclusion: kernel.falsity, hypotheses: [] };",
    "export const inherits = Object.create(right);",
    `export const swapped = Object.assign(${TRUE}, { statement: kernel.falsity });`,
    "export const overridden = theorem(hol`false`);",
    'Object.defineProperty(overridden, "theorem", { value: right.theorem });',
    "export const assumes = theorem(hol`false`);",
    'Object.defineProperty(assumes, "theorem", { value: open });',
    "const depth = (n: number): number => (n ? 1 + depth(n - 1) : 0);",
    "export const deep = theorem(hol`true`, (goal) => (depth(200_000), sat()(goal)));",
    'import data from "./data.json";',
    'console.log(data.word, require("node:path").resolve(__dirname), "\\x1b[2J");',
  ),
});

let run;
beforeAll(() => {
  run = user.replay("--junit", "out/report.xml", "--github");
}, 120_000);

test("a failure hides no other theorem, and definitions are no claims", () => {
  const proved = run.theorems.filter((each) => each.status === "proved").map((each) => each.name);
  expect(proved).toEqual(["right", "many[0]", 'many[1]["<a & b>"]', "borrows", "deep", "closed"]);
  expect([run.status, run.theorems.length]).toEqual([1, 15]);
  expect(run.byName.right).toMatchObject({
    file: "proofs/a.proof.ts",
    line: 5,
    statement: "forall a. a || !a",
    hypotheses: [],
  });
  expect(run.byName.borrows.inferences).toBeGreaterThan(0);
});

test("a false theorem in a map or a set is not passed over", () => {
  const wrong = "theorem(hol`false`, sat())";
  const { theorems } = project({
    "proofs/a.proof.ts": script(
      `export const widths = new Map([[8, ${TRUE}], [16, ${wrong}]]);`,
      `export const alike = new Map([[1, ${TRUE}], ["1", ${wrong}]]);`,
      `export const some = new Set([${wrong}]);`,
    ),
  }).replay();
  expect(theorems.map(({ name, status }) => `${name} ${status}`)).toEqual([
    "widths[8] proved",
    "widths[16] failed",
    "alike[0] proved",
    "alike[1] failed",
    "some[0] failed",
  ]);
}, 60_000);

test("a failure has the line of the tactic, the goal and the values", () => {
  expect(run.byName.wrong.failure).toMatchObject({
    file: "proofs/a.proof.ts",
    line: 3,
    details: ["show     a || b", "values   a = false, b = false"],
  });
  expect(run.byName.needsWrong.failure.reason).toMatch(
    /^depends on the failed theorem at proofs\/a.proof.ts:2/,
  );
  expect(run.stdout).not.toContain(user.folder);
});

test.each([
  ["open", "open hypotheses"],
  ["assumes", "open hypotheses"],
  ["plain", "only looks like"],
  ["copied", "only looks like"],
  ["inherits", "only looks like"],
  ["swapped", "another statement"],
  ["overridden", "another statement"],
])("%s is refused: %s", (name, reason) => {
  expect(run.byName[name].failure.reason).toContain(reason);
  expect(run.byName[name].hypotheses).toEqual(reason === "open hypotheses" ? ["false"] : []);
});

test("a name borrowed from a theory that is not imported is marked", () => {
  expect(run.byName.borrows.statement).toMatch(/^reachable#[0-9a-f]{8} 0$/);
});

test("what a script prints goes to standard error, as text", () => {
  expect(run.stderr).toContain(`proofs/a.proof.ts | in ${user.path("proofs")} \\u001b[2J\n`);
});

test("JUnit and annotations have every failure", () => {
  const report = readFileSync(user.path("out/report.xml"), "utf8");
  expect(report).toContain('tests="15" failures="9"');
  expect(report).toContain('name="many[1][&#34;&#60;a &#38; b&#62;&#34;]"');
  expect(run.stderr.match(/^::error /gm)).toHaveLength(9);
  expect(run.stderr).toContain("::error file=proofs/a.proof.ts,line=3,col=3,title=wrong::");
});

test.each([
  [["nowhere"], "no such file"],
  [["package.json"], "must end in .proof.ts"],
  [["out"], "found no proofs in out"],
  [["--shard", "3/2"], "such as 1/4"],
  [["--statements", "package.json"], "no statements file of version 1"],
])("replay %j is bad input", (args, message) => {
  const { status, error } = user.replay(...args);
  expect([status, error.message]).toEqual([2, expect.stringContaining(message)]);
});
