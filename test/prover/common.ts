import { expect } from "vitest";
import { falsity, truth } from "../../kernel/index.ts";
import { goalOf, TacticError } from "../../prover/core/goal.ts";
import { intro, print, ProofError, steps, theorem } from "../../prover/index.ts";
import { numeralValue } from "../../prover/logic/numerals.ts";
import { elaborate } from "../../prover/syntax/index.ts";

/** Checks that the kernel has the lemma's very statement, with no hypothesis. */
export function holds(lemma) {
  expect(lemma.theorem.conclusion === lemma.statement).toBe(true);
  expect(lemma.theorem.hypotheses).toHaveLength(0);
}

export const proves = (statement, ...proof) => holds(theorem(statement, ...proof));

/** The error that forcing the lemma gives. */
export function errorOf(lemma): ProofError {
  try {
    void lemma.theorem;
  } catch (error) {
    expect(error).toBeInstanceOf(ProofError);
    return error;
  }
  throw new Error(`proved: ${print(lemma.statement)}`);
}

/** The error of a proof that a tactic refuses, rather than one that crashes. */
export function failure(statement, ...proof): ProofError {
  const error = errorOf(theorem(statement, ...proof));
  expect(error.cause).toBeInstanceOf(TacticError);
  return error;
}

/** The values that a failure gives to variables, by name. */
export function valuesOf(error: ProofError) {
  const values = [...((error.cause as TacticError).evidence.values ?? [])];
  const plain = (term) =>
    term === truth || term === falsity ? term === truth : numeralValue(term);
  return Object.fromEntries(values.map(([term, value]) => [print(term), plain(value)]));
}

/** The goals that `intro` and then the steps leave, each as `assumptions |- conclusion`. */
export function left(statement, ...proof): string[] {
  const { goals } = steps(intro(), ...proof)(goalOf(elaborate(statement)));
  return goals.map(({ assumptions, conclusion }) => {
    const given = assumptions.map((fact) => print(fact.conclusion)).join("; ");
    return `${given} |- ${print(conclusion)}`.trim();
  });
}
