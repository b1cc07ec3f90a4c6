// The report for a terminal. What the record names is quoted, unless it can only be a name.
import { quoteName } from "../../prover/syntax/spelling.ts";
import { counted, plain } from "../replay/reports/text.ts";
import type { DefinitionReport, Report, TheoremReport } from "./report.ts";

export function label(text: string): string {
  return /^[\w$./[\]-]+$/.test(text) ? text : quoteName(text);
}

function definitionLines({ kind, name, digest, shipped, lines }: DefinitionReport): string[] {
  const notes = [shipped ? ["shipped"] : [], kind === "netlist" ? [`digest ${digest}`] : []].flat();
  const heading = `  ${kind} ${name}${notes.map((note) => `  (${note})`).join("")}`;
  return [heading, ...lines.map((line) => `    ${line}`)];
}

function theoremLines(theorem: TheoremReport): string[] {
  const { name, statement, variables, hypotheses, reason } = theorem;
  const status = theorem.status === "proved" ? "proved" : "FAILED";
  return [
    `  ${status}  ${label(name)}${statement && `: ${statement}`}`,
    ...variables.map((each) => `    for any ${each}`),
    ...(reason === undefined ? [] : [`    ${reason}`]),
    ...hypotheses.map((each) => `      ${each}`),
  ];
}

export function textOf({ theorems, definitions }: Report): string {
  const listed = theorems.flatMap((theorem, k) => [
    ...(theorem.file === theorems[k - 1]?.file ? [] : [label(theorem.file)]),
    ...theoremLines(theorem),
  ]);
  const proved = theorems.filter(({ status }) => status === "proved").length;
  const lines = [
    ...(definitions.length > 0 ? ["Definitions", ...definitions.flatMap(definitionLines), ""] : []),
    ...listed,
    "",
    `${proved} proved, ${theorems.length - proved} failed, on ${counted(definitions.length, "definition")}`,
  ];
  return `${lines.map(plain).join("\n")}\n`;
}
