import type { Term } from "./terms.ts";
import type { Type } from "./types.ts";

/** The kernel's refusal. It has no printer, so it hands over the things at fault. */
export class RuleError extends Error {
  override readonly name = "RuleError";
  constructor(
    readonly rule: string,
    readonly reason: string,
    readonly culprits: readonly (Term | Type)[] = [],
  ) {
    super(`${rule}: ${reason}`);
  }
}

export function checkName(rule: string, name: string): string {
  if (typeof name !== "string") throw new RuleError(rule, "a name must be a string");
  return name;
}

/** Freezes classes and their prototypes, so that a script cannot replace a method or a brand. */
export function seal(...classes: readonly { prototype: object }[]): void {
  for (const each of classes) Object.freeze(Object.freeze(each).prototype);
}
seal(RuleError);
