import { grown, type IntStack } from "./arrays.ts";
import { ActivityHeap } from "./heap.ts";
import type { Propagator } from "./propagator.ts";
import { RecencyQueue } from "./queue.ts";

/** Chooses decisions: the variable from the queue or the heap, the sign from its last value. */
export class Decider {
  private readonly queue = new RecencyQueue();
  /** Made on first use, which easy problems never reach. */
  private heap: ActivityHeap | undefined = undefined;
  private activeHeap: ActivityHeap | undefined = undefined;
  /** By variable: 1 if it was last true. */
  private phases = new Uint8Array(0);

  constructor(private readonly state: Propagator) {}

  reserve(variables: number): void {
    this.queue.reserve(variables);
    this.heap?.reserve(variables);
    this.phases = grown(this.phases, variables);
  }

  has(variable: number): boolean {
    return this.queue.has(variable);
  }

  add(variable: number): void {
    this.queue.moveToFront(variable);
    this.activeHeap?.insert(variable);
  }

  remove(variable: number): void {
    this.queue.remove(variable);
  }

  /** At level 0: drops the variables from `start` on the trail, so that no search scans them. */
  removeFixed(start: number): void {
    const { trail, assigned } = this.state;
    for (let i = start; i < assigned; i++) this.queue.remove(trail[i]! >> 1);
    this.queue.compact();
  }

  rewind(): void {
    this.queue.rewind();
  }

  orderBy(order: "activity" | "recency"): void {
    this.activeHeap = undefined;
    if (order === "recency") return;
    const heap = (this.activeHeap = this.heap ??= new ActivityHeap());
    heap.reserve(this.phases.length);
    for (let variable = 1; variable < this.phases.length; variable++) {
      if (this.has(variable)) heap.insert(variable);
    }
  }

  bump(variables: IntStack): void {
    if (this.activeHeap) this.activeHeap.bump(variables);
    else this.queue.bump(variables);
  }

  /** Undoes the levels above `level`, if any, and makes their variables available again. */
  backtrack(level: number): void {
    const { state, phases, queue, activeHeap } = this;
    if (level >= state.decisions.size) return;
    const { trail, assigned } = state;
    for (let i = state.decisions.items[level]!; i < assigned; i++) {
      const variable = trail[i]! >> 1;
      phases[variable] = ~trail[i]! & 1;
      queue.noteOpen(variable);
      activeHeap?.insert(variable);
    }
    state.backtrack(level);
  }

  /** Backtracks towards `level`, but keeps the decisions that the queue would make again. */
  restart(level: number): void {
    const { decisions, trail, values } = this.state;
    if (!this.activeHeap) {
      const next = this.queue.next(values);
      for (; level < decisions.size; level++) {
        if (!this.queue.isAhead(trail[decisions.items[level]!]! >> 1, next)) break;
      }
    }
    this.backtrack(level);
  }

  /** The literal to decide, or 0 if every variable has a value. */
  next(): number {
    const values = this.state.values;
    let variable: number;
    do variable = this.activeHeap ? this.activeHeap.next(values) : this.queue.next(values);
    while (variable !== 0 && !this.has(variable));
    return variable === 0 ? 0 : (variable << 1) | (this.phases[variable]! ^ 1);
  }
}
