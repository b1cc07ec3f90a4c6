// Boolean operations on BDDs. A variable at an even level has its next value one level below.
import { FALSE, LEAF_LEVEL, Nodes, TRUE, type Edge } from "./nodes.ts";

/** Cache tags. Those from `FIRST_FREE_TAG` down are for the events of an interleaving. */
const [AND, XOR, LATER, EARLIER] = [-1, -2, -3, -4];
export const FIRST_FREE_TAG = -5;

/** A 0 or 1 for some levels. */
export type Assignment = Map<number, number>;

export class Bdds extends Nodes {
  variable(level: number): Edge {
    return this.node(level, FALSE, TRUE);
  }

  and(f: Edge, g: Edge): Edge {
    if (f > g) return this.and(g, f);
    if (f === FALSE || f === (g ^ 1)) return FALSE;
    if (f === TRUE || f === g) return g;
    const known = this.recall(f, g, AND);
    if (known >= 0) return known;
    const level = Math.min(this.level(f), this.level(g));
    const low = this.and(this.child(f, level, 0), this.child(g, level, 0));
    const high = this.and(this.child(f, level, 1), this.child(g, level, 1));
    return this.store(f, g, AND, this.node(level, low, high));
  }

  or(f: Edge, g: Edge): Edge {
    return this.and(f ^ 1, g ^ 1) ^ 1;
  }

  /** From the bottom up, so that each step rebuilds only the top of what is there. */
  allOf(edges: readonly Edge[]): Edge {
    const sorted = edges.toSorted((f, g) => this.level(g) - this.level(f));
    return sorted.reduce((all, f) => this.and(all, f), TRUE);
  }

  anyOf(edges: readonly Edge[]): Edge {
    return this.allOf(edges.map((f) => f ^ 1)) ^ 1;
  }

  xor(f: Edge, g: Edge): Edge {
    if ((f | g) & 1) return this.xor(f & ~1, g & ~1) ^ ((f ^ g) & 1);
    if (f > g) return this.xor(g, f);
    if (f === FALSE) return g;
    if (f === g) return FALSE;
    const known = this.recall(f, g, XOR);
    if (known >= 0) return known;
    const level = Math.min(this.level(f), this.level(g));
    const low = this.xor(this.child(f, level, 0), this.child(g, level, 0));
    const high = this.xor(this.child(f, level, 1), this.child(g, level, 1));
    return this.store(f, g, XOR, this.node(level, low, high));
  }

  /** `f && g` for some values of the variables in `cube`, a conjunction made by `cubeOver`. */
  andExists(f: Edge, g: Edge, cube: Edge): Edge {
    if (f > g) return this.andExists(g, f, cube);
    if (f === FALSE || f === (g ^ 1)) return FALSE;
    if (g === TRUE) return TRUE;
    const level = Math.min(this.level(f), this.level(g));
    while (this.level(cube) < level) cube = this.child(cube, this.level(cube), 1);
    if (cube === TRUE) return this.and(f, g);
    const known = this.recall(f, g, cube);
    if (known >= 0) return known;
    const hidden = this.level(cube) === level;
    const low = this.andExists(this.child(f, level, 0), this.child(g, level, 0), cube);
    if (hidden && low === TRUE) return this.store(f, g, cube, TRUE);
    const high = this.andExists(this.child(f, level, 1), this.child(g, level, 1), cube);
    return this.store(f, g, cube, hidden ? this.or(low, high) : this.node(level, low, high));
  }

  /** Moves a function of present values to next values (1), or back (-1). */
  shift(f: Edge, by: 1 | -1): Edge {
    if (f <= TRUE) return f;
    const tag = by === 1 ? LATER : EARLIER;
    const known = this.recall(f, FALSE, tag);
    if (known >= 0) return known;
    const level = this.level(f);
    const low = this.shift(this.child(f, level, 0), by);
    const high = this.shift(this.child(f, level, 1), by);
    return this.store(f, FALSE, tag, this.node(level + by, low, high));
  }

  /** The levels have the given values, or else are all true. */
  cubeOver(levels: Iterable<number>, values?: Assignment): Edge {
    let cube = TRUE;
    for (const level of [...levels].sort((a, b) => b - a)) {
      const high = !values || values.get(level) === 1;
      cube = high ? this.node(level, FALSE, cube) : this.node(level, cube, FALSE);
    }
    return cube;
  }

  /** The uncomplemented edges to the inner nodes of `f`. */
  nodesOf(f: Edge): Set<Edge> {
    const found = new Set(f > TRUE ? [f & ~1] : []);
    for (const each of found) {
      for (let side = 0; side < 2; side++) {
        const child = this.child(each, this.level(each), side);
        if (child > TRUE) found.add(child & ~1);
      }
    }
    return found;
  }

  support(f: Edge): number[] {
    const levels = new Set(Array.from(this.nodesOf(f), (each) => this.level(each)));
    return [...levels].sort((a, b) => a - b);
  }

  /** How many assignments to `levels`, which ascend and include its support, make `f` true. */
  count(f: Edge, levels: readonly number[]): bigint {
    const below = new Map(levels.map((level, k) => [level, BigInt(levels.length - k)]));
    below.set(LEAF_LEVEL, 0n);
    const counts = new Map<Edge, bigint>([[FALSE, 0n]]);
    const over = (g: Edge, variables: bigint): bigint => {
      const plain = counts.get(g & ~1)! << (variables - below.get(this.level(g))!);
      return g & 1 ? (1n << variables) - plain : plain;
    };
    for (const g of [...this.nodesOf(f)].sort((a, b) => this.level(b) - this.level(a))) {
      const level = this.level(g);
      const rest = below.get(level)! - 1n;
      counts.set(g, over(this.child(g, level, 0), rest) + over(this.child(g, level, 1), rest));
    }
    return over(f, BigInt(levels.length));
  }

  /** Whether `f && g` can be true with `values`. If so, adds values that make it true. */
  satisfy(f: Edge, g: Edge, values: Assignment, failed = new Set<string>()): boolean {
    if (f === FALSE || g === FALSE) return false;
    const level = Math.min(this.level(f), this.level(g));
    if (level === LEAF_LEVEL) return true;
    const fixed = values.get(level);
    if (fixed !== undefined) {
      return this.satisfy(this.child(f, level, fixed), this.child(g, level, fixed), values, failed);
    }
    const key = `${f} ${g}`;
    if (failed.has(key)) return false;
    this.tick();
    for (let side = 0; side < 2; side++) {
      if (this.satisfy(this.child(f, level, side), this.child(g, level, side), values, failed)) {
        values.set(level, side);
        return true;
      }
    }
    failed.add(key);
    return false;
  }
}
