import type { Command } from "commander";
import { checkNetlist } from "../../kernel/index.ts";
import { outputNames, stateBitNames } from "../../prover/circuits/names.ts";
import { simulate, type Step } from "../../prover/circuits/simulator.ts";
import {
  grounded,
  isWitness,
  judgeWitness,
  parseWitness,
} from "../../prover/formats/aiger/witness.ts";
import type { Design } from "../../prover/formats/design.ts";
import { readText } from "../../prover/formats/read-file.ts";
import { parseTrace, type Trace } from "../../prover/formats/trace/read.ts";
import { traceLines, writeTrace, type TraceLine } from "../../prover/formats/trace/write.ts";
import { writeRunVcd } from "../../prover/formats/vcd.ts";
import { checkNotAnInput, writeWhole } from "../../prover/formats/write-file.ts";
import { loadDesign } from "../load-netlist.ts";
import { exitStatus, printPieces, warn } from "../output.ts";

interface Options {
  readonly inputs: string;
  readonly top?: string;
  readonly vcd?: string;
  readonly check?: boolean;
  readonly json?: boolean;
}

const EXAMPLE = `
Example:
  clockless simulate flip-flop.de --inputs run.jsonl --vcd run.vcd
where run.jsonl is
  {"top": "FLIP-FLOP", "state": [["0"], ["x"]]}
  {"inputs": "11"}
  {"inputs": "0x"}`;

export function define(command: Command): void {
  command
    .description("Simulates a netlist with the values 0, 1, x and z, and prints the full trace.")
    .argument("<design>", "a netlist, in any format that convert reads")
    .requiredOption(
      "--inputs <file>",
      "a trace: the first state, then a line for each step; or an AIGER witness",
    )
    .option("--top <module>", "take this module as the top one")
    .option("--vcd <file>", "also write the run as a waveform")
    .option(
      "--check",
      "exit with 1 if outputs or states in the file differ from the run's, or the witness is not valid",
    )
    .option("--json", 'print one object, {"trace": [lines]}')
    .addHelpText("after", EXAMPLE)
    .action(run);
}

async function run(design: string, options: Options): Promise<void> {
  const trace = readRun(loadDesign(design, options), options);
  const { circuit, state } = trace;
  const inputs = trace.steps.map((each) => each.inputs);
  // Each use of the run simulates it anew, so that a long one is never held in memory.
  const steps = () => simulate(circuit, state, inputs);
  if (options.vcd !== undefined) {
    checkNotAnInput(options.vcd, [design, options.inputs]);
    writeWhole(options.vcd, writeRunVcd(circuit, state, steps()));
  }
  const difference = firstDifference(trace, steps());
  if (difference) dispute(`${options.inputs}:${difference.line}`, difference.text, options);
  const lines = traceLines(circuit, state, steps());
  await printPieces(options.json ? asOneObject(lines) : writeTrace(lines));
}

function readRun(design: Design, options: Options): Trace {
  const text = readText(options.inputs);
  if (!isWitness(text)) return parseTrace(text, options.inputs, design.netlist);
  const witness = grounded(parseWitness(text, options.inputs, design));
  const judged = judgeWitness(witness, design);
  if (judged.valid) warn(`${options.inputs}: ${judged.text}`);
  else dispute(options.inputs, judged.text, options);
  // A witness claims no outputs or states, so no step of it is ever cited by its line.
  const steps = witness.inputs.map((inputs) => ({ line: 0, inputs }));
  return { circuit: checkNetlist(design.netlist), state: witness.state, steps };
}

/** Says that the file claims what the run does not do. */
function dispute(place: string, text: string, { check }: Options): void {
  warn(`${place}: ${check ? "" : "warning: "}${text}`);
  if (check) process.exitCode = exitStatus.refuted;
}

function* asOneObject(lines: Iterable<TraceLine>): Generator<string> {
  let before = '{"trace":[';
  for (const line of lines) {
    yield before + JSON.stringify(line);
    before = ",";
  }
  yield "]}\n";
}

/** Where the run first departs from the outputs and states that the file records. */
function firstDifference(
  { circuit, steps }: Trace,
  run: Iterator<Step>,
): { line: number; text: string } | undefined {
  const last = steps.findLastIndex(({ outputs, next }) => (outputs ?? next) !== undefined);
  for (const recorded of steps.slice(0, last + 1)) {
    const actual: Step = run.next().value;
    for (const side of ["outputs", "next"] as const) {
      const expected = recorded[side] ?? actual[side];
      if (expected === actual[side]) continue;
      const k = [...expected].findIndex((level, index) => level !== actual[side][index]);
      const what =
        side === "outputs"
          ? `output ${outputNames(circuit)[k]}`
          : `the next ${stateBitNames(circuit)[k]}`;
      const text = `${what} is ${actual[side][k]}, but the file has ${expected[k]}`;
      return { line: recorded.line, text };
    }
  }
  return undefined;
}
