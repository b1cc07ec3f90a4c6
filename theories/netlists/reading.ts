// A netlist in the logic, in one of the kernel's two readings, with names for its parts.
import * as kernel from "../../kernel/index.ts";
import type { Circuit, Netlist, Reading } from "../../kernel/index.ts";
import { checkLimits, proofLimits } from "../../prover/circuits/limits.ts";
import { inputNames, outputNames, stateBitNames } from "../../prover/circuits/names.ts";
import { entry } from "../../prover/core/memo.ts";
import { InputError, type SourceLocation } from "../../prover/errors.ts";
import { hol, type Definition } from "../../prover/index.ts";
import { Site } from "../../prover/site.ts";
import { elaborate } from "../../prover/syntax/index.ts";
import { truthValue } from "../../prover/tactics/sat.ts";
import { machine } from "../machines/index.ts";
import { abbreviate, gateFunction, type GateFunction, type Side } from "./constants.ts";
import { initialLevels, type InitialState } from "./initial.ts";
import { Signals } from "./signals.ts";

/** The initial state of each netlist's first machine. */
export const initialStates = new Map<NetlistReading, string>();

/** Where a netlist came from, and the initial state that its file gives. */
export type Origin = SourceLocation & { readonly initial?: string };

/** Every constant is named `name.something`. Bits and words are defined on demand. */
export class NetlistReading {
  /** @internal */
  readonly circuit: Circuit;
  /** The type of the items in its lists. @internal */
  readonly item: kernel.Type;
  /** Functions of a state and an input, which are lists. */
  readonly outputs: GateFunction;
  readonly next: GateFunction;
  /** Whether a list has the length of a state, or of an input. */
  readonly isState: Definition;
  readonly isInput: Definition;
  /** @internal */
  protected readonly gateFunctions: readonly GateFunction[];
  /** @internal */
  protected readonly signals: Record<Side, Signals>;

  /** @internal */
  constructor(
    readonly name: string,
    readonly modules: Netlist,
    reading: Reading,
    /** @internal */
    readonly site: Site,
    /** @internal */
    readonly origin?: Origin,
  ) {
    const circuit = (this.circuit = kernel.checkNetlist(modules));
    checkLimits(circuit, origin && { file: origin.file, line: origin.line }, proofLimits);
    const { constants, theorems } = kernel.defineNetlist(name, modules, reading);
    this.gateFunctions = constants.map((each, k) => gateFunction(each, theorems[k]!, site));
    [this.outputs, this.next] = [this.gateFunctions[0]!, this.gateFunctions[1]!];
    const { boolType } = kernel;
    const item = (this.item =
      reading === "boolean" ? boolType : kernel.pairType(boolType, boolType));
    const signals = (side: Side, names: string[]) =>
      new Signals({ circuit, side, names, item }, name, site);
    this.signals = {
      state: signals("state", stateBitNames(circuit)),
      input: signals("input", inputNames(circuit)),
      output: signals("output", outputNames(circuit)),
    };
    this.isState = this.signals.state.defineLengthTest("isState");
    this.isInput = this.signals.input.defineLengthTest("isInput");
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
    return this.signals.state.wordNamed(name, new Site(this.stateWord));
  }

  /** The function that picks `[NAME_0, NAME_1, ...]` out of an input. */
  inputWord(name: string): Definition {
    return this.signals.input.wordNamed(name, new Site(this.inputWord));
  }

  outputWord(name: string): Definition {
    return this.signals.output.wordNamed(name, new Site(this.outputWord));
  }

  /** Defines the netlist as a machine over lists. An x in the state stands for any value. */
  machine(initial: InitialState | undefined = this.origin?.initial, name = "machine"): Definition {
    const site = new Site(this.machine);
    if (initial === undefined) {
      const reason = `${this.circuit.name} comes with no initial state; give one to machine(...)`;
      throw new InputError(reason, site.location);
    }
    const signals = this.signals.state;
    const state = kernel.variable("state", kernel.listType(this.item));
    const levels = initialLevels(initial, signals, site);
    entry(initialStates, this, () => levels);
    const fixed = [...levels].flatMap((level, k) => {
      if (level === "x") return [];
      const bit = kernel.apply(signals.bit(k).term, state);
      if (bit.type === kernel.boolType) return [level === "1" ? bit : kernel.not(bit)];
      return [kernel.equal(bit, kernel.pair(kernel.truth, truthValue(level === "1")))];
    });
    const conditions = [kernel.apply(this.isState.term, state), ...fixed];
    const start = kernel.lambda(state, kernel.allOf(conditions));
    const make = machine.constants[0]!;
    const body = elaborate(hol`${make} ${start} ${this.next} ${this.outputs}`);
    return abbreviate(`${this.name}.${name}`, [], body, site);
  }

  #bit(side: Side, name: string, asker: Site): Definition {
    return this.signals[side].bit(this.signals[side].indexOf(name, asker));
  }
}
