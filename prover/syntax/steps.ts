// What the parser makes: a program for a stack of terms, so that no later pass has to recurse.
import type { ConstantSymbol, Term, Type } from "../../kernel/index.ts";
import type { Formula, Span } from "./formula.ts";
import type { Reference } from "./names.ts";

export type Step = { readonly span: Span } &
  /** Pushes the variable or constant of that name. */
  (
    | { readonly kind: "name"; readonly span: Reference }
    /** Pushes the constant of that name, which a piece of notation stands for. */
    | { readonly kind: "notation"; readonly name: string }
    /** Pushes a fresh instance. */
    | { readonly kind: "constant"; readonly symbol: ConstantSymbol }
    | { readonly kind: "term"; readonly term: Term }
    | { readonly kind: "formula"; readonly formula: Formula }
    | { readonly kind: "wildcard" }
    /** Pops an argument and a function. `fnStep` is the index of the step that gave the function. */
    | { readonly kind: "apply"; readonly fnStep: number }
    /** Pops a function and then its `count` arguments. */
    | { readonly kind: "call"; readonly count: number }
    | { readonly kind: "swap" }
    | { readonly kind: "duplicate" }
    /** Widens the top term's span, and may give its type. */
    | { readonly kind: "group"; readonly type?: Type | undefined }
    /** Gives the type that the top term takes as its argument. */
    | { readonly kind: "domain"; readonly type: Type }
    /** Opens the scope of a bound variable, which `lambda` closes around the top term. */
    | { readonly kind: "bind"; readonly name: string | undefined; readonly type: Type | undefined }
    | { readonly kind: "lambda" }
    /** Pops a term and opens the scope of a name for it, which `forget` closes. */
    | { readonly kind: "define"; readonly name: string | undefined }
    | { readonly kind: "forget" }
  );

export function callSteps(symbol: ConstantSymbol, count: number, span: Span): Step[] {
  return [
    { kind: "constant", symbol, span },
    { kind: "call", count, span },
  ];
}
