// Lemmas about the events of an interleaving. An event's own lemmas span only the levels that it
// touches. Above them it is one of "the events that start lower", and below them "nothing changes
// from here down": both are shared by all events.
import * as kernel from "../../../kernel/index.ts";
import type { Term, Theorem } from "../../../kernel/index.ts";
import { entry, memoize } from "../../core/memo.ts";
import type { Interleaving } from "../../solvers/bdd/interleaving.ts";
import { LEAF_LEVEL, TRUE } from "../../solvers/bdd/nodes.ts";
import { framesOf } from "../bit-machine.ts";
import { NO_CLAUSE, type Clause } from "./certificate.ts";
import { suffixesOf } from "./connectives.ts";
import { BddProof, structuralFact, type Sets } from "./proof.ts";
import type { Space } from "./space.ts";

/** The events in the order of their tops, and what the machine's terms say of them. */
interface EventFacts {
  readonly order: readonly number[];
  readonly taken: readonly Term[];
  /** This event or a later one is taken. */
  readonly ladder: readonly Term[];
  /** For each position: its bit keeps its value. */
  readonly unchanged: readonly Term[];
  /** For each position, the places in `order` of the events that write it, ascending. */
  readonly writers: readonly number[][];
  readonly theorem: Theorem;
}

const factsBySpace = new WeakMap<Space, EventFacts>();

const exclusive = (taken: Term, later: Term) => [kernel.not(taken), kernel.not(later)];
const performs = (taken: Term, relation: Term) => [kernel.not(taken), relation];

function factsOf(space: Space, { events, tops, positions }: Interleaving): EventFacts {
  const known = factsBySpace.get(space);
  if (known) return known;
  const order = [...events.keys()].sort((a, b) => tops[a]! - tops[b]!);
  const taken = order.map((event) => space.events[event]!.taken);
  const ladder = suffixesOf("or", taken);
  const writers = Array.from({ length: positions }, (): number[] => []);
  order.forEach((event, place) => events[event]!.writes.forEach((at) => writers[at]!.push(place)));
  const unchanged = writers.map((_, position) => {
    const [bit, later] = space.encoding.atoms.slice(2 * position, 2 * position + 2);
    return later ? kernel.equal(later, bit!) : kernel.truth;
  });
  const clauses = [
    ...taken.map((term, place) => exclusive(term, ladder[place + 1]!)),
    ...taken.map((term, place) => performs(term, space.relations[order[place]!]!)),
    ...writers.map((places, at) => [...places.map((place) => taken[place]!), unchanged[at]!]),
  ];
  const { entered } = framesOf(space.machine, kernel.truth, 1)[1]!;
  const stated = kernel.implies(
    entered,
    kernel.allOf([ladder[0]!, ...clauses.map((parts) => suffixesOf("or", parts)[0]!)]),
  );
  const claim = kernel.implies(space.machine.allowed, stated);
  const theorem = structuralFact(claim, space.bdds.deadline);
  const facts = { order, taken, ladder, unchanged, writers, theorem };
  factsBySpace.set(space, facts);
  return facts;
}

/** For a claim whose denial states `allowed` and the second frame's `entered`. */
export class EventProof extends BddProof {
  readonly #facts: EventFacts;
  readonly #taken: number[];
  readonly #ladder: number[];
  readonly #unchanged: number[];
  /** Nothing changes at this position or below. */
  readonly #still: number[];
  readonly #places: number[] = [];
  readonly #frames = new Map<number, Map<number, Clause[]>>();
  readonly #stills = new Map<number, Clause>();

