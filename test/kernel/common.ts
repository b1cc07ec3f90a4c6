import { expect } from "vitest";
import * as k from "../../kernel/index.ts";

export const bool = k.boolType;
export const [alpha, beta] = ["a", "b"].map((name) => k.typeVariable(name));
export const [p, q, r] = ["p", "q", "r"].map((name) => k.variable(name, bool));
export const [x, y, z] = ["x", "y", "z"].map((name) => k.variable(name, alpha));
export const [f, g] = ["f", "g"].map((name) => k.variable(name, k.functionType(alpha, alpha)));
export const predicate = k.variable("P", k.functionType(alpha, bool));

/** The kernel's refusal of the action. Anything else, success included, fails the test. */
export function refusalOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof k.RuleError) return error;
    throw error;
  }
  return expect.unreachable("the kernel accepted it");
}

export function expectRefusal(action, message) {
  expect(refusalOf(action).message).toMatch(message);
}

/** Compares by id, since a term's parts are private and `toEqual` would not see them. */
export function expectSequent(theorem, hypotheses, conclusion) {
  expect(k.Theorem.is(theorem)).toBe(true);
  expect(theorem.conclusion.id).toBe(conclusion.id);
  expect(ids(theorem.hypotheses)).toEqual(ids(hypotheses).toSorted((a, b) => a - b));
}

export const ids = (things) => things.map((each) => each.id);
