// The TypeScript reference of the documented modules, by typedoc.
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, sep } from "node:path";
import { Application, JSX, RendererEvent, TypeScript as ts } from "typedoc";
import { codeRoot, manifest, moduleExtension } from "../installation.ts";
import { shownPath } from "./sources.ts";

export interface Reference {
  /** By their paths within the site. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  /** The page of each module, by its source file. */
  readonly pages: ReadonlyMap<string, string>;
}

const REFERENCE_FOLDER = "reference";

/** As in a replay, `clockless` is this copy, and the project's tsconfig.json is not read. */
function compilerOptions(): ts.CompilerOptions {
  const ending = moduleExtension === ".ts" ? ".ts" : ".d.ts";
  const paths = Object.entries(manifest.exports).flatMap(([pattern, target]) => {
    if (!target) return [];
    const module = target.default.slice("./dist/".length, -".js".length);
    return [[`clockless${pattern.slice(1)}`, [join(codeRoot, module + ending)]]];
  });
  return {
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Preserve,
    lib: ["lib.es2023.d.ts"],
    strict: true,
    allowImportingTsExtensions: true,
    allowJs: true,
    noEmit: true,
    types: [],
    paths: Object.fromEntries(paths) as Record<string, string[]>,
  };
}

export async function referenceOf(title: string, modules: readonly string[]): Promise<Reference> {
  const app = await Application.bootstrap(
    {
      name: title,
      readme: "none",
      logLevel: "None",
      disableSources: true,
      githubPages: false,
      hideGenerator: true,
      useFirstParagraphOfCommentAsSummary: true,
      alwaysCreateEntryPointModule: true,
      markdownItOptions: { html: false, linkify: false },
      highlightLanguages: ["typescript"],
    },
    [],
  );
  app.renderer.hooks.on("sidebar.begin", ({ page }) => {
    const href = `${"../".repeat(page.url.split("/").length)}index.html`;
    return JSX.createElement("p", null, JSX.createElement("a", { href }, "← Components"));
  });
  const program = ts.createProgram([...modules], compilerOptions());
  const entryPoints = modules.flatMap((file) => {
    const [sourceFile, displayName] = [program.getSourceFile(file), shownPath(file)];
    return sourceFile ? [{ program, sourceFile, displayName }] : [];
  });
  const project = app.converter.convert(entryPoints);
  const pages = new Map<string, string>();
  app.renderer.on(RendererEvent.END, () => {
    for (const file of modules) {
      const module = project.children?.find(({ name }) => name === shownPath(file));
      if (module) pages.set(file, `${REFERENCE_FOLDER}/${app.renderer.router!.getFullUrl(module)}`);
    }
  });
  const scratch = mkdtempSync(join(tmpdir(), "clockless-reference-"));
  try {
    await app.generateDocs(project, scratch);
    const files = readdirSync(scratch, { recursive: true, encoding: "utf8" })
      .filter((path) => statSync(join(scratch, path)).isFile())
      .map((path) => {
        const address = [REFERENCE_FOLDER, ...path.split(sep)].join("/");
        return [address, readFileSync(join(scratch, path))] as const;
      });
    return { files: new Map(files), pages };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
