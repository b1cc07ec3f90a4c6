// A netlist in the logic: the kernel's Boolean reading, with names for its parts.
import { parse } from "node:path";
import * as kernel from "../../kernel/index.ts";
import type { Netlist, Term } from "../../kernel/index.ts";
import { entry, lazy } from "../../prover/core/memo.ts";
import { readDesign } from "../../prover/formats/designs.ts";
import { pathOf } from "../../prover/formats/read-file.ts";
import { Site } from "../../prover/site.ts";
import { abbreviate, type GateFunction, type Side } from "./constants.ts";
import { linkControls, linksIn, type Link, type LinkPlace } from "./links.ts";
import { NetlistReading, type Origin } from "./reading.ts";
import { unknownName } from "./signals.ts";
import { vectorType } from "./vectors.ts";

const state = kernel.variable("state", vectorType);
const input = kernel.variable("input", vectorType);

/** Each netlist, by the kernel's definitions of it. */
export const netlistsByDefinition = new Map<kernel.Definition, LoadedNetlist>();

/** The Boolean reading, and the netlist's links. */
export class LoadedNetlist extends NetlistReading {
  readonly staysBoolean: GateFunction;
  readonly #places: Map<string, LinkPlace>;
  readonly #links = new Map<string, Link>();

  /** @internal */
  constructor(name: string, modules: Netlist, site: Site, origin?: Origin) {
    super(name, modules, "boolean", site, origin);
    this.staysBoolean = this.gateFunctions[2]!;
    this.#places = new Map(linksIn(this.circuit));
    this.#register(this);
  }

  /** The same gates on pairs `(known, value)`, which cover x and z. */
  get fourValued(): NetlistReading {
    return this.#fourValued();
  }

  readonly #fourValued = lazy(() =>
    this.#register(
      new NetlistReading(
        `${this.name}.fourValued`,
        this.modules,
        "four-valued",
        this.site,
        this.origin,
      ),
    ),
  );

  #register(reading: NetlistReading): NetlistReading {
    netlistsByDefinition.set(kernel.definitionOf(reading.next.term.symbol)!, this);
    return reading;
  }

  /** The names of the links, in the order of the state. */
  get linkNames(): string[] {
    return [...this.#places.keys()];
  }

  link(name: string): Link {
    const place = this.#places.get(name);
    if (place) return entry(this.#links, name, () => this.#defineLink(name, place));
    const fault = `${this.circuit.name} has no link`;
    throw unknownName(fault, name, this.linkNames, new Site(this.link));
  }

  /** The links' controls in terms of stand-ins, so that only the bits they read get constants. */
  readonly #controls = lazy(() => {
    const meanings = new Map<Term, () => Term>();
    const standIns = (side: Side, vector: Term) =>
      this.signals[side].layout.names.map((_, k) => {
        const bit = kernel.variable(`${side}${k}`, kernel.boolType);
        meanings.set(bit, () => kernel.apply(this.signals[side].bit(k).term, vector));
        return bit;
      });
    const controls = linkControls(this.circuit, standIns("state", state), standIns("input", input));
    const named = (term: Term) =>
      kernel.substituter(kernel.freeVariables(term).map((v) => [v, meanings.get(v)!()]))(term);
    return (status: number) => controls.get(status)!.map(named);
  });

  #defineLink(name: string, { status, data }: LinkPlace): Link {
    const [fill, drain] = this.#controls()(status).map((body, k) =>
      abbreviate(`${this.name}.${name}.${["fill", "drain"][k]}`, [state, input], body, this.site),
    );
    const signals = this.signals.state;
    return {
      full: signals.bit(status),
      data: signals.word(`${name}.data`, data),
      fill: fill!,
      drain: drain!,
    };
  }
}

/** Reads a netlist file and defines its top module. By default the constants take the file's name. */
export function loadNetlist(file: string | URL, name?: string): LoadedNetlist {
  const { netlist, initial, warnings } = readDesign(file);
  for (const warning of warnings) console.warn(warning);
  const path = pathOf(file);
  name ??= parse(path).name.replace(/\W/g, "_");
  return new LoadedNetlist(name, netlist, new Site(loadNetlist), { file: path, initial });
}

/** The same for modules that a program made. */
export function adoptNetlist(modules: Netlist, name: string): LoadedNetlist {
  const site = new Site(adoptNetlist);
  return new LoadedNetlist(name, modules, site, site.location);
}
