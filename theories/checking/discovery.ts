// Finds the bits through which to read a machine, by simplifying its definition.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem, Variable } from "../../kernel/index.ts";
import { partsOf } from "../../prover/checking/bit-machine.ts";
import { forward, rightOf } from "../../prover/core/equality.ts";
import { TacticError } from "../../prover/core/goal.ts";
import type { Fact } from "../../prover/core/lemma.ts";
import { asEquation, atomsOf } from "../../prover/core/terms.ts";
import { conjoin, conjunct, conjuncts, cut, fromTrue, splitInto } from "../../prover/logic/bool.ts";
import { rulesOfAssumption, type Rule } from "../../prover/tactics/rewriting/rule.ts";
import { Simplifier } from "../../prover/tactics/rewriting/simplifier.ts";
import { isAtom } from "../../prover/tactics/sat.ts";
import { rulesIn } from "../../prover/tactics/simplify.ts";
import { abbreviations, entriesFor } from "../netlists/constants.ts";
import { Evaluation, layoutIn, type SpelledVector } from "./evaluation.ts";
import { functionsOf, inductOnReachable, type Setting } from "./rules.ts";
import type { BitView } from "./view.ts";

export interface Discovery {
  readonly view: BitView;
  /** For each claim, `claim = its reading in bits`, under the step's premises. */
  readonly readings: readonly Theorem[];
  /** The netlists' states and inputs among the machine's. */
  readonly vectors: readonly SpelledVector[];
}

export interface Guidance {
  /** Definitions and rewrite rules, besides the default ones and those of netlists. */
  readonly facts?: Fact;
  /** Which further atoms about the state become bits, besides its Boolean fields. */
  readonly isBit?: (atom: Term) => boolean;
}

/** Beyond these, atoms are left free. A state with an unbounded list could yield them for ever. */
const MOST_ROUNDS = 1000;

/** Such as `fst (snd state)`. */
function isFieldOf(state: Variable, term: Term): boolean {
  while (term.kind === "application" && term.fn.kind === "constant") term = term.arg;
  return term === state;
}

/** A view with the bits that the claims, which are about `state` and `input`, depend on. */
export function discoverView(
  setting: Setting,
  claims: readonly Term[],
  { facts = [], isBit }: Guidance = {},
): Discovery {
  const { machine, environment, state, input } = setting;
  const { isInitial, successor } = functionsOf(setting);
  const rules = rulesIn([
    facts,
    entriesFor([machine, environment, ...claims], facts, abbreviations),
  ]);
  const opening = new Simplifier(rules);
  const starts = opening.fact(kernel.assume(kernel.apply(isInitial, state)));
  const allowed = opening.fact(kernel.assume(kernel.apply(environment, state, input)));
  const later = kernel.substituter([[state, kernel.apply(successor, state, input)]]);
  const laterOf = (terms: readonly Term[]) => partsOf(later(kernel.allOf(terms)), terms.length);

  // The lengths of the state's lists are assumed here, and shown to be invariant below.
  const lengthsIn = (fact: Theorem) => conjuncts(fact).filter((c) => layoutIn(c.conclusion));
  const shape = conjoin(lengthsIn(starts));
  const evaluation = new Evaluation(rules);
  for (const fact of lengthsIn(kernel.assume(shape.conclusion))) evaluation.spell(fact);
  const listed = evaluation.vectors.flatMap(({ bits }) => bits);
  const [start] = evaluation.evaluate([starts.conclusion]);
  for (const fact of lengthsIn(allowed)) evaluation.spell(fact);
  const [shapeKept, allowing, ...readings] = evaluation.evaluate([
    later(shape.conclusion),
    allowed.conclusion,
    ...claims,
  ]);
  if (rightOf(shapeKept!) !== kernel.truth) {
    throw new TacticError("the next state cannot be computed: the environment must imply isInput");
  }

  const equations = evaluation.evaluate(laterOf(listed));
  const fields = new Set<Term>();
  const stated = new Set(atomsOf(readings.map(rightOf)));
  const isNewBit = (atom: Term) => {
    if (fields.has(atom) || !kernel.occursFree(state, atom)) return false;
    if (isFieldOf(state, atom)) return true;
    if (kernel.occursFree(input, atom) || evaluation.hasStandIn(atom)) return false;
    return isBit ? isBit(atom) : stated.has(atom);
  };
  let latest = [allowing!, ...readings, ...equations];
  for (let round = 0; latest.length > 0 && round < MOST_ROUNDS; round++) {
    const found = atomsOf(latest.map(rightOf)).filter(isNewBit);
    for (const atom of found) fields.add(atom);
    latest = evaluation.evaluate(laterOf(found));
    equations.push(...latest);
  }

  const step = conjoin([forward(allowed, allowing), conjoin(equations)]);
  const kept = evaluation.restore(fromTrue(shapeKept!));
  const reached = inductOnReachable(setting, shape, kept);
  const all = cut(reached, evaluation.restore(conjoin([step, conjoin(readings)])));
  const first = cut(shape, evaluation.restore(forward(starts, start)));
  const view = {
    ...setting,
    bits: [...listed, ...fields],
    start: conjoin([
      fields.size > 0 ? withoutUnread(first, [...listed, ...fields, all.conclusion]) : first,
      ...valuesAtFirst([...fields], starts, rules),
    ]),
    step: conjunct(all, 0),
  };
  return {
    view,
    readings: splitInto(conjunct(all, 1), claims.length),
    vectors: evaluation.vectors,
  };
}

/** An atom such as `state = (true, false)`, if nothing else reads it, would pass for an input. */
function withoutUnread(start: Theorem, readers: readonly Term[]): Theorem {
  const parts = conjuncts(start);
  const compound = parts.map(({ conclusion }) => conclusion).filter((part) => !isAtom(part));
  const read = new Set(atomsOf([...readers, ...compound]));
  return conjoin(parts.filter(({ conclusion }) => !isAtom(conclusion) || read.has(conclusion)));
}

/** What equations such as `count = 0` among the initial conditions make of the bits. */
function valuesAtFirst(bits: readonly Term[], starts: Theorem, rules: readonly Rule[]): Theorem[] {
  const given = conjuncts(starts).filter(({ conclusion }) => asEquation(conclusion));
  const simplifier = new Simplifier([...rules, ...given.flatMap(rulesOfAssumption)]);
  return bits.flatMap((bit) => simplifier.simplify(bit) ?? []);
}
