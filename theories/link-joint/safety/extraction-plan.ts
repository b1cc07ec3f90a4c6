// The extraction method for one model: from an invariant and the pending results, both in terms of
// the links, to one small goal for each action.
import * as kernel from "../../../kernel/index.ts";
import type { Term, Theorem } from "../../../kernel/index.ts";
import {
  backward,
  forward,
  leftOf,
  rightOf,
  underFunction,
} from "../../../prover/core/equality.ts";
import { assuming, prove } from "../../../prover/core/goal.ts";
import type { Goal, Outcome, Tactic } from "../../../prover/core/goal.ts";
import { law } from "../../../prover/core/law.ts";
import { argumentsOf, asImplication, lambdaOf } from "../../../prover/core/terms.ts";
import {
  auto,
  congruence,
  have,
  hol,
  intro,
  lists,
  simp,
  steps,
  theorem,
} from "../../../prover/index.ts";
import type { FormulaLike } from "../../../prover/index.ts";
import { appended, emptyLike, saysEmpty } from "../../../prover/logic/list-terms.ts";
import {
  conjoin,
  conjunct,
  conjuncts,
  dischargeAll,
  generalizeAll,
} from "../../../prover/logic/bool.ts";
import { call } from "../../../prover/logic/tuples.ts";
import { behaves, environment, starts } from "../block.ts";
import { extracts, updates } from "../contracts.ts";
import { BugFinder } from "../exploration/diagnosis.ts";
import { ModelGoal, type ActionStep, type Obligation } from "./model-goal.ts";
import { pipeContents, pipeInvariants, pipeStarts, takeStep, type KnownPipe } from "./pipes.ts";

/** Formulas over `L.full`, `L.data` and `L.words` for each link, and `B.words` for each sub-block. */
export interface Extraction {
  /** What is true of the links in every reachable state. Those of the sub-blocks are added. */
  readonly invariant?: FormulaLike;
  /** The results that the state will deliver, oldest first. */
  readonly pending: FormulaLike;
}

const balanceKept = law(
  theorem(
    hol`forall inv inv' p p' first f ins outs taken given ins' outs'.
      ins' = ins ++ taken ==> outs' = outs ++ given ==>
      (inv ==> inv' && given ++ p' = p ++ map f taken) ==>
      inv && outs ++ p = first ++ map f ins ==> inv' && outs' ++ p' = first ++ map f ins'`,
    intro(),
    have("(outs ++ p) ++ map f taken = (first ++ map f ins) ++ map f taken", congruence()),
    auto(),
  ),
);
const appendNothing = law(theorem(hol`forall xs. xs = xs ++ []`, auto()));
const balancedAtFirst = law(theorem(hol`forall p f. [] ++ p = p ++ map f []`, auto()));
const balancedAtLast = law(
  theorem(
    hol`forall b f pending s i.
      ([] ++ delivered b 0 s i) ++ pending (de (gates b) s i) = pending s ++ map f ([] ++ accepted b 0 s i) ==>
      updates b f pending s i`,
    auto(updates),
  ),
);
const meaningOfExtracts = law(extracts.equations);

/** An extraction for one model: over its cells, and over the state of its gates. */
export class ExtractionPlan {
  readonly invariant: Term;
  readonly pending: Term;
  readonly stateInvariant: Term;
  readonly statePending: Term;

  constructor(
    readonly model: ModelGoal,
    readonly fn: Term,
    readonly pipes: readonly KnownPipe[],
    { invariant = kernel.truth, pending }: Extraction,
  ) {
    const { state } = model;
    this.invariant = model.overCells(invariant, kernel.boolType);
    this.pending = model.overCells(pending, kernel.listType(fn.type.args[1]!));
    const cells = model.cellsIn(state, pipeContents(pipes, state));
    const parts = [kernel.apply(this.invariant, cells), ...pipeInvariants(pipes, state)];
    this.stateInvariant = kernel.lambda(state, kernel.allOf(parts));
    this.statePending = kernel.lambda(state, kernel.apply(this.pending, cells));
  }

  get args(): Term[] {
    return [this.model.block, this.fn, this.stateInvariant, this.statePending];
  }

