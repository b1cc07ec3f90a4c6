// From the engines' theorems about bits to theorems about a machine's reachable states.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import { partsOf, variableAfter } from "../../prover/checking/bit-machine.ts";
import type { BitMachine, BitVerdict, CheckOptions } from "../../prover/checking/bit-machine.ts";
import type { EngineName, Induction } from "../../prover/checking/bit-machine.ts";
import { checkBits } from "../../prover/checking/check.ts";
import { backward, forward } from "../../prover/core/equality.ts";
import { asConjunction, asEquation, lambdaOf } from "../../prover/core/terms.ts";
import { conjoin, conjunct, cut, generalizeAll, specializeAll } from "../../prover/logic/bool.ts";
import { applied, closeAlways, functionsOf, inductOnReachable } from "./rules.ts";
import { stepPremises } from "./rules.ts";
import type { BitView } from "./view.ts";

export type ViewVerdict =
  | { readonly verdict: "proved"; readonly engine: EngineName; readonly theorem: Theorem }
  | Exclude<BitVerdict, { verdict: "proved" }>;

const machines = new WeakMap<BitView, BitMachine>();

/** One object for each view, so that the engines can remember what they found. */
export function bitMachineOf(view: BitView): BitMachine {
  const { state, input, bits, choices, order } = view;
  if (!machines.has(view)) {
    const [allowed, equations] = asConjunction(view.step.conclusion)!;
    const next = partsOf(equations, bits.length).map((equation) => asEquation(equation)![1]);
    const initial = view.start.conclusion;
    machines.set(view, { variables: [state, input], bits, next, initial, allowed, choices, order });
  }
  return machines.get(view)!;
}

/** A step of a path that starts at the view's state. */
interface Moment {
  readonly state: Term;
  readonly input: kernel.Variable;
  /** The state is reachable and the input allowed. */
  readonly premise: Term;
  /** The view's step, under that premise. */
  readonly step: Theorem;
  /** `predicate state input = invariant`. */
  readonly meaning: Theorem;
}

function pathOf(view: BitView, predicate: Term, depth: number): Moment[] {
  const { successor } = functionsOf(view);
  const premises = kernel.assume(kernel.allOf(stepPremises(view)));
  const step = cut(conjunct(premises, 0), cut(conjunct(premises, 1), view.step));
  const meaning = applied(predicate, view.state, view.input);
  const { state, input } = view;
  const path: Moment[] = [{ state, input, premise: premises.conclusion, step, meaning }];
  for (let steps = 1; steps <= depth; steps++) {
    const before = path[steps - 1]!;
    const here = {
      state: kernel.apply(successor, before.state, before.input),
      input: variableAfter(input, steps),
    };
    const moved: [Term, Term][] = [
      [state, here.state],
      [input, here.input],
    ];
    // Nothing follows the last step, so its equations are left out.
    const known = steps < depth ? step : conjoin([conjunct(step, 0), conjoin([])]);
    path.push({
      ...here,
      premise: kernel.substituter(moved)(premises.conclusion),
      step: kernel.instantiate(known, moved),
      meaning: kernel.instantiate(meaning, moved),
    });
  }
  return path;
}

/** `premise0 ==> claim0 && (premise1 ==> ...)`, given a way to prove each claim. */
function chain(path: readonly Moment[], claims: readonly Theorem[]): Theorem {
  return claims.reduceRight<Theorem>(
    (later, claim, k) => kernel.discharge(path[k]!.premise, conjoin([claim, later])),
    conjoin([]),
  );
}

/** The claims of such a chain, each under the premises so far. */
function unchain(path: readonly Moment[], chained: Theorem): Theorem[] {
  return path.map(({ premise }) => {
    const both = kernel.modusPonens(chained, kernel.assume(premise));
    chained = conjunct(both, 1);
    return conjunct(both, 0);
  });
}

/** `predicate state input`, under the step's premises; and what that means. */
function holdsHere(view: BitView, predicate: Term, induction: Induction): [Theorem, Theorem] {
  const { depth } = induction;
  const path = pathOf(view, predicate, depth);
  const window = path.slice(0, depth);
  const onPath = path.slice(1).map(({ state }, k): [Term, Term] => {
    return [variableAfter(view.state, k + 1), state];
  });
  const entered = (k: number) => (k === 0 ? view.start : conjunct(path[k - 1]!.step, 1));
  const allowed = (k: number) => conjunct(path[k]!.step, 0);

  let rest = kernel.instantiate(induction.base, onPath);
  const first = window.map(({ meaning }, k) => {
    const holds = kernel.modusPonens(rest, conjoin([entered(k), allowed(k)]));
    if (k === depth - 1) return backward(meaning, holds);
    rest = conjunct(holds, 1);
    return backward(meaning, conjunct(holds, 0));
  });
  const inputs = path.map(({ input }) => input);
  const base = generalizeAll(inputs.slice(0, -1), chain(window, first));

  // The states from which the invariant holds for `depth` steps are closed under one more.
  const held = unchain(window, specializeAll(kernel.assume(base.conclusion), inputs.slice(0, -1)));
  const known = path.flatMap(({ meaning }, k) => [
    ...(k > 0 ? [entered(k)] : []),
    allowed(k),
    ...(k < depth ? [forward(held[k]!, meaning)] : []),
  ]);
  const last = kernel.modusPonens(kernel.instantiate(induction.step, onPath), conjoin(known));
  const shifted = chain(path.slice(1), [...held.slice(1), backward(path[depth]!.meaning, last)]);
  const premises = conjoin(stepPremises(view).map((each) => kernel.assume(each)));
  const step = cut(premises, generalizeAll(inputs.slice(1), shifted));
  const holds = cut(inductOnReachable(view, base, step), cut(premises, held[0]!));
  return [holds, path[0]!.meaning];
}

/** `⊢ always machine environment (\state input. invariant)`. */
export function liftInduction(view: BitView, induction: Induction): Theorem {
  const predicate = lambdaOf([view.state, view.input], induction.invariant);
  return closeAlways(view, predicate, holdsHere(view, predicate, induction)[0]);
}

/** Proves the property under the step's premises, or finds a run that breaks it. */
export function checkHere(view: BitView, property: Term, options: CheckOptions): ViewVerdict {
  const result = checkBits(bitMachineOf(view), property, options);
  if (result.verdict !== "proved") return result;
  const { engine, induction, consequence } = result;
  const predicate = lambdaOf([view.state, view.input], induction.invariant);
  const invariant = forward(...holdsHere(view, predicate, induction));
  const theorem = kernel.modusPonens(consequence, conjoin([conjunct(view.step, 0), invariant]));
  return { verdict: "proved", engine, theorem };
}
