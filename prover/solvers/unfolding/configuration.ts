// Clauses whose models are the configurations of a prefix that hold no cut-off.
import { Solver } from "../sat/solver.ts";
import { runOf, type Prefix } from "./prefix.ts";

const PAIRWISE_LIMIT = 5;

/** A solver, with literals that stand for gates. */
export class Clauses {
  readonly solver = new Solver();
  #variables = 0;

  variable(): number {
    return ++this.#variables;
  }

  and(literals: readonly number[]): number {
    if (literals.length === 1) return literals[0]!;
    const gate = this.variable();
    for (const literal of literals) this.solver.addClause([-gate, literal]);
    this.solver.addClause([gate, ...literals.map((literal) => -literal)]);
    return gate;
  }

  or(literals: readonly number[]): number {
    return -this.and(literals.map((literal) => -literal));
  }

  atMostOne(literals: readonly number[]): void {
    let earlier: number[] = [];
    for (const literal of literals) {
      if (earlier.length === PAIRWISE_LIMIT) earlier = [this.or(earlier)];
      for (const other of earlier) this.solver.addClause([-literal, -other]);
      earlier.push(literal);
    }
  }
}

export class Configuration {
  /** For each event that is not a cut-off, the variable that says that it has fired. */
  readonly #fired = new Map<number, number>();
  /** For each condition that no cut-off produces, the literal that says that it holds. */
  readonly #holds = new Map<number, number>();
  readonly #marks = new Map<number, number>();
  readonly #conditionsOn = new Map<number, number[]>();
  readonly #eventsOf = new Map<number, number[]>();

  constructor(
    private readonly prefix: Prefix,
    private readonly clauses: Clauses,
  ) {
    const consumers = prefix.conditions.map((): number[] => []);
    prefix.events.forEach(({ transition, preset, cutOff }, event) => {
      append(this.#eventsOf, transition, event);
      if (cutOff) return;
      this.#fired.set(event, clauses.variable());
      for (const condition of preset) consumers[condition]!.push(this.#fired.get(event)!);
    });
    prefix.conditions.forEach(({ place, producer }, condition) => {
      if (producer !== undefined && !this.#fired.has(producer)) return;
      const produced = producer === undefined ? [] : [this.#fired.get(producer)!];
      const takers = consumers[condition]!;
      for (const cause of produced)
        for (const taker of takers) clauses.solver.addClause([-taker, cause]);
      clauses.atMostOne(takers);
      this.#holds.set(condition, clauses.and([...produced, ...takers.map((taker) => -taker)]));
      append(this.#conditionsOn, place, condition);
    });
  }

  /** Says that the place has a token. */
  marks(place: number): number {
    if (!this.#marks.has(place)) {
      const conditions = this.#conditionsOn.get(place) ?? [];
      this.#marks.set(place, this.clauses.or(conditions.map((b) => this.#holds.get(b)!)));
    }
    return this.#marks.get(place)!;
  }

  /** Says that one of the transitions is enabled. */
  enables(transitions: readonly number[]): number {
    const events = transitions.flatMap((transition) => this.#eventsOf.get(transition) ?? []);
    const presets = events.map((e) =>
      this.prefix.events[e]!.preset.map((b) => this.#holds.get(b)!),
    );
    return this.clauses.or(presets.map((preset) => this.clauses.and(preset)));
  }

  /** The marked places in the solver's last model. */
  marking(): number[] {
    const holding = [...this.#holds].filter(([, literal]) => this.clauses.solver.value(literal));
    return holding.map(([condition]) => this.prefix.conditions[condition]!.place);
  }

  /** A run to the configuration of the solver's last model. */
  run(): number[] {
    const fired = [...this.#fired].filter(([, variable]) => this.clauses.solver.value(variable));
    return runOf(
      this.prefix,
      fired.map(([event]) => event),
    );
  }
}

function append(lists: Map<number, number[]>, key: number, item: number): void {
  if (lists.has(key)) lists.get(key)!.push(item);
  else lists.set(key, [item]);
}
