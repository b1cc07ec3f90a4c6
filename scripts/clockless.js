#!/usr/bin/env node
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const here = fileURLToPath(new URL(".", import.meta.url));
const isSource = existsSync(join(here, "cli.ts"));
const root = join(here, isSource ? ".." : "../..");

/** In a checkout, dist/ may be older than the sources. An installed package has no sources. */
function isOutdated() {
  if (!existsSync(join(root, "scripts/cli.ts"))) return false;
  const built = statSync(join(here, "cli.js")).mtimeMs;
  return ["kernel", "prover", "theories", "proofs", "scripts"].some((folder) =>
    readdirSync(join(root, folder), { recursive: true }).some(
      (file) => statSync(join(root, folder, file), { throwIfNoEntry: false })?.mtimeMs > built,
    ),
  );
}

const runsSources = isSource || isOutdated();
// The tsconfig.json of whatever folder the user is in must not change how Clockless is loaded.
if (runsSources) (await import("tsx/esm/api")).register({ tsconfig: false });
const cli = runsSources ? join(root, "scripts/cli.ts") : join(here, "cli.js");
const { main } = await import(pathToFileURL(cli).href);
await main(process.argv.slice(2));
