import { InvalidArgumentError, Option, type Command } from "commander";
import { mkdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, resolve } from "node:path";
import { InputError } from "../../prover/errors.ts";
import { fileFault } from "../../prover/formats/file-faults.ts";
import { checkNotAnInput, checkWritable, writeWhole } from "../../prover/formats/write-file.ts";
import { exitStatus, print, printJson, warn } from "../output.ts";
import { findScripts, inShard, type Shard } from "../replay/discover.ts";
import { LEAST_MEMORY, parseSeconds, wholeFrom } from "../replay/limit-parsers.ts";
import { annotationOf } from "../replay/reports/github.ts";
import { theoremsAsJson } from "../replay/reports/json.ts";
import { junitOf } from "../replay/reports/junit.ts";
import { describeFailure, summaryOf, Terminal } from "../replay/reports/terminal.ts";
import { counted, plain } from "../replay/reports/text.ts";
import { isProved, type Failure, type ScriptResult } from "../replay/results.ts";
import type { StatementsFile } from "../replay/statements.ts";
import { Replayer } from "../replay/replayer.ts";
import { replayScripts, type SuiteOptions } from "../replay/suite.ts";
import { watch } from "../replay/watch.ts";
import { defaultLimits } from "../replay/worker-process.ts";

interface Options extends SuiteOptions {
  readonly json?: boolean;
  readonly shard?: Shard;
  readonly junit?: string;
  readonly github?: boolean;
  readonly statements?: string;
  readonly updateStatements?: boolean;
  readonly watch?: boolean;
}

/** Each worker proves the library lemmas that it needs, so many workers gain little. */
const MOST_DEFAULT_JOBS = 8;
const EXAMPLES = `
Examples:
  clockless replay
  clockless replay proofs/queue --watch
  clockless replay --statements statements.json --junit report.xml`;

export function addWorkerOptions(command: Command): Command {
  const jobs = Math.min(availableParallelism(), MOST_DEFAULT_JOBS);
  return addLimitOptions(
    command.option("--jobs <n>", "replay this many scripts at once", wholeFrom(1), jobs),
  );
}

export function addLimitOptions(command: Command): Command {
  const { timeout, memory } = defaultLimits;
  return command
    .option("--timeout <seconds>", "the time for each theorem", parseSeconds, timeout)
    .option("--memory <megabytes>", "the memory for each job", wholeFrom(LEAST_MEMORY), memory);
}

export function define(command: Command): void {
  addWorkerOptions(command)
    .description("Replays every theorem that the *.proof.ts files under the paths export.")
    .argument("[path...]", "scripts, or folders of them", ["proofs"])
    .option("--json", 'print one object, {"theorems": [theorem]}')
    .option("--no-cache", "neither use nor keep earlier results")
    .option("--shard <i/n>", "replay only part i of n of the scripts", parseShard)
    .option("--junit <file>", "also write a JUnit report")
    .option("--record <file>", "also write the proofs, for `clockless recheck`; uses no cache")
    .option("--github", "print GitHub annotations (default: in GitHub Actions)")
    .option("--no-github", "print none")
    .option("--statements <file>", "fail if what is claimed differs from this file")
    .option("--update-statements", "write that file instead")
    .addOption(
      new Option("--watch", "go on, replaying what each edit affects").conflicts([
        "json",
        "record",
      ]),
    )
    .addHelpText("after", EXAMPLES)
    .action(run);
}

function parseShard(text: string): Shard {
  const [index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("Give a part and the number of parts, such as 1/4.");
}

async function run(paths: readonly string[], options: Options): Promise<void> {
  if (options.updateStatements && options.statements === undefined) {
    throw new InputError("--update-statements needs a file: add --statements FILE");
  }
  const find = (): string[] => inShard(findScripts(paths), options.shard ?? { index: 1, count: 1 });
  const resident = options.watch ? new Replayer(options) : undefined;
  const replay = (files: readonly string[]): Promise<ScriptResult[]> =>
    replayScripts(files, options, new Terminal(!options.json), resident);
  // A bad file is reported before the work, not after it.
  if (options.junit !== undefined) checkWritable(options.junit, { makesFolder: true });
  if (options.record !== undefined) checkRecordFile(options.record, find(), options);
  if (options.updateStatements) checkWritable(options.statements!);
  await openStatements(options);
  if (!resident) return conclude(await replay(find()), performance.now(), options);
  await watch({
    resident,
    find,
    replay,
    conclude: (results, ms) => conclude(results, ms, options),
  });
}

function checkRecordFile(file: string, scripts: readonly string[], options: Options): void {
  checkWritable(file);
  checkNotAnInput(file, [...scripts, options.statements ?? ""]);
  const others = [options.junit, options.statements];
  if (others.some((other) => other !== undefined && resolve(other) === resolve(file))) {
    throw new InputError("another option names this file too; give the record its own", { file });
  }
}

async function openStatements(options: Options): Promise<StatementsFile | undefined> {
  if (options.statements === undefined) return undefined;
  const { StatementsFile } = await import("../replay/statements.ts");
  return new StatementsFile(options.statements, options.updateStatements ?? false);
}

async function conclude(
  results: readonly ScriptResult[],
  ms: number,
  options: Options,
): Promise<void> {
  const statements = await openStatements(options);
  if (options.updateStatements) statements?.update(results);
  const differences = statements?.differences(results) ?? [];
  const theorems = results.flatMap((each) => each.theorems);
  const holds = theorems.every(isProved) && differences.length === 0;
  process.exitCode = holds ? exitStatus.holds : exitStatus.refuted;

  if (options.junit !== undefined) writeJunit(options.junit, results, differences, options);
  if (options.github ?? process.env.GITHUB_ACTIONS === "true") {
    // GitHub reads both streams, and this one is free even with --json.
    for (const { name, failure } of theorems) if (failure) warn(annotationOf(name, failure));
    for (const each of differences) warn(annotationOf("statements", each));
  }
  if (options.json) {
    return printJson({ theorems: theoremsAsJson(results), ...(statements && { differences }) });
  }
  const lines = [...differences.flatMap((each) => describeFailure(each)), summaryOf(results, ms)];
  if (differences.length > 0) {
    lines.push(plain(`${counted(differences.length, "difference")} from ${options.statements}`));
  }
  await print(`\n${lines.join("\n")}\n`);
}

function writeJunit(
  file: string,
  results: readonly ScriptResult[],
  differences: readonly Failure[],
  { statements = "" }: Options,
): void {
  checkNotAnInput(file, [statements, ...results.flatMap((each) => each.inputs)]);
  try {
    mkdirSync(dirname(file), { recursive: true });
  } catch (error) {
    throw new InputError(`cannot make its folder: ${fileFault(error)}`, { file });
  }
  writeWhole(file, junitOf(results, differences));
}
