// Where this copy of Clockless is: sources in a checkout, or compiled files under dist/.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, extname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";

const here = fileURLToPath(import.meta.url);

/** The extension of our own modules. */
export const moduleExtension = extname(here);
/** The folder that holds kernel/, prover/, theories/, proofs/ and scripts/. */
export const codeRoot = dirname(dirname(here));
export const packageRoot = moduleExtension === ".ts" ? codeRoot : dirname(codeRoot);

interface Manifest {
  readonly version: string;
  readonly description: string;
  /** A null hides the paths that match. */
  readonly exports: Readonly<Record<string, { readonly default: string } | null>>;
  readonly devDependencies: Readonly<Record<string, string>>;
}

export const manifest = JSON.parse(
  readFileSync(join(packageRoot, "package.json"), "utf8"),
) as Manifest;

export const LIBRARY_FOLDERS = ["kernel", "prover", "theories"];

export function isInLibrary(file: string): boolean {
  return LIBRARY_FOLDERS.some((folder) => file.startsWith(join(codeRoot, folder) + sep));
}

/** A checkout's proofs import the library's sources, which a compiled copy has as modules of its own. */
export function asLoaded(file: string): string {
  const own = join(codeRoot, relative(packageRoot, file)).replace(/\.ts$/, moduleExtension);
  return isInLibrary(own) && existsSync(own) ? own : file;
}

/** The files under one of our folders, in an order that is the same on every system. */
export function ownFiles(folder: string): string[] {
  const visit = (path: string): string[] =>
    readdirSync(path, { withFileTypes: true })
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .filter(({ name }) => !name.startsWith(".") && !name.endsWith(".d.ts"))
      .flatMap((each) => (each.isDirectory() ? visit : Array.of<string>)(join(path, each.name)));
  const path = join(codeRoot, folder);
  return existsSync(path) ? visit(path) : [];
}

/** The module that `clockless` or `clockless/...` names in this copy, if there is one. */
export function entryPoint(specifier: string): string | undefined {
  const subpath = `.${specifier.slice("clockless".length)}`;
  if (subpath.split("/").includes("..")) return undefined;
  // The manifest lists its patterns from the most specific to the least.
  for (const [pattern, target] of Object.entries(manifest.exports)) {
    const prefix = pattern.replace(/\*$/, "");
    if (prefix === pattern ? subpath !== pattern : !subpath.startsWith(prefix)) continue;
    if (!target) return undefined;
    const compiled = target.default.replace("*", () => subpath.slice(prefix.length));
    const file = join(codeRoot, compiled.slice("./dist/".length, -".js".length) + moduleExtension);
    return existsSync(file) ? file : undefined;
  }
  return undefined;
}
