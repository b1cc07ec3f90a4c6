// A netlist in the logic: the kernel's Boolean reading, with names for its parts.
import { parse } from "node:path";
import * as kernel from "../../kernel/index.ts";
import type { Circuit, Netlist, Term } from "../../kernel/index.ts";
import { checkLimits, proofLimits } from "../../prover/circuits/limits.ts";
import { inputNames, outputNames, stateBitNames } from "../../prover/circuits/names.ts";
import { entry, lazy } from "../../prover/core/memo.ts";
import type { SourceLocation } from "../../prover/errors.ts";
import { readDe } from "../../prover/formats/de/read.ts";
import { pathOf } from "../../prover/formats/read-file.ts";
import { hol, type Definition } from "../../prover/index.ts";
import { Site } from "../../prover/site.ts";
import { elaborate } from "../../prover/syntax/index.ts";
import { machine } from "../machines/index.ts";
import { abbreviate, gateFunction, type GateFunction, type Side } from "./constants.ts";
import { initialLevels, type InitialState } from "./initial.ts";
import { linkControls, linksIn, type Link, type LinkPlace } from "./links.ts";
import { Signals, unknownName } from "./signals.ts";
import { vectorType } from "./vectors.ts";

const state = kernel.variable("state", vectorType);
const input = kernel.variable("input", vectorType);

/** Each netlist, by the kernel's definition of it. */
export const netlistsByDefinition = new Map<kernel.Definition, LoadedNetlist>();
/** The initial state of each netlist's first machine. */
export const initialStates = new Map<LoadedNetlist, string>();

/** Every constant is named `name.something`. Bits, words and links are defined on demand. */
export class LoadedNetlist {
  readonly circuit: Circuit;
  /** Functions of a list of state bits and a list of inputs. */
  readonly outputs: GateFunction;
  readonly next: GateFunction;
  readonly staysBoolean: GateFunction;
  /** Whether a list has the length of a state, or of an input. */
  readonly isState: Definition;
  readonly isInput: Definition;
  readonly #signals: Record<Side, Signals>;
  readonly #places: Map<string, LinkPlace>;
  readonly #links = new Map<string, Link>();

  constructor(
    readonly name: string,
    readonly modules: Netlist,
    readonly site: Site,
    readonly origin?: SourceLocation,
  ) {
    const circuit = (this.circuit = kernel.checkNetlist(modules));
    checkLimits(circuit, origin, proofLimits);
    const { constants, theorems } = kernel.defineNetlist(name, modules, "boolean");
    netlistsByDefinition.set(kernel.definitionOf(constants[0]!.symbol)!, this);
    const made = (k: number) => gateFunction(constants[k]!, theorems[k]!, site);
    [this.outputs, this.next, this.staysBoolean] = [made(0), made(1), made(2)];
    const signals = (side: Side, names: string[]) =>
      new Signals({ circuit, side, names }, name, site);
    this.#signals = {
      state: signals("state", stateBitNames(circuit)),
      input: signals("input", inputNames(circuit)),
      output: signals("output", outputNames(circuit)),
    };
    this.isState = this.#signals.state.defineLengthTest("isState");
    this.isInput = this.#signals.input.defineLengthTest("isInput");
    this.#places = new Map(linksIn(circuit));
  }

  /** The function that picks a bit, such as `L0.S`, out of a state. */
  state(name: string): Definition {
    return this.#bit("state", name, new Site(this.state));
  }

  input(name: string): Definition {
    return this.#bit("input", name, new Site(this.input));
  }

  /** The function that picks a bit out of a list of outputs. */
  output(name: string): Definition {
    return this.#bit("output", name, new Site(this.output));
  }

  /** The function that picks the bits under an occurrence, such as `L0.D`, out of a state. */
  stateWord(name: string): Definition {
    return this.#signals.state.wordNamed(name, new Site(this.stateWord));
  }

  /** The function that picks `[NAME_0, NAME_1, ...]` out of an input. */
  inputWord(name: string): Definition {
    return this.#signals.input.wordNamed(name, new Site(this.inputWord));
  }

  outputWord(name: string): Definition {
    return this.#signals.output.wordNamed(name, new Site(this.outputWord));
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

  /** Defines the netlist as a machine over lists of bits. An x in the state is either value. */
  machine(initial: InitialState, name = "machine"): Definition {
    const site = new Site(this.machine);
    const signals = this.#signals.state;
    const levels = initialLevels(initial, signals, site);
    entry(initialStates, this, () => levels);
    const fixed = [...levels].flatMap((level, k) => {
      if (level === "x") return [];
      const bit = kernel.apply(signals.bit(k).term, state);
      return [level === "1" ? bit : kernel.not(bit)];
    });
    const conditions = [kernel.apply(this.isState.term, state), ...fixed];
    const start = kernel.lambda(state, kernel.allOf(conditions));
    const make = machine.constants[0]!;
    const body = elaborate(hol`${make} ${start} ${this.next} ${this.outputs}`);
    return abbreviate(`${this.name}.${name}`, [], body, site);
  }

  #bit(side: Side, name: string, asker: Site): Definition {
    return this.#signals[side].bit(this.#signals[side].indexOf(name, asker));
  }

  /** The links' controls in terms of stand-ins, so that only the bits they read get constants. */
  readonly #controls = lazy(() => {
    const meanings = new Map<Term, () => Term>();
    const standIns = (side: Side, vector: Term) =>
      this.#signals[side].layout.names.map((_, k) => {
        const bit = kernel.variable(`${side}${k}`, kernel.boolType);
        meanings.set(bit, () => kernel.apply(this.#signals[side].bit(k).term, vector));
        return bit;
      });
    const stored = standIns("state", state);
    const controls = linkControls(this.circuit, stored, standIns("input", input));
    const named = (term: Term) =>
      kernel.substituter(kernel.freeVariables(term).map((v) => [v, meanings.get(v)!()]))(term);
    return (status: number) => controls.get(stored[status]!)!.map(named);
  });

  #defineLink(name: string, { status, data }: LinkPlace): Link {
    const [fill, drain] = this.#controls()(status).map((body, k) =>
      abbreviate(`${this.name}.${name}.${["fill", "drain"][k]}`, [state, input], body, this.site),
    );
    const signals = this.#signals.state;
    return {
      full: signals.bit(status),
      data: signals.word(`${name}.data`, data),
      fill: fill!,
      drain: drain!,
    };
  }
}

/** Reads a DE file and defines its top module. By default the constants take the file's name. */
export function loadNetlist(file: string | URL, name?: string): LoadedNetlist {
  const { netlist, warnings } = readDe(file);
  for (const warning of warnings) console.warn(warning);
  const path = pathOf(file);
  name ??= parse(path).name.replace(/\W/g, "_");
  return new LoadedNetlist(name, netlist, new Site(loadNetlist), { file: path });
}

/** The same for modules that a program made. */
export function adoptNetlist(modules: Netlist, name: string): LoadedNetlist {
  const site = new Site(adoptNetlist);
  return new LoadedNetlist(name, modules, site, site.location);
}
