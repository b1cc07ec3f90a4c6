// From the invariant that an engine found to the kernel's theorems about it.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import type { Proof } from "../solvers/checking/portfolio.ts";
import type { Limits } from "../solvers/sat/search.ts";
import { baseClaim, consequenceClaim, framesOf, stepClaim } from "./bit-machine.ts";
import type { BitMachine, Induction } from "./bit-machine.ts";
import { provePiecewise } from "./piecewise.ts";
import type { Translation } from "./translation.ts";

export function invariantTerm(translation: Translation, { merges, clauses }: Proof): Term {
  const termOf = (literal: number) => translation.termOf(literal);
  const equations = merges.map(([late, early]) =>
    early <= 1 ? termOf(late ^ early ^ 1) : kernel.equal(termOf(late), termOf(early)),
  );
  // In one order, clauses share their ends.
  const disjunctions = clauses.map((clause) =>
    clause
      .toSorted((a, b) => a - b)
      .map(termOf)
      .reduce((rest, term) => kernel.booleanTerms.or(term, rest), kernel.falsity),
  );
  return kernel.allOf([...equations, ...disjunctions]);
}

/** Throws `FalseClaim` if the invariant is wrong, and `OutOfTime` at the limits. */
export function certifyInvariant(
  machine: BitMachine,
  property: Term,
  invariant: Term,
  depth: number,
  limits: Limits,
): { induction: Induction; consequence: Theorem } {
  const frames = framesOf(machine, invariant, depth);
  const base = provePiecewise(baseClaim(frames), limits);
  const step = provePiecewise(stepClaim(frames), limits);
  const consequence = provePiecewise(consequenceClaim(machine, invariant, property), limits);
  return { induction: { invariant, depth, base, step }, consequence };
}
