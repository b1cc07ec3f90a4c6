/** One name space. It hands out the name asked for where it can, and never one name twice. */
export class FreshNames {
  readonly #taken: Set<string>;
  readonly #lastSuffix = new Map<string, number>();

  constructor(reserved: Iterable<string> = []) {
    this.#taken = new Set(reserved);
  }

  take(wanted: string): string {
    let name = wanted;
    while (this.#taken.has(name)) {
      const suffix = (this.#lastSuffix.get(wanted) ?? 0) + 1;
      this.#lastSuffix.set(wanted, suffix);
      name = `${wanted}_${suffix}`;
    }
    this.#taken.add(name);
    return name;
  }

  /** A name that is free as it stands is kept, even where a repeat before it could have taken it. */
  takeAll(wanted: readonly string[]): string[] {
    const kept = wanted.map((name) => (this.#taken.has(name) ? undefined : this.take(name)));
    return kept.map((name, k) => name ?? this.take(wanted[k]!));
  }
}
