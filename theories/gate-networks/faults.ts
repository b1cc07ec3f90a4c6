// What is wrong at the end of a run, found again by the simulator and put in the user's own names.
import * as kernel from "../../kernel/index.ts";
import type { Term } from "../../kernel/index.ts";
import { atomsOf } from "../../prover/core/terms.ts";
import { InputError } from "../../prover/errors.ts";
import { escapeInvisible } from "../../prover/syntax/spelling.ts";
import type { Move } from "./composition.ts";
import { someNames } from "./interface.ts";
import type { Simulator, State } from "./simulator.ts";

export interface Fault {
  readonly description: string;
  /** Events such as `lds+`. */
  readonly trace: readonly string[];
  /** One more than the events: the initial state comes first. */
  readonly states: readonly State[];
}

/** An engine and the simulator disagree, which is never the user's fault. */
function confirmed<T>(finding: T | undefined): T {
  if (finding === undefined) throw new Error("the simulator does not confirm a counterexample");
  return finding;
}

function replayed(simulator: Simulator, run: readonly Move[]) {
  const states = simulator.replay(run);
  const trace = run.map((move, k) => simulator.eventOf(move, states[k]!));
  return { states, trace, last: states.at(-1)! };
}

export function whenIn(trace: readonly string[]): string {
  return trace.length === 0 ? "in the initial state" : `after ${escapeInvisible(trace.join(" "))}`;
}

export function hazardIn(simulator: Simulator, run: readonly Move[]): Fault {
  const { states, trace, last } = replayed(simulator, run);
  const before = confirmed(states.at(-2));
  const victim = simulator.edgeOf(confirmed(simulator.disabledBetween(before, last)), before);
  return { description: `${victim} was excited, then ${trace.at(-1)} disabled it`, trace, states };
}

export function unexpectedOutputIn(simulator: Simulator, run: readonly Move[]): Fault {
  const { states, trace, last } = replayed(simulator, run);
  const output = simulator.edgeOf(confirmed(simulator.unexpectedIn(last)), last);
  const edges = simulator
    .expected(last)
    .map(({ change }) => simulator.edgeOf(change!.signal, last));
  const allowed = edges.length > 0 ? `only ${someNames([...new Set(edges)])}` : "no change";
  return {
    description: `${output} is excited, but the environment allows ${allowed}`,
    trace,
    states,
  };
}

export function deadlockIn(simulator: Simulator, run: readonly Move[]): Fault {
  const { states, trace, last } = replayed(simulator, run);
  confirmed(simulator.moves.some((move) => simulator.isPossible(move, last)) ? undefined : last);
  const awaited = simulator
    .expected(last)
    .map(({ change }) => simulator.edgeOf(change!.signal, last));
  const blocked = simulator.unexpectedIn(last);
  const causes = [
    awaited.length > 0 ? [`the environment waits for ${someNames([...new Set(awaited)])}`] : [],
    blocked === undefined
      ? "no gate is excited"
      : `${simulator.edgeOf(blocked, last)} is excited but not expected`,
  ];
  return { description: `nothing can happen: ${causes.flat().join(", and ")}`, trace, states };
}

/** The invariant is a Boolean term over the signals' bits. */
export function violationIn(
  simulator: Simulator,
  run: readonly Move[],
  invariant: Term,
  bits: readonly Term[],
): Fault {
  const { states, trace, last } = replayed(simulator, run);
  const values = new Map(bits.map((bit, k) => [bit, last.levels[k]!]));
  confirmed(valueOf(invariant, values) ? undefined : last);
  const atoms = new Set(atomsOf([invariant]));
  const { names } = simulator.composition;
  const shown = bits.flatMap((bit, k) =>
    atoms.has(bit) ? [`${names[k]}=${Number(last.levels[k])}`] : [],
  );
  return {
    description: `the invariant is false${shown.length > 0 ? ` with ${someNames(shown)}` : ""}`,
    trace,
    states,
  };
}

function valueOf(root: Term, values: ReadonlyMap<Term, boolean>): boolean {
  return kernel.foldGraph<Term, boolean>(
    root,
    (term) => kernel.splitConnective(term)[1],
    (term, [a = false, b = false, c = false]) => {
      const [connective] = kernel.splitConnective(term);
      if (!connective) return values.get(term) ?? term === kernel.truth;
      return { not: !a, and: a && b, or: a || b, implies: !a || b, equal: a === b, if: a ? b : c }[
        connective
      ];
    },
  );
}

/** Throws if, at the end of the run, the environment overflows a place or contradicts a signal. */
export function refuseFaultyEnvironment(simulator: Simulator, run: readonly Move[]): void {
  const { places, environment, origin, names } = simulator.composition;
  const { trace, last } = replayed(simulator, run);
  const refuse = (fault: string, remedy: string) =>
    new InputError(
      escapeInvisible(`as the environment of ${origin.file} this STG ${fault}; ${remedy}`),
      environment,
    );
  const oneToken = "an environment must keep to one token a place";
  const crowded = places.find(({ tokens }) => tokens > 1);
  if (crowded)
    throw refuse(`is not safe: ${crowded.name} starts with ${crowded.tokens} tokens`, oneToken);
  const overflow = simulator.overflowIn(last);
  if (overflow) {
    const fault = `${overflow.transition.name} puts a second token on ${places[overflow.place]!.name}`;
    throw refuse(`is not safe: ${whenIn(trace)}, ${fault}`, oneToken);
  }
  const contrary = simulator.inconsistentIn(last);
  if (!contrary) return;
  const { signal } = contrary.change!;
  const fault = `${contrary.name} is enabled while ${names[signal]} is ${Number(last.levels[signal])}`;
  throw refuse(
    `is inconsistent: ${whenIn(trace)}, ${fault}`,
    "the rises and falls of a signal must alternate",
  );
}
