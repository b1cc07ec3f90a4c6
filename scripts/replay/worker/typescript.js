// A module hook that makes every TypeScript file an ES module, even in a CommonJS project: as
// CommonJS a script would load a second kernel. Plain JavaScript, since it comes first.
import { transform } from "esbuild";
import { readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";

/** What a script in a CommonJS project may count on. */
const COMMON_JS = {
  __dirname: "import.meta.dirname",
  __filename: "import.meta.filename",
  require: "import.meta.require",
};
const REQUIRE =
  'import.meta.require = process.getBuiltinModule("node:module").createRequire(import.meta.url);';

/** @type {import("node:module").LoadHook} */
export async function load(url, context, next) {
  const file = url.startsWith("file:") ? fileURLToPath(url) : "";
  if (!/\.m?ts$/.test(file)) return next(url, context);
  const source = readFileSync(file, "utf8");
  const { code } = await transform(source, {
    loader: "ts",
    target: `node${process.versions.node}`,
    define: COMMON_JS,
    banner: /\brequire\b/.test(source) ? REQUIRE : "",
    sourcefile: pathToFileURL(file).href,
    sourcemap: "inline",
    sourcesContent: false,
  });
  return { format: "module", source: code, shortCircuit: true };
}
