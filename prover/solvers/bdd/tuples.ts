import { hashOf } from "./nodes.ts";

/** Five keys, then the value plus one, which is 0 in a free slot. */
const SLOT = 6;

/** A map from five integers to a natural number. Unlike a cache, it forgets nothing. */
export class TupleMap {
  private slots = new Int32Array(SLOT * 64);
  private size = 0;

  /** The value, or -1. */
  get(a: number, b: number, c: number, d: number, e: number): number {
    return this.slots[this.find(a, b, c, d, e) + 5]! - 1;
  }

  set(a: number, b: number, c: number, d: number, e: number, value: number): number {
    if (3 * SLOT * ++this.size > 2 * this.slots.length) this.grow();
    const { slots } = this;
    const at = this.find(a, b, c, d, e);
    slots[at] = a;
    slots[at + 1] = b;
    slots[at + 2] = c;
    slots[at + 3] = d;
    slots[at + 4] = e;
    slots[at + 5] = value + 1;
    return value;
  }

  private find(a: number, b: number, c: number, d: number, e: number): number {
    const { slots } = this;
    const mask = slots.length / SLOT - 1;
    for (let slot = hashOf(hashOf(a, b, c), d, e); ; slot++) {
      const at = SLOT * (slot & mask);
      if (slots[at + 5] === 0) return at;
      if (slots[at] !== a || slots[at + 1] !== b || slots[at + 2] !== c) continue;
      if (slots[at + 3] === d && slots[at + 4] === e) return at;
    }
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    for (let at = 0; at < old.length; at += SLOT) {
      if (old[at + 5] === 0) continue;
      const to = this.find(old[at]!, old[at + 1]!, old[at + 2]!, old[at + 3]!, old[at + 4]!);
      for (let k = 0; k < SLOT; k++) this.slots[to + k] = old[at + k]!;
    }
  }
}
