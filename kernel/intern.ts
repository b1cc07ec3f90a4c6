import { seal } from "./error.ts";

/** A slot holds a triple's number plus one (0 when free), then the triple. */
const SLOT = 4;

function find(slots: Int32Array, a: number, b: number, c: number): number {
  const mixed = Math.imul((Math.imul(b, 0x9e3779b1) + c + (a << 27)) | 0, 0x85ebca6b);
  for (let at = Math.imul(mixed ^ (mixed >>> 15), SLOT); ; at += SLOT) {
    at &= slots.length - 1;
    if (slots[at] === 0) return at;
    if (slots[at + 1] === a && slots[at + 2] === b && slots[at + 3] === c) return at;
  }
}

/** Numbers distinct triples of integers 0, 1, 2, ..., in an open-addressed table. */
export class TripleTable {
  #slots = new Int32Array(SLOT << 16);
  #count = 0;

  /** The triple's number; a new triple gets the next one. */
  numberOf(a: number, b: number, c: number): number {
    if (this.#count * SLOT * 3 > this.#slots.length * 2) this.#grow();
    const slots = this.#slots;
    const at = find(slots, a, b, c);
    if (slots[at] === 0) {
      slots[at] = ++this.#count;
      slots[at + 1] = a;
      slots[at + 2] = b;
      slots[at + 3] = c;
    }
    return slots[at]! - 1;
  }

  #grow(): void {
    const old = this.#slots;
    const slots = new Int32Array(old.length * 2);
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from] === 0) continue;
      const to = find(slots, old[from + 1]!, old[from + 2]!, old[from + 3]!);
      for (let k = 0; k < SLOT; k++) slots[to + k] = old[from + k]!;
    }
    this.#slots = slots;
  }
}
seal(TripleTable);
