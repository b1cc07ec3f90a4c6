// The published verdicts on gate-level circuits in a corpus, and ours.
import { join } from "node:path";
import { hol, ProofError, theorem } from "../../prover/index.ts";
import { byCircuit, loadCircuit } from "../../theories/gate-networks/index.ts";
import { gatesSubject } from "../check/gates.ts";
import { rowsOf } from "./corpus.ts";

export interface Published {
  readonly file: string;
  readonly env: string | undefined;
  /** Each property under its published name, and whether it holds. */
  readonly verdicts: [string, boolean][];
}

const PROPERTIES = new Map([
  ["conformation", "conforms"],
  ["output persistency", "hazard-free"],
  ["deadlock freeness", "deadlock-free"],
]);
const EXCLUSION = /^Mutual exclusion of '(.+)' and '(.+)'/;

export function publishedCircuits(corpus: string): Published[] {
  const circuits = new Map<string, Published>();
  for (const [file = "", property = "", expected, , note = ""] of rowsOf(
    join(corpus, "EXPECTED.tsv"),
  )) {
    if (!file.endsWith(".v") || !(PROPERTIES.has(property) || EXCLUSION.test(property))) continue;
    const env = /env=(?!none)([^;]+)/.exec(note)?.[1];
    if (!circuits.has(file)) circuits.set(file, { file, env, verdicts: [] });
    circuits.get(file)!.verdicts.push([property, expected === "true"]);
  }
  return [...circuits.values()];
}

/** Our verdicts in the same form. One that is not decided is undefined. */
export function ourVerdicts(
  corpus: string,
  { file, env, verdicts }: Published,
): [string, boolean | undefined][] {
  const path = join(corpus, file);
  const options = {
    env: env && join(corpus, env),
    lib: [join(corpus, "circuits/lib/workcraft.lib")],
  };
  const { properties } = gatesSubject(path, options);
  const excludes = (first: string, second: string): boolean => {
    const { invariant, signal } = loadCircuit(path, options);
    const claim = hol`${invariant} (\v. !(${signal(first)} v && ${signal(second)} v))`;
    try {
      return theorem(claim, byCircuit()).theorem.hypotheses.length === 0;
    } catch (error) {
      if (error instanceof ProofError && error.reason.startsWith("the invariant is false"))
        return false;
      throw error;
    }
  };
  return verdicts.map(([property]) => {
    const [, first, second] = EXCLUSION.exec(property) ?? [];
    if (first && second) return [property, excludes(first, second)];
    const { verdict } = properties
      .find(({ name }) => name === PROPERTIES.get(property))!
      .check({ deadline: Infinity });
    return [property, verdict === "unknown" ? undefined : verdict === "proved"];
  });
}
