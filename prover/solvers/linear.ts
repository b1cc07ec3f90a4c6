// Linear inequalities over the integers, by Fourier-Motzkin elimination with rounding.

/** `constant + Σ coefficient * unknown >= 0`. No coefficient is 0. */
export interface Inequality {
  readonly coefficients: ReadonlyMap<number, bigint>;
  readonly constant: bigint;
}

/** An inequality that follows by adding multiples of others, dividing, and rounding down. */
export interface Consequence extends Inequality {
  readonly sources: ReadonlyMap<Inequality, bigint>;
  readonly divisor: bigint;
}

export type LinearResult =
  /** The consequence has no unknown and a negative constant. */
  | { readonly kind: "contradiction"; readonly proof: Consequence }
  | { readonly kind: "solution"; readonly values: ReadonlyMap<number, bigint> }
  /** A rational solution has this unknown strictly between `below` and `below + 1`. */
  | { readonly kind: "fraction"; readonly unknown: number; readonly below: bigint }
  | { readonly kind: "too large" };

const MOST_INEQUALITIES = 5000;

const absolute = (n: bigint): bigint => (n < 0n ? -n : n);
const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? absolute(a) : gcd(b, a % b));
const floorDivide = (a: bigint, b: bigint): bigint => (a - (((a % b) + b) % b)) / b;

function weighted<K>(a: ReadonlyMap<K, bigint>, x: bigint, b: ReadonlyMap<K, bigint>, y: bigint) {
  const total = new Map<K, bigint>();
  for (const [key, value] of a) total.set(key, value * x);
  for (const [key, value] of b) {
    const added = (total.get(key) ?? 0n) + value * y;
    if (added === 0n) total.delete(key);
    else total.set(key, added);
  }
  return total;
}

/** A sum of inequalities. Sums of sums stay flat, so a proof has a step only where it rounds. */
interface Row extends Inequality {
  readonly sources: ReadonlyMap<Inequality, bigint>;
}

function rowOf(source: Inequality): Row {
  const { coefficients, constant } = source;
  return { coefficients, constant, sources: new Map([[source, 1n]]) };
}

function rounded(row: Row): Row {
  let divisor = 0n;
  for (const value of row.coefficients.values()) divisor = gcd(value, divisor);
  if (divisor <= 1n) return row;
  const coefficients = new Map([...row.coefficients].map(([key, value]) => [key, value / divisor]));
  const constant = floorDivide(row.constant, divisor);
  const consequence: Consequence = { coefficients, constant, sources: row.sources, divisor };
  return rowOf(consequence);
}

function combine(a: Row, x: bigint, b: Row, y: bigint): Row {
  return {
    coefficients: weighted(a.coefficients, x, b.coefficients, y),
    constant: a.constant * x + b.constant * y,
    sources: weighted(a.sources, x, b.sources, y),
  };
}

function keyOf({ coefficients }: Inequality, sign: bigint): string {
  const entries = [...coefficients].sort((a, b) => a[0] - b[0]);
  return entries.map(([unknown, value]) => `${unknown}:${value * sign}`).join();
}

/** The tightest inequality for each left side. */
class System {
  readonly rows = new Map<string, Row>();
  /** Pairs of rows that together make an equation. */
  readonly opposites = new Map<Row, Row>();
  contradiction: Row | undefined;

  add(given: Row): void {
    const row = rounded(given);
    if (row.coefficients.size === 0) {
      if (row.constant < 0n) this.contradiction ??= row;
      return;
    }
    const key = keyOf(row, 1n);
    const known = this.rows.get(key);
    if (known && known.constant <= row.constant) return;
    this.rows.set(key, row);
    const opposite = this.rows.get(keyOf(row, -1n));
    const width = opposite ? opposite.constant + row.constant : 1n;
    if (width < 0n) this.add(combine(row, 1n, opposite!, 1n));
    if (width === 0n) this.opposites.set(row, opposite!).set(opposite!, row);
  }

