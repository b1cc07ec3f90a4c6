// BDD reachability as one of the engines that decide a property.
import type { Term } from "../../../kernel/index.ts";
import type { BitMachine, BitVerdict, CheckOptions } from "../bit-machine.ts";
import { reachableStates, type BddBudget } from "./reachable.ts";

/** Answers "unknown" at the deadline or the node limit. A counterexample is a shortest one. */
export function checkByBdd(
  machine: BitMachine,
  property: Term,
  options: CheckOptions & BddBudget,
): BitVerdict {
  return reachableStates(machine, options).decide(property);
}
