// A design as the sweep sees it: its gates, its ports, and how its theorems refer to it.
import * as kernel from "../../kernel/index.ts";
import type { Circuit, Netlist, Term, Type } from "../../kernel/index.ts";
import { findPorts, type Pin } from "../../prover/circuits/ports.ts";
import { inputNames, outputNames } from "../../prover/circuits/names.ts";
import { memoize } from "../../prover/core/memo.ts";
import { portBits, provableNetlistOf, stateBits } from "../../theories/generators/instantiate.ts";
import { circuitOfPart, termOfPart } from "../../theories/generators/meaning.ts";
import { sizeValue, widthOf } from "../../theories/generators/shapes.ts";
import type { Part } from "../../theories/generators/sheet.ts";
import { compileTerms, valueOfTerm } from "../../theories/generators/testing/evaluator.ts";
import {
  constructed,
  fieldsOf,
  isKnown,
  itemsOf,
} from "../../theories/generators/testing/values.ts";
import { listValue, UNKNOWN, type Value } from "../../theories/generators/testing/values.ts";
import { signatureOf } from "../../theories/link-joint/building/ports.ts";
import { bitSource, portsFrom, resetLevels, stateFrom } from "../../theories/lockstep/bits.ts";
import type { BitSource } from "../../theories/lockstep/bits.ts";
import { initialStates } from "../../theories/netlists/reading.ts";
import { vectorType } from "../../theories/netlists/vectors.ts";
import type { LoadedNetlist } from "../../theories/netlists/index.ts";
import type { Bits, Move, Stepper } from "./stepper.ts";

/** Positions among the pins. A joint's act is an output and its status an input; a link's the reverse. */
export interface Channel {
  readonly direction: "in" | "out";
  readonly isLink: boolean;
  readonly act: number;
  readonly status: number;
  readonly data: readonly number[];
}

/** Between a state or a set of ports as bits, and as a value of the logic. */
export interface Coding {
  readonly type: Type;
  valueOf(bits: Bits): Value;
  bitsOf(value: Value): Bits | undefined;
}

export interface Subject {
  readonly netlist: Netlist;
  readonly circuit: Circuit;
  /** A 0, 1 or x for each state bit. Absent if it has no reset. */
  readonly reset: string | undefined;
  readonly channels: readonly Channel[];
  readonly go: readonly number[];
  readonly state: Coding;
  readonly input: Coding;
  /** The terms that stand for its gates in theorems. */
  readonly terms: readonly Term[];
  /** What those terms are when the gates step like this. */
  valuesFor(step: Stepper): Value[];
}

const range = (start: number, count: number): number[] =>
  Array.from({ length: count }, (_, k) => start + k);
const truthValues = (bits: Bits): Value[] => Array.from(bits, (bit) => bit === "1");
const written = (values: readonly Value[]): Bits | undefined =>
  values.includes(UNKNOWN) ? undefined : values.map(Number).join("");

function codingOf(
  type: Type,
  take: (whole: Term) => Term[],
  make: (next: BitSource) => Term,
): Coding {
  const whole = kernel.variable("whole", type);
  const parts = take(whole);
  const variables = parts.map((_, k) => kernel.variable(`bit${k}`, kernel.boolType));
  const split = compileTerms([whole], parts);
  const join = compileTerms(variables, [make(bitSource(variables))]);
  const origins = new WeakMap<object, Bits>();
  return {
    type,
    valueOf: memoize((bits: Bits) => {
      const value = join(truthValues(bits))[0]!;
      if (typeof value === "object") origins.set(value, bits);
      return value;
    }),
    bitsOf: (value) => (typeof value === "object" && origins.get(value)) || written(split([value])),
  };
}

function vectorCoding(length?: number): Coding {
  return {
    type: vectorType,
    valueOf: memoize((bits: Bits) => listValue(truthValues(bits))),
    bitsOf(value) {
      const items = itemsOf(value);
      return isKnown(value) && items.length === length ? written(items) : undefined;
    },
  };
}

/** The outputs, the next state and whether the step is Boolean, as functions of state and input. */
function functionsOf(step: Stepper, state: Coding, input: Coding, output: Coding): Value[] {
  const moveAt = memoize((stored: Bits) => memoize((given: Bits) => step(stored, given)));
  const readings: ((move: Move) => Value)[] = [
    ({ outputs }) => output.valueOf(outputs),
    ({ next }) => state.valueOf(next),
    ({ isBoolean }) => isBoolean,
  ];
  return readings.map((read) => (s: Value) => (i: Value) => {
    const [stored, given] = [state.bitsOf(s), input.bitsOf(i)];
    return stored === undefined || given === undefined ? UNKNOWN : read(moveAt(stored)(given));
  });
}

function portsOfBlock(part: Part, circuit: Circuit): Pick<Subject, "channels" | "go"> {
  const signature = signatureOf(part);
  if (!signature) return { channels: [], go: [] };
  const { isLink, sources, sinks } = signature;
  const channels = (["in", "out"] as const).flatMap((direction) => {
    let position = sources.length + sinks.length;
    return (direction === "in" ? sources : sinks).map((shape, k) => {
      const data = range(position, sizeValue(widthOf(shape)));
      position += data.length;
      const control = direction === "in" ? k : sources.length + k;
      return { direction, isLink, act: control, status: control, data };
    });
  });
  const goCount = sizeValue(signature.go);
  return { channels, go: range(circuit.inputCount - goCount, goCount) };
}

/** A generator or a link-joint model, at given sizes. */
export function partSubject(part: Part): Subject {
  const netlist = provableNetlistOf(part);
  const circuit = kernel.checkNetlist(netlist);
  const [stateType, ...portTypes] = circuitOfPart(part).type.args;
  const state = codingOf(
    stateType!,
    (whole) => stateBits(part, whole),
    (next) => stateFrom(part, next),
  );
  const [input, output] = [part.inputs, part.outputs].map((ports, k) =>
    codingOf(
      portTypes[k]!,
      (whole) => portBits(ports, whole),
      (next) => portsFrom(ports, next),
    ),
  ) as [Coding, Coding];
  const block = signatureOf(part) && valueOfTerm(termOfPart(part));
  return {
    netlist,
    circuit,
    reset: block === undefined ? undefined : resetLevels(part),
    ...portsOfBlock(part, circuit),
    state,
    input,
    terms: [termOfPart(part)],
    valuesFor(step) {
      const gates = constructed(0, ...functionsOf(step, state, input, output));
      return [block ? constructed(0, ...fieldsOf(block).with(0, gates)) : gates];
    },
  };
}

/** A netlist that a script has loaded. It starts as its first machine does, if it has one. */
export function netlistSubject(loaded: LoadedNetlist): Subject {
  const reset = initialStates.get(loaded);
  const { circuit, modules, outputs, next, staysBoolean } = loaded;
  const [state, input] = [vectorCoding(circuit.stateBits), vectorCoding(circuit.inputCount)];
  const ports = reset === undefined ? { channels: [], go: [] } : findPorts(circuit);
  const at = ({ side, name }: Pin): number =>
    (side === "input" ? inputNames : outputNames)(circuit).indexOf(name);
  const channels = ports.channels.map(({ direction, act, status, data }) => {
    const isLink = act.side === "input";
    return { direction, isLink, act: at(act), status: at(status), data: data.map(at) };
  });
  return {
    netlist: modules,
    circuit,
    reset,
    channels,
    go: ports.go.map(at),
    state,
    input,
    terms: [outputs.term, next.term, staysBoolean.term],
    valuesFor: (step) => functionsOf(step, state, input, vectorCoding()),
  };
}
