// Property-directed reachability (Bradley's IC3, as arranged by Een, Mishchenko and Brayton).
import { Blocking, type Predecessor } from "./blocking.ts";
import type { Bound } from "./bounded.ts";
import type { Effort, Engine, Invariant, Problem, Task } from "./engine.ts";
import { TooHard } from "./engine.ts";
import { negated } from "./frames.ts";
import type { Run } from "./system.ts";

/** States that lead to a bad step, by way of the successors. */
interface Obligation extends Predecessor {
  readonly successor?: Obligation;
}

export function* pdr(problem: Problem, effort: Effort, bound: Bound, shortest: boolean): Engine {
  const blocking = new Blocking(problem, effort);
  for (;;) {
    try {
      return yield* extend(problem, blocking, effort, bound, shortest);
    } catch (error) {
      if (!(error instanceof TooHard)) throw error;
      // The others get a turn. The frames and all that their solvers have learnt are kept.
      effort.patience *= 1.5;
      yield;
    }
  }
}

function* extend(
  problem: Problem,
  blocking: Blocking,
  effort: Effort,
  bound: Bound,
  shortest: boolean,
): Engine {
  const frames = blocking.frames;
  for (;;) {
    while (frames.solverAt(frames.last).isPossible([problem.bad])) {
      const bad = blocking.predecessor(frames.last, [problem.bad]);
      const first = yield* block(blocking, bad, shortest);
      if (first) return runFrom(first, problem, blocking);
    }
    bound.steps = Math.max(bound.steps, frames.levels.length);
    frames.levels.push([]);
    const invariant = yield* pushLemmas(blocking);
    if (invariant) return invariant;
    effort.state = `${frames.last} frames with ${frames.cubesFrom(1).length} clauses`;
  }
}

/** Excludes the bad states from the last frame, or returns an obligation with an initial state. */
function* block(
  blocking: Blocking,
  bad: Obligation,
  shortest: boolean,
): Task<Obligation | undefined> {
  const frames = blocking.frames;
  if (!blocking.apartFromStart(bad.cube)) return bad;
  const waiting = frames.levels.map((): Obligation[] => []);
  waiting[frames.last]!.push(bad);
  for (let level = frames.last; level <= frames.last;) {
    const obligation = waiting[level]!.at(-1);
    if (!obligation) {
      level++;
      continue;
    }
    yield;
    let reached = frames.subsuming(obligation.cube, level)?.level;
    if (reached === undefined) {
      const blocked = blocking.blockedPart(obligation.cube, level);
      if (!blocked) {
        const earlier = blocking.predecessor(--level, blocking.before(obligation.cube));
        const successor = obligation;
        if (!blocking.apartFromStart(earlier.cube)) return { ...earlier, successor };
        waiting[level]!.push({ ...earlier, successor });
        continue;
      }
      reached = blocking.learn(blocked, level);
    }
    waiting[level]!.pop();
    // Trying again in a later frame finds runs that are longer than the frames are many.
    if (!shortest) waiting[reached + 1]?.push(obligation);
  }
  return undefined;
}

/** Moves each lemma up as far as it holds. A frame that equals the next is an invariant. */
function* pushLemmas(blocking: Blocking): Task<Invariant | undefined> {
  const frames = blocking.frames;
  for (let level = 1; level < frames.last; level++) {
    const lemmas = frames.levels[level]!;
    for (const lemma of lemmas.toSorted((a, b) => a.cube.length - b.cube.length)) {
      if (lemma.level !== level) continue;
      const part = blocking.blockedPart(lemma.cube, level + 1, true);
      if (part) frames.add(part, level + 1);
      yield;
    }
    if (lemmas.length === 0) return { clauses: frames.cubesFrom(level).map(negated), depth: 1 };
  }
  return undefined;
}

/** Nothing, if the initial condition speaks of inputs and rules out those of the first step. */
function runFrom(first: Obligation, problem: Problem, { frames }: Blocking): Run | undefined {
  const solver = frames.solverAt(0);
  if (!solver.isPossible([...first.cube, ...first.inputs])) return undefined;
  const valuesOf = (variables: readonly number[]) =>
    Uint8Array.from(variables, (variable) => Number(solver.isTrue(variable)));
  const inputs = [valuesOf(problem.inputs)];
  for (let step = first.successor; step; step = step.successor) {
    const given = new Set(step.inputs);
    inputs.push(Uint8Array.from(problem.inputs, (input) => Number(given.has(input))));
  }
  return { start: valuesOf(problem.latches), inputs };
}
