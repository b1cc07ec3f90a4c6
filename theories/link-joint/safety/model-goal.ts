// A goal about a model, seen through its guarded actions. The tactics of this theory build on it.
import * as kernel from "../../../kernel/index.ts";
import type { Term, Theorem, Type, Variable } from "../../../kernel/index.ts";
import { backward, forward, leftOf, resultOf, unfoldAt } from "../../../prover/core/equality.ts";
import {
  prove,
  TacticError,
  termIn,
  type Goal,
  type Purpose,
  type Tactic,
} from "../../../prover/core/goal.ts";
import type { Lemma } from "../../../prover/core/lemma.ts";
import { Match } from "../../../prover/core/match.ts";
import { replaceSubterms, symbolOf } from "../../../prover/core/terms.ts";
import { auto, pairs, print, type FormulaLike } from "../../../prover/index.ts";
import { applyRule, conjoin, generalizeAll, specializeAll } from "../../../prover/logic/bool.ts";
import { first, second, tree } from "../../../prover/logic/tuples.ts";
import { Simplifier } from "../../../prover/tactics/rewriting/simplifier.ts";
import { rulesIn } from "../../../prover/tactics/simplify.ts";
import { FEW_CELLS, Frames } from "./frames.ts";
import { bodiesOf, type ModelBody } from "../building/model.ts";
import type { ActionView, View } from "../building/view.ts";

/** What a formula can say of the cells: `L.full`, `L.data` and `L.words`, or a pipe's `P.words`. */
export function cellNames(view: View, cells: readonly Term[]): [Variable, Term][] {
  return view.cells.flatMap(({ kind, name }, k) => {
    const cell = cells[k]!;
    const named = (field: string, term: Term): [Variable, Term] => [
      kernel.variable(`${name}.${field}`, term.type),
      term,
    ];
    if (kind === "block") return [named("words", cell)];
    const [full, data] = [first(cell), second(cell)];
    const words = kernel.ifThenElse(
      full,
      kernel.list(data.type, [data]),
      kernel.list(data.type, []),
    );
    return [named("full", full), named("data", data), named("words", words)];
  });
}

/** One action, with the property's arguments before and after it. */
export interface ActionStep {
  readonly view: ActionView;
  readonly before: readonly Term[];
  readonly after: readonly Term[];
}

/** An action, with all that its goal says of it. */
export interface ActionClaim extends ActionStep {
  readonly claim: Term;
}

/** What to show of an action, and how that gives `property before ==> property after`. */
export interface Obligation {
  readonly claim: Term;
  keeps(proof: Theorem): Theorem;
}

export class ModelGoal {
  readonly body: ModelBody;
  readonly view: View;
  readonly cellsType: Type;
  readonly state: Variable;
  readonly inputs: Variable;
  /** Reduces applications of lambdas and parts of explicit pairs, and nothing else. */
  readonly reducer = new Simplifier(rulesIn([pairs.fst, pairs.snd]), { defaults: false });
  readonly #match: Match;
  #premises: Theorem[] | undefined;

