// Searches an STG on its unfolding. Nothing here is trusted: a run must be replayed, and the
// outcome "none" is no proof.
import type { Net } from "../solvers/unfolding/prefix.ts";
import { searchConflict, searchDeadlock, type Conflict } from "../solvers/unfolding/search.ts";
import { unfold, type UnfoldingLimits } from "../solvers/unfolding/unfold.ts";
import type { Stg } from "./stg.ts";

export type UnfoldingQuestion = "safe" | "deadlock-free" | "usc" | "csc";

export interface PrefixSize {
  readonly conditions: number;
  readonly events: number;
  readonly cutOffs: number;
}

/** A run lists indices of the STG's transitions. It need not be a shortest one. */
export type UnfoldingAnswer =
  /** One run to a deadlock, or two to states in conflict, the shorter first. */
  | { readonly outcome: "found"; readonly runs: number[][]; readonly size: PrefixSize }
  | { readonly outcome: "none"; readonly size: PrefixSize }
  /** The run puts a second token on the place. Only safe nets are searched further. */
  | { readonly outcome: "unsafe"; readonly run: number[]; readonly place: number }
  | { readonly outcome: "unknown"; readonly reason: string };

/**
 * The answers to `usc` and `csc` cover only the runs in which every signal's edges alternate.
 * For `csc`, a signal counts as enabled if dummies alone can enable it.
 */
export function searchUnfolding(
  stg: Stg,
  question: UnfoldingQuestion,
  limits: UnfoldingLimits,
): UnfoldingAnswer {
  const coded = question === "usc" || question === "csc";
  const net = coded ? withSignalPlaces(stg) : plainNet(stg);
  const original = (run: number[]): number[] => run.map((t) => net.transitions[t]!.original);
  const unfolding = unfold(net, limits);
  if (unfolding.outcome === "unknown") return unfolding;
  if (unfolding.outcome === "unsafe") return { ...unfolding, run: original(unfolding.run) };
  const { prefix } = unfolding;
  const size = {
    conditions: prefix.conditions.filter(({ place }) => place < stg.places.length).length,
    events: prefix.events.length,
    cutOffs: prefix.events.filter(({ cutOff }) => cutOff).length,
  };
  if (question === "safe") return { outcome: "none", size };
  const search = coded
    ? searchConflict(net, prefix, conflictOf(stg, net, question), limits.deadline)
    : searchDeadlock(prefix, limits.deadline);
  if (search.outcome === "unknown") return search;
  if (search.outcome === "none") return { outcome: "none", size };
  const runs = search.runs.map(original).toSorted((a, b) => a.length - b.length);
  return { outcome: "found", runs, size };
}

interface DerivedNet extends Net {
  readonly transitions: readonly (Net["transitions"][number] & { readonly original: number })[];
}

function plainNet({ places, transitions }: Stg): DerivedNet {
  return {
    tokens: places.map(({ tokens }) => tokens),
    transitions: transitions.map(({ consumes, produces }, original) => ({
      consumes,
      produces,
      original,
    })),
  };
}

/** The place that is marked while a signal has a value. */
function signalPlace(stg: Stg, signal: number, value: boolean): number {
  return stg.places.length + 2 * signal + Number(value);
}

/** Makes the code part of the marking. A toggle becomes a rise and a fall. */
function withSignalPlaces(stg: Stg): DerivedNet {
  const { tokens, transitions } = plainNet(stg);
  return {
    tokens: tokens.concat(stg.signals.flatMap(({ initial }) => (initial ? [0, 1] : [1, 0]))),
    transitions: transitions.flatMap((transition) => {
      const { consumes, produces, original } = transition;
      const { change } = stg.transitions[original]!;
      if (!change) return [transition];
      const results = change.edge === "toggle" ? [true, false] : [change.edge === "rise"];
      return results.map((result) => ({
        consumes: [...consumes, signalPlace(stg, change.signal, !result)],
        produces: [...produces, signalPlace(stg, change.signal, result)],
        original,
      }));
    }),
  };
}

function conflictOf(stg: Stg, net: DerivedNet, question: "usc" | "csc"): Conflict {
  const samePlaces = stg.signals.map((_, signal) => signalPlace(stg, signal, true));
  if (question === "usc") {
    return {
      samePlaces,
      differentPlaces: [...stg.places.keys()],
      differentEnabling: [],
      silent: [],
    };
  }
  const edges = stg.signals.map((): number[] => []);
  const silent: number[] = [];
  net.transitions.forEach(({ original }, t) => {
    const { change } = stg.transitions[original]!;
    (change ? edges[change.signal]! : silent).push(t);
  });
  const differentEnabling = edges.filter((_, signal) => stg.signals[signal]!.kind !== "input");
  return { samePlaces, differentPlaces: [], differentEnabling, silent };
}
