// The verdicts that others published for the corpus's STGs, and ours beside them.
import { join } from "node:path";
import { append } from "../../prover/core/memo.ts";
import { stgSubject } from "../check/stg.ts";
import type { Subject } from "../check/subject.ts";
import { rowsOf } from "./corpus.ts";

const OUR_NAMES: Record<string, string> = {
  consistency: "consistent",
  "deadlock freeness": "deadlock-free",
  "output persistency": "persistent",
  "input properness": "input-proper",
  "output determinacy": "output-determinate",
  CSC: "csc",
  USC: "usc",
  normalcy: "normal",
};

export interface Expectation {
  readonly property: string;
  readonly holds: boolean;
}

/** By file, as a path within the corpus. */
export function publishedVerdicts(corpus: string): Map<string, Expectation[]> {
  const byFile = new Map<string, Expectation[]>();
  for (const [file, theirName, expected] of rowsOf(join(corpus, "EXPECTED.tsv"))) {
    const property = OUR_NAMES[theirName!];
    if (property && /\.(g|sg)$/.test(file!)) {
      append(byFile, file!, { property, holds: expected === "true" });
    }
  }
  return byFile;
}

export function verdictOf({ properties }: Subject, name: string, seconds: number): string {
  const property = properties.find((each) => each.name === name)!;
  const finding = property.check({ deadline: Date.now() + 1000 * seconds });
  if (finding.verdict !== "proved") return finding.verdict;
  const { theorem, claim } = finding;
  return theorem.conclusion === claim && theorem.hypotheses.length === 0 ? "proved" : "unproved";
}

/** A line for each verdict of ours that is not the expected one. */
export function differences(subject: Subject, expected: readonly Expectation[]): string[] {
  return expected.flatMap(({ property, holds }) => {
    const ours = verdictOf(subject, property, 300);
    return ours === (holds ? "proved" : "refuted") ? [] : [`${property} is ${ours}`];
  });
}

export const openStg = (corpus: string, file: string): Subject =>
  stgSubject(join(corpus, file), {});
