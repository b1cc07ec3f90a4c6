import { join } from "node:path";
import { codeRoot, moduleExtension } from "../installation.ts";

/** How theorems are replayed. */
export interface Options {
  /** Seconds for each theorem: 60 by default. */
  readonly timeout?: number;
  /** Megabytes for each script: 4096 by default. */
  readonly memory?: number;
  /** A statements file, from the project's root. Each script gets a test that it agrees with it. */
  readonly statements?: string;
}

/** As much of a Vite plugin's type as is needed, so that these types do not depend on Vite's. */
export interface Plugin {
  readonly name: string;
  config(given: object): object;
}

const SCRIPTS = "**/*.proof.{ts,mts}";
const VITEST_DEFAULT = "**/*.{test,spec}.?(c|m)[jt]s?(x)";

/**
 * Makes each theorem that a `*.proof.ts` file exports a vitest test. Put
 * `plugins: [clockless()]` in the vitest configuration.
 */
export function clockless(options: Options = {}): Plugin {
  return {
    name: "clockless",
    config(given: { test?: { include?: readonly string[] } }) {
      const include = given.test?.include;
      const namesScripts = include?.some((pattern) => pattern.includes(".proof."));
      return {
        test: {
          // Vite appends this to what is given.
          include: namesScripts ? [] : include ? [SCRIPTS] : [VITEST_DEFAULT, SCRIPTS],
          runner: join(codeRoot, `scripts/vitest/runner${moduleExtension}`),
          provide: { clockless: options },
        },
      };
    },
  };
}
