// The constants that are made for a netlist, and what `byBits` knows of each.
import * as kernel from "../../kernel/index.ts";
import type { Circuit, Constant, ConstantSymbol, Term, Theorem, Type } from "../../kernel/index.ts";
import { flattenFacts, Lemma, theoremOf, type Fact } from "../../prover/core/lemma.ts";
import { lazy } from "../../prover/core/memo.ts";
import { lambdaOf, subtermsOf } from "../../prover/core/terms.ts";
import { leftOf } from "../../prover/core/equality.ts";
import { generalizeAll } from "../../prover/logic/bool.ts";
import { defineEquations, type Definition } from "../../prover/logic/define.ts";
import type { Site } from "../../prover/site.ts";
import { declareName } from "../../prover/syntax/index.ts";

export type Side = "state" | "input" | "output";

/** One of a circuit's three lists of bits. */
export interface Layout {
  readonly circuit: Circuit;
  readonly side: Side;
  readonly names: readonly string[];
  /** `bool`, or in the four-valued reading the pair `(known, value)`. */
  readonly item: Type;
}

/** The kernel's equation for each of `outputs`, `next` and `staysBoolean`. */
export const gateEquations = new Map<ConstantSymbol, Theorem>();
/** Definitions that only abbreviate: machines, environments, and the fill and drain of links. */
export const abbreviations = new Map<ConstantSymbol, Definition>();
/** For each `isState` and `isInput`, its definition and the list whose length it gives. */
export const lengthTests = new Map<ConstantSymbol, { test: Definition; layout: Layout }>();

/** The table's entries for the constants in the terms, in the facts and in those entries. */
export function entriesFor(
  terms: readonly Term[],
  facts: Fact,
  table: ReadonlyMap<ConstantSymbol, Fact>,
): Fact[] {
  const statementsIn = (fact: Fact) => flattenFacts(fact).map((f) => theoremOf(f).conclusion);
  const pending = [...terms, ...statementsIn(facts)];
  const found = new Set<Fact>();
  for (const term of pending) {
    for (const part of subtermsOf(term, true)) {
      const fact = part.kind === "constant" && table.get(part.symbol);
      if (!fact || found.has(fact)) continue;
      found.add(fact);
      pending.push(...statementsIn(fact));
    }
  }
  return [...found];
}

export function definePlain(
  name: string,
  parameters: readonly Term[],
  body: Term,
  site: Site,
): Definition {
  const head = kernel.variable(name, lambdaOf(parameters, body).type);
  return defineEquations(head, [kernel.equal(kernel.apply(head, ...parameters), body)], site);
}

/** A definition that `byBits` unfolds unasked. */
export function abbreviate(...definition: Parameters<typeof definePlain>): Definition {
  const defined = definePlain(...definition);
  abbreviations.set(defined.term.symbol, defined);
  return defined;
}

/** A constant that the kernel made from the gates. */
export interface GateFunction extends Definition {
  /** The kernel's own equation. It has free variables, and so is cheaper than `equations`. @internal */
  readonly equation: Theorem;
}

export function gateFunction(term: Constant, equation: Theorem, site: Site): GateFunction {
  declareName(term, site);
  gateEquations.set(term.symbol, equation);
  // Binding every bit takes a pass over the gates for each, so it waits until someone asks.
  const closed = lazy(() => {
    const general = generalizeAll(kernel.freeVariables(leftOf(equation)), equation);
    return new Lemma(general.conclusion, site, () => general);
  });
  return {
    term,
    equation,
    get equations() {
      return closed();
    },
  };
}
