const PAGE_BITS = 14;
const PAGE = 1 << PAGE_BITS;

/** Values by whole number. Unlike a `Map` or one array, it stays fast with gaps and has no limit. */
export class Table<Value> {
  readonly #pages: (Value | undefined)[][] = [];

  get(key: number): Value | undefined {
    return this.#pages[key >>> PAGE_BITS]?.[key & (PAGE - 1)];
  }

  set(key: number, value: Value): void {
    (this.#pages[key >>> PAGE_BITS] ??= Array<undefined>(PAGE))[key & (PAGE - 1)] = value;
  }
}
