// A gate network together with its environment, as plain data with one numbering of the signals.
import { InputError, type SourceLocation } from "../../prover/errors.ts";
import { append } from "../../prover/core/memo.ts";
import type { AsyncGate, Expression, GateNetwork } from "../../prover/nets/gate-network.ts";
import type { Place, Stg, Transition } from "../../prover/nets/stg.ts";
import { escapeInvisible } from "../../prover/syntax/spelling.ts";
import { booleans, interpret, renumbered, signalsIn } from "./expressions.ts";
import { initialValues, matchSignals, someNames } from "./interface.ts";

export interface Gate {
  readonly name: string;
  readonly function: Expression;
  /** The signals that may disable it: the other grant of a mutex, or the input of a WAIT. */
  readonly excusers: readonly number[];
}

export interface Composition {
  readonly name: string;
  readonly origin: SourceLocation;
  /** The signals that the environment shares, then the hidden ones, then those of `instant`. */
  readonly names: readonly string[];
  readonly sharedCount: number;
  /** The gate of each signal that is state, or nothing for an input. */
  readonly gates: readonly (Gate | undefined)[];
  readonly initial: readonly boolean[];
  /** The zero-delay gates, each after those that it reads. Their outputs are not state. */
  readonly instant: readonly Gate[];
  readonly places: readonly Place[];
  /** Those of the STG, with its internal signals silent. Without an STG, a toggle for each input. */
  readonly transitions: readonly Transition[];
  readonly environment?: SourceLocation;
}

/** Each is unfolded inside the next, and rewriting nests only so deep. */
const LONGEST_INSTANT_CHAIN = 100;

export function compose(
  network: GateNetwork,
  stg: Stg | undefined,
  { delayAll = false } = {},
): { composition: Composition; warnings: string[] } {
  const warnings: string[] = [];
  const matched = stg ? matchSignals(network, stg, warnings) : [];
  const values = initialValues(network, stg && { stg, matched }, warnings);
  const inputs = network.signals.flatMap(({ kind }, signal) => (kind === "input" ? [signal] : []));
  const shared = new Set([...inputs, ...matched.filter((signal) => signal !== undefined)]);
  const marked = delayAll ? [] : network.gates.filter((gate) => gate.zeroDelay);
  const instant = inOrder(marked.filter(({ output }) => !shared.has(output)));
  const slowed = marked.filter(({ output }) => shared.has(output)).map(({ name }) => name);
  if (slowed.length > 0) {
    const fault = "these zero-delay gates get a delay, because the environment watches them";
    warnings.push(`${fault}: ${someNames(slowed)}`);
  }

  const stateless = new Set(instant.map(({ output }) => output));
  const delayed = network.gates.map(({ output }) => output).filter((k) => !stateless.has(k));
  const stateful = [...new Set([...shared, ...delayed])];
  const order = [...stateful, ...stateless];
  const numbers: number[] = [];
  order.forEach((signal, k) => (numbers[signal] = k));
  const names = order.map((signal) => network.signals[signal]!.name);
  const drivers = new Map(
    network.gates.map((gate) => [gate.output, renumberedGate(gate, numbers)]),
  );
  const sharedNumbers = matched.map((signal) => (signal === undefined ? signal : numbers[signal]));
  const composition: Composition = {
    name: network.name,
    origin: network.origin,
    names,
    sharedCount: shared.size,
    gates: stateful.map((signal) => drivers.get(signal)),
    initial: stateful.map((signal) => values[signal]!),
    instant: instant.map(({ output }) => drivers.get(output)!),
    places: stg?.places ?? [],
    transitions: stg
      ? stg.transitions.map((each) => relabelled(each, sharedNumbers))
      : inputs.map((_, signal) => freeToggle(names[signal]!, signal)),
    environment: stg?.origin,
  };

  const levels = withInstant(composition, composition.initial);
  const unsettled = names.filter((_, k) => levels[k] !== values[order[k]!]);
  if (unsettled.length > 0) {
    const fault = `${network.origin.file} starts these zero-delay signals excited, so they switch at once`;
    warnings.push(`${fault}: ${someNames(unsettled)}`);
  }
  return { composition, warnings };
}

function renumberedGate(gate: AsyncGate, numbers: readonly number[]): Gate {
  const excusers = [gate.rival, gate.sanitises].filter((signal) => signal !== undefined);
  return {
    name: gate.name,
    function: renumbered(gate.function, numbers),
    excusers: excusers.map((signal) => numbers[signal]!),
  };
}

function relabelled(
  { change, ...silent }: Transition,
  numbers: readonly (number | undefined)[],
): Transition {
  const signal = change && numbers[change.signal];
  return change && signal !== undefined ? { ...silent, change: { ...change, signal } } : silent;
}

function freeToggle(name: string, signal: number): Transition {
  return { name: `${name}~`, change: { signal, edge: "toggle" }, consumes: [], produces: [] };
}

/** The value of every signal, from those of the signals that are state. */
export function withInstant({ instant }: Composition, state: readonly boolean[]): boolean[] {
  const levels = [...state];
  for (const gate of instant) levels.push(interpret(gate.function, booleans, (k) => levels[k]!));
  return levels;
}

/** A hidden gate switches, or a transition of the environment fires. */
export type Move = { readonly gate: number } | { readonly transition: number };

/** The transitions, then the hidden gates. */
export function movesOf({ gates, sharedCount, transitions }: Composition): Move[] {
  return [
    ...transitions.map((_, transition) => ({ transition })),
    ...gates.slice(sharedCount).map((_, k) => ({ gate: sharedCount + k })),
  ];
}

/** The signal that the move changes, unless it is silent. */
export function signalOf({ transitions }: Composition, move: Move): number | undefined {
  return "gate" in move ? move.gate : transitions[move.transition]!.change?.signal;
}

/** Each gate after those that it reads. */
function inOrder(gates: readonly AsyncGate[]): AsyncGate[] {
  const drivers = new Map(gates.map((gate) => [gate.output, gate]));
  const readers = new Map<AsyncGate, AsyncGate[]>();
  const waitsFor = new Map<AsyncGate, Set<AsyncGate>>();
  for (const gate of gates) {
    const sources = signalsIn(gate.function).flatMap((signal) => drivers.get(signal) ?? []);
    waitsFor.set(gate, new Set(sources));
    for (const source of sources) append(readers, source, gate);
  }
  const ordered = gates.filter((gate) => waitsFor.get(gate)!.size === 0);
  const depths = new Map<AsyncGate, number>();
  for (const gate of ordered) {
    const depth = depths.get(gate) ?? 1;
    if (depth > LONGEST_INSTANT_CHAIN) {
      const fault = `${gate.name} ends a chain of more than ${LONGEST_INSTANT_CHAIN} zero-delay gates`;
      throw new InputError(escapeInvisible(`${fault}: give one of them a delay`), gate.origin);
    }
    for (const reader of readers.get(gate) ?? []) {
      depths.set(reader, depth + 1);
      waitsFor.get(reader)!.delete(gate);
      if (waitsFor.get(reader)!.size === 0) ordered.push(reader);
    }
  }
  if (ordered.length === gates.length) return ordered;
  const seen = new Set<AsyncGate>();
  let looping = gates.find((gate) => waitsFor.get(gate)!.size > 0)!;
  while (!seen.has(looping)) {
    seen.add(looping);
    looping = [...waitsFor.get(looping)!][0]!;
  }
  const fault = `${looping.name} is on a loop of zero-delay gates, which has no defined value`;
  throw new InputError(escapeInvisible(`${fault}: give one of them a delay`), looping.origin);
}
