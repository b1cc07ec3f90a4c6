// The formulas on which the SAT solver is measured, as 0-terminated clauses.
import * as kernel from "../../kernel/index.ts";
import type { Term } from "../../kernel/index.ts";
import { baseClaim, framesOf, stepClaim } from "../../prover/checking/bit-machine.ts";
import type { BitMachine, Induction } from "../../prover/checking/bit-machine.ts";
import { statedLemmas } from "../../prover/core/lemma.ts";
import { parseAiger } from "../../prover/formats/aiger/parse.ts";
import { readBytes } from "../../prover/formats/read-file.ts";
import { Solver } from "../../prover/solvers/sat/solver.ts";

export interface Safety {
  readonly machine: BitMachine;
  readonly property: Term;
}

/** What these proof scripts, and the library under them, give to the solver in one piece. */
export async function formulasOfProofs(scripts: readonly string[]): Promise<Int32Array[]> {
  const formulas: Int32Array[] = [];
  const { addClauses } = Solver.prototype;
  Solver.prototype.addClauses = function (this: Solver, clauses: Int32Array): void {
    formulas.push(clauses);
    addClauses.call(this, clauses);
  };
  try {
    for (const script of scripts) await import(`../../proofs/${script}.proof.ts`);
    for (const lemma of statedLemmas) void lemma.theorem;
  } finally {
    Solver.prototype.addClauses = addClauses;
  }
  return formulas;
}

/** The file's gates as terms, with no netlist in between. */
export function safetyOf(file: string): Safety {
  const { inputs, latches, gates, outputs, bad, constraints } = parseAiger(readBytes(file), file);
  const { and, not } = kernel.booleanTerms;
  const literals = [...inputs, ...latches.map((latch) => latch.literal)];
  const variables = literals.map((literal) => kernel.variable(`v${literal}`, kernel.boolType));
  const terms = new Map<number, Term>(literals.map((literal, k) => [literal, variables[k]!]));
  terms.set(0, kernel.falsity);
  const termOf = (literal: number): Term => terms.get(literal) ?? not(terms.get(literal ^ 1)!);
  for (const { literal, left, right } of gates)
    terms.set(literal, and(termOf(left), termOf(right)));
  const reset = latches.filter((latch) => latch.initial !== "x");
  const machine = {
    variables,
    bits: variables.slice(inputs.length),
    next: latches.map((latch) => termOf(latch.next)),
    initial: kernel.allOf(reset.map((latch) => termOf(latch.literal + 1 - Number(latch.initial)))),
    allowed: kernel.allOf(constraints.map(termOf)),
  };
  const signals = bad.length > 0 ? bad : outputs;
  return { machine, property: kernel.allOf(signals.map((signal) => termOf(signal ^ 1))) };
}

const clausesOf = (claim: Term) => Int32Array.from(kernel.clausesToRefute(claim, []).clauses);

/** Satisfiable if a run of up to so many steps breaks the property. */
export function boundedFormula({ machine, property }: Safety, steps: number): Int32Array {
  return clausesOf(baseClaim(framesOf(machine, property, steps)));
}

export function stepFormula({ machine }: Safety, { invariant, depth }: Induction): Int32Array {
  return clausesOf(stepClaim(framesOf(machine, invariant, depth)));
}
