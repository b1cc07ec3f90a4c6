// Runs a program, ours or a peer's, and measures its time and memory.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { lazy } from "../../prover/core/memo.ts";
import { packageRoot } from "../installation.ts";

export interface Measured {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
  /** By the clock on the wall, start-up included. */
  readonly seconds: number;
  /** The peaks of the process and its children, added up. It is 0 where there is no /proc. */
  readonly peakMegabytes: number;
}

export interface Conditions {
  readonly cwd?: string;
  readonly input?: string;
  /** Keeps all its threads to one core, where `taskset` is installed. */
  readonly oneCore?: boolean;
}

const POLL_MS = 20;

export function isInstalled(program: string): boolean {
  return spawnSync("sh", ["-c", 'command -v "$0"', program]).status === 0;
}

/** The command as users have it: compiled, and not loaded from the sources. */
export const builtCommand = lazy(() => {
  const built = spawnSync("npm", ["run", "prepare"], { cwd: packageRoot, encoding: "utf8" });
  if (built.status !== 0) throw new Error(`the build failed: ${built.stderr}`);
  return [process.execPath, join(packageRoot, "dist/scripts/clockless.js")];
});

export async function measure(
  command: readonly string[],
  { cwd, input = "", oneCore }: Conditions = {},
): Promise<Measured> {
  const pinned = oneCore && isInstalled("taskset") ? ["taskset", "-c", "0"] : [];
  const [program, ...args] = [...pinned, ...command];
  const start = performance.now();
  const child = spawn(program!, args, { cwd });
  const peaks = new Map<string, number>();
  const poll = setInterval(() => notePeaks(String(child.pid), peaks), POLL_MS);
  child.stdin.on("error", () => {}).end(input);
  try {
    const ended = once(child, "close") as Promise<[number | null]>;
    const [[status], stdout, stderr] = await Promise.all([
      ended,
      text(child.stdout),
      text(child.stderr),
    ]);
    const peakMegabytes = [...peaks.values()].reduce((sum, each) => sum + each, 0) / 1024;
    return { status, stdout, stderr, seconds: (performance.now() - start) / 1000, peakMegabytes };
  } finally {
    clearInterval(poll);
  }
}

export function measureClockless(
  args: readonly string[],
  conditions?: Conditions,
): Promise<Measured> {
  return measure([...builtCommand(), ...args], conditions);
}

/** A figure of a run that failed would mislead. */
export function succeeded(run: Measured): Measured {
  if (run.status === 0) return run;
  throw new Error(`a measured command failed: ${run.stdout.slice(-2000)}${run.stderr}`);
}

export async function inScratchFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "clockless-bench-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function notePeaks(pid: string, peaks: Map<string, number>): void {
  try {
    const kilobytes = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1];
    if (kilobytes) peaks.set(pid, Number(kilobytes));
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").match(/\d+/g);
    for (const child of children ?? []) notePeaks(child, peaks);
  } catch {
    // The process has ended, or this is not Linux.
  }
}
