// Replays many scripts in parallel.
import { checkNotAnInput } from "../../prover/formats/write-file.ts";
import { Cache } from "./cache.ts";
import { Replayer } from "./replayer.ts";
import type { ScriptResult } from "./results.ts";
import type { Limits } from "./worker-process.ts";

export interface SuiteOptions extends Limits {
  readonly jobs: number;
  readonly cache: boolean;
  /** The file for a record of the proofs. The cache has none, so it is then not used. */
  readonly record?: string;
}

export interface SuiteListener {
  /** Called as scripts start and end, with those that are being replayed. */
  progress(done: number, total: number, running: readonly string[]): void;
  /** Called in the order of the files, whichever ends first. */
  result(result: ScriptResult): Promise<void>;
}

/** The first job is done by `resident`, if there is one, whose worker is left running. */
export async function replayScripts(
  files: readonly string[],
  options: SuiteOptions,
  listener?: SuiteListener,
  resident?: Replayer,
): Promise<ScriptResult[]> {
  const record =
    options.record === undefined ? undefined : new (await import("./record.ts")).RecordCollector();
  const cache = options.cache && !record ? new Cache() : undefined;
  const results = files.map((file) => cache?.read(file));
  const waiting = [...files.keys()].filter((k) => !results[k]);
  const running = new Set<string>();
  let [told, telling] = [0, Promise.resolve()];
  const tell = (): Promise<void> =>
    (telling = telling.then(async () => {
      while (results[told]) {
        const next = results[told++]!;
        await listener?.result(next);
      }
      listener?.progress(files.length - waiting.length - running.size, files.length, [...running]);
    }));

  const work = async (_: unknown, job: number): Promise<void> => {
    const replayer = (job === 0 && resident) || new Replayer(options, record);
    try {
      for (let k; (k = waiting.shift()) !== undefined;) {
        const file = files[k]!;
        running.add(file);
        await tell();
        const started = Date.now();
        const result = (results[k] = await replayer.replay(file));
        cache?.write(result, started);
        running.delete(file);
        await tell();
      }
    } finally {
      waiting.length = 0;
      if (replayer !== resident) replayer.close();
    }
  };
  await Promise.all(Array.from({ length: Math.min(options.jobs, waiting.length) }, work));
  await tell();
  if (record) {
    checkNotAnInput(
      options.record!,
      results.flatMap((each) => each!.inputs),
    );
    record.write(options.record!);
  }
  return results as ScriptResult[];
}
