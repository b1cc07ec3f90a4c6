import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Lemma } from "../../prover/core/lemma.ts";
import { root } from "./pages.ts";

const quoted = (cell) => [...cell.matchAll(/`([^`]+)`/g)].map(([, text]) => text);

test("each theorem in the table of the papers is in the script that it names", async () => {
  const rows = readFileSync(join(root, "docs/papers.md"), "utf8")
    .split("\n")
    .filter((line) => /^\| 20\d\d/.test(line))
    .map((line) => line.split("|").slice(3, 5).map(quoted))
    .filter(([, scripts]) => scripts.length > 0);
  expect(rows.length).toBeGreaterThan(15);
  for (const [names, scripts] of rows) {
    const files = scripts.map((script) => join(root, `proofs/${script}.proof.ts`));
    const exported = Object.assign({}, ...(await Promise.all(files.map((file) => import(file)))));
    for (const name of names) {
      const found = name.split(".").reduce((object, key) => object?.[key], exported);
      expect(Lemma.is(found), name).toBe(true);
    }
  }
});
