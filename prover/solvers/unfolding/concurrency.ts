/** Which conditions can hold at once. Conditions must be added in increasing order. */
export class Concurrency {
  /** How many entries the lists hold. */
  size = 0;
  readonly #lists: number[][] = [];

  /** Those that are concurrent to every one of `conditions`, in increasing order. */
  commonTo(conditions: readonly number[]): number[] {
    const [first, ...rest] = conditions.toSorted(
      (a, b) => this.#lists[a]!.length - this.#lists[b]!.length,
    );
    if (first === undefined) return [];
    return this.#lists[first]!.filter((other) => rest.every((each) => this.holds(each, other)));
  }

  /** Adds conditions that are concurrent to each other and to all of `common`. */
  add(siblings: readonly number[], common: readonly number[]): void {
    for (const condition of siblings) {
      this.#lists[condition] = common.concat(siblings.filter((other) => other !== condition));
      for (const other of common) this.#lists[other]!.push(condition);
    }
    this.size += Concurrency.cost(siblings.length, common.length);
  }

  static cost(siblings: number, common: number): number {
    return siblings * (2 * common + siblings - 1);
  }

  holds(a: number, b: number): boolean {
    const list = this.#lists[a]!;
    let low = 0;
    for (let high = list.length; low < high;) {
      const middle = (low + high) >> 1;
      if (list[middle]! < b) low = middle + 1;
      else high = middle;
    }
    return list[low] === b;
  }
}
