// Between a machine's terms and the literals that the engines work on.
import * as kernel from "../../kernel/index.ts";
import type { Connective, Term } from "../../kernel/index.ts";
import { Aig, isNegated, nodeOf } from "../solvers/checking/aig.ts";
import type { Run, System } from "../solvers/checking/system.ts";
import type { BitMachine, BitRun } from "./bit-machine.ts";

/** The literal for a connective of literals. An atom has none. */
export function gateOf(
  aig: Aig,
  connective: Connective | undefined,
  [a = 0, b = 0, c = 0]: readonly number[],
): number | undefined {
  switch (connective) {
    case "not":
      return aig.not(a);
    case "and":
      return aig.and(a, b);
    case "or":
      return aig.or(a, b);
    case "implies":
      return aig.or(aig.not(a), b);
    case "equal":
      return aig.equal(a, b);
    case "if":
      return aig.choose(a, b, c);
    default:
      return undefined;
  }
}

export class Translation {
  readonly system: System;
  /** The literals of the further terms that the constructor was given. */
  readonly watched: readonly number[];
  readonly #aig = new Aig();
  readonly #inputs: number[] = [];
  readonly #literals = new Map<Term, number>([
    [kernel.falsity, 0],
    [kernel.truth, 1],
  ]);
  readonly #terms = new Map<number, Term>([[0, kernel.falsity]]);

  constructor(machine: BitMachine, watched: readonly Term[]) {
    const latches = machine.bits.map((bit) => {
      this.#literals.set(bit, this.#remember(bit, this.#aig.variable()));
      return this.#literals.get(bit)!;
    });
    this.system = {
      aig: this.#aig,
      latches,
      inputs: this.#inputs,
      choices: machine.choices?.map((each) => this.literalOf(each)),
      next: machine.next.map((each) => this.literalOf(each)),
      initial: this.literalOf(machine.initial),
      allowed: this.literalOf(machine.allowed),
    };
    this.watched = watched.map((each) => this.literalOf(each));
  }

  /** An atom that is new becomes one more input. */
  literalOf(root: Term): number {
    return kernel.foldGraph(
      root,
      (term) => kernel.splitConnective(term)[1],
      (term, parts: number[]) => this.#remember(term, this.#gate(term, parts)),
      this.#literals,
    );
  }

  /** The first term that had this literal, or else one that is built of such terms. */
  termOf(literal: number): Term {
    const aig = this.#aig;
    const signed = (each: number, term: Term) =>
      isNegated(each) ? kernel.booleanTerms.not(term) : term;
    const positive = kernel.foldGraph(
      nodeOf(literal),
      (node) => [nodeOf(aig.left(node)), nodeOf(aig.right(node))],
      (node, [a, b]: Term[]) => kernel.and(signed(aig.left(node), a!), signed(aig.right(node), b!)),
      this.#terms,
    );
    return signed(literal, positive);
  }

  /** Simulates a run, to give each atom its value in every step. */
  valuesIn({ start, inputs: steps }: Run): BitRun {
    const { aig, latches, inputs, next } = this.system;
    const values = new Uint8Array(aig.size);
    const read = (literal: number) => values[nodeOf(literal)]! ^ (literal & 1);
    let state = start;
    return steps.map((given) => {
      latches.forEach((latch, k) => (values[nodeOf(latch)] = state[k]!));
      inputs.forEach((input, k) => (values[nodeOf(input)] = given[k] ?? 0));
      for (let node = 1; node < aig.size; node++) {
        if (aig.isGate(node)) values[node] = read(aig.left(node)) & read(aig.right(node));
      }
      state = Uint8Array.from(next, read);
      return new Map([...latches, ...inputs].map((each) => [this.termOf(each), read(each) === 1]));
    });
  }

  #gate(term: Term, operands: readonly number[]): number {
    const gate = gateOf(this.#aig, kernel.splitConnective(term)[0], operands);
    if (gate !== undefined) return gate;
    this.#inputs.push(this.#aig.variable());
    return this.#inputs.at(-1)!;
  }

  #remember(term: Term, literal: number): number {
    if (!this.#terms.has(nodeOf(literal))) {
      this.#terms.set(nodeOf(literal), isNegated(literal) ? kernel.booleanTerms.not(term) : term);
    }
    return literal;
  }
}
