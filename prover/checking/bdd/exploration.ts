// The work on one machine that outlasts a question: its order, its reachable set and their proof.
import type { Term } from "../../../kernel/index.ts";
import { lazy } from "../../core/memo.ts";
import { Bdds } from "../../solvers/bdd/bdds.ts";
import type { Step } from "../../solvers/bdd/breadth-first.ts";
import { LimitReached } from "../../solvers/bdd/nodes.ts";
import type { BitMachine, BitRun, Induction } from "../bit-machine.ts";
import { Translation } from "../translation.ts";
import type { BddBudget, Unknown } from "./answers.ts";
import { eventsOf, isInterleaving } from "./events.ts";
import { inductionOf } from "./induction.ts";
import { Space } from "./space.ts";
import { checkSize, initialValues, ordersOf } from "./structure.ts";

const DEFAULT_NODE_LIMIT = 2 ** 24;
/** A caller who limits the nodes wants an early answer, even if the BDDs stay small for ever. */
const WORK_PER_NODE = 16;
/** The steps that each order is given, in the rounds of the race between them. */
const RACE_ROUNDS = [100_000, 400_000, 1_600_000, 6_400_000];
/** With so few nodes for each level, no other order is tried. */
const NARROW = 8;

export class Exploration {
  #budget: BddBudget = { deadline: Infinity };
  #space: Space | undefined;
  #round = 0;
  #induction: Induction | undefined;
  readonly #events = lazy(() => {
    checkSize(this.cone.bits.length);
    return eventsOf(this.cone);
  });
  readonly #orders = lazy(() => ordersOf(this.cone, this.#events()));
  readonly #translation = lazy(() => new Translation(this.machine, []));

  /** Only `cone` is explored. Runs and theorems are about the whole machine. */
  constructor(
    readonly machine: BitMachine,
    private readonly cone: BitMachine,
  ) {}

  /** Answers a question about the space, or says which limit was in the way. */
  within<T>(budget: BddBudget, question: (space: Space) => T): T | Unknown {
    this.#budget = budget;
    try {
      const space = (this.#space ??= this.#race() ?? this.#spaceUnder(this.#orders()[0]!));
      // What earlier questions left behind is not held against this one.
      this.#limit(space.bdds, space.reached === undefined ? 0 : space.bdds.used).collectIfCrowded();
      return question(space);
    } catch (error) {
      if (error instanceof LimitReached) return { verdict: "unknown", reason: error.message };
      if (!(error instanceof RangeError)) throw error;
      return { verdict: "unknown", reason: "the BDDs do not fit in the stack or the memory" };
    }
  }

  induction(space: Space): Induction {
    space.reachable();
    // An interleaving's proofs cost about as much as its search did, so they are worth finishing.
    if (isInterleaving(this.#events())) {
      space.bdds.limit(this.#budget.deadline, DEFAULT_NODE_LIMIT, Infinity);
    }
    this.#budget.progress?.("BDDs: checking the reachable set");
    return (this.#induction ??= inductionOf(space, this.machine));
  }

  /** Simulates a path, to give values to every bit and input, and to the atoms of `watched`. */
  runOf({ encoding }: Space, path: readonly Step[], watched?: Term): BitRun {
    const { bits, choices = [] } = this.machine;
    const translation = this.#translation();
    if (watched) translation.literalOf(watched);
    const levels = new Map(encoding.atoms.map((atom, level) => [atom, level]));
    const valueIn = ({ values }: Step, atom: Term) => values.get(levels.get(atom) ?? -1) ?? 0;
    const plain = initialValues(this.machine);
    const inputs = translation.system.inputs.map((literal) => translation.termOf(literal));
    return translation.valuesIn({
      start: Uint8Array.from(bits, (bit) => Number(plain.get(bit) ?? valueIn(path[0]!, bit))),
      inputs: path.map((step) =>
        Uint8Array.from(inputs, (atom) => (atom === choices[step.event] ? 1 : valueIn(step, atom))),
      ),
    });
  }

  #limit(bdds: Bdds, spent = 0): Bdds {
    const { deadline, nodeLimit } = this.#budget;
    const nodes = nodeLimit === undefined ? DEFAULT_NODE_LIMIT : nodeLimit + spent;
    bdds.limit(deadline, nodes, WORK_PER_NODE * (nodeLimit ?? Infinity));
    return bdds;
  }

  #spaceUnder(order: readonly Term[], bdds = this.#limit(new Bdds())): Space {
    const report = (state: string) => this.#budget.progress?.(state);
    return new Space(bdds, this.cone, this.#events(), order, report);
  }

  /** Saturates under each order with ever more effort, and takes the smallest of the first results. */
  #race(): Space | undefined {
    if (!isInterleaving(this.#events())) return undefined;
    for (; this.#round < RACE_ROUNDS.length; this.#round++) {
      const work = RACE_ROUNDS[this.#round]!;
      let best: { space: Space; size: number } | undefined;
      let failure: LimitReached | undefined;
      this.#budget.progress?.(`BDDs: trying variable orders, round ${this.#round + 1}`);
      for (const order of this.#orders()) {
        const bdds = this.#limit(new Bdds());
        try {
          bdds.attempt(work, () => {
            const space = this.#spaceUnder(order, bdds);
            const { size } = bdds.nodesOf(space.reachable());
            if (!best || size < best.size) best = { space, size };
          });
        } catch (error) {
          if (!(error instanceof LimitReached)) throw error;
          failure ??= error;
        }
        if (best && best.size <= NARROW * order.length + 100) break;
      }
      if (best) return best.space;
      if (failure) throw failure;
    }
    return undefined;
  }
}
