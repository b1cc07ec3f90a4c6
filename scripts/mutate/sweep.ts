// Examines every mutant of a design.
import { Lemma, ProofError } from "../../prover/core/lemma.ts";
import { InputError } from "../../prover/errors.ts";
import { unknown } from "../export/sizes.ts";
import { exportedTheorems } from "../replay/worker/exports.ts";
import { Examiner } from "./examiner.ts";
import { mutantsOf, type Mutant } from "./mutants.ts";
import type { Outcome, Result, Selection } from "./results.ts";
import type { Subject } from "./subject.ts";

const MOST_GATES = 5000;

/** The theorems that the scripts export, by name. */
export function theoremsIn(scripts: readonly object[]): Map<string, Lemma> {
  const found = scripts.flatMap((script) => [...exportedTheorems(script)]);
  return new Map(found.filter((each): each is [string, Lemma] => Lemma.is(each[1])));
}

function selected({ netlist, circuit }: Subject, only: string | undefined): Mutant[] {
  const all = mutantsOf(netlist);
  const chosen = all.filter(({ path }) => only === undefined || `${path}.`.startsWith(`${only}.`));
  if (chosen.length === 0 && only !== undefined) {
    const names = netlist[0]!.occurrences.map(({ name }) => name);
    throw unknown(`${circuit.name} has no gate under`, only, names);
  }
  const gates = new Set(chosen.map(({ path }) => path)).size;
  if (gates > 0 && gates <= MOST_GATES) return chosen;
  const remedy =
    gates === 0 ? "choose larger sizes" : "choose smaller sizes, or a part with --only";
  throw new InputError(`${circuit.name} has ${gates} gates, not 1 to ${MOST_GATES}; ${remedy}`);
}

export function sweep(
  subject: Subject,
  theorems: ReadonlyMap<string, Lemma>,
  parameters: Readonly<Record<string, number>>,
  { only, seconds, onProgress }: Selection = {},
): Outcome {
  const top = subject.circuit.name;
  const mutants = selected(subject, only);
  const examiner = new Examiner(subject, theorems, seconds);
  if (examiner.claims.length === 0) {
    throw new InputError(`no exported theorem speaks of ${top}; export one beside the design`);
  }
  try {
    for (const { lemma } of examiner.claims) void lemma.theorem;
  } catch (error) {
    if (error instanceof ProofError) return { unproved: error.message };
    throw error;
  }
  const spurious = examiner.control();
  if (spurious) throw new Error(`a theorem seems false of ${top}: ${JSON.stringify(spurious)}`);

  const counts = { mutants: mutants.length, noticed: 0, harmless: 0, unnoticed: 0 };
  const results = mutants.map(({ netlist, ...place }, done): Result => {
    onProgress?.(done, mutants.length);
    const finding = examiner.examine(netlist());
    counts[finding.verdict]++;
    return { ...place, ...finding };
  });
  const names = examiner.claims.map(({ name }) => name);
  return { top, parameters, theorems: names, counts, mutants: results };
}
