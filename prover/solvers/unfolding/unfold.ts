// The finite complete prefix of a safe net, under the total order of Esparza, Römer and Vogler.
import { Concurrency } from "./concurrency.ts";
import { causesOf, runOf, type Condition, type Event, type Net, type Prefix } from "./prefix.ts";

export interface UnfoldingLimits {
  /** When to give up, as a value of `Date.now()`. */
  readonly deadline: number;
  /** How many events the prefix may have. */
  readonly events?: number;
}

export type Unfolding =
  | { readonly outcome: "complete"; readonly prefix: Prefix }
  /** The run puts a second token on the place. */
  | { readonly outcome: "unsafe"; readonly run: number[]; readonly place: number }
  | { readonly outcome: "unknown"; readonly reason: string };

const EVENT_LIMIT = 200_000;
/** Entries in the concurrency lists and in the histories of waiting events. */
const MEMORY_LIMIT = 30_000_000;

export const OUT_OF_TIME = { outcome: "unknown", reason: "the time limit was reached" } as const;
const OUT_OF_MEMORY = {
  outcome: "unknown",
  reason: "the prefix outgrew its memory limit",
} as const;

/** An event that can be added, with what orders it among those with as many causes. */
interface Extension {
  readonly transition: number;
  readonly preset: readonly number[];
  /** The level in the Foata normal form. */
  readonly depth: number;
  /** The transitions of the event and its causes, sorted. */
  readonly history: Int32Array;
  levels?: Float64Array;
}

export function unfold(net: Net, limits: UnfoldingLimits): Unfolding {
  const crowded = net.tokens.findIndex((count) => count > 1);
  if (crowded >= 0) return { outcome: "unsafe", run: [], place: crowded };
  for (const [t, { consumes, produces }] of net.transitions.entries()) {
    if (consumes.length > 0 || produces.length === 0) continue;
    const place = produces[0]!;
    return { outcome: "unsafe", run: net.tokens[place] === 1 ? [t] : [t, t], place };
  }
  return new Unfolder(net, limits).run();
}

class Unfolder implements Prefix {
  readonly conditions: Condition[] = [];
  readonly events: Event[] = [];
  readonly #depths: number[] = [];
  readonly #concurrency = new Concurrency();
  /** By the length of their histories. An event only ever leads to longer ones. */
  readonly #waiting: Extension[][] = [];
  readonly #markings = new Set<string>([""]);
  readonly #consumers: number[][];
  #extensions = 0;
  #stored = 0;
  #steps = 0;

  constructor(
    private readonly net: Net,
    private readonly limits: UnfoldingLimits,
  ) {
    this.#consumers = net.tokens.map(() => []);
    net.transitions.forEach(({ consumes }, t) => {
      for (const place of consumes) this.#consumers[place]!.push(t);
    });
  }

  run(): Unfolding {
    const { tokens, transitions } = this.net;
    transitions.forEach(({ consumes }, t) => consumes.length === 0 && this.#queue(t, []));
    const marked = [...tokens.keys()].filter((place) => tokens[place] === 1);
    let stop = this.#extendFrom(this.#addConditions(marked, undefined), []);
    for (let size = 1; !stop && size < this.#waiting.length; size++) {
      const batch = (this.#waiting[size] ?? []).toSorted((a, b) => this.#compare(a, b));
      this.#waiting[size] = [];
      for (const extension of batch) stop ??= this.#addEvent(extension);
    }
    return (
      stop ?? { outcome: "complete", prefix: { conditions: this.conditions, events: this.events } }
    );
  }

  #addConditions(places: readonly number[], producer: number | undefined): number[] {
    return places.map((place) => this.conditions.push({ place, producer }) - 1);
  }

  /** Returns the outcome if the unfolding must stop. */
  #addEvent({ transition, preset, depth, history }: Extension): Unfolding | undefined {
    if (Date.now() > this.limits.deadline) return OUT_OF_TIME;
    const { produces } = this.net.transitions[transition]!;
    const common = this.#concurrency.commonTo(preset);
    const filled = new Set(produces);
    const twin = common.find((condition) => filled.has(this.conditions[condition]!.place));
    if (twin !== undefined) {
      const run = [...runOf(this, causesOf(this, [...preset, twin])), transition];
      return { outcome: "unsafe", run, place: this.conditions[twin]!.place };
    }
    // Events arrive in a total order, so whatever reached this marking before is smaller.
    const marking = this.#markingAfter(history);
    const cutOff = this.#markings.has(marking);
    this.#markings.add(marking);
    this.#stored += (cutOff ? 0 : marking.length >> 3) - history.length;
    this.#depths.push(depth);
    const postset = this.#addConditions(produces, this.events.length);
    this.events.push({ transition, preset, cutOff });
    return cutOff ? undefined : this.#extendFrom(postset, common);
  }

