// A module of a format in which order means nothing: a net's value is its one driver's.

import type { Spend } from "../limits.ts";

/** Nets are numbered within their block. */
export type Net = number;

export interface Port {
  readonly name: string;
  readonly net: Net;
  /** Where in the source the part stands. */
  readonly offset: number;
}

/** A DE primitive without state. A `WIRE` only joins two nets. */
export interface Gate {
  readonly reference: string;
  readonly inputs: readonly Net[];
  readonly output: Net;
  readonly offset: number;
}

export interface Clock {
  readonly net: Net;
  readonly rising: boolean;
}

/** A flip-flop, whose `net` shows what it holds. Without a clock it takes every tick. */
export interface Register extends Port {
  readonly enable: Net;
  readonly data: Net;
  readonly initial: string;
  readonly clock?: Clock | undefined;
}

export interface Instance {
  readonly name: string;
  readonly block: Block;
  /** Each joins a net of the outer block to one of the inner. */
  readonly pins: readonly { outer: Net; inner: Net; isInput: boolean }[];
  readonly offset: number;
}

const WIDEST_GATE = 5;

export class Block {
  readonly netNames: string[] = [];
  readonly inputs: Port[] = [];
  readonly outputs: Port[] = [];
  /** Nets that take any value in each step. They become inputs of the design. */
  readonly choices: Port[] = [];
  readonly bad: Port[] = [];
  readonly constraints: Port[] = [];
  readonly gates: Gate[] = [];
  readonly registers: Register[] = [];
  readonly instances: Instance[] = [];
  /** Where the part that is being read stands, for the gates that are made of it. */
  offset: number;
  readonly #made = new Map<string, Net>();

  constructor(
    readonly name: string,
    readonly start: number,
    /** Counts the gates that are made, of which one word of a file can ask for many. */
    private readonly spend?: Spend,
  ) {
    this.offset = start;
  }

  net(name = `n${this.netNames.length}`): Net {
    return this.netNames.push(name) - 1;
  }

  /** The output of such a gate. Asking twice gives the same net. */
  gate(reference: string, ...inputs: Net[]): Net {
    const key = `${reference} ${inputs.join()}`;
    if (!this.#made.has(key)) {
      this.spend?.(1, this.offset);
      const output = this.net();
      this.gates.push({ reference, inputs, output, offset: this.offset });
      this.#made.set(key, output);
    }
    return this.#made.get(key)!;
  }

  drive(output: Net, source: Net): void {
    this.gates.push({ reference: "WIRE", inputs: [source], output, offset: this.offset });
  }

  constant(value: boolean): Net {
    return this.gate(value ? "VDD" : "VSS");
  }

  not(net: Net): Net {
    return this.gate("B-NOT", net);
  }

  /** The AND or the OR of any number of nets, or its complement. */
  combine(kind: "AND" | "OR", nets: readonly Net[], inverted = false): Net {
    if (nets.length === 0) return this.constant((kind === "AND") !== inverted);
    if (nets.length === 1) return inverted ? this.not(nets[0]!) : nets[0]!;
    if (nets.length <= WIDEST_GATE) {
      const width = nets.length > 2 ? nets.length : "";
      return this.gate(`B-${inverted ? "N" : ""}${kind}${width}`, ...nets);
    }
    const groups = Array.from({ length: Math.ceil(nets.length / WIDEST_GATE) }, (_, k) =>
      this.combine(kind, nets.slice(k * WIDEST_GATE, (k + 1) * WIDEST_GATE)),
    );
    return this.combine(kind, groups, inverted);
  }
}
