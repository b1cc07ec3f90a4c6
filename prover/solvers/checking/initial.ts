import { isNegated, nodeOf } from "./aig.ts";
import type { System } from "./system.ts";

/** The initial condition as a conjunction. */
export interface Start {
  /** Literals of distinct latches. */
  readonly cube: readonly number[];
  /** The other conjuncts, of which there are usually none. */
  readonly rest: readonly number[];
}

export function startOf({ aig, latches, initial }: System): Start {
  const isLatch = new Set(latches.map(nodeOf));
  const conjuncts = new Set([initial]);
  const cube: number[] = [];
  const rest: number[] = [];
  for (const literal of conjuncts) {
    const node = nodeOf(literal);
    if (conjuncts.has(literal ^ 1)) return { cube: [], rest: [aig.false] };
    if (isLatch.has(node)) cube.push(literal);
    else if (aig.isGate(node) && !isNegated(literal)) {
      conjuncts.add(aig.left(node)).add(aig.right(node));
    } else if (literal !== aig.true) rest.push(literal);
  }
  return { cube, rest };
}
