// Lets `npm start` and `npm test` work in a fresh clone. Plain JavaScript: tsx is not there yet.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const root = new URL("../", import.meta.url);
const { dependencies, devDependencies } = JSON.parse(
  readFileSync(new URL("package.json", root), "utf8"),
);
const missing = Object.keys({ ...dependencies, ...devDependencies }).some(
  (name) => !existsSync(new URL(`node_modules/${name}/package.json`, root)),
);
if (missing) {
  // npm's report goes to standard error, which keeps `--json` output clean.
  const options = { cwd: root, stdio: ["ignore", 2, 2], shell: true };
  // A checkout runs its sources, so the build that `prepare` makes is not needed.
  const install = "npm ci --include=dev --ignore-scripts --no-audit --no-fund";
  process.exit(spawnSync(install, options).status ?? 1);
}
