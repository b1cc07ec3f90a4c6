// A circuit's steps as Boolean terms, for a few inferences per gate and per transition.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import { chain, leftOf, rightOf, underFunction } from "../../prover/core/equality.ts";
import type { Fact } from "../../prover/core/lemma.ts";
import { lazy } from "../../prover/core/memo.ts";
import { asImplication } from "../../prover/core/terms.ts";
import { conjoin, conjunct, cut } from "../../prover/logic/bool.ts";
import { natType, numeral } from "../../prover/logic/numerals.ts";
import { call, first, second } from "../../prover/logic/tuples.ts";
import { follows } from "../../prover/tactics/sat.ts";
import { stepPremises, type Setting } from "../checking/rules.ts";
import type { BitView } from "../checking/view.ts";
import { initial } from "../machines/machine.ts";
import { evaluator } from "../petri-nets/load.ts";
import { enabled, mayFire, pause, transitionNumber } from "../petri-nets/net.ts";
import { literalsOf, NetReading } from "../petri-nets/reading.ts";
import { atMostOne, position } from "../petri-nets/tables.ts";
import { isDummy, isEdgeOf, lowers, raises, toggles } from "../stg/stg.ts";
import { canMove, circuitMachine, driverOf, excited, firedBy, followsEdge } from "./circuit.ts";
import { isHidden, move, zeroDelay } from "./circuit.ts";
import { movesOf } from "./composition.ts";
import * as laws from "./laws.ts";
import type { CircuitModel } from "./model.ts";

const stateType = kernel.pairType(
  kernel.functionType(natType, natType),
  kernel.functionType(natType, kernel.boolType),
);
export const state = kernel.variable("state", stateType);
export const input = kernel.variable("move", move.type);
export const [marking, levels] = [first(state), second(state)];
const [switchMove, fireMove] = move.constants as [kernel.Constant, kernel.Constant];
export const fire = (transition: Term): Term => kernel.apply(fireMove, transition);
export const rest = fire(kernel.constant(pause.term.symbol, ...fireMove.type.args[0]!.args));

/** Reads the machine in `safelyAllows`, whose steps `neverOverflows` shows to be all its steps. */
export class CircuitReading {
  readonly setting: Setting;
  readonly net: NetReading;
  /** The level of each signal that is state. */
  readonly levelBits: readonly Term[];
  /** The terms of `movesOf(composition)`, and the atoms that say which one is taken. */
  readonly moves: readonly Term[];
  readonly choices: readonly Term[];
  /** The arguments that most laws start with. */
  readonly subject: readonly Term[];

  constructor(readonly model: CircuitModel) {
    const { circuit, composition, net } = model;
    this.subject = [circuit, net.term];
    this.setting = {
      machine: call(circuitMachine, ...this.subject),
      environment: call(laws.safelyAllows, ...this.subject),
      state,
      input,
    };
    this.net = new NetReading(net, marking, call(firedBy, input));
    this.levelBits = composition.gates.map((_, k) => kernel.apply(levels, numeral(k)));
    this.moves = movesOf(composition).map((each) =>
      "gate" in each
        ? kernel.apply(switchMove, numeral(each.gate))
        : fire(net.transitions[each.transition]!),
    );
    this.choices = this.moves.map((each, k) => this.net.choices[k] ?? kernel.equal(input, each));
  }

