// How a failed proof is shown.
import { RuleError, type Term } from "../../kernel/index.ts";
import { InputError } from "../errors.ts";
import { describeRuleError, print } from "../syntax/index.ts";
import { TacticError, type Diagnosis, type Goal } from "./goal.ts";

const MOST_LINES = 12;
const MOST_CHARACTERS = 1200;
const MOST_ASSUMPTIONS = 30;

function brief(term: Term): string[] {
  const text = print(term, { width: 88 });
  const lines = text.slice(0, MOST_CHARACTERS).split("\n");
  const cut = lines.length > MOST_LINES || text.length > MOST_CHARACTERS;
  return cut ? [...lines.slice(0, MOST_LINES), "..."] : lines;
}

/** The lines in a column to the right of a label. */
export function labelled(label: string, lines: readonly string[]): string[] {
  return lines.map((line, k) => (k === 0 ? label : "").padEnd(9) + line);
}

function describeGoal({ assumptions, conclusion }: Goal): string[] {
  const hidden = assumptions.length - MOST_ASSUMPTIONS;
  return [
    ...(hidden > 0 ? labelled("given", [`... ${hidden} earlier assumptions`]) : []),
    ...assumptions.slice(-MOST_ASSUMPTIONS).flatMap((a) => labelled("given", brief(a.conclusion))),
    ...labelled("show", brief(conclusion)),
  ];
}

function describeValues(values: ReadonlyMap<Term, Term>): string[] {
  const lines: string[] = [];
  for (const [term, value] of values) {
    const name = brief(term).join(" ").replace(/\s+/g, " ");
    const item = `${term.kind === "variable" ? name : `(${name})`} = ${brief(value).join(" ")}`;
    const last = lines.at(-1);
    if (last && last.length + item.length < 86) lines[lines.length - 1] = `${last}, ${item}`;
    else lines.push(item);
  }
  return labelled("values", lines);
}

const refuters: ((statement: Goal) => Diagnosis | undefined)[] = [];

/** Lets a theory look for values that falsify a statement, once its proof has failed. */
export function refuteStatementsBy(refuter: (typeof refuters)[number]): void {
  refuters.push(refuter);
}

function diagnose({ evidence, statement }: TacticError): Diagnosis | undefined {
  let diagnosis = evidence.goal?.purpose?.diagnose?.();
  if (statement) for (const refute of refuters) diagnosis ??= refute(statement);
  return diagnosis;
}

/** What went wrong in one line, then the lines that show it. */
export function describeFailure(error: unknown): { reason: string; details: string[] } {
  if (error instanceof TacticError) {
    const { goal, values, notes = [] } = error.evidence;
    const details = [
      ...(goal ? describeGoal(goal) : []),
      ...(values ? describeValues(values) : []),
    ];
    const diagnosis = diagnose(error);
    if (diagnosis) return { reason: diagnosis.reason, details: [...diagnosis.details] };
    const purpose = goal?.purpose ? `, while showing that ${goal.purpose.claim}` : "";
    return { reason: error.reason + purpose, details: [...details, ...notes] };
  }
  if (error instanceof InputError) return { reason: error.reason, details: [] };
  if (error instanceof RuleError) return { reason: describeRuleError(error), details: [] };
  if (error instanceof RangeError && error.message.includes("call stack")) {
    return {
      reason: "the proof nests too deeply; look for a rewrite that never ends",
      details: [],
    };
  }
  return {
    reason: error instanceof Error ? `${error.name}: ${error.message}` : String(error),
    details: [],
  };
}