  constructor(
    private readonly space: Space,
    private readonly interleaving: Interleaving,
    claim: Term,
  ) {
    const facts = factsOf(space, interleaving);
    super(space.encoding, claim, [facts.theorem]);
    this.#facts = facts;
    const literalsOf = (terms: readonly Term[]) => terms.map((term) => this.literal(term));
    this.#taken = literalsOf(facts.taken);
    this.#ladder = literalsOf(facts.ladder);
    this.#unchanged = literalsOf(facts.unchanged);
    this.#still = literalsOf(suffixesOf("and", facts.unchanged));
    facts.order.forEach((event, place) => (this.#places[event] = place));
  }

  /** Hints that exclude the sets, of which the third is spare, whichever event is taken. */
  excludeAllEvents(sets: Sets): Clause[] {
    const { order, ladder } = this.#facts;
    const { tops, positions } = this.interleaving;
    const cases = {
      ladder: this.#ladder,
      tops: order.map((event) => (tops[event]! < positions ? 2 * tops[event]! : LEAF_LEVEL)),
      exclude: (place: number, rest: Sets) => this.excludeEvent(order[place]!, rest),
      frame: (first: number, level: number) => this.#frame(this.#ladder[first]!, first, level >> 1),
    };
    return [this.unit(ladder[0]!), this.excludeCases(cases, sets)];
  }

  /** The lemma that excludes the sets, of which the third is spare, if the event is taken. */
  excludeEvent(event: number, sets: Sets): Clause {
    const place = this.#places[event]!;
    const { relation } = this.interleaving.events[event]!;
    const during = this.#during(place, [sets[0], sets[1], relation, sets[3]]);
    return this.exclude(this.#taken[place]!, sets, [this.#performs(place), during]);
  }

  #during(place: number, sets: Sets): Clause {
    const guard = this.#taken[place]!;
    const known = this.known(guard, sets);
    if (known >= 0) return known;
    const event = this.#facts.order[place]!;
    const top = this.topOf(sets);
    const below = this.interleaving.lastWrites[event]! + 1;
    if (sets[2] === TRUE && top >> 1 >= below) {
      return this.exclude(guard, sets, this.#belowWrites(place, below, sets));
    }
    const tied = !this.interleaving.events[event]!.writes.has(top >> 1);
    const level = tied ? top & ~1 : top;
    const low = this.#during(place, this.children(sets, level, 0, tied));
    const high = this.#during(place, this.children(sets, level, 1, tied));
    const frame = tied ? this.#frame(guard, place, level >> 1) : undefined;
    return this.split(guard, sets, level, low, high, frame);
  }

  /** Hints that exclude the sets, which start at `below` or lower, where the event writes nothing. */
  #belowWrites(place: number, below: number, sets: Sets): Clause[] {
    const { positions } = this.interleaving;
    const position = Math.min(this.topOf(sets) >> 1, positions);
    const hints = [entry(this.#stills, place, () => this.#stillFrom(place, below))];
    for (let at = below; at < position; at++) hints.push(...this.definitions(this.#still[at]!));
    return [...hints, this.#whileStill(position, sets)];
  }

  #stillFrom(place: number, position: number): Clause {
    const { positions } = this.interleaving;
    const hints = this.#othersNotTaken(place, 0, this.#taken.length - 1, true);
    hints.push(...this.definitions(this.#still[positions]!));
    for (let at = positions - 1; at >= position; at--) {
      hints.push(this.#writtenOrUnchanged(at), ...this.definitions(this.#still[at]!));
    }
    return this.derive([-this.#taken[place]!, this.#still[position]!], hints);
  }

  #whileStill(position: number, sets: Sets): Clause {
    const guard = this.#still[position]!;
    const known = this.known(guard, sets);
    if (known >= 0) return known;
    const [level, parts] = [2 * position, this.definitions(guard)];
    if (this.topOf(sets) > level + 1) {
      return this.exclude(guard, sets, [...parts, this.#whileStill(position + 1, sets)]);
    }
    const low = this.#whileStill(position + 1, this.children(sets, level, 0, true));
    const high = this.#whileStill(position + 1, this.children(sets, level, 1, true));
    const frame = [...parts, ...this.definitions(this.#unchanged[position]!)];
    return this.split(guard, sets, level, low, high, frame);
  }

  /** The guard is that the event at `place` is taken, or that it or a later one is. */
  #frame(guard: number, place: number, position: number): Clause[] {
    const frames = entry(this.#frames, guard, () => new Map<number, Clause[]>());
    return (
      frames.get(position) ??
      entry(frames, position, () => {
        const writers = this.#facts.writers[position]!;
        const [first, last] = [writers[0] ?? place, writers.at(-1) ?? place];
        const hints = this.#othersNotTaken(place, first, last, guard === this.#taken[place]);
        const unchanged = this.#unchanged[position]!;
        const lemma = this.derive(
          [-guard, unchanged],
          [...hints, this.#writtenOrUnchanged(position)],
        );
        return [lemma, ...this.definitions(unchanged)];
      })
    );
  }

  /** Hints that make the events from `first` to `last` false: those before `place`, or all others. */
  #othersNotTaken(place: number, first: number, last: number, alone: boolean): Clause[] {
    const hints = alone ? [this.#exclusive(place), ...this.definitions(this.#ladder[place]!)] : [];
    for (let other = place - 1; other >= first; other--) {
      hints.push(this.#exclusive(other), ...this.definitions(this.#ladder[other]!));
    }
    for (let other = place + 1; alone && other <= last; other++) {
      hints.push(...this.definitions(this.#ladder[other]!));
    }
    return hints;
  }

  readonly #exclusive = memoize((place: number) =>
    this.#stated(exclusive(this.#facts.taken[place]!, this.#facts.ladder[place + 1]!)),
  );

  readonly #writtenOrUnchanged = memoize((position: number) => {
    const { writers, taken, unchanged } = this.#facts;
    return this.#stated([
      ...writers[position]!.map((place) => taken[place]!),
      unchanged[position]!,
    ]);
  });

  /** The lemma that the event's relation holds if it is taken. */
  readonly #performs = memoize((place: number) => {
    const event = this.#facts.order[place]!;
    const term = this.space.relations[event]!;
    const { relation, withInputs } = this.interleaving.events[event]!;
    const stated = this.#stated(performs(this.#facts.taken[place]!, term));
    const hints = [
      stated,
      this.bound(term),
      this.disjoint(withInputs, relation ^ 1),
      this.notFalse,
    ];
    if (relation === TRUE) return NO_CLAUSE;
    return this.derive([-this.#taken[place]!, this.edgeLiteral(relation)], hints);
  });

  /** One of the facts, as a clause. */
  #stated(parts: Term[]): Clause {
    const nested = suffixesOf("or", parts);
    const hints = nested.flatMap((term) => this.definitions(this.literal(term)));
    return this.derive(
      parts.map((part) => this.literal(part)),
      [this.unit(nested[0]!), ...hints],
    );
  }
}
