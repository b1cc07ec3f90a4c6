// Boolean terms taken apart and put together.
import * as kernel from "../../../kernel/index.ts";
import type { Term } from "../../../kernel/index.ts";

export const operandsOf = (term: Term): Term[] => kernel.splitConnective(term)[1];

/** The negation, without a double one. It has the opposite literal in a certificate. */
export function opposite(term: Term): Term {
  const [connective, [operand]] = kernel.splitConnective(term);
  return connective === "not" ? operand! : kernel.not(term);
}

/** The term as a disjunction of conjunctions of its operands. An atom or its negation has none. */
export function alternativesOf(term: Term): Term[][] {
  let [connective, operands] = kernel.splitConnective(term);
  let holds = true;
  for (; connective === "not"; holds = !holds) {
    [connective, operands] = kernel.splitConnective(operands[0]!);
  }
  const [a, b, c] = operands as [Term, Term, Term];
  const signed = (each: Term) => (holds ? each : opposite(each));
  const either = (first: Term, second: Term, both: boolean) =>
    both ? [[first, second]] : [[first], [second]];
  switch (connective) {
    case "and":
      return either(signed(a), signed(b), holds);
    case "or":
      return either(signed(a), signed(b), !holds);
    case "implies":
      return either(holds ? opposite(a) : a, signed(b), !holds);
    case "equal":
      return [
        [a, signed(b)],
        [opposite(a), holds ? opposite(b) : b],
      ];
    case "if":
      return [
        [a, signed(b)],
        [opposite(a), signed(c)],
      ];
    default:
      return [];
  }
}

function leavesOf(roots: readonly Term[], partsOf: (term: Term) => readonly Term[]): Term[] {
  const [seen, leaves, pending] = [new Set<Term>(), [] as Term[], roots.toReversed()];
  for (let term = pending.pop(); term; term = pending.pop()) {
    if (seen.has(term)) continue;
    seen.add(term);
    const parts = partsOf(term);
    if (parts.length === 0) leaves.push(term);
    else pending.push(...parts.toReversed());
  }
  return leaves;
}

/** The conjuncts, with negations pushed inwards. */
export function factorsOf(root: Term): Term[] {
  return leavesOf([root], (term) => {
    const alternatives = alternativesOf(term);
    return alternatives.length === 1 ? alternatives[0]! : [];
  }).filter((term) => term !== kernel.truth);
}

/** The disjuncts, with negations pushed inwards. */
export function summandsOf(term: Term): Term[] {
  return factorsOf(opposite(term)).map(opposite);
}

/** For each `k` up to the number of terms, the terms from `k` on, joined and nested to the right. */
export function suffixesOf(connective: "and" | "or", terms: readonly Term[]): Term[] {
  const [join, none] =
    connective === "and" ? [kernel.and, kernel.truth] : [kernel.or, kernel.falsity];
  const suffixes: Term[] = [none];
  for (const term of terms.toReversed()) suffixes.push(join(term, suffixes.at(-1)!));
  return suffixes.reverse();
}
