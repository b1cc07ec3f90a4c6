// A netlist's step as terms: any step of its machine, or one that was simulated.
import * as kernel from "../../kernel/index.ts";
import type { Circuit, Term } from "../../kernel/index.ts";
import { stateBitNames } from "../../prover/circuits/names.ts";
import { pinsOf, type Pin } from "../../prover/circuits/ports.ts";
import type { Step, Vector } from "../../prover/circuits/simulator.ts";
import { pairs } from "../../prover/index.ts";
import { truthValue } from "../../prover/tactics/sat.ts";
import type { Probe } from "./conditions.ts";
import { linkControls, linksIn, type LinkPlace } from "./links.ts";
import type { LoadedNetlist } from "./netlist.ts";
import type { NetlistReading } from "./reading.ts";

export function stepVariables({ item }: NetlistReading): [kernel.Variable, kernel.Variable] {
  const vector = kernel.listType(item);
  return [kernel.variable("state", vector), kernel.variable("input", vector)];
}

function contentsOf(
  places: readonly [string, LinkPlace][],
  isOne: (bit: number) => Term,
  isKnown: (bit: number) => Term,
): ReturnType<Probe["contents"]> {
  return places.map(([name, { status, data }]) => ({
    name,
    hasStatus: isKnown(status),
    full: isOne(status),
    hasWord: kernel.allOf(data.map(isKnown)),
  }));
}

/** The step from `state` on `input`. Only the Boolean reading has links. */
export function probeOf(
  netlist: NetlistReading,
  [state, input]: readonly [Term, Term] = stepVariables(netlist),
): Probe {
  const { boolType } = kernel;
  const outputs = kernel.apply(netlist.outputs.term, state, input);
  const read = ({ side, name }: Pin) =>
    kernel.apply(netlist[side](name).term, side === "input" ? input : outputs);
  const isBoolean = netlist.item === boolType;
  const first = kernel.constant(pairs.fst.term.symbol, boolType, boolType);
  const one = kernel.pair(kernel.truth, kernel.truth);
  const isOne = (level: Term) => (isBoolean ? level : kernel.equal(level, one));
  const isKnown = (level: Term) => (isBoolean ? kernel.truth : kernel.apply(first, level));
  return {
    pins: pinsOf(netlist.circuit),
    isOne: (pin) => isOne(read(pin)),
    isKnown: (pin) => isKnown(read(pin)),
    contents() {
      const names = stateBitNames(netlist.circuit);
      const stored = (bit: number) => kernel.apply(netlist.state(names[bit]!).term, state);
      return contentsOf(
        linksIn(netlist.circuit),
        (k) => isOne(stored(k)),
        (k) => isKnown(stored(k)),
      );
    },
    links: () =>
      (netlist as LoadedNetlist).linkNames.map((name) => {
        const { full, fill, drain } = (netlist as LoadedNetlist).link(name);
        const now = (control: typeof fill) => kernel.apply(control.term, state, input);
        return { name, full: kernel.apply(full.term, state), fill: now(fill), drain: now(drain) };
      }),
  };
}

export interface SimulatedProbe extends Probe {
  levelOf(pin: Pin): string;
}

/** Gives the probe of each simulated step of the circuit. Links need a Boolean state and input. */
export function simulatedProbes(circuit: Circuit): (state: Vector, step: Step) => SimulatedProbe {
  const pins = pinsOf(circuit);
  const positions = new Map(pins.map(({ side, name }, k) => [`${side} ${name}`, k]));
  const places = linksIn(circuit);
  const termsOf = (vector: Vector) => Array.from(vector, (level) => truthValue(level === "1"));
  return (state, { inputs, outputs }) => {
    const levels = inputs + outputs;
    const levelOf = ({ side, name }: Pin) => levels[positions.get(`${side} ${name}`)!]!;
    return {
      pins,
      levelOf,
      isOne: (pin) => truthValue(levelOf(pin) === "1"),
      isKnown: (pin) => truthValue("01".includes(levelOf(pin))),
      contents() {
        const holds = (levels: string) => (bit: number) => truthValue(levels.includes(state[bit]!));
        return contentsOf(places, holds("1"), holds("01"));
      },
      links() {
        const stored = termsOf(state);
        const controls = linkControls(circuit, stored, termsOf(inputs));
        return places.map(([name, { status }]) => {
          const [fill, drain] = controls.get(status)!;
          return { name, full: stored[status]!, fill: fill!, drain: drain! };
        });
      },
    };
  };
}

/** The value of a formula whose only atoms are `true` and `false`. */
export function isTrue(formula: Term): boolean {
  return kernel.foldGraph<Term, boolean>(
    formula,
    (term) => kernel.splitConnective(term)[1],
    (term, [a, b, c]) => {
      const values = { not: !a, and: a && b, or: a || b, implies: !a || b, equal: a === b };
      const [connective] = kernel.splitConnective(term);
      return connective ? { ...values, if: a ? b : c }[connective]! : term === kernel.truth;
    },
  );
}
