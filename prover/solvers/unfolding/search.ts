// Searches a complete prefix by SAT, after Khomenko, Koutny and Yakovlev.
import { Clauses, Configuration } from "./configuration.ts";
import type { Prefix } from "./prefix.ts";
import { OUT_OF_TIME } from "./unfold.ts";

export type Search =
  | { readonly outcome: "found"; readonly runs: number[][] }
  | { readonly outcome: "none" }
  | { readonly outcome: "unknown"; readonly reason: string };

/** What two markings must share, and the ways in which they may differ. One difference is enough. */
export interface Conflict {
  readonly samePlaces: readonly number[];
  readonly differentPlaces: readonly number[];
  /** Sets of transitions, of which one marking enables some and the other none. */
  readonly differentEnabling: readonly (readonly number[])[];
}

/** One run, to a marking that enables nothing. */
export function searchDeadlock(prefix: Prefix, deadline: number): Search {
  const clauses = new Clauses();
  const configuration = new Configuration(prefix, clauses);
  const transitions = new Set(prefix.events.map(({ transition }) => transition));
  clauses.solver.addClause([-configuration.enables([...transitions])]);
  return solve(clauses, [configuration], deadline);
}

/** Two runs, to markings in conflict. */
export function searchConflict(prefix: Prefix, conflict: Conflict, deadline: number): Search {
  const clauses = new Clauses();
  const [first, second] = [new Configuration(prefix, clauses), new Configuration(prefix, clauses)];
  for (const place of conflict.samePlaces) {
    const [a, b] = [first.marks(place), second.marks(place)];
    clauses.solver.addClause([-a, b]);
    clauses.solver.addClause([a, -b]);
  }
  // The two can swap, so it is enough to ask for something that only the first has.
  clauses.solver.addClause([
    ...conflict.differentPlaces.map((place) =>
      clauses.and([first.marks(place), -second.marks(place)]),
    ),
    ...conflict.differentEnabling.map((set) =>
      clauses.and([first.enables(set), -second.enables(set)]),
    ),
  ]);
  return solve(clauses, [first, second], deadline);
}

function solve({ solver }: Clauses, configurations: Configuration[], deadline: number): Search {
  const verdict = solver.solve([], { deadline });
  if (verdict === "unknown") return OUT_OF_TIME;
  if (verdict === "unsatisfiable") return { outcome: "none" };
  return { outcome: "found", runs: configurations.map((configuration) => configuration.run()) };
}
