// JUnit XML: a suite for each script, and a case for each theorem.
import { escapeInvisible } from "../../../prover/syntax/spelling.ts";
import { failureLines, isProved } from "../results.ts";
import type { Failure, ScriptResult, TheoremResult } from "../results.ts";

/** XML 1.0 has no way to write most control characters, so those are spelled out. */
function escaped(text: string): string {
  return escapeInvisible(text).replace(/[<>&"']/g, (each) => `&#${each.charCodeAt(0)};`);
}

function attributes(values: Record<string, string | number | undefined>): string {
  return Object.entries(values)
    .flatMap(([key, value]) => (value === undefined ? [] : ` ${key}="${escaped(String(value))}"`))
    .join("");
}

function totals(theorems: readonly TheoremResult[]): Record<string, number> {
  const failures = theorems.filter((each) => !isProved(each)).length;
  const time = theorems.reduce((sum, each) => sum + each.ms, 0) / 1000;
  return { tests: theorems.length, failures, errors: 0, time };
}

function testCase({ file, cached }: ScriptResult, theorem: TheoremResult): string[] {
  const { name, line, ms, failure, statement } = theorem;
  const why = failure && failureLines(failure).map(escaped).join("\n");
  return [
    `    <testcase${attributes({ name, classname: file, file, line, time: ms / 1000 })}>`,
    ...(cached ? ['      <properties><property name="cached" value="true"/></properties>'] : []),
    ...(why ? [`      <failure${attributes({ message: failure.reason })}>${why}</failure>`] : []),
    `      <system-out>${escaped(statement)}</system-out>`,
    "    </testcase>",
  ];
}

/** Differences from the statements file fail the run, so they appear as a suite of their own. */
function asSuite(differences: readonly Failure[]): ScriptResult[] {
  const theorems = differences.map((failure): TheoremResult => {
    const claim = { name: `${failure.file}: ${failure.reason}`, statement: "", meaning: "" };
    return { ...claim, status: "failed", hypotheses: [], ms: 0, inferences: 0, failure };
  });
  const rest = { definitions: [], cached: false, inputs: [], output: "" };
  return theorems.length > 0 ? [{ file: "statements", theorems, ...rest }] : [];
}

export function junitOf(results: readonly ScriptResult[], differences: readonly Failure[]): string {
  const suites = [...results, ...asSuite(differences)];
  const all = suites.flatMap((each) => each.theorems);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${attributes({ name: "clockless replay", ...totals(all) })}>`,
    ...suites.flatMap((suite) => [
      `  <testsuite${attributes({ name: suite.file, ...totals(suite.theorems) })}>`,
      ...suite.theorems.flatMap((theorem) => testCase(suite, theorem)),
      "  </testsuite>",
    ]),
    "</testsuites>\n",
  ].join("\n");
}
