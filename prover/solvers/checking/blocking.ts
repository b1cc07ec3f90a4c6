// PDR's questions about one cube: can it be entered, from where, and how much of it matters?
import { nodeOf } from "./aig.ts";
import { CircuitSolver } from "./circuit-solver.ts";
import { Fanouts } from "./encoder.ts";
import type { Effort, Problem } from "./engine.ts";
import { Frames, negated, type Cube } from "./frames.ts";
import { startOf } from "./initial.ts";

/** From every state of the cube, these inputs are allowed and lead to the target. */
export interface Predecessor {
  readonly cube: Cube;
  readonly inputs: readonly number[];
}

const E = (n: string, d: number) => Number(process.env[n] ?? d);
const DECAY = E("DECAY", 0.99);
/** How many states in the way of one literal's removal are themselves blocked. */
const MOST_OBSTACLES = E("CTG", 0);
const MOST_FAILURES = E("FAILS", 1000);
const JOIN = E("JOIN", 1);
const PARENT = E("PARENT", 1);
const LIFTS = E("LIFTS", 1);

export class Blocking {
  readonly frames: Frames;
  private readonly lifter: CircuitSolver;
  /** By literal of a latch: its next value. */
  private readonly nextOf: Int32Array;
  /** By literal of a latch: 1 if the initial condition's cube contradicts it. */
  private readonly neverInitial: Uint8Array;
  private readonly startsInCube: boolean;
  /** By node: how much the latch has featured in recent lemmas. */
  private readonly activity: Float64Array;
  private increment = 1;
  private readonly mostActiveFirst = (a: number, b: number): number =>
    this.activity[nodeOf(b)]! - this.activity[nodeOf(a)]! || a - b;

  constructor(
    private readonly problem: Problem,
    effort: Effort,
  ) {
    const { aig, latches, next } = problem;
    const fanouts = new Fanouts(aig);
    this.frames = new Frames(problem, fanouts, effort);
    this.lifter = new CircuitSolver(fanouts, effort);
    this.activity = new Float64Array(aig.size);
    this.nextOf = new Int32Array(2 * aig.size);
    latches.forEach((latch, k) => this.nextOf.set([next[k]!, next[k]! ^ 1], latch));
    const { cube, rest } = startOf(problem);
    this.startsInCube = rest.length === 0;
    this.neverInitial = new Uint8Array(2 * aig.size);
    for (const literal of cube) this.neverInitial[literal ^ 1] = 1;
  }

  /** What must hold in a step for the cube to hold in the next. */
  before(cube: Cube): number[] {
    return cube.map((literal) => this.nextOf[literal]!);
  }

  /** A part of the cube that has no initial state, unless the cube has one. */
  apartFromStart(cube: Cube): Cube | undefined {
    const witness = cube.find((literal) => this.neverInitial[literal] === 1);
    if (witness !== undefined) return [witness];
    if (this.startsInCube && this.problem.allowed === this.problem.aig.true) return undefined;
    const solver = this.frames.solverAt(0);
    return solver.isPossible(cube) ? undefined : cube.filter((each) => solver.hasFailed(each));
  }

  /**
   * If no step from the frame below `level` enters the cube from outside, a part of the cube of
   * which the same is true. Otherwise that frame's solver holds such a step.
   */
  blockedPart(cube: Cube, level: number, isLemma = false): Cube | undefined {
    const solver = this.frames.solverAt(level - 1);
    const ordered = cube.toSorted(this.mostActiveFirst);
    if (solver.isPossible(this.before(ordered), isLemma ? undefined : negated(cube))) {
      return undefined;
    }
    const core = ordered.filter((literal) => solver.hasFailed(this.nextOf[literal]!));
    if (core.length === cube.length || this.apartFromStart(core)) return core;
    return [...new Set([...core, ...this.apartFromStart(ordered)!])];
  }

  /** Widens the step that a frame's solver has just found, in which all of `target` holds. */
  predecessor(level: number, target: readonly number[]): Predecessor {
    const { problem, lifter } = this;
    const solver = this.frames.solverAt(level);
    const inputs = valuesIn(solver, problem.inputs);
    let cube = valuesIn(solver, problem.latches).sort(this.mostActiveFirst);
    const missed = negated([...target, problem.allowed]);
    for (let round = 0; round < LIFTS; round++) {
      if (lifter.isPossible([...inputs, ...cube], missed)) throw new Error("a step was not lifted");
      cube = cube.filter((literal) => lifter.hasFailed(literal)).reverse();
    }
    return { cube, inputs };
  }

  /** Makes a lemma of a blocked cube, as small and as high as it can. Returns its level. */
  learn(blocked: Cube, level: number, obstacles = MOST_OBSTACLES): number {
    let cube = this.generalise(blocked, level, obstacles);
    for (; level < this.frames.last; level++) {
      const part = this.blockedPart(cube, level + 1);
      if (!part) break;
      cube = part;
    }
    this.frames.add(cube, level);
    for (const literal of cube) this.activity[nodeOf(literal)]! += this.increment;
    this.increment /= DECAY;
    if (this.increment > 1e100) {
      for (const latch of this.problem.latches) this.activity[nodeOf(latch)]! /= this.increment;
      this.increment = 1;
    }
    return level;
  }

  private generalise(cube: Cube, level: number, obstacles: number): Cube {
    // A lemma of the frame below is likely to be wanted here too, so its literals are tried last.
    const parent =
      PARENT && level > 1 ? this.frames.subsuming(cube, level - 1, level - 1) : undefined;
    const isInherited = (literal: number) => Number(parent?.cube.includes(literal) ?? false);
    const order = cube.toSorted(
      (a, b) => isInherited(a) - isInherited(b) || this.mostActiveFirst(b, a),
    );
    const needed: number[] = [];
    let failures = 0;
    for (const literal of order) {
      if (cube.length === 1 || failures === MOST_FAILURES) break;
      if (!cube.includes(literal)) continue;
      const rest = cube.filter((each) => each !== literal);
      const smaller = this.blockedSubcube(rest, level, needed, obstacles);
      failures = smaller ? 0 : failures + 1;
      if (smaller) cube = smaller;
      else needed.push(literal);
    }
    return cube;
  }

  /** Blocks the states that enter the cube, or else takes them into it, until none is left. */
  private blockedSubcube(
    cube: Cube,
    level: number,
    needed: readonly number[],
    obstacles: number,
  ): Cube | undefined {
    for (let met = 0; this.apartFromStart(cube); met++) {
      const part = this.blockedPart(cube, level);
      if (part) return part;
      const solver = this.frames.solverAt(level - 1);
      const joined = cube.filter((literal) => solver.isTrue(literal));
      if (met < obstacles && level > 1) {
        const obstacle = this.predecessor(level - 1, this.before(cube)).cube;
        const blocked = this.apartFromStart(obstacle) && this.blockedPart(obstacle, level - 1);
        if (blocked) {
          this.learn(blocked, level - 1, 0);
          continue;
        }
      }
      if (!JOIN || needed.some((literal) => cube.includes(literal) && !joined.includes(literal)))
        break;
      cube = joined;
      met = -1;
    }
    return undefined;
  }
}

/** The true literals of those variables that have a value. */
function valuesIn(solver: CircuitSolver, variables: readonly number[]): number[] {
  const literals: number[] = [];
  for (const variable of variables) {
    if (solver.isTrue(variable)) literals.push(variable);
    else if (solver.isTrue(variable ^ 1)) literals.push(variable ^ 1);
  }
  return literals;
}
