import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import type { Command } from "commander";
import { InputError } from "../../prover/errors.ts";
import { writeDe } from "../../prover/formats/de/write.ts";
import { traceLines, writeTrace } from "../../prover/formats/trace/write.ts";
import { checkNotAnInput, writeWhole } from "../../prover/formats/write-file.ts";
import { didYouMean } from "../../prover/syntax/spelling.ts";
import { designs, type Design } from "../export/designs.ts";
import type { Exported } from "../export/instance.ts";
import { exitStatus, print, printJson, warn } from "../output.ts";
import { plain } from "../replay/reports/text.ts";

interface Options {
  readonly output: string;
  readonly param?: readonly string[];
  readonly state?: string;
  readonly json?: boolean;
}

const MEANINGS: Readonly<Record<string, string>> = {
  correspondence: "the netlist's outputs and next state are the generator's",
  reset: "its initial state, with any bits for x, is one of the generator's after reset",
  netlist: "from there the netlist stays Boolean, and the streams at its own ports are as above",
};

function help(): string {
  const lines = Object.entries(designs).map(([name, { parameters }]) => {
    const defaults = Object.entries(parameters).map(([key, value]) => `${key}=${value}`);
    return `  ${name.padEnd(14)}${defaults.join(" ")}`;
  });
  return `
Designs, with their default sizes:
${lines.join("\n")}

Example:
  clockless export gcd --param n=32 -o gcd.de --state gcd.jsonl`;
}

export function define(command: Command): void {
  command
    .description("Proves a built-in design at given sizes, then writes it as a DE netlist.")
    .argument("<name>", "one of the designs below")
    .requiredOption("-o, --output <file>", "the netlist to write, ending in .de")
    .option("--param <name=size>", "a size; repeatable", (each, all: string[] = []) => [
      ...all,
      each,
    ])
    .option("--state <file>", "also write the initial state, as the first line of a trace")
    .option("--json", 'print one object, {"top", "parameters", "files", "theorems"}')
    .addHelpText("after", help())
    .action(run);
}

function unknown(what: string, name: string, known: readonly string[]): InputError {
  const remedy = didYouMean(name, known) ?? `choose from ${known.join(", ")}`;
  return new InputError(`${what} ${JSON.stringify(name)}: ${remedy}`);
}

function sizesFor(name: string, design: Design, given: readonly string[]): Record<string, number> {
  const chosen = new Map<string, number>();
  for (const text of given) {
    const [, key, digits] = /^([^=]+)=(\d{1,9})$/.exec(text) ?? [];
    if (!key) {
      const fault = `--param ${JSON.stringify(text)} is not a name and a size`;
      throw new InputError(`${fault}; write it like n=32`);
    }
    if (!Object.hasOwn(design.parameters, key)) {
      throw unknown(`${name} has no size`, key, Object.keys(design.parameters));
    }
    if (chosen.has(key)) throw new InputError(`--param gives ${key} twice; give it once`);
    chosen.set(key, Number(digits));
  }
  return { ...design.parameters, ...Object.fromEntries(chosen) };
}

/** Finds what it can before the proof, and before either file is touched. */
function checkFiles({ output, state }: Options): void {
  const extension = extname(output).toLowerCase();
  if (extension !== ".de") {
    const fault = extension === ".v" ? "Verilog is not supported" : "the format is not known";
    throw new InputError(`${fault}; name a file that ends in .de`, { file: output });
  }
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
}

async function build(design: Design, sizes: readonly number[]): Promise<Exported> {
  const { exported } = await import("../export/instance.ts");
  const loaded = await design.load(...sizes);
  try {
    return exported(...loaded);
  } catch (error) {
    // The place would be a line of ours, but the sizes came from the command line.
    throw error instanceof InputError ? new InputError(error.reason) : error;
  }
}

async function run(name: string, options: Options): Promise<void> {
  if (!Object.hasOwn(designs, name))
    throw unknown("there is no design", name, Object.keys(designs));
  const parameters = sizesFor(name, designs[name]!, options.param ?? []);
  checkFiles(options);
  const { netlist, circuit, levels, claims } = await build(
    designs[name]!,
    Object.values(parameters),
  );
  const { print: show, ProofError } = await import("../../prover/index.ts");
  try {
    for (const claim of Object.values(claims)) void claim.theorem;
  } catch (error) {
    if (!(error instanceof ProofError)) throw error;
    process.exitCode = exitStatus.refuted;
    const message = `${name} was not proved, so nothing was written\n${error.message}`;
    warn(message);
    return options.json ? printJson({ error: { message } }) : undefined;
  }

  const files = [options.output];
  if (options.state !== undefined) {
    writeWhole(options.state, writeTrace(traceLines(circuit, levels, [])));
    files.push(options.state);
  }
  writeWhole(options.output, writeDe(netlist));
  if (options.json) {
    const theorems = Object.entries(claims).map(([label, { statement }]) => {
      return { name: label, status: "proved", statement: show(statement), hypotheses: [] };
    });
    return printJson({ top: circuit.name, parameters, files, theorems });
  }
  const lines = Object.entries(claims).map(
    ([label, { statement }]) => `proved: ${MEANINGS[label] ?? show(statement)}\n`,
  );
  await print(`${lines.join("")}wrote ${circuit.name} to ${files.map(plain).join(" and ")}\n`);
}
