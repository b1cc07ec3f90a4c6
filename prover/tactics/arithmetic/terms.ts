// Arithmetic terms, made and taken apart.
import { apply, operands, type Term } from "../../../kernel/index.ts";
import { operand } from "../../core/terms.ts";
import { suc } from "../../logic/numerals.ts";
import { atMost, lessThan, plus, times } from "../../logic/semiring.ts";

type Sides = [Term, Term] | undefined;

export const sum = (a: Term, b: Term): Term => apply(plus.term, a, b);
export const product = (a: Term, b: Term): Term => apply(times.term, a, b);
export const successor = (a: Term): Term => apply(suc, a);
export const bound = (a: Term, b: Term): Term => apply(atMost.term, a, b);

export const asSum = (term: Term): Sides => operands(plus.term.symbol, term);
export const asProduct = (term: Term): Sides => operands(times.term.symbol, term);
export const asBound = (term: Term): Sides => operands(atMost.term.symbol, term);
export const asLess = (term: Term): Sides => operands(lessThan.term.symbol, term);
export const asSuccessor = (term: Term): Term | undefined => operand(suc.symbol, term);

/** The symbols whose meaning the arithmetic procedure knows. */
export const arithmeticSymbols = new Set(
  [suc, plus.term, times.term, atMost.term, lessThan.term].map(({ symbol }) => symbol),
);
