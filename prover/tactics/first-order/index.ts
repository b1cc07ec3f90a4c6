// First-order reasoning. The SAT solver splits the cases, and a tableau refutes each of them.
import { firstOf, solved, steps, tactic, type Tactic } from "../../core/goal.ts";
import type { Fact } from "../../core/lemma.ts";
import { Simplifier } from "../rewriting/simplifier.ts";
import { search } from "../search/search.ts";
import { rulesIn } from "../simplify.ts";
import { introduceAll } from "../structural.ts";
import { BRIEF_WORK, FULL_WORK, Refuter } from "./refute.ts";

function briefly(facts: Fact): Tactic {
  return (goal) => {
    const refuter = new Refuter(goal.conclusion, rulesIn(facts), BRIEF_WORK);
    return solved(search(goal, { arithmetic: false, refuter }));
  };
}

/** A tableau is slow with equations, so instances at the goal's own terms get their turn first. */
function thoroughly(facts: Fact): Tactic {
  return (goal) => {
    const knowledge = { definitions: [], facts: rulesIn(facts), simplifier: new Simplifier() };
    const refuter = new Refuter(goal.conclusion, knowledge.facts, FULL_WORK);
    return solved(search(goal, { arithmetic: false, knowledge, refuter }));
  };
}

/** Proves the goal from the assumptions and the facts by first-order logic with equality. */
export const firstOrder = tactic((...facts: Fact[]) =>
  steps(introduceAll, firstOf(briefly(facts), thoroughly(facts))),
);
