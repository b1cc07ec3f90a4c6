import { freeVariables, isTerm } from "../../kernel/index.ts";
import type { RuleError, Term, Theorem, Variable } from "../../kernel/index.ts";
import { InputError } from "../errors.ts";
import { block, BREAK, render, type Block, type Doc } from "./layout.ts";
import { documentOf } from "./notation.ts";
import { writeOut } from "./occurrences.ts";
import { escapeInvisible } from "./spelling.ts";
import { printType } from "./type-printer.ts";

export interface PrintOptions {
  /** The length of line to aim for: 100 by default, and `Infinity` for a single line. */
  readonly width?: number;
  /** Further variables that the reader has in scope, such as those of the rest of a goal. */
  readonly variables?: Iterable<Variable>;
}

const DEFAULT_WIDTH = 100;

/** Terms that are shown together must tell their variables apart together. */
function documentsOf(terms: readonly Term[], others: Iterable<Variable> = []): Doc[] {
  if (terms.some((term) => term.loose > 0)) {
    throw new InputError("cannot print a bound variable outside its binder: open the abstraction");
  }
  const variables = new Set([...terms.flatMap(freeVariables), ...others]);
  return terms.map((term) => documentOf(writeOut(term, variables)));
}

/** Text that `elaborate` reads back as this term, given its free variables. */
export function print(term: Term, options: PrintOptions = {}): string {
  return render(documentsOf([term], options.variables)[0]!, options.width ?? DEFAULT_WIDTH);
}

/** `h1, h2 |- c`. */
export function printTheorem(theorem: Theorem, options: PrintOptions = {}): string {
  const docs = documentsOf([...theorem.hypotheses, theorem.conclusion], options.variables);
  const conclusion = docs.pop()!;
  const hypotheses = docs.flatMap((doc, k): Block["parts"] => {
    return k + 1 < docs.length ? [doc, ",", BREAK] : [doc, BREAK];
  });
  return render(block([...hypotheses, "|- ", conclusion]), options.width ?? DEFAULT_WIDTH);
}

/** The kernel's refusal, with each thing at fault on a line of its own. */
export function describeRuleError({ message, culprits }: RuleError): string {
  const isClosed = (term: Term): boolean => term.loose === 0;
  const docs = documentsOf(culprits.filter(isTerm).filter(isClosed)).reverse();
  const lines = culprits.map((culprit) => {
    if (!isTerm(culprit)) return `  : ${printType(culprit)}`;
    if (!isClosed(culprit)) return "  (a term with a bound variable outside its binder)";
    return render(block(["  ", docs.pop()!]), DEFAULT_WIDTH);
  });
  return [escapeInvisible(message), ...lines].join("\n");
}
