// Every file of the site, from the findings.
import { readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { codeRoot } from "../installation.ts";
import { grouped } from "./builds.ts";
import { Catalogue, OTHERS_PAGE } from "./catalogue.ts";
import { loadDrawing } from "./drawing.ts";
import type { SiteFiles } from "./folder.ts";
import type { Findings } from "./gather.ts";
import { componentPage } from "./pages/component.ts";
import { bitsPage, definitionPage, definitionsPage } from "./pages/definition.ts";
import { frontPage, othersPage } from "./pages/front.ts";
import { DEFINITIONS_PAGE, Page, STYLE_SHEETS } from "./pages/page.ts";
import type { Reference } from "./reference.ts";
import { isOwn } from "./sources.ts";

/** The scripts that load, and the user's files that declare components and definitions. */
function modulesOf({ findings, components, definitions }: Catalogue): string[] {
  const scripts = findings.theorems.flatMap(({ file, facts }) => (facts ? realpathSync(file) : []));
  const declaring = [...components, ...definitions.values()]
    .filter((each) => !("isLogic" in each && each.isLogic))
    .flatMap(({ declaration }) => declaration?.file ?? []);
  return [...new Set([...scripts, ...declaring.filter(isOwn)])].sort();
}

export async function siteOf(
  findings: Findings,
  options: { readonly title: string; readonly reference: boolean },
): Promise<{ readonly files: SiteFiles; readonly catalogue: Catalogue }> {
  const catalogue = new Catalogue(options.title, findings);
  const modules = options.reference ? modulesOf(catalogue) : [];
  let reference: Reference | undefined;
  if (modules.length > 0) {
    const { referenceOf } = await import("./reference.ts");
    reference = await referenceOf(options.title, modules).catch((error: unknown) => {
      const reason = `typedoc could not write the reference; --no-reference leaves it out`;
      findings.gaps.push({ file: "reference", reason, details: [String(error)] });
      return undefined;
    });
  }
  const files: SiteFiles = new Map(reference?.files);
  const context = { catalogue, files, modulePages: reference?.pages, draw: await loadDrawing() };
  const add = (path: string, render: (page: Page) => string) =>
    files.set(path, render(new Page(path, context)));

  add("index.html", frontPage);
  add(DEFINITIONS_PAGE, definitionsPage);
  if (catalogue.others.length > 0) add(OTHERS_PAGE, othersPage);
  for (const each of catalogue.components) add(each.page, (page) => componentPage(page, each));
  for (const group of grouped(catalogue.definitions.values(), ({ page }) => page)) {
    const first = group[0]!;
    add(first.page, (page) =>
      first.bitOf === undefined ? definitionPage(page, first) : bitsPage(page, group),
    );
  }
  for (const name of [...STYLE_SHEETS, "site.js"]) {
    files.set(`assets/${name}`, readFileSync(join(codeRoot, "scripts/docs/assets", name)));
  }
  return { files, catalogue };
}
