// Builds the places, transitions and arcs of a net from the lines of its graph.
import type { NetSignal, Transition } from "../../nets/stg.ts";
import { didYouMean } from "../../syntax/spelling.ts";
import type { Source } from "../source.ts";
import { shown, type Word } from "../words.ts";
import type { Sections } from "./sections.ts";

const NAME = String.raw`[\p{L}\p{N}_$][\p{L}\p{M}\p{N}_$.@:'\[\]]*`;
const WHOLE_NAME = new RegExp(`^${NAME}$`, "u");
const NODE = new RegExp(String.raw`^(${NAME})([-+~])?(?:/(\d{1,15}))?$`, "u");
const EDGES = { "+": "rise", "-": "fall", "~": "toggle" } as const;

/** What a transition does, apart from its arcs. */
interface Event {
  readonly label: string;
  readonly instance: number;
  readonly change?: Transition["change"];
}

interface OpenTransition {
  readonly name: string;
  readonly change?: Transition["change"];
  readonly consumes: Set<number>;
  readonly produces: Set<number>;
}

export class Graph {
  readonly signals: Pick<NetSignal, "name" | "kind">[] = [];
  readonly signalIndex = new Map<string, number>();
  readonly placeIndex = new Map<string, number>();
  readonly #dummies = new Set<string>();
  readonly #transitions = new Map<string, OpenTransition>();
  readonly #source: Source;

  constructor(source: Source, { declared, graph }: Sections) {
    this.#source = source;
    // ATACS lists initial values in this order, whatever the order of the declarations.
    for (const wanted of ["input", "output", "internal", "dummy"]) {
      for (const { name, kind } of declared) if (kind === wanted) this.#declare(name, kind);
    }
    if (graph!.ofStates) this.#addStateLines(graph!.lines);
    else for (const line of graph!.lines) this.#addArcs(line);
  }

  transitions(): Transition[] {
    return [...this.#transitions.values()].map(({ name, change, consumes, produces }) => ({
      name,
      ...(change && { change }),
      consumes: [...consumes],
      produces: [...produces],
    }));
  }

  /** The one spelling of a node's name: `a+/0` is `a+`, and a bare signal `a` is `a~`. */
  canonical(word: Word): string {
    const event = this.#eventOf(word);
    return event ? nameOf(event) : word.text;
  }

  place(name: string): number {
    if (!this.placeIndex.has(name)) this.placeIndex.set(name, this.placeIndex.size);
    return this.placeIndex.get(name)!;
  }

  #declare({ text, offset }: Word, kind: NetSignal["kind"] | "dummy"): void {
    if (!WHOLE_NAME.test(text)) {
      const reason = `${shown(text)} is not a name; list names with blanks between them`;
      throw this.#source.error(offset, reason);
    }
    const signal = this.signals[this.signalIndex.get(text) ?? -1];
    if (signal && signal.kind !== kind) {
      const reason = `${shown(text)} is also declared as an ${signal.kind}; remove or rename one`;
      throw this.#source.error(offset, reason);
    }
    if (kind === "dummy") this.#dummies.add(text);
    else if (!signal) this.signalIndex.set(text, this.signals.push({ name: text, kind }) - 1);
  }

  /** Undefined for a place. */
  #eventOf({ text, offset }: Word): Event | undefined {
    const match = NODE.exec(text);
    if (!match) {
      const reason = /\(\d+\)$/.test(text)
        ? "has a weight, but only arcs of weight 1 are supported"
        : "is not a place or a transition; write `p`, `a+`, `a-`, `a~` or `a+/1`";
      throw this.#source.error(offset, `${shown(text)} ${reason}`);
    }
    const [name, sign] = [match[1]!, match[2] as keyof typeof EDGES | undefined];
    const instance = Number(match[3] ?? 0);
    const signal = this.signalIndex.get(name);
    if (signal !== undefined) {
      return {
        label: name + (sign ?? "~"),
        instance,
        change: { signal, edge: EDGES[sign ?? "~"] },
      };
    }
    // A signal is hidden by declaring it a dummy, and its transitions then keep their signs.
    if (this.#dummies.has(name)) return { label: name + (sign ?? ""), instance };
    if (!sign && match[3] === undefined) return undefined;
    const [what, where] = sign
      ? ["signal", "`.inputs`, `.outputs` or `.internal`"]
      : ["dummy", "`.dummy`"];
    const near = didYouMean(name, sign ? this.signalIndex.keys() : this.#dummies);
    const reason = `${shown(name)} is not a declared ${what}; ${near ?? `add it to ${where}`}`;
    throw this.#source.error(offset, reason);
  }

  #transition(event: Event): OpenTransition {
    const name = nameOf(event);
    if (!this.#transitions.has(name)) {
      const arcs = { consumes: new Set<number>(), produces: new Set<number>() };
      this.#transitions.set(name, { name, change: event.change, ...arcs });
    }
    return this.#transitions.get(name)!;
  }

  #node(word: Word): OpenTransition | number {
    const event = this.#eventOf(word);
    return event ? this.#transition(event) : this.place(word.text);
  }

  #addArcs(line: readonly Word[]): void {
    const from = this.#node(line[0]!);
    for (const target of line.slice(1)) {
      const to = this.#node(target);
      let repeated: boolean;
      if (typeof from === "number") {
        if (typeof to === "number") {
          const remedy = "if one is a transition, declare it in `.dummy` or as a signal";
          throw this.#source.error(
            target.offset,
            `${arc(line[0]!, target)} joins two places; ${remedy}`,
          );
        }
        repeated = to.consumes.has(from);
        to.consumes.add(from);
      } else {
        const place = typeof to === "number" ? to : this.place(`<${from.name},${to.name}>`);
        repeated = from.produces.has(place);
        from.produces.add(place);
        if (typeof to !== "number") to.consumes.add(place);
      }
      if (repeated)
        this.#source.warn(target.offset, `${arc(line[0]!, target)} is repeated, and counts once`);
    }
  }

  /** A state is a place, and each arc is a transition of its own. */
  #addStateLines(lines: readonly (readonly Word[])[]): void {
    const instances = new Map<string, number>();
    const arcs = new Set<string>();
    for (const line of lines) {
      if (line.length % 2 === 0) {
        const reason = "a line of a state graph starts and ends with a state: `s0 a+ s1`";
        throw this.#source.error(line.at(-1)!.offset, reason);
      }
      let from = this.#state(line[0]!);
      for (let k = 1; k < line.length; k += 2) {
        const { text, offset } = line[k]!;
        const event = this.#eventOf(line[k]!);
        if (!event) {
          const reason = `${shown(text)} is not an event; declare it in \`.dummy\` or as a signal`;
          throw this.#source.error(offset, reason);
        }
        const to = this.#state(line[k + 1]!);
        const key = `${from} ${event.label} ${to}`;
        if (!arcs.has(key)) {
          const instance = instances.get(event.label) ?? 0;
          instances.set(event.label, instance + 1);
          const { consumes, produces } = this.#transition({ ...event, instance });
          consumes.add(from);
          produces.add(to);
        }
        arcs.add(key);
        from = to;
      }
    }
  }

  #state({ text, offset }: Word): number {
    if (WHOLE_NAME.test(text)) return this.place(text);
    throw this.#source.error(
      offset,
      `expected a state, as in \`s0 a+ s1\`, but found ${shown(text)}`,
    );
  }
}

function arc(from: Word, to: Word): string {
  return `the arc from ${shown(from.text)} to ${shown(to.text)}`;
}

function nameOf({ label, instance }: Event): string {
  return instance === 0 ? label : `${label}/${instance}`;
}
