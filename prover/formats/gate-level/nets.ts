// The nets and gates of a circuit while it is flattened. Each net has at most one driver.
import { signal, substitute } from "../../nets/expressions.ts";
import type { AsyncGate, Expression, GateNetwork, Wire } from "../../nets/gate-network.ts";
import { didYouMean } from "../../syntax/spelling.ts";
import { budget, checkName, type Spend } from "../limits.ts";
import type { Source } from "../source.ts";
import { bitBudget } from "../verilog/constants.ts";
import { shown } from "../words.ts";

const NET_LIMIT = 200_000;
const ALIAS_LIMIT = 1_000_000;
const CHARACTER_LIMIT = 200_000_000;

export interface Net {
  readonly name: string;
  readonly at: number;
  kind: Wire["kind"] | "inout";
  initial?: boolean;
  driver?: Driver;
}

export type Driver = Omit<AsyncGate, "origin"> & { readonly at: number };

export class Nets {
  readonly all: Net[] = [];
  readonly byName = new Map<string, number>();
  readonly #drivers: Driver[] = [];
  /** Counts operations on bits. */
  readonly spend: Spend;
  /** Counts further names for nets and constants, which cost memory as nets do. */
  readonly countAliases: Spend;
  readonly countCharacters: Spend;
  readonly #countNets: Spend;

  constructor(readonly source: Source) {
    this.spend = bitBudget(source);
    this.countAliases = budget(source, ALIAS_LIMIT, "bits of ports");
    this.countCharacters = budget(source, CHARACTER_LIMIT, "characters in its names");
    this.#countNets = budget(source, NET_LIMIT, "nets");
  }

  add(name: string, at: number): number {
    this.#countNets(1, at);
    checkName(this.source, name, at);
    if (this.byName.has(name)) {
      throw this.source.error(at, `two different nets would be called ${shown(name)}; rename one`);
    }
    this.byName.set(name, this.all.length);
    return this.all.push({ name, at, kind: "internal" }) - 1;
  }

  drive(driver: Driver): void {
    const net = this.all[driver.output]!;
    if (net.kind === "input") {
      throw this.source.error(driver.at, `${shown(net.name)} is an input, so no gate may drive it`);
    }
    if (net.driver) {
      const { line } = this.source.locate(net.driver.at);
      const reason = `${shown(net.name)} is already driven on line ${line}; join the two with a gate`;
      throw this.source.error(driver.at, reason);
    }
    net.driver = driver;
    this.#drivers.push(driver);
  }

  /** Leaves out the nets that nothing drives or reads, such as supply pins. */
  finish(): Pick<GateNetwork, "signals" | "gates"> {
    const signals: Wire[] = [];
    const indices = this.all.map(({ name, at, kind, initial, driver }) => {
      if (kind === "output" && !driver) {
        throw this.source.error(
          at,
          `nothing drives the output ${shown(name)}; connect a gate to it`,
        );
      }
      if (kind !== "input" && !driver) return undefined;
      if (kind === "inout") throw this.#inout(name, driver!.at);
      return signals.push({ name, kind, ...(initial !== undefined && { initial }) }) - 1;
    });
    const gates = this.#drivers.map(
      ({ at, name, output, zeroDelay, rival, sanitises, function: body }) => {
        const indexOf = (net: number): number => indices[net] ?? this.#undriven(net, at, signals);
        return {
          name,
          origin: this.source.locate(at),
          output: indexOf(output),
          function: substitute(body, (net): Expression => signal(indexOf(net))),
          zeroDelay,
          ...(rival !== undefined && { rival: indexOf(rival) }),
          ...(sanitises !== undefined && { sanitises: indexOf(sanitises) }),
        };
      },
    );
    return { signals, gates };
  }

  #undriven(net: number, at: number, signals: readonly Wire[]): never {
    const { name, kind } = this.all[net]!;
    if (kind === "inout") throw this.#inout(name, at);
    const remedy =
      didYouMean(
        name,
        signals.map((wire) => wire.name),
      ) ?? "connect it to a gate or an input";
    throw this.source.error(at, `${shown(name)} is read here, but nothing drives it; ${remedy}`);
  }

  #inout(name: string, at: number): Error {
    return this.source.error(
      at,
      `${shown(name)} is an inout port; declare it as an input or an output`,
    );
  }
}
