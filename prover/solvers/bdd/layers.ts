// The states that lead to a goal, as layers that each add the predecessors under one event.
import type { Bdds } from "./bdds.ts";
import type { Interleaving } from "./interleaving.ts";
import { TRUE, type Edge } from "./nodes.ts";

/** Ever larger sets. Each state that is new in `sets[k + 1]` leads into `sets[k]` by `events[k]`. */
export interface Growth {
  readonly sets: readonly Edge[];
  readonly events: readonly number[];
}

/** A variable that more events use, such as the token of a mutex, relates none of them closely. */
const MOST_SHARERS = 12;
const FIRST_TURN = 500_000;

/** For each of the first `count` events, those that share a variable with it, the closest last. */
function neighboursOf(bdds: Bdds, { events, positions }: Interleaving, count: number): number[][] {
  const users = Array.from({ length: positions }, (): number[] => []);
  const uses = events.slice(0, count).map(({ relation, writes }, event) => {
    const used = new Set([...bdds.support(relation).map((level) => level >> 1), ...writes]);
    for (const position of used) users[position]!.push(event);
    return Array.from(used, (position) => users[position]!);
  });
  return uses.map((lists, event) =>
    lists
      .filter((list) => list.length <= MOST_SHARERS)
      .sort((a, b) => b.length - a.length)
      .flatMap((list) => list.filter((other) => other !== event)),
  );
}

/**
 * Grows `goal` inside `within`, by the events that have a guard in `enabled`. The sets stay held.
 * After an event that adds states come its neighbours, so that one pass follows a chain of causes.
 */
export function growBackwards(
  bdds: Bdds,
  interleaving: Interleaving,
  within: Edge,
  goal: Edge,
  enabled: readonly Edge[],
): Growth {
  const { tops } = interleaving;
  const neighbours = neighboursOf(bdds, interleaving, enabled.length);
  const [sets, events] = [[goal], [] as number[]];
  /** The set with which each event was last tried. */
  const tried = enabled.map(() => -1);
  bdds.held.push(within, goal, ...enabled);
  for (let before = -1; sets.length !== before;) {
    before = sets.length;
    const pending = [...enabled.keys()].sort((a, b) => tops[a]! - tops[b]!);
    const waiting = new Set(pending);
    while (pending.length > 0 && sets.at(-1) !== within) {
      const [event, set] = [pending.pop()!, sets.at(-1)!];
      if (!waiting.delete(event) || tried[event] === set) continue;
      tried[event] = set;
      bdds.collectIfCrowded();
      const sources = bdds.and(interleaving.preimage(set, event, within), enabled[event]!);
      const larger = bdds.or(set, sources);
      if (larger === set) continue;
      bdds.held.push(larger);
      sets.push(larger);
      events.push(event);
      for (const other of neighbours[event]!) {
        pending.push(other);
        waiting.add(other);
      }
    }
  }
  return { sets, events };
}

/**
 * The states of `within` that do not lead to the goal; the caller holds both. Saturation and layers
 * take turns, as the first is slow where all events share a variable.
 */
export function cutOff(bdds: Bdds, interleaving: Interleaving, within: Edge, goal: Edge): Edge {
  const anywhere = interleaving.events.map(() => TRUE);
  const byLayers = () => growBackwards(bdds, interleaving, within, goal, anywhere).sets.at(-1)!;
  for (let work = FIRST_TURN; ; work *= 4) {
    const leading =
      bdds.attempt(work, () => interleaving.backwardClosure(goal, within)) ??
      bdds.attempt(work, byLayers);
    if (leading !== undefined) return bdds.and(within, leading ^ 1);
  }
}
