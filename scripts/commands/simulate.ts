import type { Command } from "commander";
import { outputNames, stateBitNames } from "../../prover/circuits/names.ts";
import { simulate, type Step } from "../../prover/circuits/simulator.ts";
import { readTrace, type Trace } from "../../prover/formats/trace/read.ts";
import { traceLines, writeTrace, type TraceLine } from "../../prover/formats/trace/write.ts";
import { writeRunVcd } from "../../prover/formats/vcd.ts";
import { checkNotAnInput, writeWhole } from "../../prover/formats/write-file.ts";
import { loadNetlist } from "../load-netlist.ts";
import { exitStatus, printPieces, warn } from "../output.ts";

interface Options {
  readonly inputs: string;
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
    .description("Simulates a DE netlist with the values 0, 1, x and z, and prints the full trace.")
    .argument("<design>", "a DE netlist")
    .requiredOption("--inputs <file>", "a trace: the first state, then a line for each step")
    .option("--vcd <file>", "also write the run as a waveform")
    .option("--check", "exit with 1 if outputs or states in the file differ from the run's")
    .option("--json", 'print one object, {"trace": [lines]}')
    .addHelpText("after", EXAMPLE)
    .action(run);
}

async function run(design: string, options: Options): Promise<void> {
  const trace = readTrace(options.inputs, loadNetlist(design));
  const { circuit, state } = trace;
  const inputs = trace.steps.map((each) => each.inputs);
  // Each use of the run simulates it anew, so that a long one is never held in memory.
  const steps = () => simulate(circuit, state, inputs);
  if (options.vcd !== undefined) {
    checkNotAnInput(options.vcd, [design, options.inputs]);
    writeWhole(options.vcd, writeRunVcd(circuit, state, steps()));
  }
  const difference = firstDifference(trace, steps());
  if (difference) {
    warn(
      `${options.inputs}:${difference.line}: ${options.check ? "" : "warning: "}${difference.text}`,
    );
    if (options.check) process.exitCode = exitStatus.refuted;
  }
  const lines = traceLines(circuit, state, steps());
  await printPieces(options.json ? asOneObject(lines) : writeTrace(lines));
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