  /** The unknown that is cheapest to eliminate, and an equation that fixes it if there is one. */
  choose(): [number, Row | undefined] {
    let best: [number, Row | undefined] = [-1, undefined];
    let smallest: bigint | undefined;
    for (const row of this.opposites.keys()) {
      for (const [unknown, value] of row.coefficients) {
        if (value > 0n && (!smallest || value < smallest))
          [best, smallest] = [[unknown, row], value];
      }
      if (smallest === 1n) break;
    }
    if (smallest) return best;
    const counts = new Map<number, [lower: number, upper: number, inexact: number]>();
    for (const row of this.rows.values()) {
      for (const [unknown, value] of row.coefficients) {
        if (!counts.has(unknown)) counts.set(unknown, [0, 0, 0]);
        counts.get(unknown)![value > 0n ? 0 : 1]++;
        if (absolute(value) > 1n) counts.get(unknown)![2] = 1;
      }
    }
    let least = Infinity;
    for (const [unknown, [lower, upper, inexact]] of counts) {
      const cost = lower * upper * (1 + 4 * inexact) - lower - upper;
      if (cost < least) [best, least] = [[unknown, undefined], cost];
    }
    return best;
  }

  /** Replaces the rows that mention the unknown by their consequences, and returns them. */
  eliminate(unknown: number, equation: Row | undefined): Row[] {
    const mirror = equation && this.opposites.get(equation);
    const removed: Row[] = [];
    for (const [key, row] of this.rows) {
      if (!row.coefficients.has(unknown)) continue;
      removed.push(row);
      this.rows.delete(key);
      this.opposites.delete(row);
    }
    const lower = removed.filter((row) => row.coefficients.get(unknown)! > 0n);
    const upper = removed.filter((row) => row.coefficients.get(unknown)! < 0n);
    for (const a of lower) {
      for (const b of !equation || a === equation ? upper : [mirror!]) {
        const [x, y] = [a.coefficients.get(unknown)!, -b.coefficients.get(unknown)!];
        this.add(combine(a, y / gcd(x, y), b, x / gcd(x, y)));
        if (this.contradiction || this.rows.size > MOST_INEQUALITIES) return removed;
      }
    }
    return removed;
  }
}

function assign(eliminated: readonly [number, Row[]][]): LinearResult {
  const values = new Map<number, bigint>();
  const used = new Set<bigint>();
  for (const [unknown, rows] of eliminated.toReversed()) {
    let [lower, upper]: [bigint, bigint | undefined] = [0n, undefined];
    for (const { coefficients, constant } of rows) {
      let rest = constant;
      for (const [other, value] of coefficients) {
        if (other === unknown) continue;
        if (!values.has(other)) values.set(other, 0n);
        rest += value * values.get(other)!;
      }
      const own = coefficients.get(unknown)!;
      const limit = floorDivide(rest, absolute(own));
      if (own > 0n && -limit > lower) lower = -limit;
      if (own < 0n && (upper === undefined || limit < upper)) upper = limit;
    }
    if (upper !== undefined && upper < lower) return { kind: "fraction", unknown, below: upper };
    // Unknowns that need not be equal had better differ: callers split cases on coincidences.
    let value = lower;
    while (used.has(value) && value !== upper) value++;
    used.add(value);
    values.set(unknown, value);
  }
  return { kind: "solution", values };
}

/** Decides the inequalities, which must say of each unknown that it is not negative. */
export function solveLinear(inequalities: readonly Inequality[]): LinearResult {
  const system = new System();
  for (const inequality of inequalities) system.add(rowOf(inequality));
  const eliminated: [number, Row[]][] = [];
  while (!system.contradiction && system.rows.size > 0) {
    if (system.rows.size > MOST_INEQUALITIES) return { kind: "too large" };
    const [unknown, equation] = system.choose();
    eliminated.push([unknown, system.eliminate(unknown, equation)]);
  }
  if (!system.contradiction) return assign(eliminated);
  return { kind: "contradiction", proof: { ...system.contradiction, divisor: 1n } };
}
