// The two engines that unroll the machine: bounded search and k-induction.
import type { Effort, Engine, Problem, Task } from "./engine.ts";
import { startOf } from "./initial.ts";
import type { Run } from "./system.ts";
import { Unrolling } from "./unrolling.ts";

/** What the engines of one problem tell each other: no run of up to `steps` steps is bad. */
export interface Bound {
  steps: number;
}

/** Finds a shortest bad run, if there is one of up to `most` steps and memory allows. */
export function* boundedSearch(
  problem: Problem,
  effort: Effort,
  bound: Bound,
  most = Infinity,
): Task<Run | undefined> {
  const unrolling = new Unrolling(problem, startOf(problem).cube, effort);
  unrolling.require(problem.initial, 0);
  for (let step = 0; bound.steps < most && !unrolling.isFull; step++) {
    unrolling.require(problem.allowed, step);
    if (step >= bound.steps && (yield* unrolling.isPossible(problem.bad, step))) {
      return unrolling.run(step + 1);
    }
    unrolling.require(problem.bad ^ 1, step);
    bound.steps = Math.max(bound.steps, step + 1);
    yield;
  }
  return undefined;
}

/** Looks for a number of good steps after which, from any state, the next is good too. */
export function* induction(problem: Problem, effort: Effort, bound: Bound): Engine {
  const unrolling = new Unrolling(problem, [], effort);
  unrolling.require(problem.allowed, 0);
  if (!(yield* unrolling.isPossible(problem.bad, 0))) return { clauses: [], depth: 1 };
  for (let depth = 1; !unrolling.isFull; depth++) {
    effort.state = `induction over ${depth}`;
    unrolling.require(problem.bad ^ 1, depth - 1);
    unrolling.require(problem.allowed, depth);
    if (!(yield* unrolling.isPossible(problem.bad, depth))) {
      const run = yield* boundedSearch(problem, effort, bound, depth);
      return run ?? (bound.steps >= depth ? { clauses: [[problem.bad ^ 1]], depth } : undefined);
    }
    yield;
  }
  return undefined;
}
