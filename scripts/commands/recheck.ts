import type { Command } from "commander";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../prover/errors.ts";
import { fileFault } from "../../prover/formats/file-faults.ts";
import { checkNotAnInput, checkWritable, writeWhole } from "../../prover/formats/write-file.ts";
import type { Export } from "../../prover/records/hol-light/export.ts";
import { codeRoot } from "../installation.ts";
import { exitStatus, print, printJson, warn } from "../output.ts";
import { checkWithin } from "../recheck/supervise.ts";
import { label, textOf } from "../recheck/text.ts";
import { LEAST_MEMORY, parseSeconds, wholeFrom } from "../replay/limit-parsers.ts";
import { counted, plain } from "../replay/reports/text.ts";
import type { Limits } from "../replay/worker-process.ts";

interface Options extends Limits {
  readonly json?: boolean;
  readonly holLight?: string;
}

const [PROOFS, CHECKER] = ["proofs.bin", "check.ml"];
const EXAMPLE = `
Example:
  clockless recheck proofs.record

\`clockless replay --record proofs.record\` writes such a file.`;

export function define(command: Command): void {
  command
    .description(
      "Has the kernel check a record, with no script or tactic loaded, and shows what it proves.",
    )
    .argument("<file>", "what --record wrote")
    .option("--json", 'print one object, {"theorems": [theorem], "definitions": [definition]}')
    .option("--hol-light <folder>", "also write the proofs there, for HOL Light to check")
    .option("--timeout <seconds>", "the time for the whole record", parseSeconds, 600)
    .option("--memory <megabytes>", "the memory for it", wholeFrom(LEAST_MEMORY), 4096)
    .addHelpText("after", EXAMPLE)
    .action(run);
}

async function run(file: string, options: Options): Promise<void> {
  const folder = options.holLight;
  for (const output of folder ? [join(folder, PROOFS), join(folder, CHECKER)] : []) {
    checkWritable(output, { makesFolder: true });
    checkNotAnInput(output, [file]);
  }
  const result = await checkWithin(options, { file, exportsToHolLight: folder !== undefined });
  if (typeof result === "string") {
    const message = `${file}: ${result}`;
    process.exitCode = exitStatus.undecided;
    warn(plain(message));
    return options.json ? printJson({ error: { message, file } }) : undefined;
  }
  const { report, exported } = result;
  const holds = report.theorems.every(({ status }) => status === "proved");
  process.exitCode = holds ? exitStatus.holds : exitStatus.refuted;
  if (exported) writeExport(folder!, exported);
  await (options.json ? printJson(report) : print(textOf(report)));
}

function writeExport(folder: string, { data, count, leftOut }: Export): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new InputError(`cannot make the folder: ${fileFault(error)}`, { file: folder });
  }
  const checker = readFileSync(join(codeRoot, "prover/records/hol-light", CHECKER));
  writeWhole(join(folder, PROOFS), data);
  writeWhole(join(folder, CHECKER), checker);
  for (const { file, name, reason } of leftOut) {
    warn(`left out of the export: ${label(file)} ${label(name)}, since ${reason}`);
  }
  const command = `hol-light <${CHECKER} >/dev/null`;
  const advice = count > 0 ? ` In ${folder}, run: ${command}` : "";
  warn(plain(`Exported ${counted(count, "theorem")}.${advice}`));
}
