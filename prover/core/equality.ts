// Equational reasoning. A step that changes nothing is `undefined`, which costs no inference.
import * as kernel from "../../kernel/index.ts";
import { congruence, reflexivity, transitivity } from "../../kernel/index.ts";
import type { Abstraction, Application, Term, Theorem } from "../../kernel/index.ts";
import { memoize } from "./memo.ts";
import { openFresh } from "./terms.ts";

/** `⊢ term = result`, or nothing when the term stays as it is. */
export type Rewritten = Theorem | undefined;

export const rightOf = (equation: Theorem): Term => (equation.conclusion as Application).arg;
export const leftOf = (equation: Theorem): Term =>
  ((equation.conclusion as Application).fn as Application).arg;

export function resultOf(term: Term, step: Rewritten): Term {
  return step ? rightOf(step) : term;
}

export function chain(first: Theorem, second: Rewritten): Theorem;
export function chain(first: Rewritten, second: Theorem): Theorem;
export function chain(first: Rewritten, second: Rewritten): Rewritten;
export function chain(first: Rewritten, second: Rewritten): Rewritten {
  return first && second ? transitivity(first, second) : (first ?? second);
}

/** Rewrites an application, given what became of its two parts. */
export function inParts(term: Application, fn: Rewritten, arg: Rewritten): Rewritten {
  if (!fn && !arg) return undefined;
  return congruence(fn ?? reflexivity(term.fn), arg ?? reflexivity(term.arg));
}

/** From `a = b`, `c = d`, ..., conclude `f a c ... = f b d ...`. */
export function underFunction(fn: Term, ...equations: readonly Theorem[]): Theorem {
  return equations.reduce((left, equation) => congruence(left, equation), reflexivity(fn));
}

/** From `f = g`, conclude `f a ... = g a ...`. */
export function atArguments(equation: Theorem, args: readonly Term[]): Theorem {
  return args.reduce((left, arg) => congruence(left, reflexivity(arg)), equation);
}

/** The fact, with its conclusion rewritten. */
export function forward(fact: Theorem, step: Rewritten): Theorem {
  return step ? kernel.transport(step, fact) : fact;
}

/** The claim, from a proof of what it was rewritten to. */
export function backward(step: Rewritten, proof: Theorem): Theorem {
  return step ? kernel.transport(kernel.symmetry(step), proof) : proof;
}

/** From `f = \x y. body`, conclude `f a b = body[a, b]`. */
export function unfoldAt(equation: Theorem, args: readonly Term[]): Theorem {
  return args.reduce((left, arg) => {
    const applied = congruence(left, reflexivity(arg));
    return transitivity(applied, kernel.beta(rightOf(applied)));
  }, equation);
}

/** Rewrites each subterm's parts, unless it `isWhole`, then lets `finish` go on from there. */
export function traversal(
  finish: (term: Term, inside: Rewritten) => Rewritten,
  isWhole?: (term: Term) => boolean,
): (root: Term) => Rewritten {
  const done = new Map<Term, Rewritten>();
  const opened = memoize(openFresh);
  return (root) =>
    kernel.foldGraph<Term, Rewritten>(
      root,
      (term) => {
        if (isWhole?.(term)) return [];
        if (term.kind === "application") return [term.fn, term.arg];
        return term.kind === "abstraction" ? [opened(term)[1]] : [];
      },
      (term, [first, second]) => {
        if (term.kind === "application") return finish(term, inParts(term, first, second));
        return finish(term, first && kernel.abstraction(opened(term as Abstraction)[0], first));
      },
      done,
    );
}

/** Applies `step` to every subterm once, from the leaves up, and again to what it returns. */
export function everywhere(root: Term, step: (term: Term) => Rewritten): Rewritten {
  const visit: (term: Term) => Rewritten = traversal((term, inside) => {
    const top = step(resultOf(term, inside));
    return chain(inside, top && chain(top, visit(rightOf(top))));
  });
  return visit(root);
}

export function betaStep(term: Term): Rewritten {
  const isRedex = term.kind === "application" && term.fn.kind === "abstraction";
  return isRedex ? kernel.beta(term) : undefined;
}

export function betaNormalize(fact: Theorem): Theorem {
  return forward(fact, everywhere(fact.conclusion, betaStep));
}
