// A netlist as constants of the logic: the evaluator, run on terms.
import { list, listType, pair, pairType } from "../datatypes.ts";
import { RuleError } from "../error.ts";
import { and, equal, falsity, ifThenElse, not, or, truth } from "../logic.ts";
import { logicalSymbols, type Extension } from "../logic.ts";
import { apply, constant, declareConstant, variable, type Term } from "../terms.ts";
import { boolType, functionType } from "../types.ts";
import { bitsOf, gateSemantics, stateOf } from "./evaluator.ts";
import { checkNetlist, type Netlist } from "./netlist.ts";
import type { Booleans, Signal } from "./signals.ts";

const negation = constant(logicalSymbols.not);

/** Boolean terms, with constants folded, so that a known rail that is always true disappears. */
export const booleanTerms: Booleans<Term> = Object.freeze({
  true: truth,
  false: falsity,
  not(a: Term): Term {
    if (a === truth || a === falsity) return a === truth ? falsity : truth;
    return a.kind === "application" && a.fn === negation ? a.arg : not(a);
  },
  and(a: Term, b: Term): Term {
    if (a === falsity || b === truth) return a;
    return b === falsity || a === truth ? b : and(a, b);
  },
  or(a: Term, b: Term): Term {
    if (a === truth || b === falsity) return a;
    return b === truth || a === falsity ? b : or(a, b);
  },
  choose(condition: Term, a: Term, b: Term): Term {
    const on = booleanTerms;
    if (condition === truth || a === b) return a;
    if (condition === falsity) return b;
    if (a === truth || b === falsity)
      return a === truth ? on.or(condition, b) : on.and(condition, a);
    if (a === falsity) return on.and(on.not(condition), b);
    return b === truth ? on.or(on.not(condition), a) : ifThenElse(condition, a, b);
  },
});

/** Whether a bit is a `bool`, or a pair `(known, value)` that covers x and z as well. */
export type Reading = "boolean" | "four-valued";

/**
 * New functions of a list of state bits and a list of inputs: `outputs`, `next` and, in the Boolean
 * reading, `staysBoolean`. Each is given by one equation, on lists of distinct variables of the
 * right lengths. It says nothing of other lengths, and any such equation can be satisfied.
 */
export function netlistFunctions(name: string, netlist: Netlist, reading: Reading): Extension {
  if (reading !== "boolean" && reading !== "four-valued") {
    throw new RuleError("defineNetlist", 'the reading is "boolean" or "four-valued"');
  }
  const boolean = reading === "boolean";
  const top = checkNetlist(netlist);
  const bit = boolean ? boolType : pairType(boolType, boolType);
  let count = 0;
  const fresh = (): Signal<Term> => ({
    known: boolean ? truth : variable(`known${count}`, boolType),
    value: variable(`bit${count++}`, boolType),
  });
  const vector = (signals: readonly Signal<Term>[]): Term =>
    list(
      bit,
      signals.map(({ known, value }) => (boolean ? value : pair(known, value))),
    );

  const state = stateOf(top, fresh);
  const inputs = Array.from({ length: top.inputCount }, fresh);
  const semantics = gateSemantics(booleanTerms);
  const outputs = semantics.outputs(top, inputs, state);
  const next = bitsOf(semantics.next(top, inputs, state));
  const values = new Map([
    ["outputs", vector(outputs)],
    ["next", vector(next)],
  ]);
  const rails = new Set([...outputs, ...next].map((signal) => signal.known));
  if (boolean) values.set("staysBoolean", [...rails].reduce(booleanTerms.and, truth));

  const args = [vector(bitsOf(state)), vector(inputs)];
  const constants = [...values].map(([suffix, { type }]) =>
    declareConstant(`${name}.${suffix}`, functionType(listType(bit), listType(bit), type)),
  );
  const statements = [...values.values()].map((value, k) =>
    equal(apply(constants[k]!, ...args), value),
  );
  return { constants, statements };
}
