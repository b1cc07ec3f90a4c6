// Which gates to collapse into their readers.
import { append } from "../../../prover/core/memo.ts";
import type { Composition } from "../composition.ts";

/** A complex gate: some hidden gates, with every gate that reads one of them. */
export interface Cluster {
  readonly collapsed: readonly number[];
  readonly readers: readonly number[];
}

/** Beyond this, checking a complex gate in its context stops being cheap. */
const MOST_SIGNALS = 16;

/**
 * Collapses hidden gates that hold no state, one after another, while no loop of collapsed gates
 * forms and each cluster stays small. `fanins` has the signals that each gate's function reads.
 */
export function clustersOf(
  { gates, sharedCount }: Composition,
  fanins: readonly (readonly number[])[],
): Cluster[] {
  const fanouts = new Map<number, number[]>();
  fanins.forEach((signals, reader) => signals.forEach((signal) => append(fanouts, signal, reader)));
  const excusers = new Set(gates.flatMap((gate) => gate?.excusers ?? []));
  const clusterOf = new Map<number, Cluster>();
  for (let signal = sharedCount; signal < gates.length; signal++) {
    if (gates[signal]!.excusers.length > 0 || excusers.has(signal)) continue;
    const touched = [signal, ...(fanouts.get(signal) ?? [])];
    const joined = [...new Set(touched.flatMap((each) => clusterOf.get(each) ?? []))];
    const collapsed = [signal, ...joined.flatMap((each) => each.collapsed)];
    const members = new Set([...touched, ...collapsed, ...joined.flatMap((each) => each.readers)]);
    const signals = new Set([...members].flatMap((member) => [member, ...fanins[member]!]));
    if (signals.size > MOST_SIGNALS || isOnLoop(signal, collapsed, fanins)) continue;
    const cluster = {
      collapsed,
      readers: [...members].filter((each) => !collapsed.includes(each)),
    };
    for (const member of members) clusterOf.set(member, cluster);
  }
  return [...new Set(clusterOf.values())];
}

function isOnLoop(
  signal: number,
  among: readonly number[],
  fanins: readonly (readonly number[])[],
): boolean {
  const sources = new Set(fanins[signal]);
  for (const source of sources) {
    if (among.includes(source)) for (const earlier of fanins[source]!) sources.add(earlier);
  }
  return sources.has(signal);
}
