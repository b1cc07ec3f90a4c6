import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import { backward, forward, leftOf, rightOf } from "../core/equality.ts";
import { assuming, reducedTo, type Goal, type Outcome } from "../core/goal.ts";
import { asExists, asForall, asImplication, domainOf, variant } from "../core/terms.ts";
import { conjuncts, existsElim } from "../logic/bool.ts";

/** A goal on its way to being simpler, with the steps that lead back. */
export class Descent {
  readonly #ways: ((proof: Theorem) => Theorem)[] = [];
  /** Names for the variables to come, used up from the front. */
  readonly #names: string[];

  constructor(
    public goal: Goal,
    names: readonly string[] = [],
  ) {
    this.#names = [...names];
  }

  to(conclusion: Term, back: (proof: Theorem) => Theorem): void {
    this.goal = { ...this.goal, conclusion };
    this.#ways.push(back);
  }

  fresh(binder: kernel.Abstraction): kernel.Variable {
    const { variables } = this.goal;
    const made = variant(this.#names.shift() ?? binder.name, domainOf(binder), variables);
    this.goal = { ...this.goal, variables: [...variables, made] };
    return made;
  }

  /** Adds a fact, split at its conjunctions, with a variable for each thing that exists. */
  learn(fact: Theorem): void {
    for (const part of conjuncts(fact)) {
      // A fact that is the goal itself is of more use whole.
      const binder = part.conclusion !== this.goal.conclusion && asExists(part.conclusion);
      if (binder) {
        const witness = this.fresh(binder);
        this.#ways.push((proof) => existsElim(part, witness, proof));
        this.learn(kernel.assume(kernel.open(binder, witness)));
      } else if (part.conclusion !== kernel.truth) this.goal = assuming(this.goal, part);
    }
  }

  /** Fixes one variable or assumes one premise, if the conclusion starts with either. */
  introduce(): boolean {
    const binder = asForall(this.goal.conclusion);
    const sides = asImplication(this.goal.conclusion);
    if (binder) {
      const fixed = this.fresh(binder);
      this.to(kernel.open(binder, fixed), (proof) => kernel.generalize(fixed, proof));
    } else if (sides) {
      this.to(sides[1], (proof) => kernel.discharge(sides[0], proof));
      this.learn(kernel.assume(sides[0]));
    }
    return binder !== undefined || sides !== undefined;
  }

  /** Given `x = value` for a variable `x`, replaces `x` throughout the goal. */
  substitute(equation: Theorem): void {
    const replaced = leftOf(equation) as kernel.Variable;
    function inside(term: Term): Theorem | undefined {
      if (!kernel.occursFree(replaced, term)) return undefined;
      const applied = kernel.congruence(
        kernel.reflexivity(kernel.lambda(replaced, term)),
        equation,
      );
      const fromLeft = kernel.transitivity(kernel.symmetry(kernel.beta(leftOf(applied))), applied);
      return kernel.transitivity(fromLeft, kernel.beta(rightOf(applied)));
    }
    const assumptions = this.goal.assumptions.map((each) => forward(each, inside(each.conclusion)));
    const all = [...(this.goal.replaced ?? []), [replaced, rightOf(equation)] as const];
    this.goal = { ...this.goal, assumptions, replaced: all };
    const step = inside(this.goal.conclusion);
    if (step) this.to(rightOf(step), (proof) => backward(step, proof));
  }

  /** Removes the assumptions, and returns them. */
  takeAssumptions(): readonly Theorem[] {
    const { assumptions } = this.goal;
    this.goal = { ...this.goal, assumptions: [] };
    return assumptions;
  }

  outcome(): Outcome {
    return reducedTo(this.goal, (proof) => this.#ways.reduceRight((p, back) => back(p), proof));
  }
}
