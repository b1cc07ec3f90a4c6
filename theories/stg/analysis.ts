// One STG under one bound: reads claims about its states as bits, and keeps what they share.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import type { CheckOptions } from "../../prover/checking/bit-machine.ts";
import { chain, rightOf } from "../../prover/core/equality.ts";
import type { Fact } from "../../prover/core/lemma.ts";
import { argumentsOf, asEquation, subtermsOf, symbolOf } from "../../prover/core/terms.ts";
import { natType, numeralValue } from "../../prover/logic/numerals.ts";
import { print } from "../../prover/syntax/index.ts";
import { isAtom } from "../../prover/tactics/sat.ts";
import { equalByBits } from "../petri-nets/bounds.ts";
import { evaluator } from "../petri-nets/load.ts";
import { enabled } from "../petri-nets/net.ts";
import { checkRoom, RealGraph } from "./bound.ts";
import { readEnabling, Undecided } from "./enabling.ts";
import { byAnyEngine, other, type Verdict } from "./explorer.ts";
import type { StgInLogic } from "./load.ts";
import { arbitratesWith, nextValue, sameCode, sameEdges, sameOutputs } from "./properties.ts";
import * as selectors from "./stg.ts";
import { enables, isEdgeOf, isHigh, isMarked } from "./stg.ts";
import { GraphView, input, state } from "./view.ts";

const UNFOLDED = [
  [enabled, isEdgeOf, isHigh, isMarked],
  [arbitratesWith, nextValue, sameCode, sameEdges, sameOutputs],
];
const LISTS = [
  selectors.inputSignals,
  selectors.outputSignals,
  selectors.internalSignals,
  selectors.localSignals,
  selectors.allSignals,
  selectors.mutexGrants,
];

/** A place takes a bit for each token that it may hold. */
export const LARGEST_BOUND = 100;

export class Analysis {
  readonly view: GraphView;
  #room: Verdict | undefined;
  #real: RealGraph | undefined;
  readonly #enabling = new Map<number, Theorem>();

  constructor(
    readonly stg: StgInLogic,
    readonly bound = 1,
  ) {
    this.view = new GraphView(stg, bound);
  }

  /** Whether the view can be used at all. */
  get startsWithinBound(): boolean {
    return this.stg.data.places.every(({ tokens }) => tokens <= this.bound);
  }

  /** The verdict of `checkRoom`, on which every proof rests. */
  room(options: CheckOptions): Verdict {
    if (!this.#room || this.#room.verdict === "unknown") this.#room = checkRoom(this.view, options);
    return this.#room;
  }

  /** There is none unless the bound is proved. */
  realGraph(options: CheckOptions): RealGraph | undefined {
    const room = this.room(byAnyEngine(options));
    if (room.verdict === "proved") this.#real ??= new RealGraph(this.view, room.theorem);
    return this.#real;
  }

  /** Carries a proof about the view over to the real graph, if the bound allows that. */
  concluding(
    verdict: Verdict,
    options: CheckOptions,
    conclude: (theorem: Theorem, real: RealGraph) => Theorem,
  ): Verdict {
    if (verdict.verdict !== "proved") return verdict;
    const real = this.realGraph(options);
    return real
      ? { ...verdict, theorem: conclude(verdict.theorem, real) }
      : this.unbounded(options);
  }

  /** The verdict of a claim that needs the bound, when that is not proved. */
  unbounded(options: CheckOptions): Verdict {
    const room = this.startsWithinBound ? this.room(byAnyEngine(options)) : undefined;
    if (room?.verdict === "unknown") return room;
    const tokens = this.bound === 1 ? "1 token" : `${this.bound} tokens`;
    return { verdict: "unknown", reason: `a place can hold more than ${tokens}`, needsBound: true };
  }

  /** `⊢ term = result`, where the lists of the STG are written out. */
  unfolded(term: Term, ...facts: Fact[]): Theorem {
    const { net } = this.stg;
    const lists = [LISTS.map(this.stg.part), net.listsPlaces(), net.listsTransitions()];
    return evaluator(UNFOLDED, lists, facts)(term);
  }

  /**
   * `claim <=> condition`, where the condition is about the bits of `state` and `other` and the
   * choices of `input`. The hypotheses are that these are reached and allowed.
   */
  read(claim: Term, options: CheckOptions, ...facts: Fact[]): Theorem {
    const { view } = this;
    const opened = this.unfolded(claim, facts);
    const terms = subtermsOf(rightOf(opened));
    const readings = this.#enablingIn(terms, options);
    if (kernel.occursFree(input, claim)) {
      const { reading } = view;
      const edges = [...reading.raises(), ...reading.lowers(), ...reading.toggles()];
      readings.push(...[...edges, reading.isDummy()].map((each) => view.inStep(each)));
      readings.push(...view.equations());
    }
    if (terms.some((term) => asEquation(term)?.[0].type === natType)) {
      for (const bound of view.reading.placeBounds().map((each) => view.inStep(each))) {
        readings.push(equalByBits(bound, kernel.instantiate(bound, [[state, other]])));
      }
    }
    const reading = chain(opened, evaluator(readings)(rightOf(opened)));
    this.#checkAtoms(rightOf(reading));
    return reading;
  }

  /** The engines would leave any other atom free, and report runs that show nothing. */
  #checkAtoms(condition: Term): void {
    const { bits, choices } = this.view;
    const known = new Set([...bits, ...bits.map(kernel.substituter([[state, other]])), ...choices]);
    const parts = new Set([condition]);
    for (const part of parts) {
      for (const operand of kernel.splitConnective(part)[1]) parts.add(operand);
      if (!isAtom(part) || known.has(part)) continue;
      const remedy =
        "use isMarked, isHigh, enables, enabled and isEdgeOf, and pass any definitions";
      throw new Undecided(`${print(part)} cannot be read from the bits of a state; ${remedy}`);
    }
  }

  /** Readings of those of the terms that are `enables g state a`. */
  #enablingIn(terms: readonly Term[], options: CheckOptions): Theorem[] {
    const { view } = this;
    const wanted = terms.flatMap((term) => {
      const [, at, signal] = symbolOf(term) === enables.term.symbol ? argumentsOf(term) : [];
      const a = Number(signal && numeralValue(signal));
      return a < this.stg.data.signals.length ? [{ at: at!, a }] : [];
    });
    const missing = [...new Set(wanted.map(({ a }) => a))].filter((a) => !this.#enabling.has(a));
    const room = missing.length > 0 ? this.realGraph(options)?.room : undefined;
    const fresh = readEnabling(view, missing, room, byAnyEngine(options));
    const known = new Map([...this.#enabling, ...missing.map((a, k) => [a, fresh[k]!] as const)]);
    // Without the bound a reading may be only assumed, and must not end up in a later proof.
    if (room) missing.forEach((a, k) => this.#enabling.set(a, fresh[k]!));
    return wanted.map(({ at, a }) =>
      at === view.later
        ? view.afterStep(known.get(a)!)
        : kernel.instantiate(known.get(a)!, [[state, at]]),
    );
  }
}
