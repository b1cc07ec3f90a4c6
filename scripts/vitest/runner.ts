// Has vitest hand proof scripts to a worker, so they mean just what they do in `clockless replay`.
import { resolve } from "node:path";
import { inject, test, TestRunner } from "vitest";
import { SCRIPT } from "../replay/discover.ts";
import { Replayer } from "../replay/replayer.ts";
import { plain } from "../replay/reports/text.ts";
import { failureLines, WHOLE_SCRIPT, type Failure } from "../replay/results.ts";
import type { Limits } from "../replay/worker-process.ts";

/** Without vitest's `isolate`, it outlasts a file, and library lemmas are proved once. */
let replayer: Replayer | undefined;

/** Its only frame is the place in the script, which is what vitest shows and annotates. */
function errorOf(failure: Failure): Error {
  const { file, line = 1, column = 1 } = failure;
  const error = new Error(failureLines(failure).map(plain).join("\n"));
  error.name = "ProofError";
  error.stack = `${error.name}: ${error.message}\n    at ${resolve(file)}:${line}:${column}`;
  return error;
}

async function collect(file: string): Promise<void> {
  const own = (replayer ??= new Replayer(inject("clockless" as never) as Limits));
  const conclude = (failure: Failure | undefined): void => {
    const output = own.takeOutput().trimEnd();
    if (output) console.log(output.split("\n").map(plain).join("\n"));
    if (failure) throw errorOf(failure);
  };
  const opened = await own.open(file);
  if (!("claims" in opened)) return test(WHOLE_SCRIPT, () => conclude(opened));
  // The worker has its own time limit, which can also stop a loop.
  const options = { timeout: 0, concurrent: false };
  for (const claim of opened.claims) {
    test(plain(claim.name), options, async () => conclude((await own.prove(claim)).failure));
  }
}

export default class ProofRunner extends TestRunner {
  override importFile(file: string, source: "collect" | "setup"): unknown {
    if (source === "collect" && SCRIPT.test(file)) return collect(file);
    return super.importFile(file, source);
  }
}
