// Claims about every time of a run of a model, shown from one step of its gates.
import * as kernel from "../../../kernel/index.ts";
import type { Term, Theorem, Variable } from "../../../kernel/index.ts";
import { backward, resultOf, unfoldAt } from "../../../prover/core/equality.ts";
import { asForall, asImplication, replaceSubterms } from "../../../prover/core/terms.ts";
import { conjuncts, existsIntro } from "../../../prover/logic/bool.ts";
import { natType } from "../../../prover/logic/numerals.ts";
import { call } from "../../../prover/logic/tuples.ts";
import { rulesOfAssumption } from "../../../prover/tactics/rewriting/rule.ts";
import { Simplifier } from "../../../prover/tactics/rewriting/simplifier.ts";
import { rulesIn } from "../../../prover/tactics/simplify.ts";
import { equationsUnder } from "../../generators/family.ts";
import { environment } from "../block.ts";
import { isCell } from "../building/cells.ts";
import { sinkHandshake, sourceHandshake } from "../liveness/handshakes.ts";
import { stepAt } from "./histories.ts";
import type { ModelBody } from "../building/model.ts";
import { StepReasoner } from "../building/step.ts";

export class RunReasoner {
  readonly s: Variable;
  readonly i: Variable;
  readonly t = kernel.variable("t%", natType);
  /** `stepsThrough block s i` */
  readonly stepping: Theorem;
  readonly #step: StepReasoner;
  readonly #allowed: Theorem;
  /** What `state` and `inputs` are at time `t`. */
  readonly #now: [Term, Term][];
  readonly #values = new Map<Variable, Term>();
  readonly #meanings: Theorem[];

  constructor(
    readonly body: ModelBody,
    stepping: (run: readonly Term[]) => Theorem,
  ) {
    const { lowered, family, starts, premises } = body;
    const { block, state, inputs } = lowered;
    this.s = kernel.variable("s%", kernel.functionType(natType, state.type));
    this.i = kernel.variable("i%", kernel.functionType(natType, inputs.type));
    this.#now = [
      [state, kernel.apply(this.s, this.t)],
      [inputs, kernel.apply(this.i, this.t)],
    ];
    this.stepping = stepping([block, this.s, this.i]);
    const [allowed, moves] = conjuncts(stepAt([block, this.s, this.i, this.t], this.stepping));
    [this.#allowed, this.#meanings] = [allowed!, [moves!]];
    const unfolding = [equationsUnder(family, isCell), starts];
    this.#step = new StepReasoner(lowered, unfolding, premises.map(kernel.assume));
    this.#step.learnSubBlocks();
  }

  /** A variable for the function, under the hypothesis that says so until `hide` removes it. */
  #name(name: string, argument: Variable, result: Term): Variable {
    const value = kernel.lambda(argument, result);
    const named = kernel.variable(`${name}%`, value.type);
    this.#values.set(named, value);
    const applied = unfoldAt(kernel.assume(kernel.equal(named, value)), [argument]);
    this.#meanings.push(kernel.generalize(argument, applied));
    return named;
  }

  /** Names a term over the state as a function of the state. */
  overState(name: string, term: Term): Variable {
    return this.#name(name, this.body.lowered.state, term);
  }

  /** Names a term over the state and the inputs as a function of time. */
  overTime(name: string, term: Term): Variable {
    return this.#name(name, this.t, kernel.substituter(this.#now)(term));
  }

  /** From a fact about named functions, concludes that such functions exist. */
  hide(names: readonly Variable[], fact: Theorem): Theorem {
    return names.reduceRight((rest, named) => {
      const value = this.#values.get(named)!;
      const some = existsIntro(kernel.exists(named, rest.conclusion), named, rest);
      const defined = kernel.discharge(kernel.equal(named, value), some);
      return kernel.modusPonens(
        kernel.instantiate(defined, [[named, value]]),
        kernel.reflexivity(value),
      );
    }, fact);
  }

  #unfolded(claim: Term, show: (plain: Term) => Theorem): Theorem {
    const rules = [
      ...rulesIn([sourceHandshake, sinkHandshake]),
      ...this.#meanings.flatMap(rulesOfAssumption),
    ];
    const step = new Simplifier(rules, { defaults: false }).simplify(claim);
    return backward(step, show(resultOf(claim, step)));
  }

  /** Proves a claim about the model's state, for all states. */
  showInState(claim: Term): Theorem {
    return kernel.generalize(
      this.body.lowered.state,
      this.#unfolded(claim, (plain) => this.#step.show(plain)),
    );
  }

  /** Proves `forall t. claim`, about the states at `t` and `Suc t` and the inputs at `t`. */
  showAlways(claim: Term): Theorem {
    const { block, state, inputs } = this.body.lowered;
    const allowed = call(environment, block, state, inputs);
    const shown = this.#unfolded(kernel.open(asForall(claim)!, this.t), (plain) => {
      const inStep = replaceSubterms(plain, (term) => this.#now.find(([, at]) => at === term)?.[0]);
      const general = kernel.discharge(allowed, this.#step.show(inStep, kernel.assume(allowed)));
      return kernel.modusPonens(kernel.instantiate(general, this.#now), this.#allowed);
    });
    return kernel.generalize(this.t, shown);
  }

  /** Proves the first premise of an implication in that way, and concludes the rest. */
  detach(rule: Theorem): Theorem {
    return kernel.modusPonens(rule, this.showAlways(asImplication(rule.conclusion)![0]));
  }
}
