// The tactic for progress: an extraction, and a rank that every internal action lowers.
import * as kernel from "../../../kernel/index.ts";
import type { Term, Theorem } from "../../../kernel/index.ts";
import { backward, resultOf, rightOf } from "../../../prover/core/equality.ts";
import { andThen, prove, tactic, type Goal, type Outcome } from "../../../prover/core/goal.ts";
import { law } from "../../../prover/core/law.ts";
import {
  argumentsOf,
  asConditional,
  asForall,
  asImplication,
  freshVariable,
} from "../../../prover/core/terms.ts";
import { impliesAll, replaceSubterms } from "../../../prover/core/terms.ts";
import { attempt, auto, hol, intro, lists, steps, theorem } from "../../../prover/index.ts";
import type { Fact, FormulaLike } from "../../../prover/index.ts";
import { saysEmpty } from "../../../prover/logic/list-terms.ts";
import { dischargeAll, existsIntro, generalizeAll } from "../../../prover/logic/bool.ts";
import { natType, numeral } from "../../../prover/logic/numerals.ts";
import { call, tree } from "../../../prover/logic/tuples.ts";
import { bound, sum } from "../../../prover/tactics/arithmetic/terms.ts";
import { follows } from "../../../prover/tactics/sat.ts";
import { sinkCount, sourceCount } from "../block.ts";
import { extractsInductive } from "../contracts.ts";
import { ExtractionPlan, type Extraction } from "../safety/extraction-plan.ts";
import { claimIn } from "../safety/extraction.ts";
import { cellNames } from "../safety/model-goal.ts";
import { knownPipes, pipeContents } from "../safety/pipes.ts";
import { signatureOf } from "../building/ports.ts";
import { flows, settles, unstuck } from "../progress.ts";
import { Ranks } from "./ranks.ts";
import { now } from "./resting.ts";
import { Standstill, type Descent } from "./standstill.ts";

export interface Ranking extends Extraction {
  /** A natural number that falls with every action in which no word enters or leaves the model. */
  readonly rank: FormulaLike;
}

const isInductive = law(extractsInductive);
const meaningOfSettles = law(settles.equations);
const flowsBy = law(
  theorem(
    hol`forall b f inv pending capacity.
      extracts b f inv pending ==> settles b pending ==> (forall s. inv s ==> length (pending s) <= capacity) ==>
      sourceCount b = 1 && sinkCount b = 1 ==> flows b f`,
    auto(flows),
  ),
);
const optionalWord = law(theorem(hol`forall c x. length (if c then [x] else []) <= 1`, auto()));

interface Part<Result> {
  readonly goal: Goal;
  justify(proof: Theorem): Result;
}

function goalFor({ model }: ExtractionPlan, conclusion: Term, claim: string): Goal {
  const variables = [...new Set([...model.goal.variables, ...kernel.freeVariables(conclusion)])];
  return { ...model.goal, variables, conclusion, purpose: { claim } };
}

/** No more results are pending than the links and the pipes can hold. */
function capacityPart(
  plan: ExtractionPlan,
  still: Standstill,
): Part<{ capacity: Term; bounded: Theorem }> {
  const { model, pipes, pending, stateInvariant, statePending } = plan;
  const { view, state, reducer } = model;
  const holding = (cells: Term) => cellNames(view, tree.parts(cells, view.cells.length));
  const words = holding(still.cells).filter(([name]) => name.name.endsWith(".words"));
  const limits = view.cells.map(({ kind, name }) =>
    kind === "link" ? numeral(1) : kernel.variable(`${name}.capacity`, natType),
  );
  // A link's words get a variable of their own, or the search would try every pattern of full links.
  const renaming = new Map(words.map(([name, term]) => [term, name as Term]));
  const results = replaceSubterms(still.of(pending), (term) => renaming.get(term));
  const total = limits.reduce(sum, numeral(0));
  const premises = words.map(([name], k) => bound(call(lists.length, name), limits[k]!));
  const conclusion = impliesAll(
    [still.facts[0]!, ...premises],
    bound(call(lists.length, results), total),
  );

  const justify = (proof: Theorem) => {
    const holds = reducer.fact(kernel.assume(kernel.apply(stateInvariant, state)));
    const actual = holding(model.cellsIn(state, pipeContents(pipes, state)));
    const pipeBounds = pipes.map((each) => kernel.specialize(each.more[1]!, each.stateIn(state)));
    const capacities = pipeBounds.map(
      (each) => argumentsOf(asImplication(each.conclusion)![1])[1]!,
    );
    const sized = limits
      .filter((limit) => limit.kind === "variable")
      .map((limit, k) => [limit, capacities[k]!] as const);
    const linkBounds = actual.flatMap(([, term]) => {
      const [full, some] = asConditional(term) ?? [];
      return full ? [optionalWord([full, argumentsOf(some!)[0]!])] : [];
    });
    const capacity = kernel.substituter(sized)(total);
    const claim = bound(call(lists.length, kernel.apply(statePending, state)), capacity);
    const reduction = reducer.simplify(claim);
    const facts = [
      kernel.instantiate(proof, [...actual, ...sized]),
      holds,
      ...pipeBounds,
      ...linkBounds,
    ];
    const within = backward(
      reduction,
      follows(
        resultOf(claim, reduction),
        facts.map((each) => reducer.fact(each)),
      ),
    );
    return {
      capacity,
      bounded: kernel.generalize(
        state,
        kernel.discharge(kernel.apply(stateInvariant, state), within),
      ),
    };
  };
  return {
    goal: goalFor(plan, conclusion, "no more results are pending than the links hold"),
    justify,
  };
}

