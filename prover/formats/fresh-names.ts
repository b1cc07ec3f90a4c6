const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Cs}\uFFFD]/gu;

/**
 * One name space. It hands out the name asked for where it can, and never one name twice.
 * Unprintable characters are percent-encoded, as are those that the global pattern `illegal` finds.
 */
export class FreshNames {
  readonly #taken: Set<string>;
  readonly #lastSuffix = new Map<string, number>();

  constructor(
    reserved: Iterable<string> = [],
    private readonly illegal?: RegExp,
  ) {
    this.#taken = new Set(reserved);
  }

  take(given: string): string {
    const wanted = this.escape(given);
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
    const kept = wanted.map((name) =>
      this.#taken.has(name) || this.escape(name) !== name ? undefined : this.take(name),
    );
    return kept.map((name, k) => name ?? this.take(wanted[k]!));
  }

  /** `takeAll`, for ports of which some may be an input that is passed on under its own name. */
  takeAllOutputs(ports: readonly (readonly [name: string, isInput: boolean])[]): string[] {
    const passed = new Set<string>();
    const passes = ports.map(
      ([name, isInput]) => isInput && !passed.has(name) && !!passed.add(name),
    );
    const fresh = this.takeAll(ports.filter((_, k) => !passes[k]).map(([name]) => name)).values();
    return ports.map(([name], k) => (passes[k] ? name : fresh.next().value!));
  }

  private escape(name: string): string {
    const printable = name.replace(UNPRINTABLE, percentEncode);
    return (this.illegal ? printable.replace(this.illegal, percentEncode) : printable) || "_";
  }
}

function percentEncode(text: string): string {
  return Buffer.from(text).toString("hex").toUpperCase().replace(/../g, "%$&");
}
