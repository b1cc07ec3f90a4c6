// PDR's frames. Frame k is a set of clauses that hold in every state reached within k transitions.
import { CircuitSolver } from "./circuit-solver.ts";
import type { Fanouts } from "./encoder.ts";
import type { Effort, Problem } from "./engine.ts";
import { startOf } from "./initial.ts";

/** A conjunction of literals of latches. */
export type Cube = readonly number[];

/** No state of the cube is in the frames up to `level`. */
export interface Lemma {
  readonly cube: Cube;
  /** A bit for each literal, to rule out most subsets at once. */
  readonly signature: number;
  level: number;
}

/** A frame's solver, which is told of new lemmas only when it is next used. */
interface Seat {
  readonly solver: CircuitSolver;
  readonly unheard: Cube[];
  /** How many of its lemmas have been subsumed. */
  stale: number;
}

/** The solvers together may span this many nodes. */
const MOST_NODES = 5_000_000;
const LEAST_STALE = 300;

export const negated = (cube: Cube): number[] => cube.map((literal) => literal ^ 1);

function signatureOf(cube: Cube): number {
  let signature = 0;
  for (const literal of cube) signature |= 1 << (literal % 31);
  return signature;
}

export class Frames {
  /** By level: the lemmas of that level exactly. Frame 0 is the initial condition. */
  readonly levels: Lemma[][] = [[]];
  private readonly seats = new Map<number, Seat>();
  private readonly marks: Int32Array;
  private stamp = 0;

  constructor(
    private readonly problem: Problem,
    private readonly fanouts: Fanouts,
    private readonly effort: Effort,
  ) {
    this.marks = new Int32Array(2 * problem.aig.size);
  }

  get last(): number {
    return this.levels.length - 1;
  }

  /** The cubes that a frame above 0 excludes. */
  cubesFrom(level: number): Cube[] {
    return this.levels.slice(level).flatMap((lemmas) => lemmas.map((lemma) => lemma.cube));
  }

  /** A solver for the allowed steps from the states of a frame. */
  solverAt(level: number): CircuitSolver {
    let seat = this.seats.get(level);
    if (!seat || seat.stale > LEAST_STALE) this.seats.set(level, (seat = this.newSeat(level)));
    while (seat.unheard.length > 0) seat.solver.require(negated(seat.unheard.pop()!));
    return seat.solver;
  }

  /** The lemma of the highest level, from `level` up, that excludes the whole cube. */
  subsuming(cube: Cube, level: number, top = this.last): Lemma | undefined {
    const outside = ~signatureOf(cube);
    this.mark(cube);
    for (let k = top; k >= level; k--) {
      const lemmas = this.levels[k]!;
      this.effort.work += lemmas.length >> 4;
      for (const lemma of lemmas) {
        if ((lemma.signature & outside) !== 0) continue;
        if (this.countMarked(lemma.cube) === lemma.cube.length) return lemma;
      }
    }
    return undefined;
  }

  /** Excludes the cube from the frames 1 to `level`, and drops the lemmas that this subsumes. */
  add(cube: Cube, level: number): void {
    const signature = signatureOf(cube);
    let heardUpTo = 0;
    this.mark(cube);
    for (let k = 1; k <= level; k++) {
      const lemmas = this.levels[k]!;
      let kept = 0;
      this.effort.work += lemmas.length >> 4;
      for (const lemma of lemmas) {
        const mayContain = (signature & ~lemma.signature) === 0;
        if (!mayContain || this.countMarked(lemma.cube) < cube.length) lemmas[kept++] = lemma;
        else {
          lemma.level = 0;
          if (lemma.cube.length === cube.length) heardUpTo = k;
          else if (this.seats.has(k)) this.seats.get(k)!.stale++;
        }
      }
      lemmas.length = kept;
    }
    this.levels[level]!.push({ cube, signature, level });
    for (let k = heardUpTo + 1; k <= level; k++) this.seats.get(k)?.unheard.push(cube);
  }

  private newSeat(level: number): Seat {
    const { problem, seats } = this;
    if (seats.size > 2 && seats.size * problem.aig.size > MOST_NODES) {
      seats.delete(seats.keys().next().value!);
    }
    const solver = new CircuitSolver(this.fanouts, this.effort);
    solver.require([problem.allowed]);
    if (level > 0) return { solver, unheard: this.cubesFrom(level), stale: 0 };
    const { cube, rest } = startOf(problem);
    for (const literal of [...cube, ...rest]) solver.require([literal]);
    return { solver, unheard: [], stale: 0 };
  }

  private mark(cube: Cube): void {
    this.stamp++;
    for (const literal of cube) this.marks[literal] = this.stamp;
  }

  private countMarked(cube: Cube): number {
    let count = 0;
    for (const literal of cube) if (this.marks[literal] === this.stamp) count++;
    return count;
  }
}
