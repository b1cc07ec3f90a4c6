// The least markings from which dummies alone lead to an edge of a signal, found backwards.
import type { Stg } from "../../prover/nets/stg.ts";

/** Stands for every marking with at least these tokens. */
export interface Cover {
  readonly tokens: ReadonlyMap<number, number>;
  /** Unless an edge is enabled at once: a dummy that leads to an earlier cover. */
  readonly step?: { readonly dummy: number; readonly to: Cover };
}

const MOST_COVERS = 20_000;

function includes(larger: Cover, smaller: Cover): boolean {
  for (const [p, count] of smaller.tokens) if ((larger.tokens.get(p) ?? 0) < count) return false;
  return true;
}

/**
 * Leaves out the covers that exceed the bound or are not possible, but for those of the edges
 * themselves. There is no result if there are too many.
 */
export function coversLeadingTo(
  { transitions }: Stg,
  signal: number,
  bound: number,
  isPossible: (cover: Cover) => boolean,
): Cover[] | undefined {
  const covers: Cover[] = transitions
    .filter(({ change }) => change?.signal === signal)
    .map(({ consumes }) => ({ tokens: new Map(consumes.map((p) => [p, 1])) }));
  const impossible: Cover[] = [];
  for (const to of covers) {
    for (const [dummy, { change, consumes, produces }] of transitions.entries()) {
      if (change || !produces.some((p) => to.tokens.has(p))) continue;
      const tokens = new Map(to.tokens);
      for (const p of produces) {
        if (tokens.get(p)! > 1) tokens.set(p, tokens.get(p)! - 1);
        else tokens.delete(p);
      }
      for (const p of consumes) tokens.set(p, (tokens.get(p) ?? 0) + 1);
      const cover = { tokens, step: { dummy, to } };
      const isKnown = (each: Cover) => includes(cover, each);
      if ([...tokens.values()].some((count) => count > bound)) continue;
      if (covers.some(isKnown) || impossible.some(isKnown)) continue;
      (isPossible(cover) ? covers : impossible).push(cover);
      if (covers.length + impossible.length > MOST_COVERS) return undefined;
    }
  }
  return covers;
}
