// Simplifies what a machine does down to Boolean terms. Variables stand in for the bits of lists
// and for the results of netlists, so the simplifier never walks through the gates.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import { chain, forward, leftOf, resultOf, rightOf } from "../../prover/core/equality.ts";
import { underFunction, type Rewritten } from "../../prover/core/equality.ts";
import { law } from "../../prover/core/law.ts";
import { argumentsOf, asConditional, freshVariable, headOf } from "../../prover/core/terms.ts";
import { replaceSubterms, subtermsOf, symbolOf } from "../../prover/core/terms.ts";
import { cases, hol, simp, theorem } from "../../prover/index.ts";
import { cut } from "../../prover/logic/bool.ts";
import { rulesOfAssumption, type Rule } from "../../prover/tactics/rewriting/rule.ts";
import { Simplifier } from "../../prover/tactics/rewriting/simplifier.ts";
import { gateEquations, lengthTests, type Layout } from "../netlists/constants.ts";
import type { NamedVector } from "../netlists/counterexample.ts";
import { itemsOf, leavesOf, mapLeaves, spellOut } from "../netlists/vectors.ts";
import { applied } from "./rules.ts";

/** A list that has the length of a netlist's state or input. Its bits are atoms. */
export interface SpelledVector extends NamedVector {
  readonly term: Term;
}

const eitherBranch = law(
  theorem(
    hol`forall (p : 'a -> bool) c a b. p (if c then a else b) = (if c then p a else p b)`,
    cases("c"),
    simp(),
  ),
);

/** The layout, if the claim is a netlist's `isState` or `isInput` of something. */
export function layoutIn(claim: Term): Layout | undefined {
  const isTest = claim.kind === "application" && claim.fn.kind === "constant";
  return isTest ? lengthTests.get(symbolOf(claim)!)?.layout : undefined;
}

export class Evaluation {
  readonly vectors: SpelledVector[] = [];
  readonly #simplifier: Simplifier;
  /** What each stand-in stands for. */
  readonly #meanings = new Map<Term, Term>();
  /** The equations that were assumed of stand-ins, as they hold of the meanings. */
  readonly #equations: Theorem[] = [];
  readonly #split = new Map<Term, Rewritten>();

  constructor(rules: readonly Rule[]) {
    this.#simplifier = new Simplifier(rules);
  }

  /** From now on the list in `isState list` or `isInput list` is written out. */
  spell(fact: Theorem): void {
    const term = (fact.conclusion as kernel.Application).arg;
    if (this.vectors.some((each) => each.term === term)) return;
    const { test, layout } = lengthTests.get(symbolOf(fact.conclusion)!)!;
    const hasLength = forward(fact, kernel.specialize(test.equations.theorem, term));
    const spelled = spellOut(hasLength, layout.names.length);
    this.vectors.push({ name: layout.side, layout, term, bits: leavesOf(rightOf(spelled)) });
    this.#standIn(term, spelled);
  }

  /** `⊢ claim = result` for each claim, with stand-ins. */
  evaluate(claims: readonly Term[]): Theorem[] {
    let steps = claims.map((claim) => kernel.reflexivity(claim));
    do steps = steps.map((step) => chain(step, this.#simplifier.simplify(rightOf(step))));
    while (this.#callGates(kernel.allOf(steps.map(rightOf))));
    return steps.map((step) => chain(step, this.#splitConditionals(rightOf(step))));
  }

  hasStandIn(term: Term): boolean {
    return kernel.freeVariables(term).some((each) => this.#meanings.has(each));
  }

  /** The theorem with the real bits and gates in place of the stand-ins. */
  restore(fact: Theorem): Theorem {
    const restored = kernel.instantiate(fact, [...this.#meanings]);
    return this.#equations.reduce((rest, equation) => cut(equation, rest), restored);
  }

  /** Rewrites `left` to the shape of the equation's right side, with a stand-in at each leaf. */
  #standIn(left: Term, equation: Theorem): void {
    const shape = mapLeaves(rightOf(equation), (leaf) => {
      const standIn = freshVariable(kernel.boolType);
      this.#meanings.set(standIn, leaf);
      return standIn;
    });
    this.#equations.push(equation);
    this.#simplifier.add(rulesOfAssumption(kernel.assume(kernel.equal(left, shape))));
  }

  /** Stands in for each netlist function that has lists of the right form. Says if there was one. */
  #callGates(root: Term): boolean {
    const calls = subtermsOf(root, true).flatMap((call) => {
      const equation = call.kind === "application" && gateEquations.get(symbolOf(call)!);
      const args = equation ? argumentsOf(call) : [];
      if (!equation || args.length !== 2 || !args.every(itemsOf)) return [];
      const real = kernel.substituter([...this.#meanings])(call);
      const formal = argumentsOf(leftOf(equation)).flatMap(leavesOf);
      const actual = argumentsOf(real).flatMap(leavesOf);
      if (formal.length !== actual.length) return [];
      const values = formal.map((leaf, k): [Term, Term] => [leaf, actual[k]!]);
      return [{ call, equation: kernel.instantiate(equation, values) }];
    });
    for (const { call, equation } of calls) this.#standIn(call, equation);
    return calls.length > 0;
  }

  /** Moves each `if` that is inside an atom out of it. */
  #splitConditionals(root: Term): Rewritten {
    return kernel.foldGraph<Term, Rewritten>(
      root,
      (term) => kernel.splitConnective(term)[1],
      (term, steps) => {
        if (steps.length === 0) return this.#splitAtom(term);
        if (steps.every((step) => !step)) return undefined;
        const parts = argumentsOf(term).map((part, k) => steps[k] ?? kernel.reflexivity(part));
        return underFunction(headOf(term), ...parts);
      },
      this.#split,
    );
  }

  #splitAtom(atom: Term): Rewritten {
    const conditional = subtermsOf(atom).find(asConditional);
    if (!conditional) return undefined;
    const hole = freshVariable(conditional.type);
    const context = replaceSubterms(atom, (part) => (part === conditional ? hole : undefined));
    const predicate = kernel.lambda(hole, context);
    const lifted = kernel.transitivity(
      kernel.symmetry(applied(predicate, conditional)),
      eitherBranch([predicate, ...asConditional(conditional)!]),
    );
    return chain(lifted, this.evaluate([resultOf(atom, lifted)])[0]);
  }
}
