// Which engines to try, and in what order. A broken circuit has far more states than a sound one,
// so random runs look for a fault before anything sets out to find every state.
import type { Term } from "../../kernel/index.ts";
import { checkByBdd } from "../../prover/checking/bdd/check.ts";
import type {
  BitMachine,
  BitRun,
  BitVerdict,
  CheckOptions,
  EngineName,
} from "../../prover/checking/bit-machine.ts";
import { checkBits } from "../../prover/checking/check.ts";
import { RandomRuns } from "./random-runs.ts";

export type Answer =
  | Exclude<BitVerdict, { verdict: "refuted" }>
  /** The choice in each step, or -1 for none. Only a run from `simulation` may not be a shortest. */
  | {
      readonly verdict: "refuted";
      readonly engine: EngineName | "simulation";
      readonly run: readonly number[];
    };

export const FEW_NODES = 2 ** 14;
/** How long each engine may look for a shortest run once some run is known, unless one is demanded. */
const PATIENCE_MS = 10_000;

export function searchAll(machine: BitMachine, property: Term, options: CheckOptions): Answer {
  return answerOf(machine, checkBits(machine, property, { ...options, shortest: true }));
}

/** A counterexample, if random runs meet one. `conditions` says when each choice can be taken. */
export function searchFault(
  machine: BitMachine,
  property: Term,
  conditions: readonly Term[],
  options: CheckOptions,
): Answer | undefined {
  const random = new RandomRuns(machine, property, conditions);
  const run = random.find(options.deadline);
  if (!run) return undefined;
  const bySmallBdds = checkByBdd(machine, property, { ...options, nodeLimit: FEW_NODES });
  if (bySmallBdds.verdict !== "unknown") return answerOf(machine, bySmallBdds);
  const shortly = () => Date.now() + Math.min((options.deadline - Date.now()) / 8, PATIENCE_MS);
  for (const engine of ["bmc", "bdd", "pdr"] as const) {
    const answer = searchAll(machine, property, { ...options, engine, deadline: shortly() });
    if (answer.verdict !== "unknown") return answer;
  }
  if (options.shortest) return searchAll(machine, property, options);
  return { verdict: "refuted", engine: "simulation", run: random.shortened(run, shortly()) };
}

export function choicesIn({ choices = [] }: BitMachine, run: BitRun): number[] {
  return run.map((step) => choices.findIndex((each) => step.get(each)));
}

function answerOf(machine: BitMachine, verdict: BitVerdict): Answer {
  return verdict.verdict === "refuted"
    ? { ...verdict, run: choicesIn(machine, verdict.run) }
    : verdict;
}
