// Extractions that need no invariant, and so hold from any state.
import { law } from "../../../prover/core/law.ts";
import { asImplication } from "../../../prover/core/terms.ts";
import { applyRule } from "../../../prover/logic/bool.ts";
import { andThen, assuming, prove, reducedTo, tactic } from "../../../prover/core/goal.ts";
import { attempt, auto, define, hol, intro, steps, theorem } from "../../../prover/index.ts";
import { type Fact } from "../../../prover/index.ts";
import { ExtractionPlan, type Extraction } from "./extraction-plan.ts";
import { claimIn } from "./extraction.ts";
import { knownPipes } from "./pipes.ts";

/** `pipelines`, whatever the links hold at first. */
export const pipelinesFromAnyState = define(hol`
  pipelinesFromAnyState b f = exists inv pending. extracts b f inv pending && forall s. inv s`);

const anyStateIntro = theorem(
  hol`forall b f inv pending. extracts b f inv pending ==> (forall s. inv s) ==>
    pipelinesFromAnyState b f`,
  auto(pipelinesFromAnyState),
);

/** Proves that contract from the pending results, given the same contract of the sub-blocks. */
export const fromAnyState = tactic((pending: Extraction["pending"], ...facts: Fact[]) =>
  steps(intro(), (goal) => {
    const [model, fn] = claimIn(goal, [pipelinesFromAnyState]);
    const pipes = knownPipes(model, facts, [pipelinesFromAnyState]);
    const plan = new ExtractionPlan(model, fn, pipes, { pending });
    const claim = law(anyStateIntro)(plan.args);
    const everywhere = asImplication(asImplication(claim.conclusion)![1])![0];
    const holds = prove(
      { ...assuming(goal, ...pipes.flatMap(({ more }) => more)), conclusion: everywhere },
      auto(),
    );
    const conclude = reducedTo(goal, (proof) => applyRule(claim, proof, holds));
    return andThen(
      andThen(conclude, () => plan.outcome()),
      attempt(auto(facts)),
    );
  }),
);
