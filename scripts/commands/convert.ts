import { resolve } from "node:path";
import type { Command } from "commander";
import { checkNetlist } from "../../kernel/index.ts";
import { checkLimits, proofLimits } from "../../prover/circuits/limits.ts";
import { stateBitNames } from "../../prover/circuits/names.ts";
import type { Optimised } from "../../prover/circuits/optimise/optimise.ts";
import { InputError } from "../../prover/errors.ts";
import type { Design } from "../../prover/formats/design.ts";
import { targetExtensions, targetOf, writeDesign } from "../../prover/formats/targets.ts";
import { traceLines, writeTrace } from "../../prover/formats/trace/write.ts";
import { checkNotAnInput, checkWritable, writeWhole } from "../../prover/formats/write-file.ts";
import { loadDesign } from "../load-netlist.ts";
import { exitStatus, print, printJson, warn } from "../output.ts";
import { parseSeconds } from "../replay/limit-parsers.ts";

interface Options {
  readonly top?: string;
  readonly init?: string;
  readonly state?: string;
  readonly optimise?: boolean;
  readonly timeout: number;
  readonly json?: boolean;
}

const EXAMPLE = `
Example:
  clockless convert counter.aig counter.de --state counter.jsonl --optimise`;

export function define(command: Command): void {
  command
    .description(
      `Translates between netlist formats, chosen by extension: ${targetExtensions.join(", ")}.`,
    )
    .argument("<in>", "the netlist to read")
    .argument("<out>", "the netlist to write")
    .option("--top <module>", "take this module as the top one")
    .option("--init <file>", "take the initial state from the first line of this trace")
    .option("--state <file>", "write the initial state here, for DE and DE2, which hold none")
    .option("--optimise", "fold constants, drop dead logic and share gates, with a proof")
    .option("--timeout <seconds>", "give up that proof after this long", parseSeconds, 300)
    .option("--json", 'print one object, {"top", "files", "warnings", "optimised"?}')
    .addHelpText("after", EXAMPLE)
    .action(run);
}

async function run(input: string, output: string, options: Options): Promise<void> {
  const deadline = Date.now() + 1000 * options.timeout;
  const target = targetOf(output);
  const files = options.state === undefined ? [output] : [output, options.state];
  checkOutputs(files, options.init === undefined ? [input] : [input, options.init]);
  if (options.state !== undefined && target.holds.includes("initial values")) {
    throw new InputError(`${target.name} holds the initial values itself; leave out --state`);
  }
  let design = loadDesign(input, options);
  if (options.init !== undefined)
    design = { ...design, initial: await initialIn(options.init, design) };

  const notes: string[] = [];
  const optimised = options.optimise ? await optimiseWithin(deadline, design, input) : undefined;
  if (options.optimise && !optimised) {
    const message = `the optimised netlist was not proved in ${options.timeout} s, so nothing is written; allow more with --timeout`;
    process.exitCode = exitStatus.undecided;
    warn(`${input}: ${message}`);
    return options.json ? printJson({ error: { message, file: input } }) : undefined;
  }
  if (optimised && optimised.netlist !== design.netlist) {
    if (design.annotations?.length) notes.push("the optimised netlist has none of the annotations");
    design = { ...design, netlist: optimised.netlist, annotations: [] };
  }

  const state = options.state === undefined ? undefined : stateLine(design, input);
  const written = inFile(input, () =>
    writeDesign(state === undefined ? design : { ...design, initial: undefined }, target),
  );
  // The state goes first, so that a new netlist never stands beside an old state.
  if (options.state !== undefined) writeWhole(options.state, state!);
  writeWhole(output, written.content);
  const warnings = [...notes, ...written.warnings].map((text) => `${output}: warning: ${text}`);
  for (const warning of warnings) warn(warning);
  await report(design, files, [...design.warnings, ...warnings], optimised, options);
}

function checkOutputs(outputs: readonly string[], inputs: readonly string[]): void {
  if (new Set(outputs.map((file) => resolve(file))).size < outputs.length) {
    throw new InputError("the netlist and --state are one file; name another", {
      file: outputs[0]!,
    });
  }
  for (const file of outputs) {
    checkNotAnInput(file, inputs);
    checkWritable(file);
  }
}

// The trace reader and the prover take a noticeable time to load, so each waits until it is needed.
async function initialIn(file: string, { netlist }: Design): Promise<string> {
  const { readTrace } = await import("../../prover/formats/trace/read.ts");
  const { circuit, state } = readTrace(file, netlist);
  if (circuit.name !== netlist[0]!.name) {
    const reason = `this is a state of ${circuit.name}, but the top module is ${netlist[0]!.name}`;
    throw new InputError(`${reason}; choose the module with --top`, { file });
  }
  if (!state.includes("z")) return state;
  const bit = stateBitNames(circuit)[state.indexOf("z")];
  throw new InputError(`${bit} starts at z; an initial value is 0, 1 or x`, { file });
}

async function optimiseWithin(
  deadline: number,
  { netlist }: Design,
  file: string,
): Promise<Optimised | undefined> {
  checkLimits(checkNetlist(netlist), { file }, proofLimits);
  const { optimise } = await import("../../prover/circuits/optimise/optimise.ts");
  return optimise(netlist, deadline);
}

function stateLine({ netlist, initial }: Design, file: string): string {
  const circuit = checkNetlist(netlist);
  if (initial === undefined && circuit.stateBits > 0) {
    throw new InputError("there are no initial values for --state; give them with --init", {
      file,
    });
  }
  return [...writeTrace(traceLines(circuit, initial ?? "", []))].join("");
}

/** A writer does not know where its design came from. */
function inFile<T>(file: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError && !error.location
      ? new InputError(error.reason, { file })
      : error;
  }
}

function report(
  { netlist }: Design,
  files: readonly string[],
  warnings: readonly string[],
  optimised: Optimised | undefined,
  { json }: Options,
): Promise<void> {
  const top = netlist[0]!.name;
  if (json)
    return printJson({
      top,
      files,
      warnings,
      optimised: optimised && { verdict: "proved", gates: optimised.gates },
    });
  const proof = optimised && [
    `optimised: ${optimised.gates.before} gates to ${optimised.gates.after}`,
    "proved: equal outputs and next states, from every Boolean state and input",
  ];
  return print(`${[...(proof ?? []), `wrote ${top} to ${files.join(" and ")}`].join("\n")}\n`);
}
