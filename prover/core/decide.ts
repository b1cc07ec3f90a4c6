import { certify, clausesToRefute, type Term, type Theorem } from "../../kernel/index.ts";
import { Solver, type Limits } from "../solvers/sat/solver.ts";

export type Decision =
  | { readonly verdict: "proved"; readonly theorem: Theorem }
  /** The claim is false when its subterms, negations aside, have these values. */
  | { readonly verdict: "refuted"; readonly values: ReadonlyMap<Term, boolean> }
  | { readonly verdict: "unknown" };

/** Proves or refutes a Boolean claim, or gives up at the limits. */
export function decide(claim: Term, limits?: Limits): Decision {
  const { clauses, terms } = clausesToRefute(claim, []);
  const solver = new Solver({ hints: true });
  solver.addClauses(Int32Array.from(clauses));
  const answer = solver.solve([], limits);
  if (answer === "unsatisfiable") {
    return { verdict: "proved", theorem: certify(claim, solver.certificate()) };
  }
  if (answer !== "satisfiable") return { verdict: "unknown" };
  return { verdict: "refuted", values: new Map(terms.map((t, k) => [t, solver.value(k + 1)])) };
}
