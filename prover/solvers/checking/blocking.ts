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

const DECAY = 0.99;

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
    const state = valuesIn(solver, problem.latches).sort(this.mostActiveFirst);
    if (lifter.isPossible([...inputs, ...state], negated([...target, problem.allowed]))) {
      throw new Error("a step that PDR found does not reach its target");
    }
    return { cube: state.filter((literal) => lifter.hasFailed(literal)), inputs };
  }

  /** Makes a lemma of a blocked cube, as small and as high as it can. Returns its level. */
  learn(blocked: Cube, level: number): number {
    let cube = this.generalise(blocked, level);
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

  private generalise(cube: Cube, level: number): Cube {
    // A lemma of the frame below is likely to be wanted here too, so its literals are tried last.
    const inherited = new Set(this.frames.subsuming(cube, level - 1, level - 1)?.cube);
    const order = cube.toSorted(
      (a, b) => Number(inherited.has(a)) - Number(inherited.has(b)) || this.mostActiveFirst(b, a),
    );
    const needed = new Set<number>();
    for (const literal of order) {
      const rest = cube.filter((each) => each !== literal);
      if (rest.length === cube.length) continue;
      const smaller = this.blockedSubcube(rest, level, needed);
      if (smaller) cube = smaller;
      else needed.add(literal);
    }
    return cube;
  }

  /** Takes into the cube the states that enter it, until none does or a needed literal is lost. */
  private blockedSubcube(cube: Cube, level: number, needed: ReadonlySet<number>): Cube | undefined {
    while (cube.length > 0 && this.apartFromStart(cube)) {
      const part = this.blockedPart(cube, level);
      if (part) return part;
      const solver = this.frames.solverAt(level - 1);
      if (cube.some((literal) => needed.has(literal) && !solver.isTrue(literal))) break;
      cube = cube.filter((literal) => solver.isTrue(literal));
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
