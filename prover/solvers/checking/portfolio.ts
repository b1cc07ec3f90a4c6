// The engines take turns in one thread, on the smallest form of the problem that is known so far.
import { boundedSearch, induction } from "./bounded.ts";
import { constantLatches } from "./constants.ts";
import { correspondence } from "./correspondence.ts";
import { Effort, type Engine, type Invariant, type Problem, type Task } from "./engine.ts";
import { pdr } from "./pdr.ts";
import { Reduction, type Merge } from "./reduction.ts";
import type { Budget, Run } from "./system.ts";

export type SatEngine = "bmc" | "induction" | "pdr";

export interface PortfolioOptions extends Budget {
  readonly engine?: SatEngine;
  readonly shortest?: boolean;
}

/** The merges come first in the invariant, each after those that its proof leans on. */
export interface Proof extends Invariant {
  readonly merges: readonly Merge[];
}

export type Answer =
  | { readonly engine: SatEngine; readonly run: Run }
  | { readonly engine: SatEngine; readonly proof: Proof };

interface Player {
  readonly name: SatEngine | "merging";
  readonly effort: Effort;
  readonly task: Engine;
}

/** How the work is shared. */
const SHARES = { pdr: 4, bmc: 2, induction: 1, merging: 2 };
/** Induction needs the bounded search beside it, to notice that a property is false. */
const LINE_UPS: Record<SatEngine | "all", readonly SatEngine[]> = {
  all: ["induction", "bmc", "pdr"],
  bmc: ["bmc"],
  induction: ["induction", "bmc"],
  pdr: ["pdr"],
};
const SHORTEST_TURN = 500;
const LONGEST_TURN = 50_000;
const DEEPEST_MERGING = 2;
/** The engines start again on a problem that has shrunk to this part of its size. */
const WORTHWHILE = 0.9;

export class Portfolio {
  private work = 0;
  private problem: Problem;
  /** From the latest to the first. */
  private readonly reductions: Reduction[] = [];
  private merges: readonly Merge[] = [];
  private mergingDepth = 1;
  private readonly bound = { steps: 0 };
  private players: Player[] = [];

  constructor(
    whole: Problem,
    private readonly options: PortfolioOptions,
  ) {
    this.problem = whole;
    this.adopt(new Reduction(whole, []), []);
    const constants = constantLatches(this.problem);
    if (constants.length > 0) this.adopt(new Reduction(this.problem, constants), constants);
    this.startEngines();
    if (options.engine !== "bmc") this.join("merging", (effort) => this.merging(effort));
  }

  /** Goes on until all the turns so far come to this much work. Throws `OutOfTime` at the deadline. */
  runUntil(work: number): Answer | undefined {
    while (this.work < work && this.players.some((player) => player.name !== "merging")) {
      const answer = this.turn();
      if (answer) return answer;
    }
    return undefined;
  }

  /** Gives a turn to whichever has had least of its share. */
  private turn(): Answer | undefined {
    const used = (player: Player) => player.effort.work / SHARES[player.name];
    const player = this.players.reduce((least, each) => (used(each) < used(least) ? each : least));
    const { name, effort, task } = player;
    const before = effort.work;
    effort.checkClock();
    // The first turns are short, for the sake of small problems.
    const end = before + Math.min(SHORTEST_TURN + this.work / 8, LONGEST_TURN);
    let step = task.next();
    while (!step.done && ++effort.work < end) step = task.next();
    this.work += effort.work - before;
    if (!step.done) {
      this.options.progress?.(this.describe());
      return undefined;
    }
    this.players = this.players.filter((each) => each !== player);
    if (!step.value || name === "merging") return undefined;
    return this.answer(this.options.engine ?? name, step.value);
  }

  describe(): string {
    const states = this.players.map((player) => player.effort.state).filter(Boolean);
    return [`no counterexample of up to ${this.bound.steps} steps`, ...states].join("; ");
  }

  private startEngines(): void {
    const { problem, bound } = this;
    const { engine, shortest = false } = this.options;
    this.players = this.players.filter((player) => player.name === "merging");
    const starts: Record<SatEngine, (effort: Effort) => Engine> = {
      induction: (effort) => induction(problem, effort, bound),
      bmc: (effort) => boundedSearch(problem, effort, bound),
      pdr: (effort) => pdr(problem, effort, bound, shortest),
    };
    for (const name of LINE_UPS[engine ?? "all"]) this.join(name, starts[name]);
  }

  private join(name: Player["name"], start: (effort: Effort) => Engine): void {
    const effort = new Effort(this.options);
    const other = this.players[0];
    if (other) effort.work = (other.effort.work / SHARES[other.name]) * SHARES[name];
    this.players.push({ name, effort, task: start(effort) });
  }

  private *merging(effort: Effort): Task<undefined> {
    for (let depth = 1; depth <= DEEPEST_MERGING; depth++) {
      const merges = yield* correspondence(this.problem, depth, effort);
      const reduction = new Reduction(this.problem, merges);
      if (reduction.problem.aig.size > WORTHWHILE * this.problem.aig.size) continue;
      this.mergingDepth = depth;
      this.adopt(reduction, merges);
      this.startEngines();
      // The engines get their turn before any deeper search.
      effort.work += LONGEST_TURN;
      yield;
    }
    return undefined;
  }

  private adopt(reduction: Reduction, merges: readonly Merge[]): void {
    const original = merges.map(([a, b]): Merge => [this.originOf(a), this.originOf(b)]);
    this.merges = [...this.merges, ...original];
    this.reductions.unshift(reduction);
    this.problem = reduction.problem;
  }

  private originOf(literal: number): number {
    return this.reductions.reduce((each, reduction) => reduction.originOf(each), literal);
  }

  private answer(engine: SatEngine, found: Run | Invariant): Answer {
    if ("start" in found) {
      return { engine, run: this.reductions.reduce((run, each) => each.expand(run), found) };
    }
    const clauses = found.clauses.map((clause) => clause.map((each) => this.originOf(each)));
    const depth = Math.max(found.depth, this.mergingDepth);
    return { engine, proof: { merges: this.merges, clauses, depth } };
  }
}
