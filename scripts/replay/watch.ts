// Replays what an edit affects. Polling a known list of files works with every editor and mount.
import { existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../prover/errors.ts";
import { warn } from "../output.ts";
import { changedSince, libraryFiles } from "./cache.ts";
import { plain } from "./reports/text.ts";
import type { ScriptResult } from "./results.ts";

const POLL_MS = 250;

export interface Watched {
  find(): string[];
  replay(files: readonly string[]): Promise<ScriptResult[]>;
  /** Gets the latest result of every script. */
  conclude(results: readonly ScriptResult[], ms: number): Promise<void>;
}

interface Known {
  readonly result: ScriptResult;
  isStale(): boolean;
}

function remember(result: ScriptResult, started: number): Known {
  const existed = result.inputs.map(existsSync);
  const isStale = (): boolean =>
    result.inputs.some((file, k) => existsSync(file) !== existed[k] || changedSince(file, started));
  return { result, isStale };
}

/** Runs until the process is ended. */
export async function watch({ find, replay, conclude }: Watched): Promise<never> {
  let known = new Map<string, Known>();
  let [lastRound, lastComplaint] = [Date.now(), ""];
  for (find(); ; await sleep(POLL_MS)) {
    try {
      const files = find();
      if (libraryFiles().some((file) => changedSince(file, lastRound))) known.clear();
      const affected = files.filter((file) => known.get(file)?.isStale() ?? true);
      if (affected.length === 0 && files.length === known.size) continue;
      const started = (lastRound = Date.now());
      for (const result of await replay(affected))
        known.set(result.file, remember(result, started));
      known = new Map(files.map((file) => [file, known.get(file)!]));
      const results = files.map((file) => known.get(file)!.result);
      await conclude(results, Date.now() - started);
      lastComplaint = "";
      warn("Watching for changes. Ctrl-C stops.");
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (error.message !== lastComplaint) warn(plain(error.message));
      lastComplaint = error.message;
    }
  }
}
