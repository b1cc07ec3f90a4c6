// DE's names as Verilog's: escaped where they need it, and `A_0`, `A_1`, ... as one vector.
import { FreshNames } from "../../fresh-names.ts";
import { KEYWORDS, LATER_KEYWORDS, WIDTH_LIMIT } from "../words.ts";

/** What even an escaped name cannot hold, or what a preprocessor would act on inside one. */
const ILLEGAL = /[^!-~]|[`"]|[/(](?=[/*])/gu;

/** One of Verilog's name spaces. Its names are ready to print. */
export class Identifiers {
  readonly #names = new FreshNames([], ILLEGAL);

  take(wanted: string): string {
    return identifier(this.#names.take(wanted));
  }

  takeAll(wanted: readonly string[]): string[] {
    return this.#names.takeAll(wanted).map(identifier);
  }
}

function identifier(name: string): string {
  const isPlain =
    /^[A-Za-z_][\w$]*$/.test(name) && !KEYWORDS.has(name) && !LATER_KEYWORDS.has(name);
  return isPlain ? name : `\\${name} `;
}

/** A single wire or a vector. Its members are positions in the list that was grouped. */
export interface Bus {
  readonly name: string;
  readonly members: readonly number[];
}

/** A bit of a bus. */
export interface Pin {
  readonly bus: Bus;
  readonly index: number;
}

export const ZERO: Pin = { bus: { name: "", members: [] }, index: 0 };

/** Ports must keep their order, so among them only neighbours are grouped. */
export function groupBuses(names: readonly string[], which: "neighbours" | "any"): Bus[] {
  const buses: { name: string; members: number[] }[] = [];
  const open = new Map<string, (typeof buses)[number]>();
  names.forEach((name, position) => {
    const [, stem, index] = /^(.+)_(0|[1-9]\d*)$/s.exec(name) ?? [];
    const bus = stem === undefined ? undefined : open.get(stem);
    const follows = bus?.members.length === Number(index) && Number(index) < WIDTH_LIMIT;
    if (bus && follows && (which === "any" || bus === buses.at(-1))) {
      bus.name = stem!;
      bus.members.push(position);
    } else {
      buses.push({ name, members: [position] });
      if (index === "0") open.set(stem!, buses.at(-1)!);
    }
  });
  return buses;
}

export function named(buses: readonly Bus[], identifiers: Identifiers): Bus[] {
  const names = identifiers.takeAll(buses.map(({ name }) => name));
  return buses.map(({ members }, k) => ({ name: names[k]!, members }));
}

export function rangeOf(width: number): string {
  return width > 1 ? `[${width - 1}:0] ` : "";
}

/** `count` bits from `first` on, of a name that `rangeOf(width)` declared. */
export function slice(name: string, width: number, first: number, count: number): string {
  if (count === width) return name;
  return count === 1 ? `${name}[${first}]` : `${name}[${first + count - 1}:${first}]`;
}

/** The pins, the least significant first, as one expression. */
export function joined(pins: readonly Pin[]): string {
  const parts: string[] = [];
  for (let start = 0, end = 1; start < pins.length; end++) {
    const { bus, index } = pins[start]!;
    const [count, isZero] = [end - start, bus === ZERO.bus];
    if (pins[end]?.bus === bus && (isZero || pins[end]!.index === index + count)) continue;
    parts.push(isZero ? `${count}'b0` : slice(bus.name, bus.members.length, index, count));
    start = end;
  }
  return parts.length === 1 ? parts[0]! : `{${parts.toReversed().join(", ")}}`;
}
