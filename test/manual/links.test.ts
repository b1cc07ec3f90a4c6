import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { pages, root } from "./pages.ts";

const proseOf = (file) => readFileSync(file, "utf8").replace(/^```[^]*?^```$/gm, "");
const anchorsIn = (file) =>
  [...proseOf(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test("every link in the manual leads to a page, and to a heading on it", () => {
  const links = pages.flatMap((page) =>
    [...proseOf(join(root, page)).matchAll(/\]\((?!https?:)([^)\s]+)\)/g)].map(([, to]) => [
      page,
      to,
    ]),
  );
  const broken = links.filter(([page, to]) => {
    const [path, anchor] = to.split("#");
    const file = path ? join(root, dirname(page), path) : join(root, page);
    return !existsSync(file) || (anchor && !anchorsIn(file).includes(anchor));
  });
  expect(links.length).toBeGreaterThan(pages.length);
  expect(broken).toEqual([]);
});
