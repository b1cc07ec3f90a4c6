// Goals, tactics, and how they fail.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem, Type, Variable } from "../../kernel/index.ts";
import { Site } from "../site.ts";
import { elaborate, type FormulaLike } from "../syntax/index.ts";

export interface Goal {
  /** The free variables, which formulas given to tactics can name. */
  readonly variables: readonly Variable[];
  readonly assumptions: readonly Theorem[];
  readonly conclusion: Term;
  /** The variables that tactics replaced, in order. In a formula, each stands for its value. @internal */
  readonly replaced?: readonly (readonly [Variable, Term])[];
  /** Set by a tactic that knows what the goal is for. It lasts through the tactics that follow. @internal */
  readonly purpose?: Purpose;
}

export interface Purpose {
  /** Completes "while showing that ...". */
  readonly claim: string;
  /** Looks for the cause of a failure in the user's own terms. Called only when the proof fails. */
  diagnose?(): Diagnosis | undefined;
}

export interface Diagnosis {
  readonly reason: string;
  readonly details: readonly string[];
}

/** What is left to prove, and how proofs of that give a proof of the goal. */
export interface Outcome {
  readonly goals: readonly Goal[];
  justify(proofs: readonly Theorem[]): Theorem;
}

export type Tactic = (goal: Goal) => Outcome;

/** A tactic is applied to every open goal. An array has one tactic for each of them. */
export type Step = Tactic | readonly Tactic[];

export interface Evidence {
  readonly goal?: Goal;
  /** Values of the goal's variables and atoms that stand in the way. */
  readonly values?: ReadonlyMap<Term, Term>;
  /** Further lines of explanation. */
  readonly notes?: readonly string[];
}

/** A tactic could not do its work. */
export class TacticError extends Error {
  override readonly name = "TacticError";
  /** The tactics that it passed through, innermost first. */
  readonly sites: Site[] = [];
  /** The statement whose proof it stopped, with its leading variables fixed. */
  statement?: Goal;

  constructor(
    readonly reason: string,
    readonly evidence: Evidence = {},
  ) {
    super(reason);
  }
}

/** Wraps a maker of tactics, so that a failure can name the line of the script that called it. */
export function tactic<Args extends readonly unknown[]>(
  make: (...args: Args) => Tactic,
): (...args: Args) => Tactic {
  return function located(...args: Args): Tactic {
    const site = new Site(located as () => unknown);
    const run = make(...args);
    return (goal) => {
      try {
        return run(goal);
      } catch (error) {
        if (error instanceof TacticError) error.sites.push(site);
        throw error;
      }
    };
  };
}

let scriptSite: Site | undefined;

/** Runs a proof, reading its plain-string formulas as written in the file of `site`. */
export function withinScript<T>(site: Site, run: () => T): T {
  const outer = scriptSite;
  scriptSite = site;
  try {
    return run();
  } finally {
    scriptSite = outer;
  }
}

export function termIn(goal: Goal, formula: FormulaLike, expected?: Type): Term {
  const term = elaborate(formula, { variables: goal.variables, expected, site: scriptSite });
  return (goal.replaced ?? []).reduce((rest, pair) => kernel.substituter([pair])(rest), term);
}

export function claimIn(goal: Goal, formula: FormulaLike): Term {
  return termIn(goal, formula, kernel.boolType);
}

export function variableIn(goal: Goal, name: string): Variable {
  const found = goal.variables.findLast((each) => each.name === name);
  if (found) return found;
  const names = goal.variables.map((each) => each.name).join(", ") || "none";
  throw new TacticError(`the goal has no variable ${name}; it has: ${names}`, { goal });
}

export function solved(proof: Theorem): Outcome {
  return { goals: [], justify: () => proof };
}

export function reducedTo(goal: Goal, justify: (proof: Theorem) => Theorem): Outcome {
  return { goals: [goal], justify: ([proof]) => justify(proof!) };
}

export const skip: Tactic = (goal) => reducedTo(goal, (proof) => proof);

export function assuming(goal: Goal, ...facts: readonly Theorem[]): Goal {
  return { ...goal, assumptions: [...goal.assumptions, ...facts] };
}

/** Goes on from an outcome with one more step. */
export function andThen(outcome: Outcome, step: Step): Outcome {
  const { goals } = outcome;
  if (![step].flat().every((each) => typeof each === "function")) {
    const reason = "a step must be a tactic, or an array with one tactic for each open goal";
    throw new TacticError(reason, { goal: goals[0] });
  }
  if (typeof step !== "function" && step.length !== goals.length) {
    const reason = `the array needs one tactic for each open goal: ${goals.length}, not ${step.length}`;
    throw new TacticError(reason, { goal: goals[0] });
  }
  const outcomes = goals.map((goal, k) => (typeof step === "function" ? step : step[k]!)(goal));
  if (outcomes.some((each) => typeof each === "function")) {
    throw new TacticError("a tactic was not called: write auto(), not auto", { goal: goals[0] });
  }
  return {
    goals: outcomes.flatMap((each) => each.goals),
    justify(proofs) {
      let used = 0;
      const parts = outcomes.map((each) =>
        each.justify(proofs.slice(used, (used += each.goals.length))),
      );
      return outcome.justify(parts);
    },
  };
}

/** The steps, one after the other. */
export function steps(...sequence: readonly Step[]): Tactic {
  return (goal) => sequence.reduce(andThen, skip(goal));
}

/** The first tactic that succeeds. */
export function firstOf(first: Tactic, ...others: readonly Tactic[]): Tactic {
  return (goal) => {
    try {
      return first(goal);
    } catch (error) {
      if (!(error instanceof TacticError) || others.length === 0) throw error;
      return firstOf(others[0]!, ...others.slice(1))(goal);
    }
  };
}

/** Why `attempt` left a goal as it was. It says more than the goal does, if nothing else is tried. */
const failedAttempts = new WeakMap<Goal, TacticError>();

/** The steps if they succeed, else nothing. */
export function attempt(...sequence: readonly Step[]): Tactic {
  const tried = steps(...sequence);
  return (goal) => {
    try {
      return tried(goal);
    } catch (error) {
      if (!(error instanceof TacticError)) throw error;
      if (goal.purpose) failedAttempts.set(goal, error);
      return skip(goal);
    }
  };
}

/** Proves the goal outright with the steps. */
export function prove(goal: Goal, ...sequence: readonly Step[]): Theorem {
  const { goals, justify } = steps(...sequence)(goal);
  if (goals.length === 0) return justify([]);
  const count = goals.length === 1 ? "a goal is" : `${goals.length} goals are`;
  const earlier = failedAttempts.get(goals[0]!);
  const reason = `${count} left open${earlier ? `; ${earlier.reason}` : ""}`;
  throw new TacticError(reason, { goal: goals[0], ...earlier?.evidence });
}

/** A goal without assumptions. */
export function goalOf(conclusion: Term): Goal {
  return { variables: kernel.freeVariables(conclusion), assumptions: [], conclusion };
}
