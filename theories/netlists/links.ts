// Finding a circuit's links, and the fill and drain that each one receives.
import * as kernel from "../../kernel/index.ts";
import type { Circuit, Primitive, Signal, Term } from "../../kernel/index.ts";
import { define, hol, type Definition, type Formula } from "../../prover/index.ts";

export interface Link {
  /** Functions of the state. */
  readonly full: Definition;
  readonly data: Definition;
  /** Functions of the state and the input. */
  readonly fill: Definition;
  readonly drain: Definition;
}

/** A link is not filled while it is full, nor drained while it is empty. */
export const properUse = define(
  hol`properUse full fill drain state input =
    (fill state input ==> !full state) && (drain state input ==> full state)`,
  { unfold: true },
);

/** The predicate on state and input that the link is used properly in this step. */
export function usedProperly({ full, fill, drain }: Link): Formula {
  return hol`${properUse} ${full} ${fill} ${drain}`;
}

/** Where a link's bits are in the flat state. */
export interface LinkPlace {
  readonly status: number;
  readonly data: readonly number[];
}

const linkControl = kernel.primitiveNamed("LINK-CNTL");

/**
 * The links by name. A link is a `LINK-CNTL`. If that is all the control in its module, the link
 * takes the module's name, and the module's other state is its data.
 */
export function linksIn(circuit: Circuit, path: string[] = [], first = 0): [string, LinkPlace][] {
  let offset = first;
  const found = circuit.states.flatMap(({ name, part }): [string, LinkPlace][] => {
    const start = offset;
    offset += part.stateBits;
    if ("instances" in part) return linksIn(part, [...path, name], start);
    return part === linkControl ? [[[...path, name].join("."), { status: start, data: [] }]] : [];
  });
  const isLink = found.length === 1 && circuit.states.some(({ part }) => part === linkControl);
  if (!isLink || path.length === 0) return found;
  const { status } = found[0]![1];
  const all = Array.from({ length: circuit.stateBits }, (_, k) => first + k);
  return [[path.join("."), { status, data: all.filter((index) => index !== status) }]];
}

/** By the position of its status, each link's fill and drain in the second pass of the kernel's evaluator. */
export function linkControls(
  circuit: Circuit,
  state: readonly Term[],
  inputs: readonly Term[],
): Map<number, Term[]> {
  const controls = new Map<number, Term[]>();
  const known = (value: Term): Signal<Term> => ({ known: kernel.truth, value });
  const signals = state.map(known);
  const positions = new Map(signals.map((signal, k) => [signal, k]));
  const gates = kernel.gateSemantics(kernel.booleanTerms);
  type Bits = Signal<Term>[];
  const watching: typeof gates = {
    ...gates,
    next(part: Circuit | Primitive, received, stored) {
      if ("instances" in part) return kernel.nextOf(part, watching, received, stored as Bits[]);
      if (part === linkControl) {
        const values = received.map((signal) => signal.value);
        controls.set(positions.get((stored as Bits)[0]!)!, values);
      }
      return stored;
    },
  };
  let used = 0;
  const nested = kernel.stateOf(circuit, () => signals[used++]!);
  watching.next(circuit, inputs.map(known), nested);
  return controls;
}
