// The nodes of reduced, ordered binary decision diagrams: sharing, collection and limits.
import { grown } from "../sat/arrays.ts";

/** Twice a node, plus one if it is complemented. Node 0 is false. */
export type Edge = number;
export const FALSE = 0;
export const TRUE = 1;
/** The level of the constants, below every variable. */
export const LEAF_LEVEL = 0x3ffffffe;

export class LimitReached extends Error {}
class WorkSpent extends LimitReached {}

/** A node is its level, its low edge (never complemented), its high edge and the next in its bucket. */
const NODE = 4;
/** A cache entry is three keys and a result. The first key is never 0. */
const ENTRY = 4;
const FREE = -1;
const WORK_BETWEEN_CHECKS = 1 << 12;
const CACHE_BY_WORK = 1 << 22;

export function hashOf(a: number, b: number, c: number): number {
  const mixed = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35);
  return Math.imul(mixed ^ (mixed >>> 16), 0x27d4eb2f) >>> 6;
}

export class Nodes {
  /** Nodes in use, counting garbage that has not been collected. */
  used = 1;
  /** Steps of all operations so far, as a measure of effort that is the same in every run. */
  work = 0;
  /** An edge that was neither kept nor held means nothing once this has changed. */
  collections = 0;
  /** A stack of the edges that running operations still need. */
  readonly held: Edge[] = [];
  private readonly kept = new Map<Edge, number>();
  private nodes: Int32Array;
  private buckets: Int32Array;
  private cache: Int32Array;
  private highest = 0;
  private free = 0;
  private survivors = 0;
  deadline = Infinity;
  private nodeLimit = Infinity;
  private workLimit = Infinity;
  private nextCheck = 0;

  /** Garbage is left alone while there are fewer nodes than `roomy`. */
  constructor(private readonly roomy = 1 << 20) {
    const capacity = 1 << 10;
    this.nodes = new Int32Array(NODE * capacity);
    this.buckets = new Int32Array(capacity);
    this.cache = new Int32Array(ENTRY * capacity);
    this.nodes[0] = LEAF_LEVEL;
  }

  /** Sets the limits for what follows, and drops what an interrupted operation was holding. */
  limit(deadline: number, nodes: number, work: number): void {
    this.deadline = deadline;
    this.nodeLimit = nodes;
    this.workLimit = this.work + work;
    this.nextCheck = this.held.length = 0;
  }

  level(f: Edge): number {
    return this.nodes[NODE * (f >> 1)]!;
  }

  /** The function when the variable at `level`, which is not below the top of `f`, is `side`. */
  child(f: Edge, level: number, side: number): Edge {
    const at = NODE * (f >> 1);
    return this.nodes[at] === level ? this.nodes[at + 1 + side]! ^ (f & 1) : f;
  }

  node(level: number, low: Edge, high: Edge): Edge {
    if (low === high) return low;
    const sign = low & 1;
    low ^= sign;
    high ^= sign;
    const { nodes, buckets } = this;
    let node = buckets[hashOf(level, low, high) & (buckets.length - 1)]!;
    for (; node !== 0; node = nodes[NODE * node + 3]!) {
      const at = NODE * node;
      if (nodes[at] === level && nodes[at + 1] === low && nodes[at + 2] === high) break;
    }
    return 2 * (node || this.add(level, low, high)) + sign;
  }

  /** The result that was stored under these keys, or -1. `tag` is an edge, or else negative. */
  recall(f: Edge, g: Edge, tag: number): Edge {
    const { cache } = this;
    const at = (ENTRY * hashOf(f, g, tag)) & (cache.length - 1);
    if (cache[at] === f && cache[at + 1] === g && cache[at + 2] === tag) return cache[at + 3]!;
    this.tick();
    return -1;
  }

  store(f: Edge, g: Edge, tag: number, result: Edge): Edge {
    const { cache } = this;
    const at = (ENTRY * hashOf(f, g, tag)) & (cache.length - 1);
    cache[at] = f;
    cache[at + 1] = g;
    cache[at + 2] = tag;
    return (cache[at + 3] = result);
  }

  tick(): void {
    if (++this.work < this.nextCheck) return;
    if (Date.now() > this.deadline) throw new LimitReached("the time ran out");
    if (this.work >= this.workLimit) throw new WorkSpent("the BDDs took too many steps");
    this.fitCache();
    this.nextCheck = Math.min(this.work + WORK_BETWEEN_CHECKS, this.workLimit);
  }

