// Searches a complete prefix by SAT, after Khomenko, Koutny and Yakovlev.
import { Clauses, Configuration } from "./configuration.ts";
import type { Net, Prefix } from "./prefix.ts";
import { silentSupport } from "./silent-steps.ts";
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
  /** A set also counts as enabled if firing only these can enable it. */
  readonly silent: readonly number[];
}

const TOO_MANY_DUMMIES: Search = {
  outcome: "unknown",
  reason: "the dummies lead to too many markings",
};

/** One run, to a marking that enables nothing. */
export function searchDeadlock(prefix: Prefix, deadline: number): Search {
  const clauses = new Clauses();
  const configuration = new Configuration(prefix, clauses);
  const transitions = new Set(prefix.events.map(({ transition }) => transition));
  clauses.solver.addClause([-configuration.enables([...transitions])]);
  return solve(clauses, [configuration], deadline);
}

/** Two runs, to markings in conflict. */
export function searchConflict(
  net: Net,
  prefix: Prefix,
  conflict: Conflict,
  deadline: number,
): Search {
  const clauses = new Clauses();
  const [first, second] = [new Configuration(prefix, clauses), new Configuration(prefix, clauses)];
  for (const place of conflict.samePlaces) {
    const [a, b] = [first.marks(place), second.marks(place)];
    clauses.solver.addClause([-a, b]);
    clauses.solver.addClause([a, -b]);
  }
  // The two can swap, so it is enough to ask for something that only the first has.
  const marked = conflict.differentPlaces.map((place) =>
    clauses.and([first.marks(place), -second.marks(place)]),
  );
  const enabled = conflict.differentEnabling.map((set) => {
    const chosen = clauses.variable();
    clauses.solver.addClause([-chosen, first.enables(set)]);
    clauses.solver.addClause([-chosen, -second.enables(set)]);
    return chosen;
  });
  clauses.solver.addClause([...marked, ...enabled]);
  // The first can take its silent steps beforehand. Those of the second are ruled out as they turn up.
  for (;;) {
    const search = solve(clauses, [first, second], deadline);
    if (search.outcome !== "found" || marked.some((each) => clauses.solver.value(each)))
      return search;
    const k = enabled.findIndex((each) => clauses.solver.value(each));
    const support = silentSupport(
      net,
      conflict.silent,
      second.marking(),
      conflict.differentEnabling[k]!,
      deadline,
    );
    if (support === "none") return search;
    if (support === "unknown") return Date.now() > deadline ? OUT_OF_TIME : TOO_MANY_DUMMIES;
    clauses.solver.addClause([-enabled[k]!, ...support.map((place) => -second.marks(place))]);
  }
}

function solve({ solver }: Clauses, configurations: Configuration[], deadline: number): Search {
  const verdict = solver.solve([], { deadline });
  if (verdict === "unknown") return OUT_OF_TIME;
  if (verdict === "unsatisfiable") return { outcome: "none" };
  return { outcome: "found", runs: configurations.map((configuration) => configuration.run()) };
}
