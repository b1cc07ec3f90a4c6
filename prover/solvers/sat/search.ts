import { Analysis } from "./analysis.ts";
import { NO_CLAUSE } from "./arena.ts";
import { IntStack } from "./arrays.ts";
import { Decider } from "./decider.ts";
import { Eliminated } from "./eliminated.ts";
import { Elimination } from "./elimination.ts";
import type { Formula } from "./formula.ts";
import { FALSE, TRUE } from "./literals.ts";
import type { Propagator } from "./propagator.ts";
import { reduceLearntClauses } from "./reduction.ts";
import { Restarts } from "./restarts.ts";

export type Verdict = "satisfiable" | "unsatisfiable" | "unknown";

export interface Limits {
  /** How many conflicts this solve may meet. */
  conflicts?: number;
  /** How much work it may do. A unit is about one propagated literal. */
  work?: number;
  /** When to give up, as a value of `Date.now()`. */
  deadline?: number;
}

const REDUCTION_INTERVAL = 250;
/** A reduction sweeps the whole arena, so it waits one more conflict for this many words. */
const WORDS_PER_CONFLICT = 1000;
/** The work that one solve does, for each word of the arena, before it eliminates variables. */
const ELIMINATION_DELAY = 1;
const LEAST_ELIMINATION_DELAY = 200_000;
const TICKS_BETWEEN_CLOCK_READS = 50_000;

/** The CDCL loop: propagate, learn, decide, restart, reduce. */
export class Search {
  readonly decider: Decider;
  readonly eliminated: Eliminated;
  /** After an "unsatisfiable" that depends on assumptions: those to blame. */
  failed: IntStack | undefined = undefined;
  conflicts = 0;
  private readonly state: Propagator;
  private readonly analysis: Analysis;
  private readonly restarts = new Restarts();
  /** The i-th assumption is the decision of level i + 1. */
  private readonly assumptions = new IntStack();
  private reductions = 0;
  private nextReduction = 8 * REDUCTION_INTERVAL;
  private nextElimination = 0;
  private eliminationDelay = 0;
  private nextClockRead = 0;
  private fixedAtCleanUp = 0;
  private ticksAtCleanUp = 0;

  constructor(
    private readonly formula: Formula,
    private readonly eliminates: boolean,
  ) {
    this.state = formula.state;
    this.decider = new Decider(this.state);
    this.eliminated = new Eliminated(formula, this.decider);
    this.analysis = new Analysis(formula);
  }

  reserve(variables: number): void {
    this.decider.reserve(variables);
    this.eliminated.reserve(variables);
    this.analysis.reserve(variables);
  }

  /** Prepares for a solve, keeping the levels of the assumptions that it shares with the last. */
  assume(literals: IntStack): void {
    const assumptions = this.assumptions;
    const most = Math.min(literals.size, assumptions.size);
    let shared = 0;
    while (shared < most && literals.items[shared] === assumptions.items[shared]) shared++;
    this.decider.backtrack(shared);
    assumptions.size = shared;
    for (let i = shared; i < literals.size; i++) {
      assumptions.push(literals.items[i]!);
      this.eliminated.frozen[literals.items[i]! >> 1] = 1;
    }
    // Short solves never get this far, and so never pay for an elimination.
    this.eliminationDelay = LEAST_ELIMINATION_DELAY + ELIMINATION_DELAY * this.state.arena.end;
    this.nextElimination = this.eliminates ? this.state.ticks + this.eliminationDelay : Infinity;
    this.failed = undefined;
    this.restarts.refocus();
    this.decider.orderBy("recency");
  }

  /** Searches until it has an answer or reaches a limit. A further call goes on from there. */
  run(limits: Limits | undefined): Verdict {
    const { state, formula, decider, assumptions } = this;
    const conflictLimit = this.conflicts + (limits?.conflicts ?? Infinity);
    const tickLimit = state.ticks + (limits?.work ?? Infinity);
    const deadline = limits?.deadline ?? Infinity;
    for (;;) {
      const level = state.decisions.size;
      if (level === 0) {
        formula.propagate();
        if (formula.refuted) return "unsatisfiable";
        if (this.isCleanUpDue()) this.cleanUp();
      } else {
        const conflict = state.propagate();
        if (conflict !== NO_CLAUSE) {
          this.learn(conflict);
          continue;
        }
      }
      if (this.conflicts > conflictLimit || state.ticks > tickLimit) return "unknown";
      if (state.ticks >= this.nextClockRead) {
        if (Date.now() >= deadline) return "unknown";
        this.nextClockRead = state.ticks + TICKS_BETWEEN_CLOCK_READS;
      }
      if (this.conflicts >= this.nextReduction) this.reduce();
      else if (state.ticks >= this.nextElimination) this.eliminate(deadline);
      else if (level < assumptions.size) {
        if (!this.decideAssumption(assumptions.items[level]!)) return "unsatisfiable";
      } else if (this.restarts.isDue()) this.restart();
      else {
        const literal = decider.next();
        if (literal === 0) return "satisfiable";
        state.openLevel();
        state.assign(literal, NO_CLAUSE);
      }
    }
  }

  /** Opens the level of an assumption, unless it is false. */
  private decideAssumption(literal: number): boolean {
    const state = this.state;
    if (state.values[literal] === FALSE) {
      this.failed = this.analysis.blame(literal);
      return false;
    }
    state.openLevel();
    if (state.values[literal] !== TRUE) state.assign(literal, NO_CLAUSE);
    return true;
  }

  private learn(conflict: number): void {
    const { analysis, decider, formula } = this;
    const level = analysis.analyse(conflict);
    const { learnt, glue, name } = analysis;
    this.conflicts++;
    this.restarts.noteConflict(glue);
    decider.bump(analysis.involved);
    decider.backtrack(level);
    if (learnt.size === 1) formula.add(learnt, 0, name);
    else this.state.assign(learnt.items[0]!, formula.addLearnt(learnt, glue, name));
  }

  private restart(): void {
    const restarts = this.restarts;
    this.decider.restart(this.assumptions.size);
    restarts.noteRestart();
    if (restarts.switchModeIfDue()) this.decider.orderBy(restarts.stable ? "activity" : "recency");
  }

  private reduce(): void {
    // At level 0 no clause is needed as a reason, so any may be moved or deleted.
    this.decider.backtrack(0);
    reduceLearntClauses(this.state.arena);
    this.cleanUp();
    const interval = REDUCTION_INTERVAL * Math.sqrt(++this.reductions + 3);
    this.nextReduction = this.conflicts + interval + this.state.arena.end / WORDS_PER_CONFLICT;
  }

  private eliminate(deadline: number): void {
    this.decider.backtrack(0);
    this.cleanUp();
    new Elimination(this.formula, this.eliminated).run(deadline);
    this.formula.collectGarbage();
    this.eliminationDelay *= 16;
    this.nextElimination = this.state.ticks + this.eliminationDelay;
  }

  /** Whether there are new units, and the search has done enough work to pay for a sweep. */
  private isCleanUpDue(): boolean {
    const { assigned, ticks, arena, values } = this.state;
    const cost = 1000 + arena.end + values.length;
    return assigned > this.fixedAtCleanUp && ticks - this.ticksAtCleanUp > cost;
  }

  private cleanUp(): void {
    const { state, formula } = this;
    if (state.assigned > this.fixedAtCleanUp) formula.simplify();
    formula.collectGarbage();
    this.decider.removeFixed(this.fixedAtCleanUp);
    this.fixedAtCleanUp = state.assigned;
    this.ticksAtCleanUp = state.ticks;
  }
}
