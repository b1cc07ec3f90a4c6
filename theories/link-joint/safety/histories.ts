// Invariants over a model's cells and the histories of its ports, however many ports it has.
import * as kernel from "../../../kernel/index.ts";
import type { Term, Theorem, Variable } from "../../../kernel/index.ts";
import { forward, rightOf } from "../../../prover/core/equality.ts";
import { andThen, assuming, prove, tactic, TacticError } from "../../../prover/core/goal.ts";
import type { Goal, Outcome } from "../../../prover/core/goal.ts";
import { law } from "../../../prover/core/law.ts";
import { argumentsOf, lambdaOf, symbolOf } from "../../../prover/core/terms.ts";
import { attempt, auto, hol, induct, intro, simp, steps, theorem } from "../../../prover/index.ts";
import { type Fact, type FormulaLike } from "../../../prover/index.ts";
import { conjoin, conjuncts, cut } from "../../../prover/logic/bool.ts";
import { natType, numeral } from "../../../prover/logic/numerals.ts";
import { call, tuple } from "../../../prover/logic/tuples.ts";
import { successor } from "../../../prover/tactics/arithmetic/terms.ts";
import { run } from "../../machines/index.ts";
import { readIn, readOut } from "../block.ts";
import { ModelGoal } from "./model-goal.ts";
import { knownPipes, pipeContents, pipeInvariants, pipeStarts, takeStep } from "./pipes.ts";
import { givenTo, runStepsThrough, stepsThrough, takenFrom } from "./streams.ts";
import type { Port } from "../building/structure.ts";

export const stepAt = law(
  theorem(
    hol`forall b s i t. stepsThrough b s i ==>
      environment b (s t) (i t) && s (Suc t) = de (gates b) (s t) (i t)`,
    auto(stepsThrough),
  ),
);
const overTime = law(
  theorem(
    hol`forall p. p 0 ==> (forall t. p t ==> p (Suc t)) ==> forall t. p t`,
    induct("t"),
    auto(),
  ),
);

/** The function that finds the word of one port among those of the `count` on its side. */
export function pickFor(block: Term, kind: Port["kind"], index: number, count: number): Term {
  const all = kernel.variable("x", call(kind === "source" ? readIn : readOut, block).type.args[1]!);
  const part = tuple.parts(all, count)[index]!;
  return part.kind === "application" && part.arg === all ? part.fn : kernel.lambda(all, part);
}

/** The goal's assumption `stepsThrough b s i`, or that part of `run` from reset, with the rest. */
function runIn(goal: Goal): Theorem[] {
  for (const fact of goal.assumptions) {
    const [symbol, args] = [symbolOf(fact.conclusion), argumentsOf(fact.conclusion)];
    if (symbol === stepsThrough.term.symbol) return [fact];
    if (symbol !== run.term.symbol || argumentsOf(args[0]!).length !== 1) continue;
    const meaning = law(runStepsThrough)([argumentsOf(args[0]!)[0]!, ...args.slice(2)]);
    return conjuncts(forward(fact, meaning)).toReversed();
  }
  throw new TacticError("assume run (machineOf b) (environment b) s i, or stepsThrough b s i", {
    goal,
  });
}

