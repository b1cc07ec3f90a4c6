// In a large model, an action touches few of the cells that an invariant speaks of. This file lets
// its proof pass over the others, so that a model's cost does not grow with actions times cells.
import * as kernel from "../../../kernel/index.ts";
import type { Term, Theorem, Type, Variable } from "../../../kernel/index.ts";
import {
  backward,
  chain,
  resultOf,
  rightOf,
  traversal,
  underFunction,
} from "../../../prover/core/equality.ts";
import type { Rewritten } from "../../../prover/core/equality.ts";
import { prove, TacticError, type Goal, type Tactic } from "../../../prover/core/goal.ts";
import { law } from "../../../prover/core/law.ts";
import { entry } from "../../../prover/core/memo.ts";
import { argumentsOf, freshVariable, headOf, isFunction } from "../../../prover/core/terms.ts";
import { replaceSubterms, symbolOf } from "../../../prover/core/terms.ts";
import { auto, hol, theorem } from "../../../prover/index.ts";
import { asPair, tree } from "../../../prover/logic/tuples.ts";
import { Simplifier } from "../../../prover/tactics/rewriting/simplifier.ts";
import { rulesIn } from "../../../prover/tactics/simplify.ts";

/** Up to this many cells, or operands in a row, a formula is taken as it is. */
export const FEW_CELLS = 8;

const asItsParts = law(theorem(hol`forall p. p = (fst p, snd p)`, auto()));
const associativity = [
  theorem(hol`forall a b c. (a ++ b) ++ c = a ++ b ++ c`, auto()),
  theorem(hol`forall a b c. (a + b) + c = a + (b + c)`, auto()),
  theorem(hol`forall a b c. (a && b) && c <=> a && b && c`, auto()),
];

/** Regroups each long row of `++`, `+` or `&&` as a balanced tree. */
function balance(root: Term): Rewritten {
  const rules = rulesIn(associativity);
  const flattener = new Simplifier(rules, { defaults: false });
  const operandsOf = (term: Term, operator: Term): Term[] =>
    headOf(term) === operator && argumentsOf(term).length === 2
      ? argumentsOf(term).flatMap((each) => operandsOf(each, operator))
      : [term];
  const isLong = (term: Term) =>
    rules.some(({ left }) => symbolOf(left) === symbolOf(term)) &&
    operandsOf(term, headOf(term)).length > FEW_CELLS;
  const flat = (term: Term) => flattener.simplify(term) ?? kernel.reflexivity(term);
  return traversal((term, inside) => {
    if (!isLong(term)) return inside;
    const operator = headOf(term);
    const balanced = tree.fold(operandsOf(term, operator), term, (a, b) =>
      kernel.apply(operator, a, b),
    );
    return kernel.transitivity(flat(term), kernel.symmetry(flat(balanced)));
  }, isLong)(root);
}

const [CONSTANT, FRAME, TOUCHED] = [0, 1, 2];

export class Frames {
  readonly #leaves: Variable[];
  readonly #bodies = new Map<Term, Theorem>();
  readonly #spelled = new Map<Term, Theorem>();
  readonly #roles = new Map<Term, number>();

  /** `untouched` are the variables that stand for the cells which some action leaves alone. */
  constructor(
    readonly cellsType: Type,
    readonly count: number,
    readonly reducer: Simplifier,
    readonly untouched: ReadonlySet<Term>,
  ) {
    const cells = tree.parts(freshVariable(cellsType), count);
    this.#leaves = cells.map(({ type }) => freshVariable(type));
  }

  /** What `reducer` does, with each function of the cells worked out once for all actions. */
  #reduce(root: Term): Rewritten {
    const readsCells = (term: Term) =>
      term.kind === "application" &&
      term.fn.kind === "abstraction" &&
      term.arg.type === this.cellsType;
    const opened = traversal(
      (term, inside) => (readsCells(term) ? this.#open(term as kernel.Application) : inside),
      readsCells,
    )(root);
    return chain(opened, this.reducer.simplify(resultOf(root, opened)));
  }

  #open({ fn, arg }: kernel.Application): Theorem {
    const general = entry(this.#bodies, fn, () => {
      const reduced = this.reducer.simplify(kernel.apply(fn, tree.of(this.#leaves)))!;
      return chain(reduced, balance(rightOf(reduced)));
    });
    const spelled = this.#spell(arg, this.count);
    const cells = tree.parts(rightOf(spelled), this.count);
    const values = this.#leaves.map((leaf, k) => [leaf, cells[k]!] as const);
    return kernel.transitivity(underFunction(fn, spelled), kernel.instantiate(general, values));
  }

  /** `cells = ((a, b), ...)`, down to single cells. */
  #spell(cells: Term, count: number): Theorem {
    if (count === 1) return kernel.reflexivity(cells);
    return entry(this.#spelled, cells, () => {
      const split = asPair(cells) ? undefined : asItsParts([cells]);
      const pair = resultOf(cells, split);
      const [left, right] = asPair(pair)!;
      const half = tree.leftCount(count);
      const halves = [this.#spell(left, half), this.#spell(right, count - half)];
      return chain(split, underFunction(headOf(pair), ...halves));
    });
  }

  /** Tries the goal with a variable for each largest part that speaks of untouched cells alone. */
  prove(goal: Goal, closing: Tactic): Theorem | undefined {
    const reduction = this.#reduce(goal.conclusion);
    const frames = new Map<Term, Variable>();
    const conclusion = replaceSubterms(resultOf(goal.conclusion, reduction), (term) =>
      !term.loose && !isFunction(term) && this.#roleOf(term, goal) === FRAME
        ? entry(frames, term, () => freshVariable(term.type, "others"))
        : undefined,
    );
    const variables = [...new Set([...goal.variables, ...kernel.freeVariables(conclusion)])];
    try {
      const proof = prove({ ...goal, variables, conclusion }, closing);
      const values = [...frames].map(([term, name]) => [name, term] as const);
      return backward(reduction, kernel.instantiate(proof, values));
    } catch (error) {
      if (error instanceof TacticError) return undefined;
      throw error;
    }
  }

  #roleOf(root: Term, { variables }: Goal): number {
    const partsOf = (term: Term): Term[] => {
      if (term.kind === "application") return [term.fn, term.arg];
      return term.kind === "abstraction" ? [term.body] : [];
    };
    const roleOf = (term: Term, parts: number[]): number => {
      if (term.kind !== "variable" || variables.includes(term)) return Math.max(CONSTANT, ...parts);
      return this.untouched.has(term) ? FRAME : TOUCHED;
    };
    return kernel.foldGraph(root, partsOf, roleOf, this.#roles);
  }
}
