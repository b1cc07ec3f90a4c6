import { spawnSync } from "node:child_process";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const bin = join(import.meta.dirname, "../../scripts/clockless.js");

/** Runs the command as a user would, from a folder outside the project. */
export function clockless(...args: string[]) {
  return spawnSync(process.execPath, [bin, ...args], { cwd: tmpdir(), encoding: "utf8" });
}