function historyOutcome(goal: Goal, invariant: FormulaLike, facts: Fact): Outcome {
  const [stepping, ...started] = runIn(goal) as [Theorem, ...Theorem[]];
  const [block, s, i] = argumentsOf(stepping.conclusion) as [Term, Term, Term];
  const model = new ModelGoal(goal, block);
  const pipes = knownPipes(model, facts);
  const { sources, sinks } = model.body.lowered.sheet;
  const names = [...model.view.histories.values()].map((each) => model.at(each) as Variable);
  const [cells, ins, outs, moved] = model.view.actions[0]!.before.map((each, k) =>
    kernel.variable(`argument%${k}`, model.at(each).type),
  ) as [Term, Term, Term, Term];
  const parts = [...tuple.parts(ins, sources.length), ...tuple.parts(outs, sinks.length)];
  const claim = kernel.apply(model.overCells(invariant, kernel.boolType, names), cells);
  const named = kernel.substituter(names.map((each, k) => [each, parts[k]!]));
  const property = lambdaOf([cells, ins, outs, moved], named(claim));
  const actions = model.actionGoals(
    property,
    pipes.map(({ args }) => args[1]),
    ({ before, after }) => {
      const [first, last] = [before, after].map((each) => rightOf(model.applied(property, each)));
      return { claim: kernel.implies(first!, last!), keeps: (proof) => proof };
    },
    ({ action }) => ({ claim: `action "${action.name}" keeps the invariant` }),
  );

  const t = kernel.variable("t%", natType);
  const histories = [sources, sinks].map((ports) =>
    ports.map(({ kind, index }) => {
      const pick = pickFor(block, kind, index, ports.length);
      return call(kind === "source" ? takenFrom : givenTo, block, numeral(index), pick, s, i, t);
    }),
  );
  const state = kernel.apply(s, t);
  const args = [
    model.cellsIn(state, pipeContents(pipes, state)),
    ...histories.map((each) => tuple.of(each)),
  ];
  const holds = kernel.apply(property, ...args, kernel.falsity);
  const always = kernel.lambda(t, kernel.allOf([holds, ...pipeInvariants(pipes, state)]));
  const at = (time: Term) => kernel.apply(always, time);

  const takesStep = (kept: Theorem): Theorem => {
    const inner = pipeInvariants(pipes, model.state).map(kernel.assume);
    const { implication, invariants } = takeStep(model, pipes, property, names, kept, inner);
    const [allowed, moves] = conjuncts(stepAt([block, s, i, t], stepping)) as [Theorem, Theorem];
    const before = conjuncts(forward(kernel.assume(at(t)), kernel.beta(at(t))));
    const general = kernel.instantiate(conjoin([implication, ...invariants]), [
      [model.state, state],
      [model.inputs, kernel.apply(i, t)],
      ...names.map((each, k): [Term, Term] => [each, histories.flat()[k]!]),
    ]);
    const step = [allowed, ...before.slice(1)].reduce((rest, each) => cut(each, rest), general);
    const [own, ...others] = conjuncts(step);
    const assumptions = [moves, kernel.modusPonens(own!, before[0]!), ...others];
    const after = prove(
      { variables: [], assumptions, conclusion: at(successor(t)) },
      auto(takenFrom, givenTo),
    );
    return kernel.generalize(t, kernel.discharge(at(t), after));
  };

  const first = [[model.state, kernel.apply(s, numeral(0))]] as const;
  const atFirst = pipeStarts(model, pipes).map((each) => kernel.instantiate(each, first));
  const starting = steps(simp(model.body.starts, takenFrom, givenTo))({
    ...assuming(goal, ...started, ...atFirst),
    conclusion: at(numeral(0)),
    purpose: { claim: "the invariant holds at first" },
  });
  const obligations = andThen(
    {
      goals: [...starting.goals, ...actions.goals],
      justify: (proofs) => {
        const kept = actions.justify(proofs.slice(starting.goals.length));
        return overTime(
          [always],
          starting.justify(proofs.slice(0, starting.goals.length)),
          takesStep(kept),
        );
      },
    },
    attempt(auto(facts)),
  );
  const throughout = kernel.assume(kernel.forall(t, at(t)));
  return {
    goals: [...obligations.goals, assuming(goal, model.reducer.fact(throughout))],
    justify: (proofs) => cut(obligations.justify(proofs.slice(0, -1)), proofs.at(-1)!),
  };
}

/**
 * For a goal that assumes a run of a model, shows that an invariant holds at every time, and
 * assumes that. Besides the cells it may name `P.history`, the words that have passed port `P`.
 * Before the goal itself, it leaves those for the start and the actions that `auto` cannot close
 * with the facts.
 */
export const useHistories = tactic((invariant: FormulaLike, ...facts: Fact[]) =>
  steps(intro(), (goal) => historyOutcome(goal, invariant, facts)),
);
