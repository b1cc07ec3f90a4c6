// A net of plain data as a term of the logic.
import * as kernel from "../../kernel/index.ts";
import type { Term, Theorem } from "../../kernel/index.ts";
import { chain, rightOf } from "../../prover/core/equality.ts";
import { law } from "../../prover/core/law.ts";
import { flattenFacts, type Fact } from "../../prover/core/lemma.ts";
import { lazy } from "../../prover/core/memo.ts";
import { auto, hol, theorem } from "../../prover/index.ts";
import { natType, numeral } from "../../prover/logic/numerals.ts";
import { call } from "../../prover/logic/tuples.ts";
import type { Stg } from "../../prover/nets/stg.ts";
import { Simplifier } from "../../prover/tactics/rewriting/simplifier.ts";
import { rulesOf, rulesOfAssumption } from "../../prover/tactics/rewriting/rule.ts";
import { initialMarking, petriNet, placesOf, transition, transitionsOf } from "./net.ts";
import { itemsOf, membersOf } from "./tables.ts";

export type NetData = Pick<Stg, "places" | "transitions">;

export const numerals = (values: readonly number[]): Term =>
  kernel.list(natType, values.map(numeral));

/** A small term can stand for a list of every transition, and each item nests one step deeper. */
const LIMITS = { mostSteps: Infinity, mostNestedSteps: 500_000 };

/** Simplifies with the facts and the default rules, remembering each result: `⊢ term = result`. */
export function evaluator(...facts: Fact[]): (term: Term) => Theorem {
  // A theorem's free variables are the state and the input, not patterns.
  const rules = () =>
    flattenFacts(facts).flatMap((fact) =>
      kernel.Theorem.is(fact) ? rulesOfAssumption(fact) : rulesOf(fact),
    );
  const simplifier = lazy(() => new Simplifier(rules(), LIMITS));
  return (term) => simplifier().simplify(term) ?? kernel.reflexivity(term);
}

/** The transitions' terms, and `PetriNet tokens transitions`. */
export function netTerms(
  data: NetData,
  labelType: kernel.Type,
  labels: readonly Term[],
): { transitions: Term[]; net: Term } {
  const transitions = data.transitions.map(({ consumes, produces }, k) =>
    call(
      transition.constants[0]!,
      numeral(k + 1),
      numerals(consumes),
      numerals(produces),
      labels[k]!,
    ),
  );
  const listed = kernel.list(kernel.applyType(transition.type.operator!, [labelType]), transitions);
  const tokens = numerals(data.places.map((place) => place.tokens));
  return { transitions, net: call(petriNet.constants[0]!, tokens, listed) };
}

const startsWith = law(
  theorem(
    hol`forall net tokens ts p. net = PetriNet tokens ts ==> initialMarking net p = nth p tokens`,
    auto(initialMarking),
  ),
);

/** A net in the logic, with the theorems that list its parts. */
export interface LoadedNet {
  readonly data: NetData;
  readonly term: Term;
  readonly transitions: readonly Term[];
  /** `⊢ placesOf net = [0, 1, ...]`. */
  listsPlaces(): Theorem;
  /** `⊢ transitionsOf net = [...]`. */
  listsTransitions(): Theorem;
  /** `⊢ member transition (transitionsOf net)`, for each transition. */
  hasTransition(): readonly Theorem[];
  /** `⊢ initialMarking net p = tokens`, for each place. */
  startsWith(): readonly Theorem[];
}

/** `definition` gives `⊢ term = PetriNet tokens transitions`. */
export function loadedNet(
  data: NetData,
  term: Term,
  transitions: readonly Term[],
  definition: () => Theorem,
): LoadedNet {
  const evaluate = evaluator();
  const part = (selector: { term: kernel.Constant }) =>
    lazy(() => {
      const { fn } = call(selector, term) as kernel.Application;
      const opened = kernel.congruence(kernel.reflexivity(fn), definition());
      return chain(opened, evaluate(rightOf(opened)));
    });
  const listsTransitions = part(transitionsOf);
  return {
    data,
    term,
    transitions,
    listsPlaces: part(placesOf),
    listsTransitions,
    hasTransition: lazy(() => membersOf(listsTransitions())),
    startsWith: lazy(() => {
      const { fn, arg: listed } = rightOf(definition()) as kernel.Application;
      const tokens = (fn as kernel.Application).arg;
      return itemsOf(tokens).map((item, p) =>
        chain(startsWith([term, tokens, listed, numeral(p)], definition()), item),
      );
    }),
  };
}
