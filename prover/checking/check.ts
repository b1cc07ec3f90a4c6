// Decides whether a property holds in every step of every run, with a proof or a counterexample.
import type { Term } from "../../kernel/index.ts";
import { lazy } from "../core/memo.ts";
import { OutOfTime } from "../solvers/checking/engine.ts";
import { Portfolio, type PortfolioOptions } from "../solvers/checking/portfolio.ts";
import { checkByBdd } from "./bdd/check.ts";
import type { BitMachine, BitVerdict, CheckOptions } from "./bit-machine.ts";
import { certifyInvariant, invariantTerm } from "./invariant.ts";
import { Translation } from "./translation.ts";

/** The BDDs' turns, by the nodes that each may use. */
const NODE_LIMITS = [2 ** 18, 2 ** 20, 2 ** 22, 2 ** 24];
/** The work of the other engines for each of those nodes. BDDs suit interleavings far better. */
const WORK_PER_NODE = { interleaved: 8, synchronous: 64 };

/** The progress that is reported when the search is over. */
export const CHECKING_INVARIANT = "checking the invariant in the kernel";

export function checkBits(machine: BitMachine, property: Term, options: CheckOptions): BitVerdict {
  const { engine, deadline } = options;
  if (engine === "bdd") return checkByBdd(machine, property, options);
  if (engine === "unfolding") return { verdict: "unknown", reason: "only nets can be unfolded" };
  const bySat = satTurns(machine, property, { ...options, engine });
  if (engine) return bySat(Infinity);
  let verdict: BitVerdict = { verdict: "unknown", reason: "the time ran out" };
  const isOver = () => verdict.verdict !== "unknown" || Date.now() >= deadline;
  for (const nodeLimit of NODE_LIMITS) {
    const byBdd = () => checkByBdd(machine, property, { ...options, nodeLimit });
    const turns = machine.choices
      ? [byBdd, () => bySat(nodeLimit * WORK_PER_NODE.interleaved)]
      : [() => bySat(nodeLimit * WORK_PER_NODE.synchronous), byBdd];
    for (const turn of turns) if (!isOver()) verdict = turn();
  }
  // After the deadline this only says how far the search came.
  return verdict.verdict === "unknown" ? bySat(Infinity) : verdict;
}

/** A function that lets the SAT engines go on until they have done so much work in all. */
function satTurns(machine: BitMachine, property: Term, options: PortfolioOptions) {
  const search = lazy(() => {
    const translation = new Translation(machine, [property]);
    const problem = { ...translation.system, bad: translation.watched[0]! ^ 1 };
    return { translation, portfolio: new Portfolio(problem, options) };
  });
  let isFound = false;
  return (work: number): BitVerdict => {
    const { translation, portfolio } = search();
    try {
      const answer = isFound ? undefined : portfolio.runUntil(work);
      if (answer && "run" in answer) {
        return { verdict: "refuted", engine: answer.engine, run: translation.valuesIn(answer.run) };
      }
      if (answer) {
        isFound = true;
        options.progress?.(CHECKING_INVARIANT);
        const invariant = invariantTerm(translation, answer.proof);
        const theorems = certifyInvariant(
          machine,
          property,
          invariant,
          answer.proof.depth,
          options,
        );
        return { verdict: "proved", engine: answer.engine, ...theorems };
      }
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
    }
    const limit =
      Date.now() >= options.deadline ? "the time ran out" : "the search can go no further";
    const state = isFound ? "an invariant was found but not yet checked" : portfolio.describe();
    return { verdict: "unknown", reason: `${limit} (${state})` };
  };
}
