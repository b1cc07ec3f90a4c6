import { basename } from "node:path";
import { pathToFileURL } from "node:url";
import "../../../prover/index.ts";
import { moduleExtension, ownFiles } from "../../installation.ts";

/**
 * Loads every theory, always in the same order, so that no script decides what a library proof
 * sees, and so that a borrowed name is noticed. Returns the errors of those that do not load; a
 * script that imports one gets its error again.
 */
export async function loadLibrary(): Promise<unknown[]> {
  const modules = ownFiles("theories").filter((file) => file.endsWith(moduleExtension));
  const entries = modules.filter((file) => basename(file, moduleExtension) === "index");
  const errors: unknown[] = [];
  for (const file of new Set([...entries, ...modules])) {
    await import(pathToFileURL(file).href).catch((error: unknown) => errors.push(error));
  }
  return errors;
}
