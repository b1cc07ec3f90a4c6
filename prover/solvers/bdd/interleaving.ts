// Events that each touch a few variables: images, and Ciardo's saturation.
// A position is half a level: it stands for a variable together with its next value.
import { FIRST_FREE_TAG, type Assignment, type Bdds } from "./bdds.ts";
import type { Step, Transitions } from "./breadth-first.ts";
import { FALSE, TRUE, type Edge } from "./nodes.ts";

export interface LocalEvent {
  /** Between present values and the next values of what is written. It must be kept. */
  readonly relation: Edge;
  /** The same before the inputs were hidden. */
  readonly withInputs: Edge;
  /** Every other position keeps its value. */
  readonly writes: ReadonlySet<number>;
}

const [FORWARD, BACKWARD, SATURATING] = [0, 1, 2];
const [IMAGE_TAG, SATURATION_TAG] = [0, 1];

export class Interleaving implements Transitions {
  /** The first position that each event reads or writes, or `positions` if it changes nothing. */
  readonly tops: readonly number[];
  readonly lastWrites: readonly number[];
  private readonly startingAt: number[][];

  constructor(
    private readonly bdds: Bdds,
    readonly events: readonly LocalEvent[],
    readonly positions: number,
    private readonly stateLevels: readonly number[],
  ) {
    this.tops = events.map(({ relation, writes }) =>
      writes.size === 0 ? positions : Math.min(bdds.level(relation) >> 1, ...writes),
    );
    this.lastWrites = events.map(({ writes }) => Math.max(-1, ...writes));
    this.startingAt = Array.from({ length: positions + 1 }, () => []);
    this.tops.forEach((top, event) => this.startingAt[top]!.push(event));
  }

  /** Events that change nothing are left out. */
  image(states: Edge): Edge {
    this.bdds.held.push(states);
    this.bdds.collectIfCrowded();
    return this.imageFrom(this.bdds.held.pop()!, 0);
  }

  /** The states from which the event can lead into `states`. */
  preimage(states: Edge, event: number): Edge {
    return this.fire(states, this.events[event]!.relation, event, 0, BACKWARD);
  }

  /** The states that any number of events lead to. It may collect garbage. */
  closure(states: Edge): Edge {
    this.bdds.held.push(states);
    const closed = this.saturate(states, 0);
    this.bdds.held.pop();
    return closed;
  }

  stepInto(states: Edge, target: Assignment): Step {
    const values = new Map(this.stateLevels.map((level) => [level, target.get(level) ?? 0]));
    for (const [event, { withInputs, writes }] of this.events.entries()) {
      for (const position of writes) {
        values.set(2 * position + 1, values.get(2 * position)!);
        values.delete(2 * position);
      }
      if (writes.size > 0 && this.bdds.satisfy(states, withInputs, values))
        return { values, event };
      for (const position of writes) values.set(2 * position, values.get(2 * position + 1)!);
    }
    throw new Error("no event leads to a state of the image");
  }

  private tag(kind: number, position: number): number {
    return FIRST_FREE_TAG - (kind * (this.positions + 1) + position);
  }

  /** The image under the events that start at `position` or below. */
  private imageFrom(f: Edge, position: number): Edge {
    if (f === FALSE || position === this.positions) return FALSE;
    const { bdds } = this;
    const [level, tag] = [2 * position, this.tag(IMAGE_TAG, position)];
    let image = bdds.recall(f, FALSE, tag);
    if (image >= 0) return image;
    const low = this.imageFrom(bdds.child(f, level, 0), position + 1);
    image = bdds.node(level, low, this.imageFrom(bdds.child(f, level, 1), position + 1));
    for (const event of this.startingAt[position]!) {
      image = bdds.or(image, this.fire(f, this.events[event]!.relation, event, position, FORWARD));
    }
    return bdds.store(f, FALSE, tag, image);
  }

  /** The closure under the events that start at `position` or below. */
  private saturate(f: Edge, position: number): Edge {
    if (f <= TRUE) return f;
    const { bdds } = this;
    const [level, tag] = [2 * position, this.tag(SATURATION_TAG, position)];
    const known = bdds.recall(f, FALSE, tag);
    if (known >= 0) return known;
    bdds.held.push(this.saturate(bdds.child(f, level, 0), position + 1));
    bdds.held.push(this.saturate(bdds.child(f, level, 1), position + 1));
    return bdds.store(f, FALSE, tag, this.join(position, SATURATING));
  }

  /** Fires what is left of an event's relation at `position`. */
  private fire(f: Edge, relation: Edge, event: number, position: number, mode: number): Edge {
    if (f === FALSE || relation === FALSE) return FALSE;
    if (relation === TRUE && position > this.lastWrites[event]!) return f;
    const { bdds } = this;
    const tag = this.tag(2 + 3 * event + mode, position);
    const known = bdds.recall(f, relation, tag);
    if (known >= 0) return known;
    const { held } = bdds;
    const at = held.push(FALSE, FALSE) - 2;
    for (let move = 0; move < 4; move++) {
      const [from, to] = [move >> 1, move & 1];
      const rest = this.after(relation, event, position, mode === BACKWARD ? 2 * to + from : move);
      const fired = this.fire(bdds.child(f, 2 * position, from), rest, event, position + 1, mode);
      held[at + to] = bdds.or(held[at + to]!, fired);
    }
    return bdds.store(f, relation, tag, this.join(position, mode));
  }

  /** The rest of a relation, given twice the present value plus the next one at `position`. */
  private after(relation: Edge, event: number, position: number, move: number): Edge {
    const rest = this.bdds.child(relation, 2 * position, move >> 1);
    if (move === 0 || move === 3 || this.events[event]!.writes.has(position)) {
      return this.bdds.child(rest, 2 * position + 1, move & 1);
    }
    return FALSE;
  }

  /** Makes a node of the two children on top of the held edges, saturated if that is the mode. */
  private join(position: number, mode: number): Edge {
    const { bdds } = this;
    const { held } = bdds;
    const at = held.length - 2;
    for (let grew = mode === SATURATING; grew;) {
      grew = false;
      for (const event of this.startingAt[position]!) {
        for (let move = 0; move < 4; move++) {
          const rest = this.after(this.events[event]!.relation, event, position, move);
          if (rest === FALSE) continue;
          bdds.collectIfCrowded();
          const fired = this.fire(held[at + (move >> 1)]!, rest, event, position + 1, mode);
          const before = held[at + (move & 1)]!;
          held[at + (move & 1)] = bdds.or(before, fired);
          grew ||= held[at + (move & 1)] !== before;
        }
      }
    }
    const high = held.pop()!;
    return bdds.node(2 * position, held.pop()!, high);
  }
}
