// The token game on plain data, apart from the logic and the engines: what replays their runs.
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
