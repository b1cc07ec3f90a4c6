// The states at each distance from the initial ones, and shortest paths through them.
import type { Assignment, Bdds } from "./bdds.ts";
import { FALSE, type Edge } from "./nodes.ts";

/** A state with its inputs, and the event that is taken. A level without a value is false. */
export interface Step {
  readonly values: Assignment;
  readonly event: number;
}

export interface Transitions {
  /** The states one step after those of `states`. It may collect garbage. */
  image(states: Edge): Edge;
  /** A step from one of `states` to the state `target`. There must be one. */
  stepInto(states: Edge, target: Assignment): Step;
}

export class BreadthFirst {
  private readonly rings: Edge[];
  private seen: Edge;

  constructor(
    private readonly bdds: Bdds,
    private readonly transitions: Transitions,
    initial: Edge,
    private readonly report: (distance: number) => void,
  ) {
    this.seen = bdds.keep(initial);
    this.rings = [bdds.keep(initial)];
  }

  /** The states that are first reached after `distance` steps. */
  ring(distance: number): Edge {
    const { bdds, rings } = this;
    while (rings.length <= distance) {
      this.report(rings.length);
      const next = bdds.and(this.transitions.image(rings.at(-1)!), this.seen ^ 1);
      const seen = bdds.keep(bdds.or(this.seen, next));
      bdds.release(this.seen);
      this.seen = seen;
      rings.push(bdds.keep(next));
    }
    return rings[distance]!;
  }

  /** Every reachable state. */
  closure(): Edge {
    while (this.rings.at(-1) !== FALSE) this.ring(this.rings.length);
    return this.seen;
  }

  /** A shortest path that ends with the step that `lastStepIn` finds in a ring. */
  pathTo(lastStepIn: (ring: Edge) => Step | undefined): Step[] | undefined {
    for (let distance = 0; this.ring(distance) !== FALSE; distance++) {
      const last = lastStepIn(this.ring(distance));
      if (!last) continue;
      const path = [last];
      while (distance-- > 0) {
        path.push(this.transitions.stepInto(this.ring(distance), path.at(-1)!.values));
      }
      return path.reverse();
    }
    return undefined;
  }
}
