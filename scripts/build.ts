// Compiles the package into dist/. npm runs this when it packs, and when it installs from git.
import { spawnSync } from "node:child_process";
import { cpSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative } from "node:path";
import { ownFiles, packageRoot } from "./installation.ts";

const dist = join(packageRoot, "dist");
rmSync(dist, { recursive: true, force: true });

// `npm run typecheck` checks; an installation need not wait for that.
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const flags = "--noEmit false --noCheck --declaration --stripInternal --rootDir . --outDir dist";
const options = { cwd: packageRoot, stdio: ["ignore", 2, 2] as ["ignore", 2, 2] };
process.exitCode = spawnSync(process.execPath, [tsc, ...flags.split(" ")], options).status ?? 1;

for (const file of ["prover", "theories", "proofs", "scripts"].flatMap(ownFiles)) {
  if (!file.endsWith(".ts")) cpSync(file, join(dist, relative(packageRoot, file)));
}
