import { basename, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import "../../../prover/index.ts";
import { moduleExtension, ownFiles } from "../../installation.ts";

/** The entry point of each theory, or all the modules of one that has none. */
function theoryModules(): string[] {
  const modules = ownFiles("theories").filter((file) => file.endsWith(moduleExtension));
  const entries = modules.filter((file) => basename(file, moduleExtension) === "index");
  const covered = entries.map((entry) => join(dirname(entry), "/"));
  return [...entries, ...modules.filter((file) => !covered.some((each) => file.startsWith(each)))];
}

/**
 * Loads every theory, always in the same order, so that no script decides what a library proof
 * sees, and so that a borrowed name is noticed. Returns the errors of those that do not load; a
 * script that imports one gets its error again.
 */
export async function loadLibrary(): Promise<unknown[]> {
  const errors: unknown[] = [];
  for (const file of theoryModules()) {
    await import(pathToFileURL(file).href).catch((error: unknown) => errors.push(error));
  }
  return errors;
}
