// Reasoning about one step of a model, with its sub-blocks known only to behave.
import * as kernel from "../../../kernel/index.ts";
import type { Term, Theorem } from "../../../kernel/index.ts";
import { backward, resultOf } from "../../../prover/core/equality.ts";
import { TacticError } from "../../../prover/core/goal.ts";
import { law } from "../../../prover/core/law.ts";
import { auto, hol, print, theorem, type Fact } from "../../../prover/index.ts";
import { conjuncts, trivial } from "../../../prover/logic/bool.ts";
import { call, tuple } from "../../../prover/logic/tuples.ts";
import { rulesOfAssumption } from "../../../prover/tactics/rewriting/rule.ts";
import { Simplifier } from "../../../prover/tactics/rewriting/simplifier.ts";
import { search } from "../../../prover/tactics/search/search.ts";
import { rulesIn } from "../../../prover/tactics/simplify.ts";
import type { Evaluation } from "../../generators/meaning.ts";
import { behaves, portMeaning } from "../block.ts";
import type { Lowered } from "./lowered.ts";
import type { SubBlock } from "./structure.ts";

const stepBehaves = law(
  theorem(
    hol`forall b s i. behaves b ==> environment b s i ==> legal (gates b) s i && portsObeyed b s i`,
    auto(behaves),
  ),
);
const showsSteadily = law(
  theorem(hol`forall b s i j. behaves b ==> isLink b ==> steady b s i j`, auto(behaves)),
);

export class StepReasoner {
  readonly simplifier: Simplifier;
  readonly #facts: Theorem[] = [];

  /** `assumptions` say that the blocks in the slots fit, and that a smaller self behaves. */
  constructor(
    readonly lowered: Lowered,
    unfolding: Fact,
    assumptions: readonly Theorem[],
    /** Gives the model's terms at particular sizes, slots, state and inputs. */
    readonly at: (term: Term) => Term = (term) => term,
  ) {
    const plain = new Simplifier();
    const given = assumptions
      .flatMap((each) => conjuncts(plain.fact(each)))
      .flatMap(rulesOfAssumption);
    this.simplifier = new Simplifier([...rulesIn([unfolding, portMeaning]), ...given]);
  }

  learn(fact: Theorem): void {
    this.#facts.push(
      ...conjuncts(this.simplifier.fact(fact)).filter((each) => each.conclusion !== kernel.truth),
    );
  }

  /** Proves a claim from what has been learnt and the further facts. */
  show(claim: Term, ...further: readonly Theorem[]): Theorem {
    const { simplifier } = this;
    const step = simplifier.simplify(claim);
    const conclusion = resultOf(claim, step);
    if (conclusion === kernel.truth) return backward(step, trivial());
    const assumptions = [...this.#facts, ...further.map((each) => simplifier.fact(each))];
    const knowledge = { definitions: [], facts: [], simplifier };
    return backward(
      step,
      search({ variables: [], assumptions, conclusion }, { arithmetic: false, knowledge }),
    );
  }

  inner(sub: SubBlock): [block: Term, state: Term, inputs: Term] {
    return this.lowered.inner(sub).map((term) => this.at(term)) as [Term, Term, Term];
  }

  behaves(sub: SubBlock): Theorem {
    const claim = call(behaves, this.inner(sub)[0]);
    const step = this.simplifier.simplify(claim);
    if (resultOf(claim, step) === kernel.truth) return backward(step, trivial());
    throw new TacticError(`${print(claim)} could not be shown; do the blocks in its slots fit?`);
  }

  /** The inputs that a sub-block has at its turn in the first pass. */
  early(sub: SubBlock, evaluation: Evaluation): Term {
    return this.at(this.lowered.close(tuple.of(evaluation.early.get(sub.occurrence)!)));
  }

  learnSteady(sub: SubBlock, first: Term, second: Term): void {
    const [block, state] = this.inner(sub);
    this.learn(showsSteadily([block, state, first, second], this.behaves(sub)));
  }

  /** Learns that each sub-block keeps to the protocol in this step, if its environment does. */
  learnSubBlocks(): void {
    for (const sub of this.lowered.blocks) {
      const inner = this.inner(sub);
      this.learn(stepBehaves(inner, this.behaves(sub)));
      this.learnSteady(sub, this.early(sub, this.lowered.step), inner[2]);
    }
  }
}
