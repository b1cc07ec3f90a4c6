// Replays what an edit affects. Polling a known list of files works with every editor and mount.
import { existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../prover/errors.ts";
import { warn } from "../output.ts";
import { changedSince, fingerprint, libraryFiles } from "./cache.ts";
import type { Replayer } from "./replayer.ts";
import { plain } from "./reports/text.ts";
import type { ScriptResult } from "./results.ts";

const POLL_MS = 100;

export interface Watched {
  /** It stays between edits, with the library loaded and its lemmas proved. */
  readonly resident: Replayer;
  find(): string[];
  replay(files: readonly string[]): Promise<ScriptResult[]>;
  /** Gets the latest result of every script. */
  conclude(results: readonly ScriptResult[], ms: number): Promise<void>;
}

type Contents = ReadonlyMap<string, string | undefined>;

interface Known {
  readonly result: ScriptResult;
  isStale(): boolean;
}

function contentOf(file: string): string | undefined {
  try {
    return fingerprint(file);
  } catch {
    return undefined;
  }
}

/** A file that is only written again as it was, perhaps by the script itself, is no edit. */
function remember(result: ScriptResult, started: number, before: Contents): Known {
  const existed = result.inputs.map(existsSync);
  const isEdited = (file: string, k: number): boolean => {
    if (existsSync(file) !== existed[k]) return true;
    return changedSince(file, started) && before.get(file) !== contentOf(file);
  };
  return { result, isStale: () => result.inputs.some(isEdited) };
}

/** Runs until the process is ended. */
export async function watch({ resident, find, replay, conclude }: Watched): Promise<never> {
  let known = new Map<string, Known>();
  let [lastRound, lastComplaint] = [Date.now(), ""];
  for (find(); ; await sleep(POLL_MS)) {
    try {
      const files = find();
      if (libraryFiles().some((file) => changedSince(file, lastRound))) {
        known.clear();
        resident.forgetLibrary();
      }
      const affected = files.filter((file) => known.get(file)?.isStale() ?? true);
      if (affected.length === 0 && files.length === known.size) continue;
      const inputs = affected.flatMap((file) => known.get(file)?.result.inputs ?? []);
      const before = new Map(inputs.map((file) => [file, contentOf(file)]));
      const started = (lastRound = Date.now());
      for (const result of await replay(affected))
        known.set(result.file, remember(result, started, before));
      known = new Map(files.map((file) => [file, known.get(file)!]));
      const results = files.map((file) => known.get(file)!.result);
      await conclude(results, Date.now() - started);
      lastComplaint = "";
      resident.keepSpare();
      warn("Watching for changes. Ctrl-C stops.");
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (error.message !== lastComplaint) warn(plain(error.message));
      lastComplaint = error.message;
    }
  }
}
