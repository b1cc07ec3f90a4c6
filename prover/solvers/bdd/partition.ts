// A transition relation as a conjunction, whose variables are hidden as early as they can be.
import type { Assignment, Bdds } from "./bdds.ts";
import type { Step, Transitions } from "./breadth-first.ts";
import { TRUE, type Edge } from "./nodes.ts";

const CLUSTER_NODES = 500;

export interface Cluster {
  /** Indices of the conjuncts, in the order in which they were multiplied. */
  readonly parts: readonly number[];
  readonly relation: Edge;
  /** The present values and inputs that no later cluster reads. */
  readonly hidden: Edge;
}

/** Greedily takes the part that retires the most variables and brings in the fewest. */
function schedule(bdds: Bdds, supports: number[][], stateLevels: readonly number[]): number[] {
  const readers = new Int32Array(1 + Math.max(0, ...supports.map((each) => each.at(-1) ?? 0)));
  const present = new Uint8Array(readers.length);
  for (const level of stateLevels) present[level] = 1;
  for (const support of supports) for (const level of support) readers[level]!++;
  const left = new Set(supports.keys());
  return supports.map(() => {
    let [best, bestGain] = [0, -Infinity];
    for (const part of left) {
      bdds.tick();
      let gain = 0;
      for (const level of supports[part]!) {
        gain += (level & 1 ? 0 : 1 / readers[level]!) - (1 - present[level]!);
      }
      if (gain > bestGain) [best, bestGain] = [part, gain];
    }
    left.delete(best);
    for (const level of supports[best]!) {
      readers[level]!--;
      present[level] = 1;
    }
    return best;
  });
}

export class Partition implements Transitions {
  readonly clusters: readonly Cluster[];

  constructor(
    private readonly bdds: Bdds,
    conjuncts: readonly Edge[],
    private readonly stateLevels: readonly number[],
  ) {
    const supports = conjuncts.map((each) => bdds.support(each));
    const groups = [{ parts: [] as number[], relation: TRUE }];
    for (const part of schedule(bdds, supports, stateLevels)) {
      const [last, conjunct] = [groups.at(-1)!, conjuncts[part]!];
      const both = bdds.attempt(10 * CLUSTER_NODES, () => bdds.and(last.relation, conjunct));
      if (both !== undefined && bdds.nodesOf(both).size <= CLUSTER_NODES) {
        last.parts.push(part);
        last.relation = both;
      } else groups.push({ parts: [part], relation: conjunct });
    }
    const lastReader = new Map(stateLevels.map((level) => [level, 0]));
    groups.forEach(({ relation }, k) => {
      for (const level of bdds.support(relation)) if (level % 2 === 0) lastReader.set(level, k);
    });
    const retired = groups.map((): number[] => []);
    for (const [level, k] of lastReader) retired[k]!.push(level);
    this.clusters = groups.map(({ parts, relation }, k) => ({
      parts,
      relation: bdds.keep(relation),
      hidden: bdds.keep(bdds.cubeOver(retired[k]!)),
    }));
  }

  image(states: Edge): Edge {
    const { bdds } = this;
    for (const { relation, hidden } of this.clusters) {
      bdds.held.push(states);
      bdds.collectIfCrowded();
      states = bdds.andExists(bdds.held.pop()!, relation, hidden);
    }
    return bdds.shift(states, -1);
  }

  stepInto(states: Edge, target: Assignment): Step {
    const { bdds, stateLevels } = this;
    const next = bdds.shift(bdds.cubeOver(stateLevels, target), 1);
    const hidden = bdds.shift(bdds.cubeOver(stateLevels), 1);
    for (const { relation } of this.clusters) {
      states = bdds.and(states, bdds.andExists(relation, next, hidden));
    }
    const values: Assignment = new Map();
    if (!bdds.satisfy(states, TRUE, values))
      throw new Error("no step leads to a state of the image");
    return { values, event: 0 };
  }
}
