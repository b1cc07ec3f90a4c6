import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { Command } from "commander";
import { InputError } from "../../prover/errors.ts";
import { checkNotAnInput, writeWhole } from "../../prover/formats/write-file.ts";
import { designs } from "../export/designs.ts";
import { formatOf } from "../export/formats.ts";
import type { Outcome } from "../export/instance.ts";
import { sizesFor, unknown } from "../export/sizes.ts";
import { exitStatus, print, printJson, warn } from "../output.ts";
import { plain } from "../replay/reports/text.ts";
import { failureLines } from "../replay/results.ts";
import { WorkerProcess, type Limits } from "../replay/worker-process.ts";
import { addLimitOptions } from "./replay.ts";

interface Options extends Limits {
  readonly from?: string;
  readonly output: string;
  readonly param?: readonly string[];
  readonly state?: string;
  readonly json?: boolean;
}

const MEANINGS: Readonly<Record<string, string>> = {
  correspondence: "the netlist's outputs and next state are the generator's",
  reset: "its initial state, with any bits for x, is one of the generator's after reset",
  netlist: "from there the netlist stays Boolean, and the streams at its own ports are as above",
  verilog: "the Verilog, read back, has the netlist's outputs and next state on Boolean values",
};

function help(): string {
  const lines = Object.entries(designs).map(([name, { parameters }]) => {
    const defaults = Object.entries(parameters).map(([key, value]) => `${key}=${value}`);
    return `  ${name.padEnd(14)}${defaults.join(" ")}`;
  });
  return `
Designs, with their default sizes:
${lines.join("\n")}

With --from, NAME is a generator or link-joint model without slots that the script exports, and
every size needs a --param. The netlist is proved to be that design; the script's own theorems are
not replayed. --timeout and --memory apply only with --from.

Examples:
  clockless export multiplier --from proofs/multiplier.ts --param n=8 -o multiplier.de
  clockless export gcd --param n=32 -o gcd.de --state gcd.jsonl
  clockless export queue --param depth=4 -o queue.v`;
}

export function define(command: Command): void {
  command
    .description("Proves a design at given sizes, then writes it as a DE netlist or as Verilog.")
    .argument("<name>", "one of the designs below, or an export of the script")
    .option("--from <script>", "take the design from this script of yours")
    .requiredOption("-o, --output <file>", "the netlist to write, ending in .de or .v")
    .option("--param <name=size>", "a size; repeatable", (each, all: string[] = []) => [
      ...all,
      each,
    ])
    .option("--state <file>", "also write the initial state, as the first line of a trace")
    .option("--json", 'print one object, {"top", "parameters", "files", "theorems"}');
  addLimitOptions(command).addHelpText("after", help()).action(run);
}

/** Finds what it can before the proof, and before either file is touched. */
function checkFiles({ output, state, from }: Options): void {
  formatOf(output);
  const places = [output, ...(state === undefined ? [] : [state])].map((file) => {
    if (existsSync(file) && statSync(file).isDirectory()) {
      throw new InputError("it is a folder; name a file", { file });
    }
    const folder = dirname(resolve(file));
    if (existsSync(folder)) return join(realpathSync(folder), basename(file));
    throw new InputError("its folder does not exist; create it first", { file });
  });
  if (places[0] === places[1]) {
    throw new InputError("the netlist and the state need a file each", { file: output });
  }
  if (state !== undefined) checkNotAnInput(state, [output]);
  if (from === undefined) return;
  if (!existsSync(from) || !statSync(from).isFile()) {
    throw new InputError("there is no such script; give --from a file", { file: from });
  }
}

async function builtIn(name: string, options: Options): Promise<Outcome> {
  if (!Object.hasOwn(designs, name))
    throw unknown("there is no design", name, Object.keys(designs));
  const parameters = sizesFor(name, designs[name]!.parameters, options.param ?? []);
  checkFiles(options);
  const { exported, outcomeOf } = await import("../export/instance.ts");
  const loaded = await designs[name]!.load(...Object.values(parameters));
  try {
    return outcomeOf(exported(...loaded), parameters, formatOf(options.output));
  } catch (error) {
    // The place would be a line of ours, but the sizes came from the command line.
    throw error instanceof InputError ? new InputError(error.reason) : error;
  }
}

/** A worker of the replay loads the script, so it means the same here as there. */
async function fromScript(name: string, file: string, options: Options): Promise<Outcome> {
  checkFiles(options);
  const { output, state, param = [] } = options;
  const inputs = [file];
  const worker = await WorkerProcess.start(options, (notice) => {
    if (notice.kind === "input") inputs.push(notice.file);
    if (notice.kind !== "output") return;
    for (const line of notice.text.trimEnd().split("\n")) warn(plain(`${file} | ${line}`));
  });
  const order = { name, sizes: param, needsState: state !== undefined, format: formatOf(output) };
  const reply = await worker.ask({ kind: "export", file: resolve(file), order });
  worker.close();
  if (reply.kind === "refused") throw new InputError(failureLines(reply.failure).join("\n"));
  if (reply.kind !== "answered") {
    const reason = reply.kind === "stopped" ? reply.reason : "gave no answer";
    throw new InputError(`the export ${reason}`, { file });
  }
  for (const each of [output, state]) if (each !== undefined) checkNotAnInput(each, inputs);
  return reply.answer as Outcome;
}

async function run(name: string, options: Options): Promise<void> {
  const { from } = options;
  const outcome = await (from === undefined
    ? builtIn(name, options)
    : fromScript(name, from, options));
  if ("unproved" in outcome) {
    process.exitCode = exitStatus.refuted;
    const message = `${name} was not proved, so nothing was written\n${outcome.unproved}`;
    warn(message.split("\n").map(plain).join("\n"));
    return options.json ? printJson({ error: { message } }) : undefined;
  }

  const { top, parameters, statements } = outcome;
  const files = [options.output];
  if (options.state !== undefined) {
    writeWhole(options.state, outcome.state!);
    files.push(options.state);
  }
  writeWhole(options.output, outcome.netlist);
  if (options.json) {
    const theorems = Object.entries(statements).map(([label, statement]) => {
      return { name: label, status: "proved", statement, hypotheses: [] };
    });
    return printJson({ top, parameters, files, theorems });
  }
  const lines = Object.entries(statements).map(
    ([label, statement]) => `proved: ${MEANINGS[label] ?? statement}`,
  );
  if (from !== undefined)
    lines.push(
      `not checked: what ${plain(name)} computes; \`clockless replay\` proves your theorems`,
    );
  lines.push(plain(`wrote ${top} to ${files.join(" and ")}`));
  await print(`${lines.join("\n")}\n`);
}