  #obligation(first: Term, { before, after }: ActionStep): Obligation {
    const [[cells, ins, outs], [cellsAfter, insAfter, outsAfter]] = [before, after] as [
      Term[],
      Term[],
    ];
    const growth = (history: Term, grown: Term) =>
      grown === history ? appendNothing([history]) : kernel.reflexivity(grown);
    const grown = [growth(ins!, insAfter!), growth(outs!, outsAfter!)];
    const [taken, given] = grown.map((each) => argumentsOf(rightOf(each))[1]!) as [Term, Term];
    const [inv, invAfter, p, pAfter] = [this.invariant, this.pending].flatMap((each) =>
      [cells!, cellsAfter!].map((x) => kernel.apply(each, x)),
    ) as [Term, Term, Term, Term];
    const update = kernel.equal(
      appended(given, pAfter),
      appended(p, call(lists.map, this.fn, taken)),
    );
    const values = [
      inv,
      invAfter,
      p,
      pAfter,
      first,
      this.fn,
      ins!,
      outs!,
      taken,
      given,
      insAfter!,
      outsAfter!,
    ];
    return {
      claim: kernel.implies(inv, kernel.and(invAfter, update)),
      keeps: (proof) => balanceKept(values, ...grown, proof),
    };
  }

  /** The goal for reset, then one for each action; together they give `extracts`. */
  outcome(closing?: Tactic): Outcome {
    const { model, pipes, fn } = this;
    const { goal, block, state, inputs } = model;
    const [cells, ins, outs, moved] = model.view.actions[0]!.before.map((each, k) =>
      kernel.variable(`argument%${k}`, model.at(each).type),
    ) as [Term, Term, Term, Term];
    const first = kernel.variable("pending%", this.pending.type.args[1]!);
    const balance = kernel.equal(
      appended(outs, kernel.apply(this.pending, cells)),
      appended(first, call(lists.map, fn, ins)),
    );
    const property = lambdaOf(
      [cells, ins, outs, moved],
      kernel.and(kernel.apply(this.invariant, cells), balance),
    );
    const { invariant, pending } = this;
    const functions = pipes.map(({ args }) => args[1]);
    const bugs = new BugFinder(model, { functions, fn, invariant, pending });
    const actions = model.actionGoals(
      property,
      functions,
      (step) => this.#obligation(first, step),
      ({ action }, step) =>
        bugs.purpose(`action "${action.name}" keeps the invariant and the pending results`, step),
      closing,
    );

    const [holds, pendingNow] = [this.stateInvariant, this.statePending].map((each) =>
      kernel.apply(each, state),
    ) as [Term, Term];
    const atReset = kernel.implies(
      call(starts, block, state),
      kernel.and(holds, saysEmpty(pendingNow)),
    );
    const reset: Goal = {
      ...assuming(goal, ...pipeStarts(model, pipes)),
      conclusion: atReset,
      purpose: bugs.purpose("the invariant holds, and nothing is pending, after reset"),
    };
    const resetting = steps(intro(), simp(model.body.starts))(reset);

    const justify = (proofs: readonly Theorem[]): Theorem => {
      const started = resetting.justify(proofs.slice(0, resetting.goals.length));
      const kept = actions.justify(proofs.slice(resetting.goals.length));
      const stepped = this.#step(property, first, [emptyLike(ins), emptyLike(outs)], kept);
      const allowed = call(environment, block, state, inputs);
      const parts = [
        prove({ ...goal, conclusion: call(behaves, block) }, auto()),
        kernel.generalize(state, started),
        generalizeAll([state, inputs], dischargeAll([holds, allowed], stepped)),
      ];
      return backward(meaningOfExtracts(this.args), conjoin(parts));
    };
    return { goals: [...resetting.goals, ...actions.goals], justify };
  }

  /**
   * `takeStep` for an instance of a property, from a state within the invariant. `own` is the model's
   * part of that invariant; `before` and `after` open the property at each end of the implication.
   */
  stepOf(
    general: Term,
    instance: readonly [variable: Term, value: Term],
    histories: readonly Term[],
    kept: Theorem,
  ): Record<"own" | "implication" | "before" | "after", Theorem> & { invariants: Theorem[] } {
    const { model, pipes } = this;
    const holds = kernel.apply(this.stateInvariant, model.state);
    const [own, ...inner] = conjuncts(forward(kernel.assume(holds), kernel.beta(holds)));
    const property = kernel.substituter([instance])(general);
    const keptHere = kernel.instantiate(kept, [instance]);
    const step = takeStep(model, pipes, property, histories, keptHere, inner);
    const [before, after] = asImplication(step.implication.conclusion)!.map((each) =>
      model.applied(property, argumentsOf(each)),
    );
    return { ...step, own: own!, before: before!, after: after! };
  }

  /** The invariant and the single-step update, under the hypotheses of the invariant and the environment. */
  #step(general: Term, first: Term, histories: readonly Term[], kept: Theorem): Theorem {
    const { model, fn } = this;
    const { block, state, inputs } = model;
    const at = (each: Term, x: Term) => kernel.beta(kernel.apply(each, x));
    const pendingNow = at(this.statePending, state);
    const instance = [first, leftOf(pendingNow)] as const;
    const { own, implication, invariants, before, after } = this.stepOf(
      general,
      instance,
      histories,
      kept,
    );
    const empty = balancedAtFirst([leftOf(pendingNow), fn]);
    const start = kernel.transitivity(
      underFunction(fnOf(leftOf(empty)), kernel.symmetry(pendingNow)),
      empty,
    );
    const reached = forward(
      kernel.modusPonens(implication, backward(before, conjoin([own, start]))),
      after,
    );
    const next = model.at(model.body.lowered.next);
    const balance = conjunct(reached, 1);
    const last = kernel.transitivity(
      underFunction(fnOf(leftOf(balance)), at(this.statePending, next)),
      balance,
    );
    return conjoin([
      backward(at(this.stateInvariant, next), conjoin([conjunct(reached, 0), ...invariants])),
      balancedAtLast([block, fn, this.statePending, state, inputs], last),
    ]);
  }
}

const fnOf = (term: Term): Term => (term as kernel.Application).fn;
