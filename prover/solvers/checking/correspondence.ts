// Van Eijk's method: guess which signals are always equal, and drop guesses until the rest are
// inductive together. Each check is made on a graph in which all the guesses are already merged.
import type { Limits } from "../sat/search.ts";
import { Aig, nodeOf } from "./aig.ts";
import { Candidates, type Pattern } from "./candidates.ts";
import { CircuitSolver } from "./circuit-solver.ts";
import { Fanouts } from "./encoder.ts";
import type { Effort, Problem, Task } from "./engine.ts";
import { startOf } from "./initial.ts";
import { copyNode, imageOf, type Merge } from "./reduction.ts";

const CONFLICTS_PER_GUESS = 1000;
const FIRST_PATIENCE = 64;
const PATIENCE = 2;

/** That `node` equals `leader`. In the unrolled graph they are `own` and `merged`, which differ. */
interface Guess {
  readonly node: number;
  readonly leader: number;
  readonly own: number;
  readonly merged: number;
}

interface Step {
  /** By node, before it is merged. */
  readonly variables: Int32Array;
  readonly guesses: readonly Guess[];
  readonly allowed: number;
}

/** Merges that hold in the first `depth` steps, and after any `depth` steps in which they held. */
export function* correspondence(system: Problem, depth: number, effort: Effort): Task<Merge[]> {
  const candidates = new Candidates(system, effort);
  const first = new CircuitSolver(new Fanouts(system.aig), effort);
  if (first.solve([system.initial], undefined, limitsOf(effort)) !== "satisfiable") return [];
  yield* candidates.simulate((variable) => first.valueOf(variable), 1, FIRST_PATIENCE);
  while (!(yield* new Round(system, candidates, effort).checkBase(depth)));
  for (;;) {
    const merges = yield* new Round(system, candidates, effort).checkStep(depth);
    if (merges) return merges;
  }
}

function limitsOf(effort: Effort): Limits {
  return { conflicts: CONFLICTS_PER_GUESS, deadline: effort.budget.deadline };
}

/** One pass over the guesses as they stand at its start. */
class Round {
  private readonly aig = new Aig();
  private readonly solver: CircuitSolver;
  private readonly steps: Step[] = [];

  constructor(
    private readonly system: Problem,
    private readonly candidates: Candidates,
    private readonly effort: Effort,
  ) {
    this.solver = new CircuitSolver(new Fanouts(this.aig), effort);
  }

  *checkBase(depth: number): Task<boolean> {
    const { system, aig, solver } = this;
    const { cube, rest } = startOf(system);
    const images = new Int32Array(system.aig.size);
    for (let node = 1; node < images.length; node++) {
      if (!system.aig.isGate(node)) images[node] = aig.variable();
    }
    for (const literal of cube) images[nodeOf(literal)] = (literal & 1) ^ 1;
    for (let node = 1; node < images.length && rest.length > 0; node++) {
      if (system.aig.isGate(node)) images[node] = copyNode(system.aig, node, aig, images);
    }
    this.unroll(depth, images);
    for (const conjunct of rest) solver.require([imageOf(images, conjunct)]);
    for (let step = 0; step < depth; step++) {
      if (!(yield* this.confirm(step))) return false;
      solver.require([this.steps[step]!.allowed]);
    }
    return true;
  }

  /** If every guess holds: those that hashing would not find from the others. */
  *checkStep(depth: number): Task<Merge[] | undefined> {
    this.unroll(depth + 1, undefined);
    for (const { guesses, allowed } of this.steps.slice(0, depth)) {
      this.solver.require([allowed]);
      for (const { own, merged } of guesses) {
        this.solver.require([own, merged ^ 1]);
        this.solver.require([own ^ 1, merged]);
      }
    }
    if (!(yield* this.confirm(depth))) return undefined;
    return this.steps[0]!.guesses.map(({ node, leader }) => [2 * node, leader]);
  }

  /** `start` has the variables of the first step, unless all are to be new. */
  private unroll(count: number, start: Int32Array | undefined): void {
    const { system, aig } = this;
    const leaders = this.candidates.leaders;
    const images = new Int32Array(system.aig.size);
    for (let step = 0; step < count; step++) {
      const variables = step === 0 && start ? start : new Int32Array(images.length);
      if (variables !== start) {
        for (const input of system.inputs) variables[nodeOf(input)] = aig.variable();
        system.latches.forEach((latch, k) => {
          variables[nodeOf(latch)] = step === 0 ? aig.variable() : imageOf(images, system.next[k]!);
        });
      }
      const guesses: Guess[] = [];
      for (let node = 1; node < images.length; node++) {
        const isGate = system.aig.isGate(node);
        const own = isGate ? copyNode(system.aig, node, aig, images) : variables[node]!;
        const leader = leaders[node]!;
        const merged = (images[node] = leader === 2 * node ? own : imageOf(images, leader));
        if (own !== merged) guesses.push({ node, leader, own, merged });
      }
      this.steps.push({ variables, guesses, allowed: imageOf(images, system.allowed) });
      this.effort.work += images.length;
    }
  }

  /** Whether all the guesses of a step hold. Those that do not are withdrawn. */
  private *confirm(step: number): Task<boolean> {
    const { candidates, solver, steps } = this;
    const limits = limitsOf(this.effort);
    const pattern: Pattern = (variable, at) =>
      solver.valueOf(imageOf(steps[at]!.variables, variable));
    let confirmed = true;
    for (const { node, leader, own, merged } of steps[step]!.guesses) {
      for (let sign = 0; sign < 2 && candidates.leaders[node] === leader; sign++) {
        solver.favour([own, merged]);
        const verdict = solver.solve([merged ^ sign ^ 1, own ^ sign], undefined, limits);
        yield;
        if (verdict === "unsatisfiable") {
          solver.remember([merged ^ sign, own ^ sign ^ 1]);
          continue;
        }
        confirmed = false;
        if (verdict === "unknown") candidates.separate(node);
        else yield* candidates.simulate(pattern, step + 1, PATIENCE);
        break;
      }
    }
    return confirmed;
  }
}
