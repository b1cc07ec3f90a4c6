import * as kernel from "../../kernel/index.ts";
import type { EngineName } from "../../prover/checking/bit-machine.ts";
import { solved, steps, tactic, TacticError, type Goal } from "../../prover/core/goal.ts";
import type { Fact } from "../../prover/core/lemma.ts";
import { argumentsOf, symbolOf } from "../../prover/core/terms.ts";
import { print, type Tactic } from "../../prover/index.ts";
import { introduceAll } from "../../prover/tactics/structural.ts";
import { always } from "../machines/index.ts";
import { levelsIn, row } from "../netlists/counterexample.ts";
import { checkAlways, type Refutation } from "./always.ts";

export interface Search {
  /** By default the engines take turns. */
  readonly engine?: Extract<EngineName, "bmc" | "induction" | "pdr" | "bdd">;
  /** How long to search. The default is 60. */
  readonly seconds?: number;
}

const MOST_STEPS_SHOWN = 20;

/** The last steps of the run, and whether it has atoms that no run of the machine need match. */
function describeRun({ run, vectors }: Refutation): string[] {
  const named = new Set(vectors.flatMap(({ bits }) => bits));
  const lines = run.flatMap((values, time) => {
    if (time < run.length - MOST_STEPS_SHOWN) return [];
    const others = [...values].filter(([atom, value]) => value && !named.has(atom));
    return [
      `step ${time}`,
      ...vectors.flatMap((each) => row(each.name, each.layout.names, levelsIn(each, values))),
      ...others.map(([atom]) => `true     ${print(atom)}`),
    ];
  });
  if ([...run[0]!.keys()].every((atom) => named.has(atom))) return lines;
  return [...lines, "Other terms are false. A term that is not a bit of the state was left free."];
}

function search(goal: Goal, facts: Fact, { engine, seconds = 60 }: Search): kernel.Theorem {
  const parts = symbolOf(goal.conclusion) === always.term.symbol && argumentsOf(goal.conclusion);
  if (!parts) throw new TacticError("byChecking proves `always machine env property`", { goal });
  const [machine, environment, property] = parts;
  const options = {
    engine,
    facts: [facts, goal.assumptions],
    deadline: Date.now() + 1000 * seconds,
  };
  const result = checkAlways(machine!, environment!, property!, options);
  if (result.verdict === "proved") return result.theorem;
  if (result.verdict === "unknown") throw new TacticError(`undecided: ${result.reason}`, { goal });
  const reason = `the property fails in step ${result.run.length - 1} of this run`;
  throw new TacticError(reason, { goal, notes: describeRun(result) });
}

/** `byChecking` with a chosen engine or time limit. */
export const byCheckingWith = tactic((options: Search, ...facts: Fact[]): Tactic =>
  steps(
    (goal) => introduceAll(goal),
    (goal) => solved(search(goal, facts, options)),
  ),
);

/** Proves `always machine env property` by finding an invariant, or shows a run that breaks it. */
export const byChecking = tactic((...facts: Fact[]) => byCheckingWith({}, ...facts));
