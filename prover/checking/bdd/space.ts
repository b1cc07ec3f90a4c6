// A machine as BDDs, under one order of its atoms.
import * as kernel from "../../../kernel/index.ts";
import type { Term } from "../../../kernel/index.ts";
import type { Bdds } from "../../solvers/bdd/bdds.ts";
import { BreadthFirst, type Step } from "../../solvers/bdd/breadth-first.ts";
import { Interleaving } from "../../solvers/bdd/interleaving.ts";
import { FALSE, TRUE, type Edge } from "../../solvers/bdd/nodes.ts";
import { Partition } from "../../solvers/bdd/partition.ts";
import { after, type BitMachine } from "../bit-machine.ts";
import { factorsOf } from "./connectives.ts";
import { Encoding } from "./encoding.ts";
import { isInterleaving, type EventTerms } from "./events.ts";

export class Space {
  readonly encoding: Encoding;
  /** The atom for each bit's next value. */
  readonly later: ReadonlyMap<Term, Term>;
  readonly stateLevels: readonly number[];
  /** What holds of a step: one term for each event, or without choices, conjuncts of the one step. */
  readonly relations: readonly Term[];
  readonly transitions: Interleaving | Partition;
  readonly initial: Edge;
  readonly search: BreadthFirst;
  /** Undefined until `reachable` has found them. */
  reached: Edge | undefined;

  constructor(
    readonly bdds: Bdds,
    readonly machine: BitMachine,
    readonly events: readonly EventTerms[],
    order: readonly Term[],
    report: (state: string) => void,
  ) {
    const { bits, next } = machine;
    this.later = new Map(after(machine, 1, bits).map((atom, k) => [bits[k]!, atom]));
    this.encoding = new Encoding(bdds, order, this.later);
    this.stateLevels = bits.map((bit) => this.encoding.levelOf(bit)).sort((a, b) => a - b);
    const tie = (bit: Term, value: Term) => kernel.equal(this.later.get(bit)!, value);
    if (isInterleaving(events)) {
      this.relations = events.map(({ guard, writes }) =>
        kernel.allOf([guard, ...Array.from(writes, ([bit, value]) => tie(bit, value))]),
      );
      this.transitions = this.#interleaving(order);
    } else {
      this.relations = [...factorsOf(machine.allowed), ...bits.map((b, k) => tie(b, next[k]!))];
      this.transitions = new Partition(bdds, this.#edgesOf(this.relations), this.stateLevels);
    }
    this.initial = bdds.keep(bdds.allOf(this.#edgesOf(factorsOf(machine.initial))));
    this.search = new BreadthFirst(bdds, this.transitions, this.initial, (distance) =>
      report(`BDDs: ${distance} steps, ${bdds.used} nodes`),
    );
  }

  reachable(): Edge {
    const { transitions } = this;
    return (this.reached ??= this.bdds.keep(
      transitions instanceof Interleaving
        ? transitions.closure(this.initial)
        : this.search.closure(),
    ));
  }

  /** A shortest path whose last step is `ends[event]`, a set of states with inputs, for some event. */
  pathTo(ends: ReadonlyMap<number, Edge>): Step[] | undefined {
    const { bdds } = this;
    const all = bdds.anyOf([...ends.values()]);
    if (all === FALSE) return undefined;
    const held = bdds.held.length;
    bdds.held.push(all, ...ends.values());
    const path = this.search.pathTo((ring) => {
      if (bdds.and(ring, all) === FALSE) return undefined;
      const values = new Map<number, number>();
      return { values, event: [...ends].find(([, end]) => bdds.satisfy(ring, end, values))![0] };
    });
    bdds.held.length = held;
    return path;
  }

  /** A shortest path to one of these reachable states. Its last step takes no choice if it may. */
  pathToState(states: Edge): Step[] {
    const path = this.pathTo(new Map([[this.events.length - 1, states]]))!;
    const last = path.at(-1)!;
    for (const level of this.stateLevels) last.values.set(level, last.values.get(level) ?? 0);
    const event = this.events.findLastIndex(({ guard }) =>
      this.bdds.satisfy(this.encoding.edgeOf(guard), TRUE, last.values),
    );
    return event < 0 ? path : path.with(-1, { values: last.values, event });
  }

  #edgesOf(terms: readonly Term[]): Edge[] {
    return terms.map((term) => this.encoding.edgeOf(term));
  }

  #interleaving(order: readonly Term[]): Interleaving {
    const { bdds, encoding } = this;
    const inputs = order.filter((atom) => !this.later.has(atom));
    const hidden = bdds.cubeOver(inputs.map((atom) => encoding.levelOf(atom)));
    const events = this.#edgesOf(this.relations).map((edge, k) => ({
      withInputs: bdds.keep(edge),
      relation: bdds.keep(bdds.andExists(edge, TRUE, hidden)),
      writes: new Set(Array.from(this.events[k]!.writes.keys(), (b) => encoding.levelOf(b) >> 1)),
    }));
    return new Interleaving(bdds, events, order.length, this.stateLevels);
  }
}