  /** What `compute` gives, or undefined if it needs more than `work` steps. */
  attempt<T>(work: number, compute: () => T): T | undefined {
    const [outer, height] = [this.workLimit, this.held.length];
    this.workLimit = Math.min(outer, this.work + work);
    this.nextCheck = 0;
    try {
      return compute();
    } catch (error) {
      if (error instanceof WorkSpent && this.work < outer) return undefined;
      throw error;
    } finally {
      this.workLimit = outer;
      this.held.length = height;
    }
  }

  /** Saves the edge from collection, until it has been released as often as it was kept. */
  keep(f: Edge): Edge {
    this.kept.set(f, (this.kept.get(f) ?? 0) + 1);
    return f;
  }

  release(f: Edge): void {
    const count = this.kept.get(f)! - 1;
    if (count === 0) this.kept.delete(f);
    else this.kept.set(f, count);
  }

  /** The only place where nodes are freed: those that no kept or held edge leads to. */
  collectIfCrowded(): void {
    const { survivors, nodeLimit } = this;
    const crowded = Math.min(Math.max(this.roomy, 3 * survivors), (survivors + nodeLimit) / 2);
    if (this.used < crowded) return;
    const live = this.mark();
    const { nodes, cache } = this;
    this.free = 0;
    this.used = 1;
    for (let node = this.highest; node > 0; node--) {
      if (live[node]) this.used++;
      else {
        nodes[NODE * node] = FREE;
        nodes[NODE * node + 3] = this.free;
        this.free = node;
      }
    }
    this.fillBuckets();
    for (let at = 0; at < cache.length; at++) {
      if (cache[at]! > 0 && !live[cache[at]! >> 1]) cache[at - (at % ENTRY)] = 0;
    }
    this.survivors = this.used;
    this.collections++;
    // Going on so near the limit would mean collecting all the time.
    if (this.used > 0.8 * nodeLimit) throw this.tooMany();
  }

  private tooMany(): LimitReached {
    return new LimitReached(`the BDDs need more than ${this.nodeLimit} nodes`);
  }

  private mark(): Uint8Array {
    const live = new Uint8Array(this.highest + 1);
    const pending = [...this.kept.keys(), ...this.held];
    live[0] = 1;
    while (pending.length > 0) {
      const node = pending.pop()! >> 1;
      if (live[node]) continue;
      live[node] = 1;
      pending.push(this.nodes[NODE * node + 1]!, this.nodes[NODE * node + 2]!);
    }
    return live;
  }

  private add(level: number, low: Edge, high: Edge): number {
    if (this.used >= this.nodeLimit) throw this.tooMany();
    if (this.used === this.buckets.length) this.grow();
    const { nodes } = this;
    const node = this.free || ++this.highest;
    if (this.free !== 0) this.free = nodes[NODE * node + 3]!;
    nodes[NODE * node] = level;
    nodes[NODE * node + 1] = low;
    nodes[NODE * node + 2] = high;
    this.link(node);
    this.used++;
    return node;
  }

  private link(node: number): void {
    const { nodes, buckets } = this;
    const at = NODE * node;
    const bucket = hashOf(nodes[at]!, nodes[at + 1]!, nodes[at + 2]!) & (buckets.length - 1);
    nodes[at + 3] = buckets[bucket]!;
    buckets[bucket] = node;
  }

  private fillBuckets(): void {
    this.buckets.fill(0);
    for (let node = 1; node <= this.highest; node++) {
      if (this.nodes[NODE * node] !== FREE) this.link(node);
    }
  }

  private grow(): void {
    const capacity = 2 * this.buckets.length;
    this.nodes = grown(this.nodes, NODE * capacity);
    this.buckets = new Int32Array(capacity);
    this.fillBuckets();
  }

  /** Saturation can need many more results than nodes, so the cache grows with the work done. */
  private fitCache(): void {
    const old = this.cache;
    const wanted = Math.max(Math.min(this.work, CACHE_BY_WORK), this.buckets.length);
    if (ENTRY * wanted <= old.length) return;
    this.cache = new Int32Array(4 * old.length);
    for (let at = 0; at < old.length; at += ENTRY) {
      if (old[at] !== 0) this.store(old[at]!, old[at + 1]!, old[at + 2]!, old[at + 3]!);
    }
  }
}
