// What the engines have in common: their question, their answers, and the measure of their turns.
import type { Limits, Verdict } from "../sat/search.ts";
import type { Budget, Run, System } from "./system.ts";

/** Is there a run in whose last step `bad` holds? */
export interface Problem extends System {
  readonly bad: number;
}

/** Clauses that exclude `bad`, hold in the first `depth` steps, and after any `depth` such steps. */
export interface Invariant {
  readonly clauses: readonly (readonly number[])[];
  readonly depth: number;
}

/** A computation that yields often, so that others can have a turn. */
export type Task<Result> = Generator<void, Result, void>;

/** An engine that can do no more returns nothing. */
export type Engine = Task<Run | Invariant | undefined>;

/** Thrown from wherever an engine is when the deadline passes. */
export class OutOfTime extends Error {}

/** Thrown when a question that cannot yield has used up its task's patience. */
export class TooHard extends Error {}

const WORK_PER_SLICE = 50_000;
const FIRST_PATIENCE = 500_000;

interface Resumable {
  readonly work: number;
  resume(limits: Limits): Verdict;
}

/** One task's account. Work is counted in the solver's units, so turns are the same in every run. */
export class Effort {
  work = 0;
  /** How far the task has come, in words. */
  state = "";
  /** The work that one question may take without yielding. */
  patience = FIRST_PATIENCE;
  readonly slice: Limits;

  constructor(readonly budget: Budget) {
    this.slice = { work: WORK_PER_SLICE, deadline: budget.deadline };
  }

  checkClock(): void {
    if (Date.now() >= this.budget.deadline) throw new OutOfTime();
  }

  /** Finishes in slices the solve that `start` begins, and says whether it was satisfiable. */
  *solve(solver: Resumable, start: (limits: Limits) => Verdict): Task<boolean> {
    let before = solver.work;
    for (let verdict = start(this.slice); ; verdict = solver.resume(this.slice)) {
      this.work += solver.work - before;
      before = solver.work;
      if (verdict !== "unknown") return verdict === "satisfiable";
      yield;
    }
  }
}
