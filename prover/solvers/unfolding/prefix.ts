// What the unfolder takes and gives. Places, transitions, conditions and events are indices.

export interface Net {
  /** The initial tokens of each place. */
  readonly tokens: readonly number[];
  readonly transitions: readonly {
    readonly consumes: readonly number[];
    readonly produces: readonly number[];
  }[];
}

/** One token on a place. */
export interface Condition {
  readonly place: number;
  /** Absent for a token of the initial marking. */
  readonly producer?: number;
}

/** One firing of a transition. */
export interface Event {
  readonly transition: number;
  readonly preset: readonly number[];
  /** An earlier event, or the start, leads to the same marking, so nothing follows this one. */
  readonly cutOff: boolean;
}

/**
 * Each event comes after its causes. Every reachable marking is that of a configuration without
 * cut-offs, and every transition enabled there is an event that extends the configuration.
 */
export interface Prefix {
  readonly conditions: readonly Condition[];
  readonly events: readonly Event[];
}

/** The events that must fire to produce some conditions, in no order. */
export function causesOf({ conditions, events }: Prefix, wanted: readonly number[]): number[] {
  const causes = new Set<number>();
  for (const open = [...wanted]; open.length > 0;) {
    const { producer } = conditions[open.pop()!]!;
    if (producer === undefined || causes.has(producer)) continue;
    causes.add(producer);
    for (const condition of events[producer]!.preset) open.push(condition);
  }
  return [...causes];
}

/** The transitions of a configuration, in an order in which they can fire. */
export function runOf(prefix: Prefix, configuration: readonly number[]): number[] {
  return configuration.toSorted((a, b) => a - b).map((event) => prefix.events[event]!.transition);
}
