import type { Command } from "commander";
import { checkNetlist, inferenceCount } from "../../kernel/index.ts";
import type { Circuit, Term, Theorem } from "../../kernel/index.ts";
import { itemsOf, partsOf } from "../../prover/circuits/equivalence/prove.ts";
import { proveEquivalent, type Equivalence } from "../../prover/circuits/equivalence/prove.ts";
import { checkLimits, proofLimits } from "../../prover/circuits/limits.ts";
import { outputNames, stateBitNames } from "../../prover/circuits/names.ts";
import type { Step } from "../../prover/circuits/simulator.ts";
import { InputError } from "../../prover/errors.ts";
import { traceLines, writeTrace } from "../../prover/formats/trace/write.ts";
import { writeRunVcd } from "../../prover/formats/vcd.ts";
import { writeWhole } from "../../prover/formats/write-file.ts";
import { Clock, readInTime } from "../check/clock.ts";
import type { Starts } from "../check/netlists/equivalence.ts";
import { unread } from "../check/open.ts";
import { collect } from "../check/options.ts";
import { checkAndReport, checkOutputs, record, type SessionOptions } from "../check/session.ts";
import { loadNetlist } from "../load-netlist.ts";
import { exitStatus, print, printJson } from "../output.ts";
import { parseSeconds } from "../replay/limit-parsers.ts";

type Options = SessionOptions & Starts & { readonly fromReset?: boolean };

/** A verdict as the user sees it: lines of text, or further fields of the JSON result. */
interface Report {
  readonly status: number;
  readonly lines: readonly string[];
  readonly fields: object;
}

interface Difference {
  readonly kind: "output" | "next";
  readonly name: string;
  readonly a: string;
  readonly b: string;
}

const DIFFERENCES_SHOWN = 8;
const EXAMPLE = `
Example:
  clockless equiv adder.de faster-adder.de --trace apart.jsonl
  clockless equiv queue.de retimed.de --init empty.jsonl --init-b retimed.jsonl`;

export function define(command: Command): void {
  command
    .description(
      "Proves that two netlists have equal outputs and next states from every Boolean state " +
        "and input, or finds a state and inputs that tell them apart. Ports and state bits are " +
        "matched by position, and an x equals an x. With --init it compares the outputs on every run instead.",
    )
    .argument("<a>", "a netlist")
    .argument("<b>", "another, with as many inputs and outputs")
    .option("--init <file>", "compare runs from this state: the first line of a trace")
    .option("--init-b <file>", "B's initial state, if it differs")
    .option("--from-reset", "compare runs from the initial values that the files give")
    .option("--port <role=name>", "name a port of A, as for check (repeatable)", collect)
    .option("--timeout <seconds>", "give up after this long", parseSeconds, 300)
    .option("--trace <file>", "if they differ, write A's run as a trace")
    .option("--vcd <file>", "if they differ, write A's run as a waveform")
    .option("--record <file>", "record the proof, for clockless recheck")
    .option("--json", 'print one object, {"results": [result]}')
    .addHelpText("after", EXAMPLE)
    .action(run);
}

async function run(fileA: string, fileB: string, options: Options): Promise<void> {
  const start = Date.now();
  const standIn = unread(`${fileA} and ${fileB}`, ["equivalent"]);
  checkOutputs(options, [fileA, fileB, options.init, options.initB]);
  if ((options.init ?? options.initB ?? options.fromReset) !== undefined) {
    const { pairSubject } = await import("../check/netlists/equivalence.ts");
    const subject =
      (await readInTime(options.timeout, (reading) =>
        pairSubject([fileA, fileB], options, reading),
      )) ?? standIn;
    return checkAndReport(fileA, subject, subject.properties, options);
  }
  if (options.port) throw new InputError("--port applies to runs; add --init, or leave it out");
  const both = await readInTime(options.timeout, (reading) =>
    reading(() => [load(fileA), load(fileB)] as const),
  );
  if (!both) return checkAndReport(fileA, standIn, standIn.properties, options);
  const [a, b] = both;
  const clock = new Clock(options.timeout);
  const prove = () => proveEquivalent(a.netlist, b.netlist, clock.deadline);
  const result: Equivalence = clock.within(prove) ?? { verdict: "unknown" };
  const { status, lines, fields } = report(result, a.circuit, b.circuit, options);
  if (result.verdict === "refuted") {
    const step = [a.circuit, result.state, [result.steps[0]]] as const;
    if (options.trace !== undefined) writeWhole(options.trace, writeTrace(traceLines(...step)));
    if (options.vcd !== undefined) writeWhole(options.vcd, writeRunVcd(...step));
  }
  if (options.record !== undefined) {
    const proved = result.verdict === "proved" ? [result.theorem] : [];
    await record(
      options.record,
      proved.map((theorem) => ({ name: "equivalent", file: fileA, theorem })),
    );
  }
  process.exitCode = status;
  if (options.json) {
    const verdict = { property: "equivalent", verdict: result.verdict, assumptions: [] };
    const cost = { ms: Date.now() - start, inferences: inferenceCount() };
    return printJson({ results: [{ ...verdict, ...fields, ...cost }] });
  }
  const [headline, ...details] = lines;
  const names = [`A is ${a.circuit.name} in ${fileA}`, `B is ${b.circuit.name} in ${fileB}`];
  await print(`${[`${result.verdict}: ${headline}`, ...names, ...details].join("\n  ")}\n`);
}

