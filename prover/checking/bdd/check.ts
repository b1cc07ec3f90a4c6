// BDD reachability as one of the engines that decide a property.
import type { Term } from "../../../kernel/index.ts";
import type { BitMachine, BitVerdict, CheckOptions } from "../bit-machine.ts";
import type { BddBudget } from "./answers.ts";
import { Exploration } from "./exploration.ts";
import { decideIn, reachableStates } from "./reachable.ts";
import { coneOf } from "./structure.ts";

/** Answers "unknown" at the deadline or the node limit. A counterexample is a shortest one. */
export function checkByBdd(
  machine: BitMachine,
  property: Term,
  options: CheckOptions & BddBudget,
): BitVerdict {
  // An interleaving is explored whole, once for all its properties.
  const cone = machine.choices?.length ? machine : coneOf(machine, property);
  if (cone === machine) return reachableStates(machine, options).decide(property);
  const exploration = new Exploration(machine, cone);
  return exploration.within(options, (space) => decideIn(exploration, space, property));
}