  /** The places that differ from the initial marking. In a safe net that is a matter of parity. */
  #markingAfter(history: Int32Array): string {
    const changed = new Set<number>();
    for (const transition of history) {
      const { consumes, produces } = this.net.transitions[transition]!;
      for (const place of consumes) if (!changed.delete(place)) changed.add(place);
      for (const place of produces) if (!changed.delete(place)) changed.add(place);
    }
    return Int32Array.from(changed).toSorted().join();
  }

  /** Queues every event that consumes one of the new conditions. */
  #extendFrom(fresh: readonly number[], common: readonly number[]): Unfolding | undefined {
    const cost = Concurrency.cost(fresh.length, common.length);
    if (this.#concurrency.size + this.#stored + cost > MEMORY_LIMIT) return OUT_OF_MEMORY;
    this.#concurrency.add(fresh, common);
    const transitions = new Set(fresh.flatMap((b) => this.#consumers[this.conditions[b]!.place]!));
    const onPlace = new Map<number, number[]>();
    for (const t of transitions) {
      for (const place of this.net.transitions[t]!.consumes) onPlace.set(place, []);
    }
    // The net is safe so far, so a new condition is the only candidate on its place.
    for (const b of common.concat(fresh)) onPlace.get(this.conditions[b]!.place)?.push(b);
    for (const t of transitions) {
      const candidates = this.net.transitions[t]!.consumes.map((place) => onPlace.get(place)!);
      const stop = this.#queueCombinations(
        t,
        candidates.toSorted((a, b) => a.length - b.length),
      );
      if (stop) return stop;
    }
    return undefined;
  }

  /** Backtracks over the ways to take one condition from each list, all of them concurrent. */
  #queueCombinations(transition: number, candidates: readonly number[][]): Unfolding | undefined {
    const eventLimit = this.limits.events ?? EVENT_LIMIT;
    const chosen: number[] = [];
    for (const next = [0]; next.length > 0;) {
      if (++this.#steps % 256 === 0 && Date.now() > this.limits.deadline) return OUT_OF_TIME;
      const level = next.length - 1;
      const candidate = candidates[level]![next[level]!++];
      chosen.length = level;
      if (candidate === undefined) next.pop();
      else if (chosen.every((other) => this.#concurrency.holds(other, candidate))) {
        if (chosen.push(candidate) < candidates.length) next.push(0);
        else this.#queue(transition, [...chosen]);
        if (this.#concurrency.size + this.#stored > MEMORY_LIMIT) return OUT_OF_MEMORY;
        if (this.#extensions > eventLimit) {
          const reason = `the prefix has more than ${eventLimit.toLocaleString("en")} events`;
          return { outcome: "unknown", reason };
        }
      }
    }
    return undefined;
  }

  #queue(transition: number, preset: readonly number[]): void {
    const causes = causesOf(this, preset);
    const history = new Int32Array(causes.length + 1).fill(transition);
    let depth = 0;
    causes.forEach((event, k) => {
      history[k] = this.events[event]!.transition;
      depth = Math.max(depth, this.#depths[event]! + 1);
    });
    (this.#waiting[history.length] ??= []).push({
      transition,
      preset,
      depth,
      history: history.toSorted(),
    });
    this.#extensions++;
    this.#stored += history.length;
  }

  #compare(a: Extension, b: Extension): number {
    return lexicographic(a.history, b.history) || lexicographic(this.#levels(a), this.#levels(b));
  }

  /** The history again, sorted by level first. */
  #levels(extension: Extension): Float64Array {
    const width = this.net.transitions.length;
    return (extension.levels ??= Float64Array.from([
      ...causesOf(this, extension.preset).map(
        (e) => this.#depths[e]! * width + this.events[e]!.transition,
      ),
      extension.depth * width + extension.transition,
    ]).toSorted());
  }
}

function lexicographic(a: ArrayLike<number>, b: ArrayLike<number>): number {
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return a[k]! - b[k]!;
  return 0;
}