function load(file: string) {
  const netlist = loadNetlist(file);
  const circuit = checkNetlist(netlist);
  checkLimits(circuit, { file }, proofLimits);
  return { netlist, circuit };
}

function report(result: Equivalence, a: Circuit, b: Circuit, options: Options): Report {
  if (result.verdict === "unknown") {
    const lines = [`not decided in ${options.timeout} s; allow more with --timeout`];
    return { status: exitStatus.undecided, lines, fields: {} };
  }
  if (result.verdict === "proved") {
    const statement = statementOf(result.theorem);
    const headline = "equal outputs and next states, from every Boolean state and input";
    const fields = { statement: statement.join(" ") };
    return { status: exitStatus.holds, lines: [headline, ...statement], fields };
  }
  const differences = differencesOf(a, result.steps);
  const trace = [...traceLines(a, result.state, [result.steps[0]])];
  const traceB = [...traceLines(b, result.state, [result.steps[1]])];
  const hidden = differences.length - DIFFERENCES_SHOWN;
  const lines = [
    "a state and inputs tell the netlists apart",
    ...differences
      .slice(0, DIFFERENCES_SHOWN)
      .map((each) => `${each.kind} ${each.name} is ${each.a} in A and ${each.b} in B`),
    ...(hidden > 0 ? [`and ${hidden} more`] : []),
    "A's step, as a trace for simulate:",
    ...trace.map((line) => JSON.stringify(line)),
  ];
  return { status: exitStatus.refuted, lines, fields: { trace, traceB, differences } };
}

/** The outputs and state bits in which the steps differ, under their names in A. */
function differencesOf(circuit: Circuit, [ours, theirs]: readonly [Step, Step]): Difference[] {
  const compare = (kind: Difference["kind"], names: string[], a: string, b: string) =>
    names.map((name, k) => ({ kind, name, a: a[k]!, b: b[k]! })).filter((d) => d.a !== d.b);
  return [
    ...compare("output", outputNames(circuit), ours.outputs, theirs.outputs),
    ...compare("next", stateBitNames(circuit), ours.next, theirs.next),
  ];
}

/** The theorem's own conclusion, with its lists named and their middles left out. */
function statementOf({ hypotheses, conclusion }: Theorem): string[] {
  if (hypotheses.length > 0) throw new Error("the theorem has hypotheses");
  const equations = partsOf(conclusion)!.map((equation) => partsOf(equation)!);
  const lists = partsOf(equations[0]![0])!;
  const call = (side: Term) => {
    if (partsOf(side)!.some((list, k) => list !== lists[k]))
      throw new Error("the arguments differ");
    return `${nameOf(side)} s i`;
  };
  return [
    equations.map((sides) => sides.map(call).join(" = ")).join(" && "),
    `where s = ${shortList(lists[0])}`,
    `and i = ${shortList(lists[1])}`,
  ];
}

function nameOf(term: Term): string {
  if (term.kind === "application") return nameOf(term.fn);
  return term.kind === "constant" ? term.symbol.name : (term as { name: string }).name;
}

function shortList(list: Term): string {
  const items = itemsOf(list).map((item) => `(${partsOf(item)!.map(nameOf).join(", ")})`);
  return `[${(items.length > 3 ? [items[0], "...", items.at(-1)] : items).join(", ")}]`;
}
