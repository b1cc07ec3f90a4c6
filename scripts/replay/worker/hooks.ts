// How imports are resolved in a worker. The library is loaded once. Every other module is loaded
// anew for each script, by a number in its URL, and is reported as an input.
import { statSync } from "node:fs";
import type { InitializeHook, ResolveHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { MessagePort } from "node:worker_threads";
import { asLoaded, entryPoint, isInLibrary } from "../../installation.ts";
import type { Notice } from "../protocol.ts";
import { SCRIPT_PARAMETER } from "./script-url.ts";

const RELATIVE = /^\.{1,2}(\/|$)/;
/** What a path may leave out, as in TypeScript. */
const ENDINGS = ["", ".ts", ".js", ".json", "/index.ts", "/index.js"];

let port: MessagePort;

export const initialize: InitializeHook<MessagePort> = (given) => {
  port = given;
};

function report(file: string): void {
  port.postMessage({ kind: "input", file } satisfies Notice);
}

function scriptOf(url: string | undefined): string | null {
  return url?.startsWith("file:") ? new URL(url).searchParams.get(SCRIPT_PARAMETER) : null;
}

/** Every place that is tried is an input, because a file that appears there changes the import. */
function isFile(path: string): boolean {
  report(path);
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The file that the import means, unless it is for Node to find. */
function fileFor(specifier: string, parent: string | undefined): string | undefined {
  let file: string | undefined;
  let remedy = "check the path";
  if (/^clockless(\/|$)/.test(specifier)) {
    // Whatever else is installed, a script gets the kernel that will judge it.
    file = entryPoint(specifier);
    remedy = "Clockless has no such entry point";
  } else if (RELATIVE.test(specifier) || /^(\/|file:)/.test(specifier)) {
    const path = fileURLToPath(new URL(specifier, parent));
    file = [path.replace(/(?<=\.m?)js$/, "ts"), ...ENDINGS.map((end) => path + end)].find(isFile);
  } else return undefined;
  if (file) return asLoaded(file);
  const message = `cannot import ${JSON.stringify(specifier)}: ${remedy}`;
  throw Object.assign(new Error(message), { importer: parent, specifier });
}

export const resolve: ResolveHook = async (specifier, context, next) => {
  const { parentURL } = context;
  const script = scriptOf(parentURL) ?? scriptOf(specifier);
  if (script === null) return next(specifier, context);
  const found = fileFor(specifier, parentURL);
  const resolved = await next(found ? pathToFileURL(found).href : specifier, context);
  const url = new URL(resolved.url);
  if (url.protocol !== "file:" || isInLibrary(fileURLToPath(url))) return resolved;
  report(fileURLToPath(url));
  url.searchParams.set(SCRIPT_PARAMETER, script);
  const attributes = resolved.format === "json" ? { importAttributes: { type: "json" } } : {};
  return { ...resolved, ...attributes, url: url.href };
};
