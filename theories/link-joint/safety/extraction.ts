// The extraction method as a tactic.
import * as kernel from "../../../kernel/index.ts";
import type { Constant, Term, Theorem, Type } from "../../../kernel/index.ts";
import { resultOf, underFunction } from "../../../prover/core/equality.ts";
import {
  andThen,
  reducedTo,
  tactic,
  TacticError,
  withinScript,
} from "../../../prover/core/goal.ts";
import type { Goal } from "../../../prover/core/goal.ts";
import { law } from "../../../prover/core/law.ts";
import { argumentsOf, symbolOf } from "../../../prover/core/terms.ts";
import { attempt, auto, hol, intro, pairs, refine, steps, theorem } from "../../../prover/index.ts";
import type { Definition, Fact } from "../../../prover/index.ts";
import { eta } from "../../../prover/logic/bool.ts";
import { byComputation } from "../../../prover/logic/recursion.ts";
import { call } from "../../../prover/logic/tuples.ts";
import { Site } from "../../../prover/site.ts";
import { briefAuto } from "../../../prover/tactics/auto.ts";
import { Simplifier } from "../../../prover/tactics/rewriting/simplifier.ts";
import { rulesIn } from "../../../prover/tactics/simplify.ts";
import { InputError } from "../../../prover/errors.ts";
import { defineAs } from "../building/definitions.ts";
import { computes, extracts, pipelines, pipelinesComputes } from "../contracts.ts";
import { ModelGoal } from "./model-goal.ts";
import { bodiesOf } from "../building/model.ts";
import { knownPipes } from "./pipes.ts";

import { ExtractionPlan, type Extraction } from "./extraction-plan.ts";

const extractsPipelines = law(
  theorem(hol`forall b f inv pending. extracts b f inv pending ==> pipelines b f`, auto(pipelines)),
);

/** The model and the function of a goal such as `computes block f`. */
export function claimIn(goal: Goal, contracts: readonly Definition[]): [ModelGoal, Term] {
  if (!contracts.some(({ term }) => term.symbol === symbolOf(goal.conclusion))) {
    const names = contracts.map(({ term }) => term.symbol.name).join(" or ");
    throw new TacticError(`expected a goal that starts with ${names}`, { goal });
  }
  const [block, fn] = argumentsOf(goal.conclusion);
  const model = new ModelGoal(goal, block!);
  const { sources, sinks } = model.body.lowered.sheet;
  if (sources.length !== 1 || sinks.length !== 1) {
    throw new TacticError("the extraction method needs a model with one source and one sink", {
      goal,
    });
  }
  return [model, fn!];
}

/** An extraction whose invariant and pending results are constants, for theorems to mention. */
export interface NamedExtraction extends Extraction {
  /** Of the sizes, then each sub-block's invariant and pending results, then the state. */
  readonly inv: Definition;
  /** Of the sizes, then each sub-block's pending results, then the state. */
  readonly extract: Definition;
}

/** Defines the constants `name.inv` and `name.extract` on the state of a model's gates. */
export function defineExtraction(
  name: string,
  of: { readonly term: Constant },
  extraction: Extraction,
): NamedExtraction {
  const site = new Site(defineExtraction);
  const [body, ...others] = bodiesOf(of.term.symbol);
  if (!body || others.length > 0)
    throw new InputError("expected a link-joint model without recursion", site.location);
  const { lowered, view, family } = body;
  const contracts = view.pipes.map(({ sub, fn, before }) => {
    const [block, state] = lowered.inner(sub);
    const overState = (field: string, type: Type) =>
      kernel.variable(`${sub.name}.${field}`, kernel.functionType(state.type, type));
    return kernel.assume(
      call(
        extracts,
        block,
        fn,
        overState("inv", kernel.boolType),
        overState("pending", before.type),
      ),
    );
  });
  const model = new ModelGoal(
    { variables: lowered.variables, assumptions: contracts, conclusion: kernel.truth },
    lowered.block,
  );
  const pipes = knownPipes(model, []);
  const fn = kernel.variable("f", kernel.functionType(...lowered.block.type.args.slice(-2)));
  const plan = withinScript(site, () => new ExtractionPlan(model, fn, pipes, extraction));
  const named =
    (field: string, parameters: readonly Term[], { reducer, state } = model) =>
    (value: Term) => {
      const applied = kernel.apply(value, state);
      const result = resultOf(applied, reducer.simplify(applied));
      return defineAs(
        `${name}.${field}`,
        [...family.sizes, ...parameters, state],
        result,
        site,
        false,
      );
    };
  const inv = named(
    "inv",
    pipes.flatMap(({ args }) => args.slice(2)),
  )(plan.stateInvariant);
  return {
    ...extraction,
    inv,
    extract: named(
      "extract",
      pipes.map(({ args }) => args[3]),
    )(plan.statePending),
  };
}

/** From the plan's `extracts` to the goal's, whose invariant and pending results are constants. */
function renamed(plan: ExtractionPlan, extraction: Extraction, proof: Theorem): Theorem {
  const { goal, state } = plan.model;
  const { inv, extract } = extraction as Partial<NamedExtraction>;
  const simplifier = new Simplifier(rulesIn([inv ?? [], extract ?? [], pairs.fst, pairs.snd]), {
    defaults: false,
  });
  const equations = argumentsOf(goal.conclusion)
    .slice(2)
    .map((given, k) => {
      const own = plan.args[k + 2]!;
      const same = kernel.forall(
        state,
        kernel.equal(kernel.apply(own, state), kernel.apply(given, state)),
      );
      const pointwise = kernel.specialize(byComputation(same, simplifier), state);
      return kernel.transitivity(
        kernel.transitivity(kernel.symmetry(eta(own)), kernel.abstraction(state, pointwise)),
        eta(given),
      );
    });
  return kernel.transport(
    underFunction(call(extracts, plan.model.block, plan.fn), ...equations),
    proof,
  );
}

/**
 * Proves `computes b f`, `pipelines b f` or, given a named extraction, `extracts b f inv pending`.
 * Of the goal for reset and those for the actions, it leaves the ones that `auto` cannot close with
 * the facts. The sub-blocks' contracts are looked for among the assumptions and the facts.
 */
export const byExtraction = tactic((extraction: Extraction, ...facts: Fact[]) =>
  steps(intro(), attempt(refine(pipelinesComputes)), (goal) => {
    const [model, fn] = claimIn(goal, [computes, pipelines, extracts]);
    const plan = new ExtractionPlan(model, fn, knownPipes(model, facts), extraction);
    const isExplicit = symbolOf(goal.conclusion) === extracts.term.symbol;
    const conclude = (proof: Theorem) =>
      isExplicit ? renamed(plan, extraction, proof) : extractsPipelines(plan.args, proof);
    return andThen(
      andThen(reducedTo(goal, conclude), () => plan.outcome(briefAuto(facts))),
      attempt(auto(facts)),
    );
  }),
);
