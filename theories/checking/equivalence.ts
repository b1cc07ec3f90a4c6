// Two netlists side by side, on the same Boolean inputs, in the four-valued reading.
import * as kernel from "../../kernel/index.ts";
import type { Term } from "../../kernel/index.ts";
import type { CheckOptions } from "../../prover/checking/bit-machine.ts";
import { define, hol, type Formula } from "../../prover/index.ts";
import { elaborate } from "../../prover/syntax/index.ts";
import { always } from "../machines/index.ts";
import { checkAlways, type Verdict } from "./always.ts";

/** Bits, as the known levels 0 and 1. */
const asLevels = define(hol`asLevels input = map (\bit : bool. (true, bit)) input`);

/** Both machines take each input. Their initial states are Boolean, and related. */
const runTogether = define(hol`
  runTogether related a b = Machine
    (\(s, t). initial a s && initial b t && every fst s && every fst t && related s t)
    (\(s, t) input. (next a s (asLevels input), next b t (asLevels input)))
    (\(s, t) input. (output a s (asLevels input), output b t (asLevels input)))`);

const showAlike = define(
  hol`showAlike m state input = (fst (output m state input) = snd (output m state input))`,
);

export interface Comparison {
  /** Machines of four-valued netlists. */
  readonly machines: readonly [Term, Term];
  /** Whether they start in one and the same state. */
  readonly startAlike: boolean;
  /** A predicate on the Boolean input, which gives its length. */
  readonly isInput: Term;
  /** What else is assumed, given the first machine's state and its input as levels. */
  readonly assumed: (state: Term, levels: Term) => Term;
}

/** Decides whether the two give equal outputs on every run, an x being equal to an x. */
export function checkSameOutputs(
  { machines: [a, b], startAlike, isInput, assumed }: Comparison,
  options: CheckOptions,
): Verdict & { readonly claim: Term } {
  const related: Formula = startAlike ? hol`\s t. s = t` : hol`\s t. true`;
  const both = elaborate(hol`${runTogether} ${related} ${a} ${b}`);
  const property = elaborate(hol`${showAlike} ${both}`);
  const state = kernel.variable("state", property.type.args[0]!);
  const input = kernel.variable("input", isInput.type.args[0]!);
  const rules = assumed(elaborate(hol`fst ${state}`), kernel.apply(asLevels.term, input));
  const allowed = kernel.booleanTerms.and(kernel.apply(isInput, input), rules);
  const environment = kernel.lambda(state, kernel.lambda(input, allowed));
  const facts = [asLevels, runTogether, showAlike];
  const claim = elaborate(hol`${always} ${both} ${environment} ${property}`);
  return { ...checkAlways(both, environment, property, { ...options, facts }), claim };
}