/** When nothing can move although the output is free, nothing is pending and no offer waits. */
function deadlockPart(
  plan: ExtractionPlan,
  still: Standstill,
): Part<(descent: Descent) => Theorem> {
  const { model, pending, statePending } = plan;
  const { actions } = model.body.lowered.sheet;
  const { isLink } = signatureOf(model.body.family)!;
  const [entry, exit] = ["the input", "the output"].map((joint) =>
    actions.find((each) => each.joint === joint),
  );
  const blocked = isLink ? still.full(exit!.drains[0]!.place) : kernel.falsity;
  const open = isLink ? still.free(entry!.fills[0]!.place) : kernel.not(still.offered[0]!);
  const results = still.of(pending);
  const isEmpty = saysEmpty(results);
  const clear = kernel.and(open, isEmpty);
  const conclusion = impliesAll(
    still.facts,
    isLink ? kernel.ifThenElse(blocked, kernel.not(isEmpty), clear) : clear,
  );

  const justify = (proof: Theorem) => (descent: Descent) => {
    const meaning = meaningOfSettles([model.block, statePending]);
    const variables: Term[] = [];
    let claim = rightOf(meaning);
    for (let binder = asForall(claim); binder; binder = asForall(claim)) {
      variables.push(
        variables.length < 2 ? freshVariable(binder.type.args[0]!) : still.offered[0]!,
      );
      claim = kernel.open(binder, variables.at(-1)!);
    }
    const premises = [0, 1, 2].map(() => {
      const [premise, rest] = asImplication(claim)!;
      claim = rest;
      return premise;
    });
    const [states, inputs] = variables as [Term, Term];
    const [isRun, goes, ports] = premises.map((each) => kernel.assume(each)) as [
      Theorem,
      Theorem,
      Theorem,
    ];
    const settled = still.conclude(
      { states, inputs, isRun, goes, ports },
      descent,
      proof,
      ({ named, finallyShows }) => {
        const at = [states, inputs].map((each) => kernel.apply(each, now));
        const unblocked = call(unstuck, model.block, statePending, named(blocked), ...at);
        return existsIntro(claim, named(blocked), finallyShows(unblocked, [pending]));
      },
    );
    return backward(meaning, generalizeAll(variables, dischargeAll(premises, settled)));
  };
  return {
    goal: goalFor(
      plan,
      conclusion,
      "it cannot stand still while a word waits and its output is free",
    ),
    justify,
  };
}

function rankingOutcome(plan: ExtractionPlan, rank: Term): Outcome {
  const { model } = plan;
  const extraction = plan.outcome();
  const ranks = new Ranks(plan, rank);
  const offered = kernel.variable(
    `${model.body.lowered.sheet.sources[0]!.name}.full`,
    kernel.boolType,
  );
  const still = new Standstill(plan, [offered], [kernel.truth]);
  const [capacity, deadlock] = [capacityPart(plan, still), deadlockPart(plan, still)];
  return {
    goals: [...extraction.goals, ...ranks.goals, capacity.goal, deadlock.goal],
    justify(proofs) {
      const keeping = proofs.slice(0, extraction.goals.length);
      const extracted = extraction.justify(keeping);
      const lowering = ranks.justify(
        proofs.slice(keeping.length, -2),
        keeping.slice(-model.view.actions.length),
      );
      const settled = deadlock.justify(proofs.at(-1)!)({
        rank,
        ...lowering,
        isInductive: isInductive(plan.args, extracted),
      });
      const { capacity: most, bounded } = capacity.justify(proofs.at(-2)!);
      const counts = [sourceCount, sinkCount].map((count) =>
        kernel.equal(call(count, model.block), numeral(1)),
      );
      const single = prove({ ...model.goal, conclusion: kernel.allOf(counts) }, auto());
      return flowsBy([...plan.args, most], extracted, settled, bounded, single);
    },
  };
}

/**
 * Proves `flows b f` for a link-joint model whose sub-blocks flow. Besides the goals of
 * `byExtraction` there are: that each internal action lowers the rank, that the pending results are
 * bounded, and that there is no deadlock. It leaves those that `auto` cannot close with the facts.
 */
export const byRanking = tactic((ranking: Ranking, ...facts: Fact[]) =>
  steps(intro(), (goal) => {
    const [model, fn] = claimIn(goal, [flows]);
    const plan = new ExtractionPlan(model, fn, knownPipes(model, facts, [flows]), ranking);
    return andThen(
      rankingOutcome(plan, model.overCells(ranking.rank, natType)),
      attempt(auto(facts)),
    );
  }),
);
