import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { project } from "../replay/project.ts";
import { examplesOf, patched, sessionOf } from "./pages.ts";

const squeezed = (text) => text.replace(/\s+/g, " ").trim();

test("the tutorial works from an empty folder, and ends within 100 lines", () => {
  const { write, path, clockless } = project();
  const read = (file) => readFileSync(path(file), "utf8");
  const written = new Set<string>();
  const statuses = [];
  for (const { language, code, file } of examplesOf("docs/tutorial.md")) {
    if (language === "ts") {
      write(file, code);
      written.add(file);
    } else if (language === "diff") {
      const change = patched(code, read);
      write(change.file, change.text);
    } else {
      expect(language).toBe("console");
      // Installing is what .ci/installs tries.
      for (const { command, shown } of sessionOf(code).filter(
        (c) => !c.command.startsWith("npm "),
      )) {
        const run = clockless(...command.replace("npx clockless ", "").split(" "));
        statuses.push(run.status);
        const output = squeezed(run.stdout + run.stderr);
        for (const part of shown.flatMap((line) => line.split("..."))) {
          expect(output).toContain(squeezed(part));
        }
      }
    }
  }
  expect(statuses).toEqual([0, 1, 1, 0, 0, 0]);
  expect(existsSync(path("site/index.html"))).toBe(true);
  expect([...written].flatMap((file) => read(file).trimEnd().split("\n")).length).toBeLessThan(101);
}, 300_000);
