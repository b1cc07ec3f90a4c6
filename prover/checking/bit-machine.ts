// A machine as Boolean terms, and the propositional claims that make an induction over it.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem, Variable } from "../../kernel/index.ts";
import type { Budget } from "../solvers/checking/system.ts";

/** An atom is a Boolean term with no connective on top. Atoms that are not bits are inputs. */
export interface BitMachine {
  /** The free variables that take a new value in each step, such as `state` and `input`. */
  readonly variables: readonly Variable[];
  /** The distinct atoms that make up the state. */
  readonly bits: readonly Term[];
  readonly next: readonly Term[];
  readonly initial: Term;
  /** Holds in every step of a run, the last one too. */
  readonly allowed: Term;
  /** Input atoms of which `allowed` lets at most one be true: the events of an interleaving. */
  readonly choices?: readonly Term[];
  /** A good order of the atoms for BDDs, from the top, where the caller knows one. */
  readonly order?: readonly Term[];
}

/** `invariant` holds in the first `depth` steps, and after any `depth` steps in which it held. */
export interface Induction {
  readonly invariant: Term;
  readonly depth: number;
  /** Theorems of `baseClaim` and `stepClaim`. */
  readonly base: Theorem;
  readonly step: Theorem;
}

export type EngineName = "bmc" | "induction" | "pdr" | "bdd" | "unfolding";

export interface CheckOptions extends Budget {
  /** By default the engines take turns. */
  readonly engine?: EngineName;
  /** Whether a counterexample must be a shortest one. */
  readonly shortest?: boolean;
}

/** The value of each bit and input in each step. */
export type BitRun = readonly ReadonlyMap<Term, boolean>[];

export type BitVerdict =
  | {
      readonly verdict: "proved";
      readonly engine: EngineName;
      readonly induction: Induction;
      /** A theorem of `consequenceClaim`. */
      readonly consequence: Theorem;
    }
  /** The property is false in the last step. */
  | { readonly verdict: "refuted"; readonly engine: EngineName; readonly run: BitRun }
  | { readonly verdict: "unknown"; readonly reason: string };

/** The variable that stands for `variable`, `steps` steps later. */
export function variableAfter(variable: Variable, steps: number): Variable {
  return steps === 0 ? variable : kernel.variable(`${variable.name}@${steps}`, variable.type);
}

/** The parts of `allOf(parts)`, which may be conjunctions themselves. */
export function partsOf(conjunction: Term, count: number): Term[] {
  return Array.from({ length: count }, (_, k) => {
    if (k === count - 1) return conjunction;
    const [part, rest] = kernel.operands(kernel.logicalSymbols.and, conjunction)!;
    conjunction = rest;
    return part;
  });
}

/** Moves Boolean terms `steps` steps on, in one pass over what they share. */
export function after(machine: BitMachine, steps: number, terms: readonly Term[]): Term[] {
  if (steps === 0) return [...terms];
  const move = kernel.substituter(machine.variables.map((v) => [v, variableAfter(v, steps)]));
  return partsOf(move(kernel.allOf(terms)), terms.length);
}

/** What the claims say of one step. `entered` ties its bits to the step before. */
export interface Frame {
  readonly entered: Term;
  readonly allowed: Term;
  readonly invariant: Term;
}

/** Frames 0 to `depth`. The first is entered by being initial. */
export function framesOf(machine: BitMachine, invariant: Term, depth: number): Frame[] {
  const { bits, next, initial } = machine;
  let values: Term[] | undefined;
  return Array.from({ length: depth + 1 }, (_, steps) => {
    const terms = [machine.allowed, invariant, ...bits, ...(steps < depth ? next : [])];
    const [allowed, holds, ...moved] = after(machine, steps, terms);
    const ties = values?.map((value, k) => kernel.equal(moved[k]!, value));
    values = moved.slice(bits.length);
    return { entered: ties ? kernel.allOf(ties) : initial, allowed: allowed!, invariant: holds! };
  });
}

/** `entered0 && allowed0 ==> invariant0 && (entered1 && allowed1 ==> ...)`, but for the last frame. */
export function baseClaim(frames: readonly Frame[]): Term {
  const claimFrom = (steps: number): Term => {
    const { entered, allowed, invariant } = frames[steps]!;
    const rest =
      steps + 2 < frames.length ? kernel.and(invariant, claimFrom(steps + 1)) : invariant;
    return kernel.implies(kernel.and(entered, allowed), rest);
  };
  return claimFrom(0);
}

/** `allowed0 && invariant0 && entered1 && allowed1 && ... ==> ` the last frame's invariant. */
export function stepClaim(frames: readonly Frame[]): Term {
  const known = frames.flatMap(({ entered, allowed, invariant }) => [entered, allowed, invariant]);
  return kernel.implies(kernel.allOf(known.slice(1, -1)), known.at(-1)!);
}

export function consequenceClaim(machine: BitMachine, invariant: Term, property: Term): Term {
  return kernel.implies(kernel.and(machine.allowed, invariant), property);
}
