// Events that each touch a few variables: images, and Ciardo's saturation in either direction.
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

/** What is left of an event at a position. */
interface Stage {
  readonly event: number;
  readonly relation: Edge;
  readonly position: number;
  /** Whether all that is left is to change nothing. */
  readonly done: boolean;
  /** The first of its cache tags, one for each mode. */
  readonly tag: number;
  /** The next stage for each move, which is twice the present value plus the next one. */
  moves?: (Stage | undefined)[];
}

/** A mode is a sum of these. */
const [FORWARD, BACKWARD, SATURATING] = [0, 1, 2];
const MODES = 4;

export class Interleaving implements Transitions {
  /** The first position that each event reads or writes, or `positions` if it changes nothing. */
  readonly tops: readonly number[];
  readonly lastWrites: readonly number[];
  private readonly startingAt: Stage[][];
  private readonly stages = new Map<string, Stage>();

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
    this.tops.forEach((top, event) => {
      this.startingAt[top]!.push(this.stage(event, events[event]!.relation, top));
    });
  }

  /** Events that change nothing are left out. */
  image(states: Edge): Edge {
    this.bdds.held.push(states);
    this.bdds.collectIfCrowded();
    return this.imageFrom(this.bdds.held.pop()!, 0);
  }

  /** The states of `within` from which the event can lead into `states`. */
  preimage(states: Edge, event: number, within: Edge): Edge {
    return this.fire(states, within, this.stage(event, this.events[event]!.relation, 0), BACKWARD);
  }

  /** The states that any number of events lead to. It may collect garbage. */
  closure(states: Edge): Edge {
    return this.saturateHeld(states, TRUE, 0, FORWARD + SATURATING);
  }

  /** The states that lead to `states` without leaving `within`. It may collect garbage. */
  backwardClosure(states: Edge, within: Edge): Edge {
    return this.saturateHeld(states, within, 0, BACKWARD + SATURATING);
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

  /** Each position has a cache tag for each mode, and after those come the stages. */
  private tag(index: number): number {
    return FIRST_FREE_TAG - MODES * index;
  }

  private stage(event: number, relation: Edge, position: number): Stage {
    const key = `${event} ${relation} ${position}`;
    let stage = this.stages.get(key);
    if (!stage) {
      const done = relation === TRUE && position > this.lastWrites[event]!;
      const tag = this.tag(this.positions + this.stages.size);
      this.stages.set(key, (stage = { event, relation, position, done, tag, moves: undefined }));
    }
    return stage;
  }

  /** The stage after a move from the value `from` to `to`, in the direction of the mode. */
  private after(stage: Stage, from: number, to: number, mode: number): Stage | undefined {
    stage.moves ??= this.movesOf(stage);
    return stage.moves[mode & BACKWARD ? 2 * to + from : 2 * from + to];
  }

  private movesOf({ event, relation, position }: Stage): (Stage | undefined)[] {
    const { bdds } = this;
    return [0, 1, 2, 3].map((move) => {
      const [present, next] = [move >> 1, move & 1];
      if (present !== next && !this.events[event]!.writes.has(position)) return undefined;
      const rest = bdds.child(bdds.child(relation, 2 * position, present), 2 * position + 1, next);
      return rest === FALSE ? undefined : this.stage(event, rest, position + 1);
    });
  }

  /** The image under the events that start at `position` or below. */
  private imageFrom(f: Edge, position: number): Edge {
    if (f === FALSE || position === this.positions) return FALSE;
    const { bdds } = this;
    const [level, tag] = [2 * position, this.tag(position) - FORWARD];
    let image = bdds.recall(f, TRUE, tag);
    if (image >= 0) return image;
    const low = this.imageFrom(bdds.child(f, level, 0), position + 1);
    image = bdds.node(level, low, this.imageFrom(bdds.child(f, level, 1), position + 1));
    for (const stage of this.startingAt[position]!) {
      image = bdds.or(image, this.fire(f, TRUE, stage, FORWARD));
    }
    return bdds.store(f, TRUE, tag, image);
  }

  private saturateHeld(f: Edge, within: Edge, position: number, mode: number): Edge {
    const { bdds } = this;
    const inside = bdds.and(f, within);
    bdds.held.push(inside, within);
    const closed = this.saturate(inside, within, position, mode);
    bdds.held.length -= 2;
    return closed;
  }

  /** The closure of a part of `within`, under the events that start at `position` or below. */
  private saturate(f: Edge, within: Edge, position: number, mode: number): Edge {
    if (f === FALSE || f === within) return f;
    const { bdds } = this;
    const [level, tag] = [2 * position, this.tag(position) - mode];
    const known = bdds.recall(f, within, tag);
    if (known >= 0) return known;
    for (let side = 0; side < 2; side++) {
      const child = bdds.child(f, level, side);
      bdds.held.push(this.saturate(child, bdds.child(within, level, side), position + 1, mode));
    }
    return bdds.store(f, within, tag, this.join(within, position, mode));
  }

  private fire(f: Edge, within: Edge, stage: Stage, mode: number): Edge {
    if (f === FALSE || within === FALSE) return FALSE;
    const { bdds } = this;
    const { position } = stage;
    if (stage.done) {
      if (!(mode & BACKWARD)) return f;
      return mode & SATURATING ? this.saturateHeld(f, within, position, mode) : bdds.and(f, within);
    }
    const known = bdds.recall(f, within, stage.tag - mode);
    if (known >= 0) return known;
    const { held } = bdds;
    const at = held.push(FALSE, FALSE) - 2;
    for (let move = 0; move < 4; move++) {
      const [from, to] = [move >> 1, move & 1];
      const rest = this.after(stage, from, to, mode);
      if (!rest) continue;
      const source = bdds.child(f, 2 * position, from);
      const fired = this.fire(source, bdds.child(within, 2 * position, to), rest, mode);
      held[at + to] = bdds.or(held[at + to]!, fired);
    }
    return bdds.store(f, within, stage.tag - mode, this.join(within, position, mode));
  }

  /** Makes a node of the two children on top of the held edges, saturated if that is the mode. */
  private join(within: Edge, position: number, mode: number): Edge {
    const { bdds } = this;
    const { held } = bdds;
    const at = held.length - 2;
    for (let grew = mode >= SATURATING; grew;) {
      grew = false;
      for (const stage of this.startingAt[position]!) {
        for (let move = 0; move < 4; move++) {
          const [from, to] = [move >> 1, move & 1];
          const rest = this.after(stage, from, to, mode);
          if (!rest) continue;
          bdds.collectIfCrowded();
          const fired = this.fire(
            held[at + from]!,
            bdds.child(within, 2 * position, to),
            rest,
            mode,
          );
          const before = held[at + to]!;
          held[at + to] = bdds.or(before, fired);
          grew ||= held[at + to] !== before;
        }
      }
    }
    const high = held.pop()!;
    return bdds.node(2 * position, held.pop()!, high);
  }
}
