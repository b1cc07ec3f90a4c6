// A state graph read through bits, for as long as no place holds more tokens than a bound.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem, Variable } from "../../kernel/index.ts";
import { atArguments, backward, chain, forward, leftOf } from "../../prover/core/equality.ts";
import { rightOf, underFunction } from "../../prover/core/equality.ts";
import { pairs } from "../../prover/index.ts";
import { theoremOf } from "../../prover/core/lemma.ts";
import { lazy, memoize } from "../../prover/core/memo.ts";
import { conjoin, conjunct, cut } from "../../prover/logic/bool.ts";
import { numeral } from "../../prover/logic/numerals.ts";
import { call, first, second } from "../../prover/logic/tuples.ts";
import { applied, functionsOf, stepPremises } from "../checking/rules.ts";
import type { BitView } from "../checking/view.ts";
import { evaluator } from "../petri-nets/load.ts";
import { pause, transition } from "../petri-nets/net.ts";
import { literalsOf } from "../petri-nets/reading.ts";
import { allowsListed, allowsPause, allowsWithin, nextParts, opensAllowed } from "./lemmas.ts";
import { reachesNext, signalAfter, startsOnlyAt, staysWithin } from "./lemmas.ts";
import type { StgInLogic } from "./load.ts";
import { StgReading } from "./reading.ts";
import { edge, stateGraph, stateGraphFrom, stateType } from "./stg.ts";

/** A state other than the initial one to start from. The view then leaves the signals out. */
export interface Start {
  readonly state: Term;
  readonly reading: StgReading;
  /** `⊢ withinBound bound net (fst start)`. */
  readonly withinBound: Theorem;
  /** A Boolean term about the place bits of the variable `state`, and its theorem at the start. */
  readonly bits: Term;
  readonly holds: Theorem;
}

export const state: Variable = kernel.variable("state", stateType);
export const input: Variable = kernel.variable(
  "fired",
  kernel.applyType(transition.type.operator!, [edge.type]),
);
export const pauses: Term = kernel.constant(pause.term.symbol, edge.type);

/** From `a = b`, conclude `term[a] = term[b]`, where they take the place of `state`. */
export function atEqualStates(term: Term, equation: Theorem): Theorem {
  const fn = kernel.lambda(state, term);
  const moved = underFunction(fn, equation);
  const [a, b] = kernel.operands(kernel.logicalSymbols.equal, equation.conclusion)!;
  return chain(chain(kernel.symmetry(applied(fn, a)), moved), applied(fn, b));
}

/** Its environment is `allowsWithin bound g`. The initial marking must be within the bound. */
export class GraphView implements BitView {
  readonly state = state;
  readonly input = input;
  readonly machine: Term;
  readonly environment: Term;
  readonly reading: StgReading;
  readonly signalBits: readonly Term[];
  readonly bits: readonly Term[];
  readonly choices: readonly Term[];
  /** `next machine state input`. */
  readonly later: Term;
  /** The hypotheses that the state is reachable, and that the input is allowed. */
  readonly reached: Term;
  readonly allows: Term;
  /** The bound and the STG, as most lemmas take them. */
  readonly setting: readonly [Term, Term];
  readonly #from: Start | undefined;

  constructor(
    readonly stg: StgInLogic,
    readonly bound: number,
    from?: Start,
  ) {
    this.#from = from;
    this.setting = [numeral(bound), stg.term];
    this.machine = from ? call(stateGraphFrom, from.state) : call(stateGraph, stg.term);
    this.environment = call(allowsWithin, ...this.setting);
    this.reading = from?.reading ?? new StgReading(stg, first(state), input, bound);
    const signals = from ? [] : stg.data.signals;
    this.signalBits = signals.map((_, a) => kernel.apply(second(state), numeral(a)));
    this.bits = [...this.reading.bits, ...this.signalBits];
    this.choices = this.reading.choices;
    this.later = kernel.apply(functionsOf(this).successor, state, input);
    [this.reached, this.allows] = stepPremises(this);
  }

