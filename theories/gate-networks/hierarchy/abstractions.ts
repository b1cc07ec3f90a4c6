// The collapsed circuit, and a complex gate in its context, as machines on some of the flat bits.
import * as kernel from "../../../kernel/index.ts";
import type { Term } from "../../../kernel/index.ts";
import { partsOf, type BitMachine } from "../../../prover/checking/bit-machine.ts";
import { memoize } from "../../../prover/core/memo.ts";
import { atomsOf, replaceSubterms } from "../../../prover/core/terms.ts";
import { isAtom } from "../../../prover/tactics/sat.ts";
import { bitMachineOf } from "../../checking/lift.ts";
import { movesOf, signalOf } from "../composition.ts";
import { interpret } from "../expressions.ts";
import { terms } from "../model.ts";
import type { CircuitReading } from "../reading.ts";
import type { Cluster } from "./clusters.ts";

/** The flat machine, with the look-ups that its abstractions need. */
export class Flat {
  readonly machine: BitMachine;
  /** Each gate's function of the bits. An input has none. */
  readonly functions: readonly (Term | undefined)[];
  readonly positions: ReadonlyMap<Term, number>;
  readonly moveNumbers: ReadonlyMap<Term, number>;
  /** The signal that each move changes. */
  readonly signals: readonly (number | undefined)[];
  readonly #initial: readonly boolean[];

  constructor(readonly reading: CircuitReading) {
    const { composition } = reading.model;
    const levels = [...reading.levelBits];
    const read = (signal: number) => levels[signal]!;
    for (const gate of composition.instant) levels.push(interpret(gate.function, terms, read));
    this.functions = composition.gates.map((gate) => gate && interpret(gate.function, terms, read));
    this.machine = bitMachineOf(reading.view());
    this.positions = new Map(this.machine.bits.map((bit, k) => [bit, k]));
    this.moveNumbers = new Map(reading.choices.map((choice, k) => [choice, k]));
    this.signals = movesOf(composition).map((move) => signalOf(composition, move));
    this.#initial = [...composition.places.map(({ tokens }) => tokens > 0), ...composition.initial];
  }

  bitsIn(parts: readonly Term[]): Term[] {
    return atomsOf(parts).filter((atom) => this.positions.has(atom));
  }

  /** The moves that can change one of the bits. */
  movesOn(bits: readonly Term[]): number[] {
    return atomsOf(this.#next(bits)).flatMap((atom) => this.moveNumbers.get(atom) ?? []);
  }

  /** The bits start and change as they do in the flat machine, but under other rules. */
  restricted(bits: readonly Term[], choices: readonly Term[], allowed: Term): BitMachine {
    const literals = bits.map((bit) =>
      this.#initial[this.positions.get(bit)!] ? bit : kernel.not(bit),
    );
    return {
      ...this.machine,
      bits,
      next: this.#next(bits),
      initial: kernel.allOf(literals),
      allowed,
      choices,
    };
  }

  #next(bits: readonly Term[]): Term[] {
    return bits.map((bit) => this.machine.next[this.positions.get(bit)!]!);
  }
}

/** The circuit in which each collapsed gate is replaced by its function. */
export class Collapsed {
  readonly machine: BitMachine;
  /** What each move needs, unless it is that of a collapsed gate. */
  readonly conditions: readonly (Term | undefined)[];
  readonly #functions = new Map<Term, Term>();
  readonly #collapsedLevel = memoize((bit: Term): Term => this.collapse(this.#functions.get(bit)!));

  constructor(
    readonly flat: Flat,
    clusters: readonly Cluster[],
  ) {
    const { choices, levelBits, conditions, exclusive } = flat.reading;
    const collapsed = new Set<number | undefined>(clusters.flatMap((each) => each.collapsed));
    for (const signal of collapsed)
      this.#functions.set(levelBits[signal!]!, flat.functions[signal!]!);
    const replaced = partsOf(this.collapse(kernel.allOf(conditions())), choices.length);
    this.conditions = replaced.map((each, k) =>
      collapsed.has(flat.signals[k]) ? undefined : each,
    );
    const needs = this.conditions.flatMap((each, k) =>
      each ? [kernel.implies(choices[k]!, each)] : [],
    );
    const bits = flat.machine.bits.filter((bit) => !this.#functions.has(bit));
    this.machine = flat.restricted(bits, choices, kernel.allOf([exclusive().conclusion, ...needs]));
  }

  collapse(root: Term): Term {
    return replaceSubterms(root, (term) => {
      if (this.#functions.has(term)) return this.#collapsedLevel(term);
      return isAtom(term) ? term : undefined;
    });
  }

  /** That no reader is excited unless it would be with its collapsed gates at rest. */
  keepsPace({ readers }: Cluster): Term {
    const excitations = readers.map((reader) => this.flat.reading.isExcited(reader));
    return kernel.allOf(excitations.map((each) => kernel.implies(each, this.collapse(each))));
  }
}

export interface InContext {
  readonly machine: BitMachine;
  /** What the machine takes from the collapsed circuit: a claim about each reachable state of that. */
  readonly context: Term;
}

/** The cluster's own gates, while its pins change in any way that the projection allows. */
export function inContext(
  collapsed: Collapsed,
  cluster: Cluster,
  pins: readonly Term[],
  project: (pins: readonly Term[], guards: readonly Term[]) => Term[],
): InContext {
  const { flat, conditions } = collapsed;
  const { choices, levelBits } = flat.reading;
  const bits = [...pins, ...cluster.collapsed.map((signal) => levelBits[signal]!)];
  const moves = flat.movesOn(bits);
  const outer = moves.filter((move) => conditions[move]);
  const projected = project(
    pins,
    outer.map((move) => conditions[move]!),
  );
  const members = [...cluster.collapsed, ...cluster.readers];
  const needs = [
    ...outer.map((move, k) => kernel.implies(choices[move]!, projected[k]!)),
    ...moves.flatMap((move) => {
      const member = members.find((each) => each === flat.signals[move]);
      return member === undefined
        ? []
        : [kernel.implies(choices[move]!, flat.reading.isExcited(member))];
    }),
  ];
  const own = moves.map((move) => choices[move]!);
  return {
    machine: flat.restricted(bits, own, kernel.allOf([...noTwoOf(own), ...needs])),
    context: kernel.allOf(outer.map((move, k) => kernel.implies(conditions[move]!, projected[k]!))),
  };
}

function noTwoOf(choices: readonly Term[]): Term[] {
  let earlier: Term = kernel.falsity;
  return choices.map((choice) => {
    const excluded = kernel.not(kernel.and(earlier, choice));
    earlier = kernel.or(earlier, choice);
    return excluded;
  });
}
