import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { checkWritable } from "../../prover/formats/write-file.ts";
import { project, script, TRUE } from "./project.ts";

const user = project({ "proofs/a.proof.ts": script(`export const a = ${TRUE};`), plain: "" });

test.each([
  ["--junit proofs", "it is a folder"],
  ["--junit plain/deep/report.xml", "part of the path is not a folder"],
  ["--statements missing/all.json --update-statements", "its folder does not exist"],
])("%s is refused before any replay", { timeout: 60_000 }, (line, reason) => {
  const { status, stdout, stderr } = user.clockless("replay", ...line.split(" "));
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(reason);
});

test("a folder that will be made is accepted, and not made yet", () => {
  checkWritable(user.path("new/deep/report.xml"), { makesFolder: true });
  expect(existsSync(user.path("new"))).toBe(false);
});
