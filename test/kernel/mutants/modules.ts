// Runs TypeScript modules from text, so that a changed kernel never has to exist as files.
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import { transformSync } from "esbuild";

/** A module as a function, which can be run any number of times. */
export function compile(path, source, compilerOptions = {}) {
  const { code } = transformSync(source, {
    loader: "ts",
    format: "cjs",
    define: { "import.meta.glob": "glob", "import.meta.url": `"${pathToFileURL(path)}"` },
    tsconfigRaw: { compilerOptions: { target: "es2023", ...compilerOptions } },
  });
  const parameters = ["module", "require", "glob", "tick"];
  return compileFunction(`"use strict";${code}`, parameters, { filename: path });
}

/** A function that imports by absolute path, into a set of modules of its own. */
export function importer(compiledAt, { packageNamed, glob, tick } = {}) {
  const loaded = new Map();
  return function load(path) {
    if (!loaded.has(path)) {
      const module = { exports: {} };
      const require = (name) =>
        name.startsWith(".") ? load(resolve(dirname(path), name)) : packageNamed(name);
      compiledAt(path)(module, require, glob, tick);
      loaded.set(path, module.exports);
    }
    return loaded.get(path);
  };
}
