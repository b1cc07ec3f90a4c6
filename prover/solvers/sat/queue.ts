import { grown, IntStack } from "./arrays.ts";
import { OPEN } from "./literals.ts";

/** Variables by their latest conflict (move to front). Backtracking is cheaper than in a heap. */
export class RecencyQueue {
  /** Oldest first, from slot 1. A variable that moves or leaves puts 0 in its slot. */
  private slots = new Int32Array(0);
  private positions = new Int32Array(0);
  private last = 0;
  /** No open variable has a later slot. */
  private cursor = 0;
  private readonly moving = new IntStack();

  reserve(variables: number): void {
    this.slots = grown(this.slots, 2 * variables);
    this.positions = grown(this.positions, variables);
  }

  has(variable: number): boolean {
    return this.positions[variable] !== 0;
  }

  moveToFront(variable: number): void {
    this.remove(variable);
    if (this.last + 1 === this.slots.length) this.compact();
    this.slots[++this.last] = variable;
    this.cursor = this.positions[variable] = this.last;
  }

  remove(variable: number): void {
    this.slots[this.positions[variable]!] = 0;
    this.positions[variable] = 0;
  }

  isAhead(variable: number, other: number): boolean {
    return this.positions[variable]! > this.positions[other]!;
  }

  noteOpen(variable: number): void {
    const position = this.positions[variable]!;
    if (position > this.cursor) this.cursor = position;
  }

  /** Looks at every variable again, after some were opened without notice. */
  rewind(): void {
    this.cursor = this.last;
  }

  /** Moves `variables` to the front, keeping their order among themselves. */
  bump(variables: IntStack): void {
    const { moving, slots, positions } = this;
    moving.size = 0;
    for (let i = 0; i < variables.size; i++) moving.push(positions[variables.items[i]!]!);
    moving.sort();
    const { items, size } = moving;
    // Slots become variables before any moves, since a move may compact the slots.
    for (let i = 0; i < size; i++) items[i] = slots[items[i]!]!;
    for (let i = 0; i < size; i++) this.moveToFront(items[i]!);
  }

  /** The open variable nearest the front, or 0 if there is none. */
  next(values: Int8Array): number {
    const slots = this.slots;
    let at = this.cursor;
    while (at > 0 && (slots[at] === 0 || values[slots[at]! << 1] !== OPEN)) at--;
    this.cursor = at;
    return slots[at]!;
  }

  /** Closes the empty slots. */
  compact(): void {
    const { slots, positions } = this;
    let last = 0;
    for (let at = 1; at <= this.last; at++) {
      const variable = slots[at]!;
      if (variable === 0) continue;
      slots[++last] = variable;
      positions[variable] = last;
    }
    this.cursor = this.last = last;
  }
}
