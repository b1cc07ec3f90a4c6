// The token game on plain data, apart from the logic and the engines: what replays their runs.
import { entry } from "../../prover/core/memo.ts";
import type { Stg } from "../../prover/nets/stg.ts";

export interface Position {
  readonly tokens: readonly number[];
  readonly values: readonly boolean[];
}

export function initialPosition({ places, signals }: Stg): Position {
  return { tokens: places.map((each) => each.tokens), values: signals.map((each) => each.initial) };
}

export function enabledAt({ transitions }: Stg, { tokens }: Position): number[] {
  return transitions.flatMap(({ consumes }, t) =>
    consumes.every((p) => tokens[p]! > 0) ? [t] : [],
  );
}

export function fired(stg: Stg, before: Position, t: number): Position {
  const { name, consumes, produces, change } = stg.transitions[t]!;
  const [tokens, values] = [[...before.tokens], [...before.values]];
  for (const p of consumes) {
    if (tokens[p]!-- === 0) throw new Error(`a run fires ${name} where it is not enabled`);
  }
  for (const p of produces) tokens[p]!++;
  if (change) {
    const { signal, edge } = change;
    values[signal] = edge === "toggle" ? !values[signal] : edge === "rise";
  }
  return { tokens, values };
}

/** The position before each firing, and the last. */
export function played(stg: Stg, run: readonly number[], start = initialPosition(stg)): Position[] {
  const positions = [start];
  for (const t of run) positions.push(fired(stg, positions.at(-1)!, t));
  return positions;
}

/**
 * For each signal with an edge that is enabled, at once or after dummies, one such transition.
 * Firings that would exceed the bound are left out, or the dummies might never end.
 */
export function edgesEnabledAt(stg: Stg, start: Position, bound: number): Map<number, number> {
  const edges = new Map<number, number>();
  const seen = new Map([[start.tokens.join(), start]]);
  for (const position of seen.values()) {
    for (const t of enabledAt(stg, position)) {
      const { change } = stg.transitions[t]!;
      if (change && !edges.has(change.signal)) edges.set(change.signal, t);
      if (change) continue;
      const next = fired(stg, position, t);
      if (next.tokens.every((count) => count <= bound)) seen.set(next.tokens.join(), next);
    }
  }
  return edges;
}

/** In a bounded net: a shortest run after which some transition can never be enabled. */
export function nearestDeath(stg: Stg): { run: number[]; transition: number } | undefined {
  interface Node {
    readonly position: Position;
    readonly from?: { readonly node: Node; readonly by: number };
    readonly earlier: Node[];
    /** A bit for each transition that is known to be alive here. */
    alive: bigint;
  }
  const start = initialPosition(stg);
  const nodes = new Map<string, Node>([
    [start.tokens.join(), { position: start, earlier: [], alive: 0n }],
  ]);
  for (const node of nodes.values()) {
    for (const by of enabledAt(stg, node.position)) {
      const position = fired(stg, node.position, by);
      const fresh = (): Node => ({ position, from: { node, by }, earlier: [], alive: 0n });
      entry(nodes, position.tokens.join(), fresh).earlier.push(node);
      node.alive |= 1n << BigInt(by);
    }
  }
  const changed = new Set([...nodes.values()].toReversed());
  for (const node of changed) {
    changed.delete(node);
    for (const before of node.earlier) {
      if ((before.alive | node.alive) !== before.alive) changed.add(before);
      before.alive |= node.alive;
    }
  }
  const everything = (1n << BigInt(stg.transitions.length)) - 1n;
  const end = [...nodes.values()].find(({ alive }) => alive !== everything);
  if (!end) return undefined;
  const run: number[] = [];
  for (let { from } = end; from; from = from.node.from) run.push(from.by);
  const transition = stg.transitions.findIndex((_, t) => ((end.alive >> BigInt(t)) & 1n) === 0n);
  return { run: run.toReversed(), transition };
}
