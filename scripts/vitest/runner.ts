// Has vitest hand proof scripts to a worker, so they mean just what they do in `clockless replay`.
import { relative, resolve } from "node:path";
import { inject, test, TestRunner } from "vitest";
import { SCRIPT } from "../replay/discover.ts";
import { Replayer } from "../replay/replayer.ts";
import { plain } from "../replay/reports/text.ts";
import { failureLines, WHOLE_SCRIPT, type Failure } from "../replay/results.ts";
import { defaultLimits } from "../replay/worker-process.ts";
import type { Options } from "./plugin.ts";

/** Without vitest's `isolate`, it outlasts a file, and library lemmas are proved once. */
let replayer: Replayer | undefined;

/** Its only frame is the place in the script, which is what vitest shows and annotates. */
function errorOf(failures: readonly Failure[]): Error {
  const { file, line = 1, column = 1 } = failures[0]!;
  const error = new Error(failures.flatMap(failureLines).map(plain).join("\n"));
  error.name = "ProofError";
  error.stack = `${error.name}: ${error.message}\n    at ${resolve(file)}:${line}:${column}`;
  return error;
}

async function collect(file: string, root: string): Promise<void> {
  const given = inject("clockless" as never) as Options;
  const { timeout = defaultLimits.timeout, memory = defaultLimits.memory, statements } = given;
  const own = (replayer ??= new Replayer({ timeout, memory }));
  const conclude = (failure: Failure | undefined): void => {
    const output = own.takeOutput().trimEnd();
    if (output) console.log(output.split("\n").map(plain).join("\n"));
    if (failure) throw errorOf([failure]);
  };
  const opened = await own.open(file);
  if (!("claims" in opened)) return test(WHOLE_SCRIPT, () => conclude(opened));
  // The worker has its own time limit, which can also stop a loop.
  const options = { timeout: 0, concurrent: false };
  for (const claim of opened.claims) {
    test(plain(claim.name), options, async () => conclude((await own.prove(claim)).failure));
  }
  if (statements === undefined) return;
  const { StatementsFile } = await import("../replay/statements.ts");
  test("(statements)", () => {
    const stated = { ...opened, file: relative(".", file), theorems: opened.claims };
    const recorded = new StatementsFile(relative(".", resolve(root, statements)), false);
    const differences = recorded.differences([stated]);
    if (differences.length > 0) throw errorOf(differences);
  });
}

export default class ProofRunner extends TestRunner {
  override importFile(file: string, source: "collect" | "setup"): unknown {
    if (source === "collect" && SCRIPT.test(file)) return collect(file, this.config.root);
    return super.importFile(file, source);
  }
}
