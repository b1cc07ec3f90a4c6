import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import type { Command } from "commander";
import { InputError } from "../../prover/errors.ts";
import { sizesFor, unknown } from "../export/sizes.ts";
import { designs, sweepShipped } from "../mutate/designs.ts";
import { reportLines } from "../mutate/report.ts";
import type { Outcome } from "../mutate/results.ts";
import { exitStatus, print, printJson, warn } from "../output.ts";
import { plain } from "../replay/reports/text.ts";
import { failureLines } from "../replay/results.ts";
import { WorkerProcess, type Limits } from "../replay/worker-process.ts";
import { addLimitOptions } from "./replay.ts";

interface Options extends Limits {
  readonly from?: string;
  readonly param?: readonly string[];
  readonly only?: string;
  readonly all?: boolean;
  readonly json?: boolean;
}

const PROGRESS_MS = 10_000;
/** A mutant may need two proofs and a search, all within the time for one request. */
const TIMES_FOR_A_MUTANT = 3;

function help(): string {
  const lines = Object.entries(designs).map(([name, { parameters }]) =>
    `  ${name.padEnd(14)}${Object.entries(parameters)
      .map((each) => each.join("="))
      .join(" ")}`.trimEnd(),
  );
  return `
Designs, with their default sizes:
${lines.join("\n")}

With --from, NAME is a generator, a link-joint model without slots or a loaded netlist that the
script exports, beside its theorems. Every size needs a --param. --memory applies only with --from.

Example:
  clockless mutate queue --param depth=2`;
}

export function define(command: Command): void {
  command
    .description("Breaks a design one gate at a time, and reports what its theorems do not notice.")
    .argument("<name>", "one of the designs below, or an export of the script")
    .option("--from <script>", "take the design and its theorems from this script of yours")
    .option("--param <name=size>", "a size; repeatable", (each, all: string[] = []) =>
      all.concat(each),
    )
    .option("--only <path>", "break only the gates at or under this occurrence")
    .option("--all", "list every mutant, not just those that go unnoticed")
    .option("--json", 'print one object, {"top", "parameters", "theorems", "counts", "mutants"}');
  addLimitOptions(command).addHelpText("after", help()).action(run);
}

async function shipped(name: string, { param = [], only, timeout }: Options): Promise<Outcome> {
  if (!Object.hasOwn(designs, name))
    throw unknown("there is no design", name, Object.keys(designs));
  const parameters = sizesFor(name, designs[name]!.parameters, param);
  let reported = Date.now();
  function onProgress(done: number, total: number): void {
    if (Date.now() < reported + PROGRESS_MS) return;
    reported = Date.now();
    warn(`${done} of ${total} mutants examined`);
  }
  try {
    return await sweepShipped(name, parameters, { only, seconds: timeout, onProgress });
  } catch (error) {
    // The place would be a line of ours, but the sizes came from the command line.
    throw error instanceof InputError ? new InputError(error.reason) : error;
  }
}

/** A worker of the replay loads the script, so it means the same here as there. */
async function own(name: string, file: string, options: Options): Promise<Outcome> {
  if (!existsSync(file) || !statSync(file).isFile()) {
    throw new InputError("there is no such script; give --from a file", { file });
  }
  const { param = [], only, timeout, memory } = options;
  const worker = await WorkerProcess.start(
    { timeout: TIMES_FOR_A_MUTANT * timeout, memory },
    (notice) => {
      if (notice.kind !== "output") return;
      for (const line of notice.text.trimEnd().split("\n")) warn(plain(`${file} | ${line}`));
    },
  );
  const errand = { name, sizes: param, only, seconds: timeout };
  const reply = await worker.ask({ kind: "mutate", file: resolve(file), errand });
  worker.close();
  if (reply.kind === "answered") return reply.answer as Outcome;
  if (reply.kind === "refused") throw new InputError(failureLines(reply.failure).join("\n"));
  throw new InputError(`the sweep ${reply.kind === "stopped" ? reply.reason : "gave no answer"}`, {
    file,
  });
}

async function run(name: string, options: Options): Promise<void> {
  const { from, json, all = false } = options;
  const outcome = await (from === undefined ? shipped(name, options) : own(name, from, options));
  if ("unproved" in outcome) {
    process.exitCode = exitStatus.refuted;
    const message = `a theorem of ${name} was not proved, so nothing was mutated\n${outcome.unproved}`;
    warn(message.split("\n").map(plain).join("\n"));
    return json ? printJson({ error: { message } }) : undefined;
  }
  if (outcome.counts.unnoticed > 0) process.exitCode = exitStatus.refuted;
  await (json ? printJson(outcome) : print(`${reportLines(outcome, all).map(plain).join("\n")}\n`));
}