  /** `⊢ machine = stateGraphFrom start`. */
  readonly isGraph = lazy((): Theorem => {
    if (this.#from) return kernel.reflexivity(this.machine);
    return kernel.specialize(theoremOf(stateGraph), this.stg.term);
  });

  get startState(): Term {
    return (rightOf(this.isGraph()) as kernel.Application).arg;
  }

  get start(): Theorem {
    return this.#start();
  }

  get step(): Theorem {
    return this.#step();
  }

  /** `reached ⊢ withinBound bound net (fst state)`. */
  readonly withinBound = lazy((): Theorem => {
    const start = this.startState;
    const atFirst = () => {
      const holds = this.reading.startsWithinBound()!;
      const { fn } = holds.conclusion as kernel.Application;
      const marking = evaluator()(call(pairs.fst, start));
      return forward(holds, kernel.symmetry(underFunction(fn, marking)));
    };
    return staysWithin(
      [this.machine, start, ...this.setting, state],
      this.isGraph(),
      this.#from?.withinBound ?? atFirst(),
      kernel.assume(this.reached),
    );
  });

  /** Trades the hypotheses of the reading's theorems for `reached` and `allows`. */
  inStep(fact: Theorem): Theorem {
    const fires = cut(conjunct(this.#opened(), 0), fact);
    return fires.hypotheses.includes(this.reading.withinBound)
      ? cut(this.withinBound(), fires)
      : fires;
  }

  /** Drops the hypothesis `allows` from a fact about the state alone, since it can pause. */
  atRest(fact: Theorem): Theorem {
    const paused = kernel.instantiate(fact, [[input, pauses]]);
    return cut(allowsPause([...this.setting, state]), paused);
  }

  /** From `reached ⊢ p`, conclude `reached, allows ⊢ p[state := later]`. */
  afterStep(fact: Theorem): Theorem {
    return cut(this.#reachesLater(), kernel.instantiate(fact, [[state, this.later]]));
  }

  /** Says of the bits that the transition is enabled and has room. */
  guard(choice: number): Term {
    return kernel.and(rightOf(this.reading.enabled(choice)), rightOf(this.reading.hasRoom(choice)));
  }

  /** `⊢ guard ==> environment state transition`. */
  readonly guardAllows = memoize((choice: number): Theorem => {
    const { net } = this.stg;
    const readings = [this.reading.enabled(choice), this.reading.hasRoom(choice)];
    return allowsListed(
      [...this.setting, state, net.transitions[choice]!, ...readings.map(rightOf)],
      net.hasTransition()[choice]!,
      ...readings,
    );
  });

  /** `reached, allows ⊢ bit[state := later] = value`, for each bit. */
  readonly equations = lazy((): Theorem[] => {
    const { reading } = this;
    const parts = nextParts([this.machine, this.startState, state, input], this.isGraph());
    const [marking, code] = [conjunct(parts, 0), conjunct(parts, 1)];
    const places = reading.next().map((value, k) => {
      const tokens = atArguments(marking, [numeral(Math.floor(k / this.bound))]);
      return chain(underFunction((reading.bits[k] as kernel.Application).fn, tokens), value);
    });
    const signals = this.signalBits.map((_, a) => {
      const edges = [reading.toggles()[a]!, reading.raises()[a]!, reading.lowers()[a]!];
      const value = signalAfter(
        [second(state), input, numeral(a), ...edges.map(rightOf)],
        ...edges,
      );
      return chain(atArguments(code, [numeral(a)]), value);
    });
    // With its constants folded, a bit that nothing writes is plainly its own next value.
    const fold = evaluator();
    return [...places, ...signals].map((each) => this.inStep(chain(each, fold(rightOf(each)))));
  });

  /** `allows ⊢ mayFire net (fst state) input && hasRoom bound (fst state) input`. */
  readonly #opened = lazy(() =>
    conjunct(opensAllowed([...this.setting, state, input], kernel.assume(this.allows)), 1),
  );

  readonly #reachesLater = lazy(() => {
    const premises = [this.reached, this.allows].map(kernel.assume);
    return reachesNext([this.machine, this.environment, state, input], ...premises);
  });

  readonly #step = lazy((): Theorem => {
    const { reading } = this;
    const room = forward(conjunct(this.#opened(), 1), reading.room());
    return conjoin([this.inStep(conjoin([reading.allowed(), room])), conjoin(this.equations())]);
  });

  readonly #start = lazy((): Theorem => {
    const only = startsOnlyAt([this.machine, this.startState, state], this.isGraph());
    const isStart = forward(kernel.assume(leftOf(only)), only);
    if (this.#from) return backward(atEqualStates(this.#from.bits, isStart), this.#from.holds);
    const evaluate = evaluator();
    const [marking, code] = [first(state), second(state)].map((part) => {
      const moved = underFunction((part as kernel.Application).fn, isStart);
      return chain(moved, evaluate(rightOf(moved)));
    });
    const values = this.reading
      .initialCode()
      .map((value, a) => chain(atArguments(code!, [numeral(a)]), value));
    return conjoin([cut(marking!, this.reading.start()), literalsOf(values)]);
  });
}
