// A rank that every internal action lowers, and what that means for a step of the gates.
import * as kernel from "../../../kernel/index.ts";
import type { Term, Theorem } from "../../../kernel/index.ts";
import { backward, forward, rightOf } from "../../../prover/core/equality.ts";
import { prove, type Goal } from "../../../prover/core/goal.ts";
import { law } from "../../../prover/core/law.ts";
import {
  anyOf,
  argumentsOf,
  asConjunction,
  asImplication,
  lambdaOf,
} from "../../../prover/core/terms.ts";
import { auto, hol, theorem } from "../../../prover/index.ts";
import { emptyLike, saysEmpty } from "../../../prover/logic/list-terms.ts";
import { dischargeAll, generalizeAll } from "../../../prover/logic/bool.ts";
import { numeral } from "../../../prover/logic/numerals.ts";
import { lessThan } from "../../../prover/logic/semiring.ts";
import { call, tuple } from "../../../prover/logic/tuples.ts";
import { follows } from "../../../prover/tactics/sat.ts";
import { bitAt } from "../../words/index.ts";
import { accepted, delivered, environment, inActs, outActs } from "../block.ts";
import { BugFinder } from "../exploration/diagnosis.ts";
import type { ExtractionPlan } from "../safety/extraction-plan.ts";
import type { ModelGoal } from "../safety/model-goal.ts";
import { pipeContents, type KnownPipe } from "../safety/pipes.ts";
import type { Action } from "../building/structure.ts";

const stillLower = law(
  theorem(
    hol`forall inv inv' rank x y first moved busy. (inv ==> inv' && rank y < rank x) ==>
      busy || inv && (if moved then rank x < rank first else x = first) ==>
      busy || inv' && (if true then rank y < rank first else y = first)`,
    auto(),
  ),
);

/** An invariant of a model, over its cells and over the state of its gates. */
export interface Invariants {
  readonly model: ModelGoal;
  readonly pipes: readonly KnownPipe[];
  readonly invariant: Term;
  /** The first, of the cells in a state, and then each pipe's. */
  readonly stateInvariant: Term;
}

const isInternal = ({ drains, fills }: Action): boolean =>
  [...drains, ...fills].every(({ place }) => place.kind === "link" || place.kind === "block");

/** No word passes any port in the step. */
export function calmAt({ body, block }: ModelGoal, state: Term, inputs: Term): Term {
  const { sources, sinks } = body.lowered.sheet;
  const idle = ({ kind, index }: (typeof sources)[number]) =>
    kernel.not(
      call(bitAt, numeral(index), call(kind === "source" ? inActs : outActs, block, state, inputs)),
    );
  return kernel.allOf([...sources, ...sinks].map(idle));
}

/** `premises ==> inv && lower` without its `inv`. */
function withoutInvariant(claim: Term): Term {
  const sides = asImplication(claim);
  return sides ? kernel.implies(sides[0], withoutInvariant(sides[1])) : asConjunction(claim)![1];
}

export class Ranks {
  /** One for each internal action. */
  readonly goals: readonly Goal[];
  readonly #first: Term;
  readonly #property: Term;
  readonly #actions: ReturnType<ModelGoal["actionGoals"]>;

  constructor(
    readonly plan: ExtractionPlan,
    readonly rank: Term,
  ) {
    const { model, pipes, invariant } = plan;
    const { sources, sinks } = model.body.lowered.sheet;
    const args = model.view.actions[0]!.before.map((each, k) =>
      kernel.variable(`argument%${k}`, model.at(each).type),
    );
    const [cells, ins, outs, moved] = args as Term[] as [Term, Term, Term, Term];
    const histories = [...tuple.parts(ins, sources.length), ...tuple.parts(outs, sinks.length)];
    const busy = anyOf(histories.map((each) => kernel.not(saysEmpty(each))));
    this.#first = kernel.variable("first%", cells.type);
    const progress = kernel.ifThenElse(
      moved,
      this.#lower(cells, this.#first),
      kernel.equal(cells, this.#first),
    );
    this.#property = lambdaOf(
      args,
      kernel.or(busy, kernel.and(kernel.apply(invariant, cells), progress)),
    );

    const functions = pipes.map((each) => each.args[1]);
    const bugs = new BugFinder(model, { functions, invariant });
    this.#actions = model.actionGoals(
      this.#property,
      functions,
      ({ view, before, after }) => {
        const [from, to] = [before, after].map((each) =>
          rightOf(model.applied(this.#property, each)),
        ) as [Term, Term];
        if (!isInternal(view.action)) {
          const keeps = () =>
            kernel.discharge(
              from,
              prove({ variables: [], assumptions: [], conclusion: to }, auto()),
            );
          return { claim: kernel.truth, keeps };
        }
        const [x, y] = [before[0]!, after[0]!];
        const invariants = [x, y].map((each) => kernel.apply(invariant, each)) as [Term, Term];
        const values = [...invariants, rank, x, y, this.#first, before[3]!, argumentsOf(from)[0]!];
        const claim = kernel.implies(invariants[0], kernel.and(invariants[1], this.#lower(y, x)));
        return { claim, keeps: (proof) => stillLower(values, proof) };
      },
      ({ action }, step) =>
        bugs.purpose(`action "${action.name}" lowers the rank`, step, "the rank does not fall"),
    );
    this.goals = this.#actions.goals
      .filter((_, k) => isInternal(model.view.actions[k]!.action))
      .map((goal) => ({ ...goal, conclusion: withoutInvariant(goal.conclusion) }));
  }

  #lower(a: Term, b: Term): Term {
    return kernel.apply(lessThan.term, kernel.apply(this.rank, a), kernel.apply(this.rank, b));
  }

  /**
   * From proofs of the goals, and for each action of a claim that includes keeping the invariant:
   * in a calm step, the rank falls if anything `moves`, and otherwise the cells stay as they are.
   */
  justify(proofs: readonly Theorem[], keeping: readonly Theorem[]): { moves: Term; step: Theorem } {
    const { model, pipes, stateInvariant } = this.plan;
    const { state, inputs, block, reducer } = model;
    const remaining = [...proofs];
    const kept = this.#actions.justify(
      this.#actions.goals.map(({ conclusion }, k) =>
        follows(
          conclusion,
          isInternal(model.view.actions[k]!.action) ? [remaining.shift()!, keeping[k]!] : [],
        ),
      ),
    );
    const cells = model.cellsIn(state, pipeContents(pipes, state));
    const histories = [...model.view.histories.values()].map((each) => emptyLike(model.at(each)));
    const { own, implication, before, after } = this.plan.stepOf(
      this.#property,
      [this.#first, cells],
      histories,
      kept,
    );
    const start = follows(rightOf(before), [own, kernel.reflexivity(cells)]);
    const reached = forward(kernel.modusPonens(implication, backward(before, start)), after);
    const [busy, rest] = argumentsOf(reached.conclusion) as [Term, Term];
    const calm = calmAt(model, state, inputs);
    const idle = prove(
      { variables: [], assumptions: [kernel.assume(calm)], conclusion: kernel.not(busy) },
      auto(accepted, delivered),
    );
    const premises = [
      kernel.apply(stateInvariant, state),
      call(environment, block, state, inputs),
      calm,
    ];
    const step = generalizeAll(
      [state, inputs],
      dischargeAll(premises, follows(asConjunction(rest)![1], [reached, idle])),
    );
    const moved = argumentsOf(asImplication(implication.conclusion)![1])[3]!;
    return { moves: lambdaOf([state, inputs], moved), step: reducer.fact(step) };
  }
}
