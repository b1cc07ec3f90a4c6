// The cache, the statements file and --watch: what each makes of an edit.
import { spawn } from "node:child_process";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { StatementsFile } from "../../scripts/replay/statements.ts";
import { bin } from "../commands/clockless.ts";
import { project, script, TRUE } from "./project.ts";

const limit = (value) => script(`export const limit = define(hol\`limit = ${value}\`);`);
const gate = (kind) => `((TOP (A) (Y) () ((G (Y) ${kind} (A)))))`;
const files = {
  "package.json": '{"type": "commonjs"}',
  "proofs/limit.ts": limit(3),
  "proofs/top.de": gate("B-NOT"),
  "proofs/claim.txt": "true",
  "proofs/imports.proof.ts": script(
    'import { limit } from "./limit";',
    "export const imports = theorem(hol`limit < 9`, auto(limit));",
  ),
  "proofs/netlist.proof.ts": script(
    'import { byBits, loadNetlist } from "clockless/netlists";',
    'const { next } = loadNetlist(new URL("top.de", import.meta.url));',
    "export const netlist = theorem(hol`${next} [] [true] = []`, byBits());",
  ),
  "proofs/reads.proof.ts": script(
    'import { readFileSync } from "node:fs";',
    'export const reads = theorem(readFileSync("proofs/claim.txt", "utf8"), sat());',
  ),
  "proofs/still.proof.ts": script(
    "export const still = theorem(hol`forall x. x + 7 > x`, auto());",
  ),
};
const cached = (run) => run.theorems.filter((each) => each.cached).map((each) => each.name);

test("the cache and the statements file follow imports, netlists and other files", () => {
  const user = project(files);
  const check = (...args) => user.replay("--statements", "claims.json", ...args);
  const first = check("--update-statements");
  expect([first.status, cached(first)]).toEqual([0, []]);
  const again = user.clockless("replay", "--statements", "claims.json");
  expect(again.status).toBe(0);
  expect(again.stdout).toContain("  proved  imports: limit < 9  (cached)\n");
  expect(again.stdout).toContain("4 proved (4 cached), 0 failed, in 4 scripts");

  const recorded = readFileSync(user.path("claims.json"), "utf8");
  user.write("proofs/limit.ts", limit(4));
  user.write("proofs/top.de", gate("B-BUF"));
  user.write("proofs/claim.txt", "!false");
  user.write("proofs/still.proof.ts", files["proofs/still.proof.ts"].replace(/\bx\b/g, "y"));
  const edited = check();
  expect([edited.status, cached(edited)]).toEqual([1, []]);
  expect(edited.byName.still.statement).toBe("forall y. y < y + 7");
  expect(edited.theorems.every((each) => each.status === "proved")).toBe(true);
  expect(edited.differences.map((each) => [each.reason, each.details[0]])).toEqual([
    ["a definition under imports has changed", "look at limit"],
    ["a definition under netlist has changed", expect.stringContaining("look at top.")],
    ["the statement of reads has changed", "was  true"],
  ]);
  expect(readFileSync(user.path("claims.json"), "utf8")).toBe(recorded);

  // Updating some scripts keeps what is recorded of the others.
  expect(check("--update-statements", "proofs/reads.proof.ts").status).toBe(0);
  rmSync(user.path("proofs/netlist.proof.ts"));
  user.write("proofs/still.proof.ts", script(`export const renamed = ${TRUE};`));
  for (const name of readdirSync(user.path(".clockless/cache"))) {
    const entry = `.clockless/cache/${name}`;
    user.write(entry, readFileSync(user.path(entry), "utf8").replace("limit < 9", "limit < 1"));
  }
  const last = check();
  expect(cached(last)).toEqual(["reads"]);
  expect(last.differences.map((each) => each.reason)).toEqual([
    "a definition under imports has changed",
    "renamed is not in claims.json",
    "still is in claims.json, but no longer here",
    "the script proofs/netlist.proof.ts is gone",
  ]);
});

test.each([
  ["forall n. n < 5 ==> odd n", "forall k. k < 5 ==> odd k", true],
  ["p (\\(a, b). a) (let t1 = c in t1)", "p (\\(x, y'). x) (let t2 = c in t2)", true],
  ["forall n. n < 5 ==> odd n", "forall n. n < 500 ==> odd n", false],
  ["forall n. n < 5 ==> odd n", "forall n. n < 5 ==> even n", false],
  ["forall n. n < 5 ==> odd n", "exists n. n < 5 ==> odd n", false],
])("%s, recorded with its hash but as %s, agrees: %s", (statement, recorded, agrees) => {
  const user = project({ "a.proof.ts": "" });
  const stated = (text) => {
    const theorems = [{ name: "claim", statement: text, meaning: "same" }];
    return [{ file: user.path("a.proof.ts"), theorems, definitions: [] }];
  };
  new StatementsFile(user.path("claims.json"), true).update(stated(recorded));
  const file = new StatementsFile(user.path("claims.json"), false);
  const reasons = file.differences(stated(statement)).map((each) => each.reason);
  expect(reasons).toEqual(agrees ? [] : ["the statement of claim has changed"]);
});

test.each([
  ['{\n<<<<<<< HEAD\n  "version": 1\n}', /claims\.json:2:1: .*unresolved merge conflict/],
  ['{\n  "version": 1,\n}', /claims\.json:3:1: this is no statements file/],
])("the damage in a statements file %j has its line", (text, message) => {
  const user = project({ "claims.json": text });
  expect(() => new StatementsFile(user.path("claims.json"), true)).toThrow(message);
});

test("--watch replays what an edit affects, even the arrival of a missing import", async () => {
  const { "proofs/limit.ts": missing, ...others } = files;
  const user = project(others);
  const args = [
    bin,
    "replay",
    "--watch",
    "--no-cache",
    "proofs/imports.proof.ts",
    "proofs/still.proof.ts",
  ];
  const child = spawn(process.execPath, args, { cwd: user.folder, env: user.env });
  onTestFinished(() => void child.kill());
  let output = "";
  child.stdout.on("data", (text) => (output += text));
  const until = (text) => vi.waitFor(() => expect(output).toContain(text), 60_000);
  await until("1 proved, 1 failed");
  output = "";
  user.write("proofs/limit.ts", missing);
  await until("2 proved, 0 failed");
  expect(output).toContain("proved  imports");
  expect(output).not.toContain("still");
  expect(readdirSync(user.folder)).toEqual(["package.json", "proofs"]);
});
