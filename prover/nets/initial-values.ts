// A signal starts at 0 if its first edge rises, and at 1 if it falls. In a consistent STG every run
// agrees on that, so one run to an edge is enough, and no states are enumerated.
import type { Stg } from "./stg.ts";

type Net = Pick<Stg, "places" | "transitions">;

/** Arcs that each of the two methods may visit. */
const WORK_LIMIT = 20_000_000;
const FRUITLESS_RUNS = 20;

/** The values that a first edge shows. A signal that only toggles, or never fires, gets none. */
export function inferInitialValues(net: Net, wanted: readonly number[]): Map<number, boolean> {
  const directed = new Set(
    net.transitions.map(({ change }) => (change?.edge === "toggle" ? undefined : change?.signal)),
  );
  const open = new Set(wanted.filter((signal) => directed.has(signal)));
  const values = new Map<number, boolean>();
  const consumers = consumersOf(net);
  inferFromRuns(net, consumers, open, values);
  const size = consumers.reduce((sum, list) => sum + 1 + list.length, net.transitions.length);
  for (const signal of [...open].slice(0, WORK_LIMIT / size)) {
    const edges = possibleFirstEdges(net, consumers, signal);
    if (edges.size === 1 && !edges.has("toggle")) values.set(signal, edges.has("fall"));
  }
  return values;
}

/** For each place, the transitions that take a token from it. */
function consumersOf({ places, transitions }: Net): number[][] {
  const consumers = places.map((): number[] => []);
  transitions.forEach(({ consumes }, t) => consumes.forEach((place) => consumers[place]!.push(t)));
  return consumers;
}

/** Fires in rounds, the least used transitions first, so that runs spread over every choice. */
function inferFromRuns(
  { places, transitions }: Net,
  consumers: readonly number[][],
  open: Set<number>,
  values: Map<number, boolean>,
): void {
  const uses = transitions.map(() => 0);
  let work = 0;
  for (
    let fruitless = 0;
    open.size > 0 && fruitless < FRUITLESS_RUNS && work < WORK_LIMIT;
    fruitless++
  ) {
    const tokens = places.map((place) => place.tokens);
    const toggled = new Set<number>();
    let candidates = new Set(transitions.keys());
    work += places.length;
    for (
      let idle = 0;
      candidates.size > 0 && open.size > 0 && idle <= 2 * transitions.length && work < WORK_LIMIT;
    ) {
      const round = [...candidates].toSorted((a, b) => uses[a]! - uses[b]!);
      candidates = new Set();
      for (const t of round) {
        const { consumes, produces, change } = transitions[t]!;
        work += 1 + consumes.length;
        if (consumes.some((place) => tokens[place] === 0)) continue;
        idle++;
        if (uses[t]!++ === 0) idle = fruitless = 0;
        candidates.add(t);
        for (const place of consumes) tokens[place]!--;
        for (const place of produces) {
          tokens[place]!++;
          work += 1 + consumers[place]!.length;
          for (const next of consumers[place]!) candidates.add(next);
        }
        if (!change || !open.has(change.signal)) continue;
        if (change.edge !== "toggle") {
          values.set(change.signal, (change.edge === "fall") !== toggled.has(change.signal));
          open.delete(change.signal);
        } else if (!toggled.delete(change.signal)) toggled.add(change.signal);
      }
    }
  }
}

/** The edges that could come first if no token were ever used up. They include all that can. */
function possibleFirstEdges(net: Net, consumers: readonly number[][], signal: number): Set<string> {
  const edges = new Set<string>();
  const missing = net.transitions.map(({ consumes }) => consumes.length);
  const ready = [...missing.keys()].filter((t) => missing[t] === 0);
  const marked = new Set<number>();
  const mark = (place: number): void => {
    if (marked.has(place)) return;
    marked.add(place);
    for (const t of consumers[place]!) if (--missing[t]! === 0) ready.push(t);
  };
  net.places.forEach(({ tokens }, place) => tokens > 0 && mark(place));
  for (const t of ready) {
    const { change, produces } = net.transitions[t]!;
    if (change?.signal === signal) edges.add(change.edge);
    else produces.forEach(mark);
  }
  return edges;
}
