// Runs the kernel's test files in this process. Starting vitest costs a hundred times as much.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { format } from "node:util";
import { expect } from "vitest";
import { compile, importer } from "./modules.ts";

const require = createRequire(import.meta.url);
const STEPS_TO_LOAD = 200_000;

// Any counterexample will do.
require("fast-check").configureGlobal({ endOnFailure: true });

/** As much of vitest as the files use. Anything else fails on the unchanged kernel. */
function collector() {
  const [tests, cleanups] = [[], []];
  const withEach = (declare) =>
    Object.assign(declare, {
      each: (rows) => (title, body) =>
        rows
          .map((row) => (Array.isArray(row) ? row : [row]))
          .forEach((row) => declare(format(title, row[0]), () => body(...row))),
    });
  const vitest = {
    expect,
    describe: withEach((_, body) => body()),
    test: withEach((title, body) => tests.push({ title, body })),
    afterEach: (cleanup) => cleanups.push(cleanup),
  };
  return { tests, cleanups, vitest };
}

export class Trials {
  #compiled = new Map();
  #kernel;

  constructor(kernel) {
    this.#kernel = kernel;
    for (const { path, counting } of kernel) this.#compiled.set(path, compile(path, counting));
  }

  #compiledAt(path) {
    if (!this.#compiled.has(path)) {
      this.#compiled.set(path, compile(path, readFileSync(path, "utf8")));
    }
    return this.#compiled.get(path);
  }

  /**
   * A function that runs a test file on a fresh kernel, up to its first failure, and counts each
   * test's steps. `limitOf` gives the steps allowed to the test with an index; 0 skips it.
   */
  of(mutant) {
    const changed = mutant && compile(mutant.path, mutant.counting);
    const compiledAt = (path) => (path === mutant?.path ? changed : this.#compiledAt(path));
    const files = this.#kernel.map((file) => (file.path === mutant?.path ? mutant : file));
    return (testFile, limitOf) => {
      const { tests, cleanups, vitest } = collector();
      let [running, steps, limit] = ["loading", 0, STEPS_TO_LOAD];
      const load = importer(compiledAt, {
        packageNamed: (name) => (name === "vitest" ? vitest : require(name)),
        // The tests glob only the kernel's files: as modules, or with a query as text.
        glob: (_, { query }) =>
          Object.fromEntries(files.map(({ path, source }) => [path, query ? source : load(path)])),
        tick() {
          if (++steps > limit) throw new Error("it does not end");
        },
      });
      try {
        load(testFile);
        const counts = tests.map(({ title, body }, index) => {
          [running, steps, limit] = [title, 0, limitOf(index)];
          if (limit === 0) return 0;
          if (body() instanceof Promise) throw new Error("a test here must be synchronous");
          for (const cleanup of cleanups) cleanup();
          return steps;
        });
        return { counts };
      } catch (error) {
        return { failure: `${running}: ${error.message}` };
      }
    };
  }
}
