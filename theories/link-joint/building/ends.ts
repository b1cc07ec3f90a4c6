// Who drains and who fills each link and port of a model. Each end belongs to one joint.
import type { Bit, Builder, Shape, Wire } from "../../generators/index.ts";
import { describeShape, sameShape } from "../../generators/shapes.ts";
import { buildError, checkWire } from "../../generators/wires.ts";
import { choice } from "./cells.ts";
import type { Access, Action, Place } from "./structure.ts";

/** The end of a link, or a source, that a joint takes words from. */
export interface Readable<S extends Shape = Shape> {
  readonly full: Wire<Bit>;
  readonly data: Wire<S>;
}

/** The end of a link, or a sink, that a joint gives words to. */
export interface Writable<S extends Shape = Shape> {
  /** On while there is no room. */
  readonly blocked: Wire<Bit>;
  with(data: Wire<S>): Filling;
}

export type Link<S extends Shape = Shape> = Readable<S> & Writable<S>;

export interface Filling {
  readonly target: Writable;
  readonly data: Wire;
}

/** The action happens, given `go`, when the links to drain or keep are full, and those to fill empty. */
export interface GuardedAction {
  readonly name?: string;
  readonly when?: Wire<Bit>;
  readonly drain?: readonly Readable[];
  readonly keep?: readonly Readable[];
  readonly fill?: readonly Filling[];
}

/** One end of a place, with the actions that use it. They must all be one joint's. */
interface End {
  readonly place: Place;
  readonly act: Wire<Bit>;
  readonly data: Wire;
  readonly uses: { act: Wire<Bit>; data: Wire }[];
  joint?: string;
}

const FIELDS = ["name", "when", "drain", "keep", "fill"];

export class Ends {
  readonly #readers = new Map<Readable, End>();
  readonly #writers = new Map<Writable, End>();

  constructor(readonly sheet: Builder) {}

  readable<S extends Shape>(
    place: Place,
    full: Wire<Bit>,
    data: Wire<S>,
    act: Wire<Bit>,
  ): Readable<S> {
    const readable = { full, data };
    this.#readers.set(readable, { place, act, data, uses: [] });
    return readable;
  }

  writable<S extends Shape, T extends object>(
    base: T,
    place: Place,
    blocked: Wire<Bit>,
    data: Wire<S>,
    act: Wire<Bit>,
  ): T & Writable<S> {
    const target: T & Writable<S> = Object.assign(base, {
      blocked,
      with: (given: Wire<S>) => ({ target, data: checkWire(given) }),
    });
    this.#writers.set(target, { place, act, data, uses: [] });
    return target;
  }

  reader(key: Readable, joint?: string): End {
    return this.#endOf(this.#readers, key, joint);
  }

  writer(key: Writable, joint?: string): End {
    return this.#endOf(this.#writers, key, joint);
  }

  /** Gives the action's ends to the joint. Scripts are not type-checked, so this checks its form. */
  claim(joint: string, action: GuardedAction): void {
    const stray = Object.keys(action).find((field) => !FIELDS.includes(field));
    if (stray) {
      throw buildError(`an action of ${joint} has no field ${stray}; use ${FIELDS.join(", ")}`);
    }
    const { drain = [], keep = [], fill = [] } = action;
    if (![drain, keep, fill].every(Array.isArray)) {
      throw buildError(`what ${joint} drains, keeps or fills must be a list; put it in [ ]`);
    }
    for (const each of [...drain, ...keep]) this.reader(each, joint);
    for (const each of fill) {
      if (!each?.target) throw buildError(`${joint} fills with nothing; write link.with(data)`);
      this.writer(each.target, joint);
    }
  }

  #endOf<K>(ends: ReadonlyMap<K, End>, key: K, joint?: string): End {
    const end = ends.get(key);
    const [verb, role] =
      ends === (this.#readers as unknown) ? ["drain", "readers"] : ["fill", "writers"];
    if (!end)
      throw buildError(
        `${joint} is given something to ${verb} that is no link or port of ${this.sheet.name}`,
      );
    if (joint === undefined || (end.joint ??= joint) === joint) return end;
    throw buildError(
      `${end.place.name} has two ${role}, ${end.joint} and ${joint}; a link joins one joint to one other`,
    );
  }

  actionFor(
    head: Omit<Action, "drains" | "keeps" | "fills">,
    { drain = [], keep = [], fill = [] }: GuardedAction,
    inner: { drains?: Access[]; fills?: Access[] } = {},
  ): Action {
    const { name, joint, act } = head;
    const use = (end: End, data: Wire): Access => {
      if (!sameShape(data.shape, end.data.shape)) {
        const [wanted, given] = [end.data, data].map((wire) => describeShape(wire.shape));
        throw buildError(
          `${end.place.name} holds a ${wanted}, but ${name} gives it ${data.name}, a ${given}`,
        );
      }
      end.uses.push({ act, data });
      return { place: end.place, data };
    };
    const drains = [
      ...drain.map((each) => use(this.#endOf(this.#readers, each, joint), each.data)),
      ...(inner.drains ?? []),
    ];
    const keeps = keep.map((each) => ({
      place: this.#endOf(this.#readers, each, joint).place,
      data: each.data,
    }));
    const fills = [
      ...fill.map(({ target, data }) => use(this.#endOf(this.#writers, target, joint), data)),
      ...(inner.fills ?? []),
    ];
    const places = [...drains, ...keeps, ...fills].map(({ place }) => place);
    const twice = places.find((place, k) => places.indexOf(place) < k);
    if (twice)
      throw buildError(
        `${name} uses ${twice.name} twice; a link is full or empty, so one action cannot both drain and fill it`,
      );
    if (keeps.some(({ place }) => place.kind === "block"))
      throw buildError(`${name} keeps a complex link; it can only drain one`);
    if (drains.length + fills.length === 0)
      throw buildError(`${name} neither drains nor fills anything`);
    return { ...head, drains, keeps, fills };
  }

  /** Drives each end from the actions that use it. */
  connect(): void {
    for (const end of [...this.#readers.values(), ...this.#writers.values()]) {
      if (end.uses.length === 0 && end.place.kind !== "link") {
        throw buildError(
          `${end.place.name} of ${this.sheet.name} is not connected; no action uses it`,
        );
      }
      this.sheet.drive(end.act, this.sheet.or(...end.uses.map(({ act }) => act)));
    }
    for (const [target, { data, uses }] of this.#writers) {
      // A link that nothing fills never opens its latches, so any wire of its shape will do.
      const [last = { data: (target as Link).data }, ...others] = uses.toReversed();
      this.sheet.drive(
        data,
        others.reduce((rest, use) => choice(this.sheet, use.act, use.data, rest), last.data),
      );
    }
  }
}
