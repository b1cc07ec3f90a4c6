// Runs the checks of one command, and reports them. `check` and `equiv --init` share it.
import { resolve } from "node:path";
import { inferenceCount, Theorem } from "../../kernel/index.ts";
import type { EngineName } from "../../prover/checking/bit-machine.ts";
import { InputError } from "../../prover/errors.ts";
import { checkNotAnInput, checkWritable, writeWhole } from "../../prover/formats/write-file.ts";
import type { Recorded } from "../../prover/records/recording.ts";
import { print as printTerm } from "../../prover/syntax/index.ts";
import { exitStatus, print, printJson, warn } from "../output.ts";
import { plain } from "../replay/reports/text.ts";
import { Clock } from "./clock.ts";
import type { FileOption, Finding, Property, Subject } from "./subject.ts";

export interface SessionOptions extends Partial<Record<FileOption | "record", string>> {
  readonly timeout: number;
  readonly engine?: EngineName;
  readonly shortest?: boolean;
  readonly count?: boolean;
  readonly statements?: boolean;
  readonly json?: boolean;
}

interface Result {
  readonly property: string;
  readonly finding: Finding;
  readonly ms: number;
  readonly inferences: number;
}

const FILE_OPTIONS = ["trace", "vcd", "witness", "svg"] as const;

/** Refuses output files that cannot be written, or that are inputs, before any time is spent. */
export function checkOutputs(
  options: SessionOptions,
  inputs: readonly (string | undefined)[],
): void {
  const taken = inputs.filter((file) => file !== undefined);
  const kinds = new Map<string, string>();
  for (const kind of [...FILE_OPTIONS, "record" as const]) {
    const file = options[kind];
    if (file === undefined) continue;
    const other = kinds.get(resolve(file));
    if (other) throw new InputError(`--${other} and --${kind} need a file each`, { file });
    kinds.set(resolve(file), kind);
    checkNotAnInput(file, taken);
    checkWritable(file);
  }
}

/** Checks the properties, writes what was asked for, and sets the exit status. */
export async function checkAndReport(
  file: string,
  subject: Subject,
  properties: readonly Property[],
  options: SessionOptions,
): Promise<void> {
  const clock = new Clock(options.timeout);
  const { engine, shortest, json } = options;
  const limits = (task: string) => {
    return { engine, shortest, deadline: clock.deadline, progress: clock.progressOf(task) };
  };
  const say = (lines: readonly string[]) => json || print(`${lines.map(plain).join("\n  ")}\n`);
  for (const warning of subject.warnings) warn(warning);
  await say([subject.summary]);

  const results: Result[] = [];
  for (const { name, check } of properties) {
    const [start, before] = [Date.now(), inferenceCount()];
    const finding = vouched(
      clock.within(() => check(limits(name))),
      clock,
    );
    const cost = { ms: Date.now() - start, inferences: inferenceCount() - before };
    results.push({ property: name, finding, ...cost });
    await say(linesOf(name, finding, options.statements));
  }
  const states = options.count ? clock.within(() => subject.count(limits("count"))) : undefined;
  if (options.count) await say([`reachable states: ${states ?? "not counted within the limits"}`]);

  await writeFiles(results, subject, options);
  if (options.record !== undefined) await record(options.record, theoremsIn(file, results));
  const verdicts = results.map(({ finding }) => finding.verdict);
  const isOpen = verdicts.includes("unknown") || (options.count && states === undefined);
  const unrefuted = isOpen ? exitStatus.undecided : exitStatus.holds;
  process.exitCode = verdicts.includes("refuted") ? exitStatus.refuted : unrefuted;
  if (json) await printJson({ results: results.map(jsonOf), states: states?.toString() });
}

/** Nothing is reported as proved without a kernel theorem of that very claim. */
function vouched(finding: Finding | undefined, clock: Clock): Finding {
  if (!finding || (finding.verdict === "unknown" && Date.now() >= clock.deadline)) {
    // The engine's own line says how far it came.
    const { assumptions = [], lines = [] } = finding ?? {};
    return { verdict: "unknown", assumptions, lines: [clock.reason, ...lines] };
  }
  if (finding.verdict !== "proved") return finding;
  const { theorem, claim } = finding;
  const isOfClaim = Theorem.is(theorem) && theorem.conclusion === claim;
  if (isOfClaim && theorem.hypotheses.length === 0) return finding;
  throw new Error("a check ended in a theorem of something other than its claim");
}

const theoremOf = (finding: Finding) => ("theorem" in finding ? finding.theorem : undefined);

function linesOf(property: string, finding: Finding, showsStatement = false): string[] {
  const [headline, ...details] = finding.lines;
  const theorem = showsStatement ? theoremOf(finding) : undefined;
  return [
    `${finding.verdict} ${property}: ${headline}`,
    ...finding.assumptions.map((assumption) => `assuming ${assumption}`),
    ...details,
    ...(theorem ? `⊢ ${printTerm(theorem.conclusion)}`.split("\n") : []),
  ];
}

function jsonOf({ property, finding, ...cost }: Result): object {
  const { verdict, assumptions, lines, fields } = finding;
  const theorem = theoremOf(finding);
  const statement = theorem && printTerm(theorem.conclusion);
  return { property, verdict, assumptions, message: lines[0], statement, ...fields, ...cost };
}

/** Each file shows the first counterexample that can take its form. */
async function writeFiles(results: readonly Result[], subject: Subject, options: SessionOptions) {
  const refuted = results.flatMap(({ finding }) => (finding.verdict === "refuted" ? finding : []));
  for (const kind of FILE_OPTIONS) {
    const file = options[kind];
    if (file === undefined) continue;
    const shown = refuted.map(({ files }) => files?.[kind]).find((write) => write);
    const write = shown ?? (kind === "svg" ? subject.picture?.bind(subject) : undefined);
    if (write) writeWhole(file, await write());
    else warn(`${file} was not written: there is no counterexample that --${kind} can show`);
  }
}

/** A refutation's theorem, such as that a transition is dead, goes by a name of its own. */
function theoremsIn(file: string, results: readonly Result[]): Recorded[] {
  return results.flatMap(({ property, finding }) => {
    const theorem = theoremOf(finding);
    const name = finding.verdict === "proved" ? property : `against ${property}`;
    return theorem ? [{ name, file, theorem }] : [];
  });
}

export async function record(file: string, theorems: readonly Recorded[]): Promise<void> {
  if (theorems.length === 0) return warn(`${file} was not written: nothing was proved`);
  (await import("../../prover/records/recording.ts")).writeRecord(file, theorems);
}
