import { existsSync, lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { writeSite } from "../../scripts/docs/folder.ts";
import { project, script, TRUE } from "../replay/project.ts";

const site = (files) => new Map(Object.entries(files));

test("a site replaces an earlier one entirely, also through a link", () => {
  const { path, folder } = project();
  writeSite(path("a/site"), site({ "index.html": "first", "old/page.html": "" }));
  symlinkSync(path("a/site"), path("link"));
  writeSite(path("link"), site({ "index.html": "second" }));
  expect(readdirSync(path("a"), { recursive: true }).sort()).toEqual([
    "site",
    "site/clockless-site.json",
    "site/index.html",
  ]);
  expect(readFileSync(path("a/site/index.html"), "utf8")).toBe("second");
  expect([lstatSync(path("link")).isSymbolicLink(), readdirSync(folder).length]).toEqual([true, 2]);
});

test("a site that cannot be written leaves the earlier one", () => {
  const { path, folder } = project();
  writeSite(path("site"), site({ "index.html": "first" }));
  const impossible = site({ "index.html": "second", "index.html/below": "" });
  expect(() => writeSite(path("site"), impossible)).toThrow("cannot write the site");
  expect(readFileSync(path("site/index.html"), "utf8")).toBe("first");
  expect(readdirSync(folder)).toEqual(["site"]);
});

test.each(["CNAME", "pages/notes.txt", ".git/HEAD"])("%s in an earlier site is kept", (file) => {
  const { path, write } = project();
  writeSite(path("site"), site({ "pages/a.html": "" }));
  write(`site/${file}`, "mine");
  expect(() => writeSite(path("site"), site({}))).toThrow("is not part of the earlier site");
  expect(readFileSync(path(`site/${file}`), "utf8")).toBe("mine");
});

test.each([
  ["proofs", "not an earlier site"],
  ["www", "not an earlier site"],
  [".", "working directory"],
  ["www/index.html", "this is a file"],
  ["www/index.html/site", "cannot write the site"],
])("--out %s is refused before any proof", (out, reason) => {
  const user = project({
    "proofs/a.proof.ts": script(`export const a = ${TRUE};`),
    "www/index.html": "mine",
    "www/clockless-site.json": "{",
  });
  const { status, stdout, stderr } = user.clockless("docs", "--out", out);
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringContaining(reason)]);
  expect(existsSync(user.path("proofs/a.proof.ts"))).toBe(true);
  expect(readFileSync(user.path("www/index.html"), "utf8")).toBe("mine");
});