  /** What turns a term about the circuit into one about its bits. */
  readonly facts = lazy((): Fact => [
    [excited, followsEdge, zeroDelay, mayFire, enabled],
    [isDummy, isEdgeOf, raises, lowers, toggles],
    [this.model.instant, this.model.drivers(), this.model.count(), this.#members()],
  ]);

  readonly #evaluator = lazy(() => evaluator(this.facts()));

  evaluate(term: Term): Theorem {
    return this.#evaluator()(term);
  }

  isExcited(signal: number): Term {
    return rightOf(this.evaluate(call(excited, this.model.circuit, levels, numeral(signal))));
  }

  /** `⊢ canMove circuit env marking levels move <=> bits`, for each move. */
  readonly guards = lazy((): Theorem[] =>
    this.moves.map((each) => this.evaluate(call(canMove, ...this.subject, marking, levels, each))),
  );

  /** Under the step's premises: `levelsAfter levels move k <=> value`, for each signal. */
  readonly levelsAfter = lazy((): Theorem[] => {
    const { circuit, composition } = this.model;
    const t = kernel.variable("t%", this.net.fired.type);
    const changes = this.net.byPosition(
      kernel.lambda(t, call(isEdgeOf, t, position)),
      composition.sharedCount,
      ({ change }) => (change ? [change.signal] : []),
      evaluator(isEdgeOf, raises, lowers, toggles, pause),
    );
    return composition.gates.map((_, k) => {
      const values = [...this.subject, state, input, numeral(k)];
      const role = this.evaluate(call(isHidden, call(driverOf, circuit, numeral(k))));
      const change = changes[k] && cut(this.#mayFire(), changes[k]);
      if (!change) return laws.hiddenLevelAfter(values, this.#allowed(), role);
      return laws.sharedLevelAfter([...values, rightOf(change)], this.#allowed(), role, change);
    });
  });

  /** Under the step's premises: at most one choice is true. */
  readonly exclusive = lazy((): Theorem => {
    const { sharedCount, gates } = this.model.composition;
    const switches = gates
      .slice(sharedCount)
      .map((_, k) => laws.switchNumber([input, numeral(sharedCount + k)]));
    const amongGates = atMostOne(
      call(laws.switchedBy, input),
      switches.map((each) => conjunct(each, 0)),
      sharedCount,
    );
    if (this.net.choices.length === 0) return conjoin(amongGates);
    const number = call(transitionNumber, this.net.fired);
    const anyGate = this.choices.slice(this.net.choices.length).reduce(kernel.or, kernel.falsity);
    const pauses = follows(
      kernel.implies(anyGate, kernel.equal(number, numeral(0))),
      switches.map((each) => conjunct(each, 1)),
    );
    const fires = this.net.choices.map((choice) => {
      const chosen = underFunction((number as kernel.Application).fn, kernel.assume(choice));
      return kernel.discharge(choice, chain(chosen, this.evaluate(rightOf(chosen))));
    });
    return conjoin([...amongGates, ...atMostOne(number, [pauses, ...fires])]);
  });

  /** Under the step's premises: `choice ==> bits`, for each move. */
  readonly needs = lazy((): Theorem[] =>
    this.guards().map((guard, k) => {
      const values = [
        ...this.subject,
        state,
        input,
        (this.moves[k] as kernel.Application).arg,
        rightOf(guard),
      ];
      if (k >= this.net.choices.length) return laws.switchNeeds(values, this.#allowed(), guard);
      const room = this.net.hasRoom(k);
      return laws.firingNeeds([...values, rightOf(room)], this.#allowed(), guard, room);
    }),
  );

  /** What each move needs of the bits, room for its tokens included. */
  readonly conditions = lazy((): Term[] =>
    this.needs().map((each) => asImplication(each.conclusion)![1]),
  );

  /** The environment must start safe. */
  readonly view = lazy((): BitView => {
    const { setting, subject, net } = this;
    const steps = laws.stepsTo([...subject, state, input]);
    const isReachable = kernel.assume(stepPremises(setting)[0]);
    const isSafe = laws.staysSafe([...subject, state], net.startsWithinBound()!, isReachable);
    const places = net.next().map((next, p) => {
      const tokens = kernel.congruence(conjunct(steps, 0), kernel.reflexivity(numeral(p)));
      const moved = underFunction((net.bits[p] as kernel.Application).fn, tokens);
      return chain(moved, next);
    });
    const signals = this.levelsAfter().map((next, k) =>
      chain(kernel.congruence(conjunct(steps, 1), kernel.reflexivity(numeral(k))), next),
    );
    const allowed = conjoin([this.exclusive(), ...this.needs()]);
    const step = cut(
      isSafe,
      cut(this.#mayFire(), conjoin([allowed, conjoin([...places, ...signals])])),
    );
    const bits = [...net.bits, ...this.levelBits];
    return { ...setting, bits, start: this.#start(), step, choices: this.choices };
  });

  readonly #allowed = lazy(() => kernel.assume(stepPremises(this.setting)[1]));

  readonly #mayFire = lazy(() =>
    conjunct(laws.movesNet([...this.subject, state, input], this.#allowed()), 0),
  );

  #start(): Theorem {
    const isInitial = kernel.assume(call(initial, this.setting.machine, state));
    const starts = laws.startsAt([...this.subject, state], isInitial);
    const given = conjunct(starts, 1);
    const values = this.model
      .firstLevels()
      .map((level, k) => chain(kernel.congruence(given, kernel.reflexivity(numeral(k))), level));
    return conjoin([cut(conjunct(starts, 0), this.net.start()), literalsOf(values)]);
  }

  /** `⊢ member t (transitionsOf env)`, for each transition. */
  #members(): Theorem[] {
    const { net } = this.model;
    const listed = net.listsTransitions();
    let remaining = laws.allMembers([leftOf(listed), rightOf(listed)], listed);
    return net.transitions.map((each) => {
      const { arg: later } = (remaining.conclusion as kernel.Application).arg as kernel.Application;
      const both = laws.firstMember([leftOf(listed), each, later], remaining);
      remaining = conjunct(both, 1);
      return conjunct(both, 0);
    });
  }
}
