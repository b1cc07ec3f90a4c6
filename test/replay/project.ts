import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll } from "vitest";
import { bin } from "../commands/clockless.ts";

const folders = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true })));

const IMPORTS =
  'import { auto, define, hol, sat, simp, simplifying, theorem, use } from "clockless";';
export const TRUE = "theorem(hol`true`, sat())";

/** A script whose lines are numbered from 2. */
export const script = (...lines: string[]) => [IMPORTS, ...lines].join("\n");

/** A user's project in a new folder. */
export function project(files: Record<string, string> = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "clockless-project-")));
  folders.push(folder);
  const write = (file, text) => {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text);
  };
  for (const [file, text] of Object.entries(files)) write(file, text);
  const env = { ...process.env, GITHUB_ACTIONS: "", GITHUB_WORKSPACE: folder, NO_COLOR: "1" };
  const node = (...args) =>
    spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8", env });
  const clockless = (...args) => node(bin, ...args);
  const replay = (...args) => {
    const run = clockless("replay", "--json", "--jobs", "1", ...args);
    const json = JSON.parse(run.stdout);
    const byName = Object.fromEntries((json.theorems ?? []).map((each) => [each.name, each]));
    return { ...run, ...json, byName };
  };
  return { folder, env, write, node, clockless, replay, path: (file) => join(folder, file) };
}
