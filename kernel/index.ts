// The kernel's whole interface. docs/kernel.md says what it asks you to trust.

// Theorems, the rules, the three kinds of definition and the axioms.
export * from "./rules.ts";

// Types and terms.
export { applyType, boolType, functionOperator, functionType, Type } from "./types.ts";
export { typeSubstituter, typeVariable, typeVariablesIn } from "./types.ts";
export type { TypeOperator, TypeSubstitution } from "./types.ts";
export { apply, constant, isTerm, lambda, open, retyper, substituter, variable } from "./terms.ts";
export { freeVariables, occursFree, typeVariablesOf } from "./terms.ts";
export type { Abstraction, Application, Bound, Constant, ConstantSymbol } from "./terms.ts";
export type { Substitution, Term, Variable } from "./terms.ts";
export { allOf, and, choose, equal, exists, falsity, forall, forallOf } from "./logic.ts";
export { ifThenElse, implies, logicalSymbols, not, operands, or, truth } from "./logic.ts";
export { list, listType, pair, pairType, type ConstructorSpecification } from "./datatypes.ts";
export { RuleError } from "./error.ts";
export { foldGraph } from "./graph.ts";

// What `certify` does, for solvers to agree with. None of it makes a theorem.
export { ClauseEncoder, clausesToRefute, splitConnective, type Connective } from "./clauses.ts";
export { checkRefutation } from "./refutation.ts";

// What `defineNetlist` does, for simulators and generators to share. None of it makes a theorem.
export * from "./de/netlist.ts";
export * from "./de/evaluator.ts";
export * from "./de/primitives.ts";
export { booleanTerms, type Reading } from "./de/meaning.ts";
export type { Booleans, Signal } from "./de/signals.ts";
