// Seeded random runs of an interleaving, 32 at once, one in each bit of a word.
import type { Term } from "../../kernel/index.ts";
import type { BitMachine } from "../../prover/checking/bit-machine.ts";
import { Translation } from "../../prover/checking/translation.ts";
import { conjunctsOf } from "../../prover/core/terms.ts";
import { nodeOf } from "../../prover/solvers/checking/aig.ts";
import type { System } from "../../prover/solvers/checking/system.ts";

const LANES = Array.from({ length: 32 }, (_, lane) => lane);
const STEPS_PER_BIT = 8;
const MOST_STEPS = 2048;
const NONE = -1;

/** The choice in each step. The property is false in the last, which alone may be -1 for none. */
type Run = readonly number[];
/** Gives each lane's choice in a step, from the lanes in which each choice is possible. */
type Policy = (step: number, possible: readonly number[]) => readonly number[];

export class RandomRuns {
  readonly #system: System;
  readonly #conditions: readonly number[];
  readonly #start: readonly number[];
  readonly #values: Int32Array;
  /** Each gate's node and its two operands. */
  readonly #gates: Int32Array;
  #seed = 1;

  /** `machine.initial` is a conjunction of literals. `conditions` says when each choice is possible. */
  constructor(machine: BitMachine, property: Term, conditions: readonly Term[]) {
    // The conditions do the work of `allowed`, which leaves its place to the property.
    const { system, watched } = new Translation({ ...machine, allowed: property }, conditions);
    const { aig } = system;
    [this.#system, this.#conditions] = [system, watched];
    this.#values = new Int32Array(aig.size);
    const gates = [...this.#values.keys()].filter((node) => aig.isGate(node));
    this.#gates = Int32Array.from(gates.flatMap((node) => [node, aig.left(node), aig.right(node)]));
    const high = new Set(conjunctsOf(machine.initial));
    this.#start = machine.bits.map((bit) => (high.has(bit) ? ~0 : 0));
  }

  /** A run that breaks the property, if one is met. */
  find(deadline: number): Run | undefined {
    const steps = Math.min(STEPS_PER_BIT * this.#start.length, MOST_STEPS);
    return this.#simulate(steps, deadline, (_, possible) => this.#pick(possible));
  }

  /** Leaves out each step that the fault can do without, and the steps that needed it. */
  shortened(run: Run, deadline: number): Run {
    for (let first = 0; first < run.length && Date.now() < deadline;) {
      const shorter = this.#simulate(run.length, deadline, (step, possible) => {
        const lanes = possible[run[step]!] ?? 0;
        return LANES.map((lane) =>
          isIn(lanes, lane) && step !== first + lane ? run[step]! : NONE,
        );
      });
      if (shorter && shorter.length < run.length) run = shorter;
      else first += LANES.length;
    }
    return run;
  }

  #simulate(steps: number, deadline: number, policy: Policy): Run | undefined {
    const { latches, next, choices = [], allowed: property } = this.#system;
    const values = this.#values;
    const history: (readonly number[])[] = [];
    for (let state = this.#start; history.length < steps && Date.now() < deadline;) {
      latches.forEach((latch, k) => (values[nodeOf(latch)] = state[k]!));
      for (const choice of choices) values[nodeOf(choice)] = 0;
      evaluate(values, this.#gates);
      const possible = this.#conditions.map((condition) => read(values, condition));
      const taken = policy(history.length, possible);
      for (const lane of LANES) {
        if (taken[lane] !== NONE) values[nodeOf(choices[taken[lane]!]!)]! |= 1 << lane;
      }
      evaluate(values, this.#gates);
      const runs = LANES.filter((lane) => !isIn(read(values, property), lane)).map((lane) => [
        ...history.map((step) => step[lane]!).filter((choice) => choice !== NONE),
        taken[lane]!,
      ]);
      if (runs.length > 0) return runs.reduce((a, b) => (b.length < a.length ? b : a));
      history.push(taken);
      state = next.map((literal) => read(values, literal));
    }
    return undefined;
  }

  /** For each lane, one of the choices that are possible in it, all equally likely. */
  #pick(possible: readonly number[]): number[] {
    const [taken, counts] = [LANES.map(() => NONE), LANES.map(() => 0)];
    possible.forEach((lanes, choice) => {
      for (; lanes !== 0; lanes &= lanes - 1) {
        const lane = 31 - Math.clz32(lanes & -lanes);
        this.#seed = (Math.imul(this.#seed, 1664525) + 1013904223) >>> 0;
        if (this.#seed * ++counts[lane]! < 2 ** 32) taken[lane] = choice;
      }
    });
    return taken;
  }
}

const isIn = (lanes: number, lane: number): boolean => ((lanes >> lane) & 1) === 1;
const read = (values: Int32Array, literal: number): number =>
  values[literal >> 1]! ^ -(literal & 1);

function evaluate(values: Int32Array, gates: Int32Array): void {
  for (let k = 0; k < gates.length; k += 3) {
    values[gates[k]!] = read(values, gates[k + 1]!) & read(values, gates[k + 2]!);
  }
}
