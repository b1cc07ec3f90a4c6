type NumberArray = Int8Array | Uint8Array | Int32Array | Float64Array;

/** A copy of `array`, padded with zeros to `length`. */
export function grown<T extends NumberArray>(array: T, length: number): T {
  const larger = new (array.constructor as new (length: number) => T)(length);
  larger.set(array);
  return larger;
}

/** A growing list of 32-bit integers. `items` is replaced when it grows. */
export class IntStack {
  // V8 keeps a typed array of up to 64 bytes on its own heap, where it is cheap to make.
  items = new Int32Array(16);
  size = 0;

  push(item: number): void {
    if (this.size === this.items.length) this.items = grown(this.items, 4 * this.size);
    this.items[this.size++] = item;
  }

  pop(): number {
    return this.items[--this.size]!;
  }

  /** The items, without copying them. */
  view(): Int32Array {
    return this.items.subarray(0, this.size);
  }

  sort(): void {
    const { items, size } = this;
    if (size > 48) {
      this.view().sort();
      return;
    }
    // On short lists the call to the built-in costs more than insertion sort does.
    for (let i = 1; i < size; i++) {
      const item = items[i]!;
      let j = i;
      for (; j > 0 && items[j - 1]! > item; j--) items[j] = items[j - 1]!;
      items[j] = item;
    }
  }
}
