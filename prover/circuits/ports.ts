// The ports of a link-joint netlist, found by their conventional names or named by the user.
import type { Circuit } from "../../kernel/index.ts";
import { InputError } from "../errors.ts";
import { didYouMean } from "../syntax/spelling.ts";
import { inputNames, outputNames } from "./names.ts";

/** An input or an output of the top module. */
export interface Pin {
  readonly side: "input" | "output";
  readonly name: string;
}

/**
 * Where words go in or out. If `act` is an output the netlist is a joint there, and the link is
 * outside. If it is an input the netlist is the link. A status is 1 when its link is full.
 */
export interface Port {
  readonly direction: "in" | "out";
  readonly act: Pin;
  readonly status: Pin;
  readonly data: readonly Pin[];
}

export interface Ports {
  readonly channels: readonly Port[];
  readonly go: readonly Pin[];
}

/** For each role, the names that a port numbered `#` may have. The first that exists is taken. */
const CONVENTIONS = {
  "in-status": ["FULL-IN#", "READY-IN#-", "STATUS#"],
  "in-act": ["IN#-ACT", "FILL#", "ACT#"],
  "in-data": ["DATA#-IN", "DATA-IN#", "BIT-IN#"],
  "out-status": ["EMPTY-OUT#-", "READY-OUT#", "STATUS#"],
  "out-act": ["OUT#-ACT", "DRAIN#", "ACT#", "DR-LRESULT#"],
  "out-data": ["DATA#-OUT", "DATA-OUT#", "BIT-OUT#", "RESULT-OUT#"],
  go: ["GO"],
};
type Role = keyof typeof CONVENTIONS;

/** Other formats cannot spell the conventional names, so `data_in[3]` counts as `DATA-IN_3`. */
function folded(name: string): string {
  const [, stem, index] = /^(.*?)(?:_(\d+)|\[(\d+)\])?$/s
    .exec(name)!
    .filter((m) => m !== undefined);
  return stem!.toUpperCase().replaceAll("_", "-") + (index === undefined ? "" : `_${index}`);
}

export function pinsOf(circuit: Circuit): Pin[] {
  return [
    ...inputNames(circuit).map((name): Pin => ({ side: "input", name })),
    ...outputNames(circuit).map((name): Pin => ({ side: "output", name })),
  ];
}

class Pins {
  readonly #byName: Map<string, Pin>;
  readonly #byStem = new Map<string, { index: number; pin: Pin }[]>();

