// Module hooks, on top of tsx. The library is loaded once. Every other module is loaded anew for
// each script, by a number in its URL, and is reported as an input.
import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { MessagePort } from "node:worker_threads";
import { entryPoint } from "../../installation.ts";
import type { Notice } from "../protocol.ts";
import { SCRIPT_PARAMETER } from "./script-url.ts";

const TYPESCRIPT = /\.m?ts$/;
const PATH = /^(\.{1,2}\/|\/|file:)/;
/** What a path may leave out. A file that appears under one of these can change its meaning. */
const ENDINGS = ["", ".ts", ".js", ".json", "/index.ts", "/index.js"];

const library = new Set<string>();
const fromCommonJs = new Set<string>();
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

/** Whatever else is installed, a script gets the kernel that will judge it. */
function withinThisCopy(specifier: string): string {
  if (!/^clockless(\/|$)/.test(specifier)) return specifier;
  const file = entryPoint(specifier);
  if (file) return pathToFileURL(file).href;
  throw new Error(`Clockless has no entry point ${JSON.stringify(specifier)}`);
}

function reportCandidates(path: string, chosen?: string): void {
  if (path === chosen) return;
  for (const ending of ENDINGS) report(path + ending);
  if (path.endsWith(".js")) report(path.replace(/js$/, "ts"));
}

export const resolve: ResolveHook = async (specifier, context, next) => {
  const script = scriptOf(context.parentURL) ?? scriptOf(specifier);
  if (script === null) {
    const resolved = await next(specifier, context);
    library.add(resolved.url);
    return resolved;
  }
  const written = PATH.test(specifier) && fileURLToPath(new URL(specifier, context.parentURL));
  let resolved;
  try {
    resolved = await next(withinThisCopy(specifier), context);
  } catch (error) {
    if (written) reportCandidates(written);
    throw error;
  }
  if (!resolved.url.startsWith("file:")) return resolved;
  const url = new URL(resolved.url);
  url.searchParams.delete(SCRIPT_PARAMETER);
  if (library.has(url.href)) return { ...resolved, url: url.href };
  const file = fileURLToPath(url);
  report(file);
  if (written) reportCandidates(written, file);
  url.searchParams.set(SCRIPT_PARAMETER, script);
  if (!TYPESCRIPT.test(file)) return { ...resolved, url: url.href };
  // As CommonJS it would load a second kernel.
  if (resolved.format === "commonjs") fromCommonJs.add(url.href);
  return { ...resolved, url: url.href, format: "module" };
};

/** Gives a script from a CommonJS project the names that it may count on. */
export const load: LoadHook = async (url, context, next) => {
  const loaded = await next(url, context);
  if (!fromCommonJs.has(url)) return loaded;
  const source = String(loaded.source);
  const names = ["__dirname", "__filename", "require"].filter(
    (name) => source.includes(name) && !new RegExp(`\\b${name}\\s*=(?!=)`).test(source),
  );
  if (names.length === 0) return loaded;
  const provider = `
    import { createRequire } from "node:module";
    import { dirname } from "node:path";
    export const __filename = ${JSON.stringify(fileURLToPath(url))};
    export const __dirname = dirname(__filename), require = createRequire(__filename);`;
  // An import is hoisted, so at the end it moves no line.
  const from = JSON.stringify(`data:text/javascript,${encodeURIComponent(provider)}`);
  return { ...loaded, source: `${source}\nimport { ${names.join()} } from ${from};` };
};
