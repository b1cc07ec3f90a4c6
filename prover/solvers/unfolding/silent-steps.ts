// Whether a transition of a safe net can be enabled by firing only silent ones.
import type { Net } from "./prefix.ts";

const MARKING_LIMIT = 100_000;

interface Visit {
  readonly marking: ReadonlySet<number>;
  readonly from?: { readonly visit: Visit; readonly transition: number };
}

/** Marked places that are enough to enable one of `targets` silently, in any marking that has them. */
export function silentSupport(
  net: Net,
  silent: readonly number[],
  marked: readonly number[],
  targets: readonly number[],
  deadline: number,
): number[] | "none" | "unknown" {
  const { places, steps } = feeding(net, silent, targets);
  const visits: Visit[] = [{ marking: new Set(marked.filter((place) => places.has(place))) }];
  const seen = new Set<string>();
  for (const visit of visits) {
    if (visits.length > MARKING_LIMIT || Date.now() > deadline) return "unknown";
    const enabled = (t: number): boolean =>
      net.transitions[t]!.consumes.every((p) => visit.marking.has(p));
    const target = targets.find(enabled);
    if (target !== undefined) return neededFor(net, target, visit);
    for (const transition of steps.filter(enabled)) {
      const marking = new Set(visit.marking);
      for (const place of net.transitions[transition]!.consumes) marking.delete(place);
      for (const place of net.transitions[transition]!.produces)
        if (places.has(place)) marking.add(place);
      const key = Int32Array.from(marking).toSorted().join();
      if (seen.size < seen.add(key).size) visits.push({ marking, from: { visit, transition } });
    }
  }
  return "none";
}

/** The places and silent steps from which a token can flow to a target. No others can help. */
function feeding(
  net: Net,
  silent: readonly number[],
  targets: readonly number[],
): { places: Set<number>; steps: number[] } {
  const producers = net.tokens.map((): number[] => []);
  for (const t of silent)
    for (const place of net.transitions[t]!.produces) producers[place]!.push(t);
  const places = new Set(targets.flatMap((t) => net.transitions[t]!.consumes));
  const steps = new Set<number>();
  for (const place of places) {
    for (const t of producers[place]!) {
      steps.add(t);
      for (const earlier of net.transitions[t]!.consumes) places.add(earlier);
    }
  }
  return { places, steps: [...steps] };
}

function neededFor(net: Net, target: number, last: Visit): number[] {
  const needed = new Set(net.transitions[target]!.consumes);
  for (let step = last.from; step; step = step.visit.from) {
    const { consumes, produces } = net.transitions[step.transition]!;
    for (const place of produces) needed.delete(place);
    for (const place of consumes) needed.add(place);
  }
  return [...needed];
}
