// Facts about every position of a list at once, each for a few inferences.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem, Variable } from "../../kernel/index.ts";
import { leftOf, rightOf } from "../../prover/core/equality.ts";
import { law } from "../../prover/core/law.ts";
import { asImplication } from "../../prover/core/terms.ts";
import { arith, auto, hol, instance, intro, split, steps, theorem } from "../../prover/index.ts";
import { conjunct } from "../../prover/logic/bool.ts";
import { natType, numeral } from "../../prover/logic/numerals.ts";
import { increment } from "../../prover/tactics/arithmetic/calculate.ts";
import { follows } from "../../prover/tactics/sat.ts";

/** The parts of a theorem of `allOf(parts)`, which may be conjunctions themselves. */
export function splitInto(conjunction: Theorem, count: number): Theorem[] {
  return Array.from({ length: count }, (_, k) => {
    if (k === count - 1) return conjunction;
    const part = conjunct(conjunction, 0);
    conjunction = conjunct(conjunction, 1);
    return part;
  });
}

/** Each item of a list that is written out, with the rest of the list. */
function cellsOf(items: Term): [Term, Term][] {
  const cons = kernel.listDefinition.constants[1]!.symbol;
  const cells: [Term, Term][] = [];
  for (let cell = kernel.operands(cons, items); cell; cell = kernel.operands(cons, cell[1])) {
    cells.push(cell);
  }
  return cells;
}

const firstItem = law(
  theorem(hol`forall xs : 'a list. forall n. nth (0 + n) xs = nth n xs`, auto()),
);
const nextItem = law(
  theorem(
    hol`forall (all : 'a list) x xs j k.
      (forall n. nth (j + n) all = nth n (x :: xs)) ==> Suc j = k ==>
      nth j all = x && (forall n. nth (k + n) all = nth n xs)`,
    intro(),
    split(),
    [steps(instance("0"), auto()), steps(intro("n"), instance("Suc n"), auto())],
  ),
);

/** `⊢ nth j items = item`, for each position of a list that is written out. */
export function itemsOf(items: Term): Theorem[] {
  let rest = kernel.generalize(position, firstItem([items, position]));
  return cellsOf(items).map((cell, j) => {
    const both = nextItem(
      [items, ...cell, numeral(j), numeral(j + 1)],
      rest,
      increment(numeral(j)),
    );
    rest = conjunct(both, 1);
    return conjunct(both, 0);
  });
}

const allMembers = law(
  theorem(hol`forall xs ys. xs = ys ==> (forall y. member y ys ==> member y xs)`, auto()),
);
const nextMember = law(
  theorem(
    hol`forall all x xs. (forall y. member y (x :: xs) ==> member y all) ==>
      member x all && (forall y. member y xs ==> member y all)`,
    auto(),
  ),
);

/** From `⊢ all = [a, b, ...]`, conclude `⊢ member a all`, `⊢ member b all`, ... */
export function membersOf(listed: Theorem): Theorem[] {
  const all = leftOf(listed);
  let rest = allMembers([all, rightOf(listed)], listed);
  return cellsOf(rightOf(listed)).map((cell) => {
    const both = nextMember([all, ...cell], rest);
    rest = conjunct(both, 1);
    return conjunct(both, 0);
  });
}

const noneYet = law(theorem(hol`forall n j. false ==> n < j`, arith()));
const oneMore = law(
  theorem(
    hol`forall n j k earlier this.
      (earlier ==> n < j) ==> (this ==> n = j) ==> Suc j = k ==>
      !(earlier && this) && (earlier || this ==> n < k)`,
    arith(),
  ),
);

/** From `option ==> number = j` for `j` from `first` on: no option holds with an earlier one. */
export function atMostOne(number: Term, options: readonly Theorem[], first = 0): Theorem[] {
  let below = noneYet([number, numeral(first)]);
  return options.map((option, k) => {
    const j = first + k;
    const [earlier, current] = [below, option].map((each) => asImplication(each.conclusion)![0]);
    const values = [number, numeral(j), numeral(j + 1), earlier!, current!];
    const both = oneMore(values, below, option, increment(numeral(j)));
    below = conjunct(both, 1);
    return conjunct(both, 0);
  });
}

/** Stands for any place or signal in what is given to `tabulate`. */
export const position: Variable = kernel.variable("position%", natType);

/**
 * `claim <=> values[j]` with `j` for `position`, for each `j`. It must follow by Boolean reasoning
 * from the facts and the atoms `position = j`. So a relation that is listed by transition is read by
 * place in one certificate, without comparing each place with each arc.
 */
export function tabulate(
  claim: Term,
  values: readonly Term[],
  facts: readonly Theorem[],
): Theorem[] {
  const positions = values.map((_, j) => kernel.equal(position, numeral(j)));
  const distinct = atMostOne(
    position,
    positions.map((each) => kernel.discharge(each, kernel.assume(each))),
  );
  const rows = values.map((value, j) => kernel.implies(positions[j]!, kernel.equal(claim, value)));
  const table = follows(kernel.allOf(rows), [...facts, ...distinct]);
  return splitInto(table, rows.length).map((row, j) =>
    kernel.modusPonens(
      kernel.instantiate(row, [[position, numeral(j)]]),
      kernel.reflexivity(numeral(j)),
    ),
  );
}
