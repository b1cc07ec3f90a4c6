import { grown, type IntStack } from "./arrays.ts";
import { OPEN } from "./literals.ts";

const DECAY = 0.95;
const LARGEST_ACTIVITY = 1e100;

/** Variables by activity (VSIDS): a sum over their conflicts in which recent ones weigh more. */
export class ActivityHeap {
  private activities = new Float64Array(0);
  /** The root is at 1, so that position 0 can mean "absent". */
  private heap = new Int32Array(0);
  private positions = new Int32Array(0);
  private size = 0;
  private increment = 1;

  reserve(variables: number): void {
    if (variables <= this.heap.length) return;
    this.activities = grown(this.activities, variables);
    this.heap = grown(this.heap, variables);
    this.positions = grown(this.positions, variables);
  }

  insert(variable: number): void {
    if (this.positions[variable] === 0) this.siftUp(variable, ++this.size);
  }

  bump(variables: IntStack): void {
    const { activities, positions } = this;
    for (let i = 0; i < variables.size; i++) {
      const variable = variables.items[i]!;
      activities[variable]! += this.increment;
      if (positions[variable] !== 0) this.siftUp(variable, positions[variable]!);
    }
    this.increment /= DECAY;
    if (this.increment < LARGEST_ACTIVITY) return;
    for (let i = 0; i < activities.length; i++) activities[i]! /= LARGEST_ACTIVITY;
    this.increment /= LARGEST_ACTIVITY;
  }

  /** Removes and returns the most active open variable, or 0 if there is none. */
  next(values: Int8Array): number {
    while (this.size > 0) {
      const top = this.heap[1]!;
      this.positions[top] = 0;
      const last = this.heap[this.size--]!;
      if (this.size > 0) this.siftDown(last);
      if (values[top << 1] === OPEN) return top;
    }
    return 0;
  }

  private siftUp(variable: number, position: number): void {
    const { activities, heap, positions } = this;
    const activity = activities[variable]!;
    for (; position > 1; position >>= 1) {
      const parent = heap[position >> 1]!;
      if (activities[parent]! >= activity) break;
      heap[position] = parent;
      positions[parent] = position;
    }
    heap[position] = variable;
    positions[variable] = position;
  }

  private siftDown(variable: number): void {
    const { activities, heap, positions, size } = this;
    const activity = activities[variable]!;
    let position = 1;
    for (let child = 2; child <= size; child = position << 1) {
      if (child < size && activities[heap[child + 1]!]! > activities[heap[child]!]!) child++;
      const moved = heap[child]!;
      if (activities[moved]! <= activity) break;
      heap[position] = moved;
      positions[moved] = position;
      position = child;
    }
    heap[position] = variable;
    positions[variable] = position;
  }
}
