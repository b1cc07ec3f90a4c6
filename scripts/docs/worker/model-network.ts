// A model's links and joints, with those of the blocks within it, as one graph.
import { isFamily } from "../../../theories/generators/meaning.ts";
import { unroll } from "../../../theories/generators/netlist.ts";
import type { Family, Part } from "../../../theories/generators/sheet.ts";
import type { ModelSheet } from "../../../theories/link-joint/building/builder.ts";
import type { Action, Place, SubBlock } from "../../../theories/link-joint/building/structure.ts";
import type { Diagram, DiagramNode } from "../facts.ts";
import { constantOf } from "./components.ts";

/** One body of a model, where it is placed. */
export interface Level {
  readonly sheet: ModelSheet;
  /** Absent when only the outermost body is drawn. */
  readonly part: Part | undefined;
  /** The node of each link and port, of each joint by name, and of each block that stays closed. */
  readonly nodes: Map<Place | string, number>;
  readonly inner: Map<SubBlock, Level>;
  readonly outer: readonly [Level, SubBlock] | undefined;
}

/** The actions by which words pass the ports of a complex joint, in the order of the ports. */
function crossings({ actions }: ModelSheet, block: SubBlock, side: "fills" | "drains"): Action[] {
  return actions.filter((each) => each.joint === block.name && each[side][0]!.place === block);
}

/** The node that a word is really taken from, or given to. */
function endOf(level: Level, place: Place, side: "fills" | "drains"): number {
  if (level.nodes.has(place)) return level.nodes.get(place)!;
  if (place.kind === "block") {
    const inner = level.inner.get(place)!;
    const joint = side === "fills" ? "the input" : "the output";
    const exposed = inner.sheet.actions.find((each) => each.joint === joint)!;
    return endOf(inner, exposed[side][0]!.place, side);
  }
  const [outer, block] = level.outer!;
  const ports = crossings(outer.sheet, block, side === "fills" ? "drains" : "fills");
  return endOf(outer, ports[(place as { index: number }).index]![side][0]!.place, side);
}

export class Network implements Diagram {
  readonly nodes: DiagramNode[] = [];
  readonly edges: Diagram["edges"][number][] = [];
  readonly top: Level;

  /** Without a part, the blocks within stay closed and the slots stay open. */
  constructor(family: Family, part?: Part) {
    const sheet = (part ? unroll(part).sheet : family.sheets.at(-1)) as ModelSheet;
    this.top = { sheet, part, nodes: new Map(), inner: new Map(), outer: undefined };
    for (const port of [...sheet.sources, ...sheet.sinks]) {
      this.#add(this.top, port, { kind: port.kind, name: port.name, within: [] });
    }
    this.#place(this.top, [], 0);
    this.#connect(this.top);
  }

  #add(level: Level, key: Place | string, node: DiagramNode): void {
    level.nodes.set(key, this.nodes.push(node) - 1);
  }

  /** The levels of a recursion are numbered, rather than drawn one within the next. */
  #place(level: Level, within: readonly string[], turn: number): void {
    const { sheet, part } = level;
    const recurs = (each: Place) => each.kind === "block" && each.part.origin === part?.origin;
    const isNumbered = turn > 0 || sheet.holders.some(recurs);
    const named = (name: string) => (isNumbered ? `${name}[${turn}]` : name);
    for (const name of new Set(sheet.actions.flatMap((each) => (each.control ? each.joint : [])))) {
      this.#add(level, name, { kind: "joint", name: named(name), within });
    }
    const holders = sheet.holders.toSorted((a, b) => Number(recurs(a)) - Number(recurs(b)));
    for (const holder of holders) {
      const name = named(holder.name);
      if (holder.kind === "link") this.#add(level, holder, { kind: "link", name, within });
      else if (!part) {
        const { origin } = holder.part;
        const label = isFamily(origin) ? constantOf(origin).name : origin.name;
        const note = label === name ? undefined : label;
        const kind = isFamily(origin) ? "module" : "slot";
        this.#add(level, holder, { kind, name, note, within });
      } else {
        const placed = unroll(part).resolve(holder.part);
        const body = unroll(placed);
        const inner: Level = {
          sheet: body.sheet as ModelSheet,
          part: placed,
          nodes: new Map(),
          inner: new Map(),
          outer: [level, holder],
        };
        level.inner.set(holder, inner);
        if (recurs(holder)) this.#place(inner, within, turn + 1);
        else this.#place(inner, [...within, `${name}: ${constantOf(body.family).name}`], 0);
      }
    }
  }

  #join(from: number, to: number, keeps = false): void {
    const known = this.edges.find((each) => each.from === from && each.to === to);
    if (known) known.keeps &&= keeps;
    else this.edges.push({ from, to, keeps });
  }

  #connect(level: Level): void {
    for (const { joint, control, drains, keeps, fills } of level.sheet.actions) {
      const ends = (accesses: Action["drains"], side: "fills" | "drains") =>
        accesses.map(({ place }) => endOf(level, place, side));
      if (control) {
        const node = level.nodes.get(joint)!;
        for (const from of ends(drains, "drains")) this.#join(from, node);
        for (const from of ends(keeps, "drains")) this.#join(from, node, true);
        for (const to of ends(fills, "fills")) this.#join(node, to);
        continue;
      }
      // A word passes a port. An opened block's own joints show that.
      const isOpened = [...level.inner.keys()].some(({ name }) => name === joint);
      if (level.outer || isOpened) continue;
      this.#join(ends(drains, "drains")[0]!, ends(fills, "fills")[0]!);
    }
    for (const inner of level.inner.values()) this.#connect(inner);
  }
}