  constructor(
    readonly circuit: Circuit,
    readonly pins = pinsOf(circuit),
  ) {
    this.#byName = new Map(pins.map((pin) => [folded(pin.name), pin]));
    for (const pin of pins) {
      const [stem, index] = folded(pin.name).split("_") as [string, string?];
      if (index === undefined) continue;
      if (!this.#byStem.has(stem)) this.#byStem.set(stem, []);
      this.#byStem.get(stem)!.push({ index: Number(index), pin });
    }
  }

  /** The pin of that name, or else every pin `NAME_k`, in the order of `k`. */
  word(name: string): Pin[] {
    const single = this.#byName.get(folded(name));
    if (single) return [single];
    const bits = this.#byStem.get(folded(name)) ?? [];
    return bits.toSorted((a, b) => a.index - b.index).map(({ pin }) => pin);
  }

  conventional(role: Role, number = ""): Pin[] {
    const words = CONVENTIONS[role].map((pattern) => this.word(pattern.replace("#", number)));
    return words.find((word) => word.length > 0) ?? [];
  }

  /** `NAME` or `NAME,NAME,...` from the command line. */
  named(option: string, kind: string, names: string): Pin[] {
    return names.split(",").flatMap((name) => {
      const exact = this.pins.find((pin) => pin.name === name);
      if (exact || this.word(name).length > 0) return exact ?? this.word(name);
      const known = this.pins.map((pin) => pin.name);
      const remedy = didYouMean(name, known) ?? `it has ${known.slice(0, 8).join(" ")}`;
      throw new InputError(`${option}: ${this.circuit.name} has no ${kind} ${name}; ${remedy}`);
    });
  }
}

/** `options` are `ROLE=NAME`. Giving a role again describes a further port. */
export function findPorts(circuit: Circuit, options: readonly string[] = []): Ports {
  const pins = new Pins(circuit);
  const given = new Map<string, Pin[][]>(Object.keys(CONVENTIONS).map((role) => [role, []]));
  for (const option of options) {
    const [, role = "", names = ""] = /^([^=]*)=(.+)$/s.exec(option) ?? [];
    if (given.has(role)) given.get(role)!.push(pins.named("--port", "port", names));
    else throw new InputError(`--port ${option}: write ROLE=NAME, with one of ${roles(given)}`);
  }
  const channels = (["in", "out"] as const).flatMap((way) => channelsOf(way, pins, given));
  const go = given.get("go")!.flat();
  // To assume that an output is 1 could rule out every state.
  const driven = go.find(({ side }) => side === "output");
  if (driven) throw new InputError(`--port: go must be an input, but ${driven.name} is an output`);
  const usual = pins.conventional("go").filter(({ side }) => side === "input");
  return { channels, go: go.length > 0 ? go : usual };
}

/** The names of the pins on that side that have no role. */
export function outsidePorts(circuit: Circuit, ports: Ports, side: Pin["side"]): string[] {
  const ofChannels = ports.channels.flatMap(({ act, status, data }) => [act, status, ...data]);
  const used = [...ofChannels, ...ports.go].filter((pin) => pin.side === side);
  const names = new Set(used.map(({ name }) => name));
  return (side === "input" ? inputNames : outputNames)(circuit).filter((name) => !names.has(name));
}

const roles = (given: ReadonlyMap<string, unknown>): string => [...given.keys()].join(", ");

function channelsOf(direction: "in" | "out", pins: Pins, given: Map<string, Pin[][]>): Port[] {
  const parts = (["status", "act", "data"] as const).map((part): Role => `${direction}-${part}`);
  const numbers: string[] = [];
  while (pins.conventional(parts[0]!, String(numbers.length)).length > 0) {
    numbers.push(String(numbers.length));
  }
  const count = Math.max(1, numbers.length, ...parts.map((role) => given.get(role)!.length));
  return Array.from({ length: count }, (_, k) => k).flatMap((k): Port[] => {
    const [status, act, own] = parts.map(
      (r) => given.get(r)![k] ?? pins.conventional(r, numbers[k]),
    );
    const isNamed = parts.some((role) => given.get(role)![k]);
    const dataSide = direction === "in" ? "input" : "output";
    const data = own!.length > 0 ? own! : sharedData(parts[2]!, pins);
    const fault =
      status!.length !== 1 || act!.length !== 1
        ? `needs one ${parts[0]} and one ${parts[1]}`
        : status![0]!.side === act![0]!.side
          ? "needs one of its status and its act to be an input, and the other an output"
          : data.some((pin) => pin.side !== dataSide) && `needs its data to be ${dataSide}s`;
    if (!fault) return [{ direction, status: status![0]!, act: act![0]!, data }];
    if (isNamed) throw new InputError(`--port: the ${direction}put port ${fault}`);
    return [];
  });
}

/** A branch has one word for all its ports, and an adder has several words for one. */
function sharedData(role: Role, pins: Pins): Pin[] {
  const data = pins.conventional(role);
  if (data.length > 0) return data;
  for (let k = 0, word; (word = pins.conventional(role, String(k))).length > 0; k++) {
    data.push(...word);
  }
  return data;
}

/** The outputs `NAME,NAME,...`, where a name may stand for a word. */
export function outputsNamed(circuit: Circuit, names: string): Pin[] {
  return new Pins(circuit, pinsOf(circuit).slice(circuit.inputCount)).named(
    "--bad",
    "output",
    names,
  );
}