  constructor(
    readonly goal: Goal,
    readonly block: Term,
  ) {
    const candidates = bodiesOf(symbolOf(block)).map((body) => {
      const match = new Match(
        { variables: new Set(body.lowered.variables), fixedTypes: new Set() },
        false,
      );
      return match.term(body.lowered.block, block) ? { body, match } : undefined;
    });
    const found = candidates.find((each) => each !== undefined);
    if (!found) {
      const remedy =
        candidates.length > 0
          ? "use induct on its last size first"
          : "it must be a link-joint model";
      throw new TacticError(`the links and joints of ${print(block)} are not known; ${remedy}`, {
        goal,
      });
    }
    [this.body, this.view, this.#match] = [found.body, found.body.view, found.match];
    this.cellsType = this.at(this.view.property).type.args[0]!;
    this.state = this.at(found.body.lowered.state) as Variable;
    this.inputs = this.at(found.body.lowered.inputs) as Variable;
  }

  /** A term of the model's own, at this goal's sizes and slots. */
  at(term: Term): Term {
    return this.#match.instantiateTerm(term);
  }

  /** A formula over the cells' names and the goal's variables, as a function of the tree of cells. */
  overCells(formula: FormulaLike, expected?: Type, extra: readonly Variable[] = []): Term {
    const cells = kernel.variable("cells%", this.cellsType);
    const names = cellNames(this.view, tree.parts(cells, this.view.cells.length));
    const variables = [...this.goal.variables, ...extra, ...names.map(([name]) => name)];
    return kernel.lambda(
      cells,
      kernel.substituter(names)(termIn({ ...this.goal, variables }, formula, expected)),
    );
  }

  /** The tree of cells in a state of the gates, given what the pipes hold. */
  cellsIn(state: Term, pipes: readonly Term[]): Term {
    const { lowered } = this.body;
    const placeholders = this.view.pipes.map((pipe) => pipe.before);
    const cells = this.at(tree.of(this.view.cellsIn(lowered.state, placeholders)));
    return kernel.substituter([
      [this.state, state],
      ...placeholders.map((each, k) => [this.at(each), pipes[k]!] as const),
    ])(cells);
  }

  /** One of the body's lemmas at this goal's sizes and slots, and then at the given values. */
  lemma(lemma: Lemma, values: readonly Term[]): Theorem {
    const typed = kernel.instantiateTypes(lemma.theorem, this.#match.types);
    const own = this.body.lowered.variables.map((each) => this.at(each));
    this.#premises ??= this.body.premises.map((premise) =>
      prove({ ...this.goal, conclusion: this.at(premise) }, auto()),
    );
    return applyRule(specializeAll(typed, [...own, ...values]), ...this.#premises);
  }

  /** Beta-reduces the outermost application of a function of several arguments. */
  applied(fn: Term, args: readonly Term[]): Theorem {
    return unfoldAt(kernel.reflexivity(fn), args);
  }

  /**
   * One goal for each action, in terms of the cells' names. From their proofs, `justify` gives the
   * first premise of the action lemma for `property`, with `functions` for those of the pipes.
   * In a large model, an action has no goal if `closing` proves it from the cells that it touches.
   */
  actionGoals(
    property: Term,
    functions: readonly Term[],
    obligationFor: (step: ActionStep) => Obligation,
    purposeFor: (view: ActionView, action: ActionClaim) => Purpose | undefined,
    closing?: Tactic,
  ): { goals: Goal[]; justify(proofs: readonly Theorem[]): Theorem } {
    const withFunctions = kernel.substituter(
      this.view.pipes.map((pipe, k) => [this.at(pipe.fn), functions[k]!]),
    );
    const own = (term: Term) => withFunctions(this.at(term));
    const frames = closing && this.#frames();
    const plans = this.view.actions.map((view) => {
      const step = { view, before: view.before.map(own), after: view.after.map(own) };
      const { claim, keeps } = obligationFor(step);
      const guard = view.guard && own(view.guard);
      const whole = guard ? kernel.implies(guard, claim) : claim;
      const finish = (shown: Theorem): Theorem => {
        const kept = keeps(guard ? kernel.modusPonens(shown, kernel.assume(guard)) : shown);
        const before = this.applied(property, step.before);
        const reached = kernel.modusPonens(kept, forward(kernel.assume(leftOf(before)), before));
        const implication = kernel.discharge(
          leftOf(before),
          backward(this.applied(property, step.after), reached),
        );
        return generalizeAll(
          view.variables.map(own),
          guard ? kernel.discharge(guard, implication) : implication,
        );
      };
      const framed = frames?.prove({ ...this.goal, conclusion: whole }, closing!);
      if (framed) return { goal: undefined, justify: () => finish(framed) };
      const reduction = this.reducer.simplify(whole);
      const names = this.#untouchedNames(view);
      const conclusion = replaceSubterms(resultOf(whole, reduction), (term) => names.get(term));
      const variables = [...new Set([...this.goal.variables, ...kernel.freeVariables(conclusion)])];
      const meanings = [...names].map(([term, name]) => [name, term] as const);
      const justify = (proof: Theorem) =>
        finish(backward(reduction, kernel.instantiate(proof, meanings)));
      const purpose = purposeFor(view, { ...step, claim: whole });
      return { goal: { ...this.goal, variables, conclusion, purpose }, justify };
    });
    const open = plans.filter((plan) => plan.goal);
    return {
      goals: open.map((plan) => plan.goal!),
      justify: (proofs) => conjoin(plans.map((plan) => plan.justify(proofs[open.indexOf(plan)]!))),
    };
  }

  #frames(): Frames | undefined {
    const { cells, actions } = this.view;
    if (cells.length <= FEW_CELLS) return undefined;
    const untouched = actions.flatMap((each) => [...each.untouched.keys()]);
    const variables = new Set(untouched.map((each) => this.at(each)));
    return new Frames(this.cellsType, cells.length, this.reducer, variables);
  }

  /** From the parts of the cells that an action leaves alone, to variables with their names. */
  #untouchedNames({ untouched }: ActionView): Map<Term, Term> {
    const names = new Map<Term, Term>();
    for (const [others, [from, to]] of untouched) {
      tree.parts(this.at(others), to - from).forEach((cell, k) => {
        const { kind, name } = this.view.cells[from + k]!;
        const fields =
          kind === "link" ? { full: first(cell), data: second(cell) } : { words: cell };
        for (const [field, term] of Object.entries(fields))
          names.set(term, kernel.variable(`${name}.${field}`, term.type));
      });
    }
    return names;
  }
}
