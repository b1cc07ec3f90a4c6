// A composition as two constants of the logic: the gates and their environment.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import { chain, leftOf, rightOf, underFunction } from "../../prover/core/equality.ts";
import { law } from "../../prover/core/law.ts";
import { lazy } from "../../prover/core/memo.ts";
import { lambdaOf } from "../../prover/core/terms.ts";
import { auto, hol, theorem, type Definition } from "../../prover/index.ts";
import { defineEquations } from "../../prover/logic/define.ts";
import { natType, numeral } from "../../prover/logic/numerals.ts";
import type { NetSignal } from "../../prover/nets/stg.ts";
import type { Site } from "../../prover/site.ts";
import { declareName } from "../../prover/syntax/index.ts";
import { truthValue } from "../../prover/tactics/sat.ts";
import { evaluator, type LoadedNet } from "../petri-nets/load.ts";
import { itemsOf } from "../petri-nets/tables.ts";
import { defineStg } from "../stg/load.ts";
import { driver, gate, gateNetwork, signalCount, zeroDelay } from "./circuit.ts";
import type { Composition, Gate } from "./composition.ts";
import { interpret, type Algebra } from "./expressions.ts";

export const terms: Algebra<Term> = {
  constant: truthValue,
  not: kernel.not,
  and: kernel.and,
  or: kernel.or,
  xor: (a, b) => kernel.not(kernel.equal(a, b)),
};

const levels = kernel.variable("v", kernel.functionType(natType, kernel.boolType));

const listsDrivers = law(
  theorem(hol`forall c ds ls k. c = GateNetwork ds ls ==> driverOf c k = nth k ds`, auto()),
);
const listsLevels = law(
  theorem(hol`forall c ds ls k. c = GateNetwork ds ls ==> firstLevel c k = nth k ls`, auto()),
);

export class CircuitModel {
  readonly circuit: kernel.Constant;
  /** Its term is `netOf NAME.environment`. */
  readonly net: LoadedNet;
  /** For each zero-delay gate, its output as a function of the levels. */
  readonly instant: Definition[] = [];
  readonly #definition: Theorem;

  /** The constants are named `name.something`. */
  constructor(
    readonly composition: Composition,
    readonly name: string,
    readonly site: Site,
  ) {
    const { gates, initial, instant, names, sharedCount } = composition;
    instant.forEach((each, k) => {
      const level = kernel.apply(zeroDelay.term, this.#functionOf(each));
      this.instant.push(this.#defineLevel(names[gates.length + k]!, level));
    });
    const [input, output, hidden] = driver.constants;
    const drivers = gates.map((each, k) =>
      each ? kernel.apply(k < sharedCount ? output! : hidden!, this.#gateTerm(each)) : input!,
    );
    const body = kernel.apply(
      gateNetwork.constants[0]!,
      kernel.list(driver.type, drivers),
      kernel.list(kernel.boolType, initial.map(truthValue)),
    );
    const { constants, theorems } = kernel.defineConstant(`${name}.circuit`, body);
    [this.circuit, this.#definition] = [constants[0]!, theorems[0]!];
    const signals = names.slice(0, sharedCount).map((signal, k): NetSignal => {
      const kind = gates[k] ? "output" : "input";
      return { name: signal, kind, initial: initial[k]!, initialFrom: "given" };
    });
    const environment = defineStg({ ...composition, signals }, `${name}.environment`);
    this.net = environment.net;
    for (const constant of [this.circuit, environment.term]) declareName(constant, site);
  }

  /** A constant for the signal's level, as a function of all the levels. */
  defineSignal(signal: number): Definition {
    const { gates, names } = this.composition;
    return (
      this.instant[signal - gates.length] ?? this.#defineLevel(names[signal]!, this.#level(signal))
    );
  }

  /** `⊢ driverOf circuit k = driver`, for each signal. */
  readonly drivers = lazy(() => this.#items(listsDrivers, 0));
  /** `⊢ firstLevel circuit k <=> true`, or `false`. */
  readonly firstLevels = lazy(() => this.#items(listsLevels, 1));
  /** `⊢ signalCount circuit = n`. */
  readonly count = lazy((): Theorem => {
    const opened = underFunction(signalCount.term, this.#definition);
    return chain(opened, evaluator()(rightOf(opened)));
  });

  #items(lists: typeof listsLevels, field: 0 | 1): Theorem[] {
    const fields = kernel.operands(gateNetwork.constants[0]!.symbol, rightOf(this.#definition))!;
    const values = [leftOf(this.#definition), ...fields];
    return itemsOf(fields[field]).map((item, k) =>
      chain(lists([...values, numeral(k)], this.#definition), item),
    );
  }

  #level(signal: number): Term {
    const instant = this.instant[signal - this.composition.gates.length];
    return instant ? kernel.apply(instant.term, levels) : kernel.apply(levels, numeral(signal));
  }

  #functionOf(each: Gate): Term {
    return interpret(each.function, terms, (signal) => this.#level(signal));
  }

  #gateTerm(each: Gate): Term {
    const computes = kernel.lambda(levels, this.#functionOf(each));
    const excusers = each.excusers.map((signal) => kernel.lambda(levels, this.#level(signal)));
    return kernel.apply(gate.constants[0]!, computes, kernel.list(computes.type, excusers));
  }

  #defineLevel(signal: string, level: Term): Definition {
    const head = kernel.variable(`${this.name}.${signal}`, lambdaOf([levels], level).type);
    return defineEquations(head, [kernel.equal(kernel.apply(head, levels), level)], this.site);
  }
}
