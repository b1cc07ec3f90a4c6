// A theorem's statement about one design, with the definitions that hide quantifiers unfolded.
import * as kernel from "../../../kernel/index.ts";
import type { ConstantSymbol, Term, Variable } from "../../../kernel/index.ts";
import { Match } from "../../../prover/core/match.ts";
import { memoize } from "../../../prover/core/memo.ts";
import { argumentsOf, asEquation, asForall, asImplication } from "../../../prover/core/terms.ts";
import {
  conjunctsOf,
  freshVariable,
  headOf,
  isFunction,
  lambdaOf,
} from "../../../prover/core/terms.ts";
import { openFresh, replaceSubterms, subtermsOf, symbolOf } from "../../../prover/core/terms.ts";
import { auto, hol, theorem, type Lemma } from "../../../prover/index.ts";
import { definitionFor } from "../../../prover/logic/define.ts";
import { natType } from "../../../prover/logic/numerals.ts";
import { familiesByHead } from "../../../theories/generators/family.ts";
import { bodiesOf } from "../../../theories/link-joint/building/model.ts";
import { isBuiltIn } from "../../../theories/generators/testing/evaluator.ts";
import { always, run, runsBehave, runsReach } from "../../../theories/machines/index.ts";

/** What claims about reachable states and finite behaviours imply of infinite runs. */
const ON_RUNS: readonly Lemma[] = [
  theorem(
    hol`forall m env p. always m env p ==> forall s i t. run m env s i ==> p (s t) (i t)`,
    auto(always, runsReach, run),
  ),
  theorem(
    hol`forall m env q. (forall events. behaviour m env events ==> q events) ==>
      forall s i t. run m env s i ==> q (shown m s i t)`,
    auto(runsBehave),
  ),
];

function openAll(statement: Term): [Variable[], Term] {
  const binder = asForall(statement);
  if (!binder) return [[], statement];
  const [variable, body] = openFresh(binder);
  const [others, rest] = openAll(body);
  return [[variable, ...others], rest];
}

export const equationsOf = memoize((symbol: ConstantSymbol): [Term, Term][] => {
  const statement = definitionFor(symbol)?.equations.statement;
  return (statement ? conjunctsOf(statement) : []).flatMap((each) => {
    const sides = asEquation(openAll(each)[1]);
    return sides && symbolOf(sides[0]) === symbol ? [sides] : [];
  });
});

const symbolsIn = (term: Term): ConstantSymbol[] =>
  subtermsOf(term, true).flatMap((each) => (each.kind === "constant" ? [each.symbol] : []));

const isDesign = (symbol: ConstantSymbol | undefined): boolean =>
  symbol !== undefined && (familiesByHead.has(symbol) || bodiesOf(symbol).length > 0);

const isRun = (term: Term): boolean => isFunction(term) && term.type.args[0] === natType;

/** Unfolds whatever plainly defined constant leads to a quantifier, a run or the design. */
export class Expansion {
  readonly #targets: ReadonlySet<ConstantSymbol | undefined>;
  readonly #rules = ON_RUNS.map((lemma) => {
    const [variables, rule] = openAll(lemma.statement);
    return { lemma, variables: new Set<Term>(variables), sides: asImplication(rule)! };
  });

  /** `standIns` are to take the places of the `terms` that are the design. */
  constructor(
    readonly terms: readonly Term[],
    readonly standIns: readonly Variable[],
  ) {
    this.#targets = new Set(terms.map(symbolOf));
  }

  readonly #unfolding = memoize((symbol: ConstantSymbol): readonly [Term, Term] | false => {
    const [only, ...others] = equationsOf(symbol);
    const stays = this.#targets.has(symbol) || isBuiltIn(symbol) || isDesign(symbol);
    if (!only || others.length > 0 || stays) return false;
    const [parameters, used] = [argumentsOf(only[0]), symbolsIn(only[1])];
    if (parameters.some(({ kind }) => kind !== "variable") || used.includes(symbol)) return false;
    const { forall, exists } = kernel.logicalSymbols;
    const matters = (each: ConstantSymbol): boolean =>
      each === forall || each === exists || this.#targets.has(each) || !!this.#unfolding(each);
    const unfolds = parameters.some(isRun) || used.some(matters);
    return unfolds && [headOf(only[0]), lambdaOf(parameters, only[1])];
  });

  /** `p` is `weaker && p`, and a free variable for the second `p` is unknown to the evaluator. */
  #onRuns(term: Term): Term | undefined {
    for (const { lemma, variables, sides } of this.#rules) {
      const match = new Match({ variables, fixedTypes: new Set() });
      if (symbolOf(term) !== symbolOf(sides[0]) || !match.term(sides[0], term)) continue;
      void lemma.theorem;
      return kernel.and(match.instantiateTerm(sides[1]), freshVariable(kernel.boolType));
    }
    return undefined;
  }

  #unfoldedOnce(term: Term): Term | undefined {
    const [head, args] = [headOf(term), argumentsOf(term)];
    if (head.kind === "abstraction" && args.length > 0) {
      return kernel.apply(kernel.open(head, args[0]!), ...args.slice(1));
    }
    const unfolding = head.kind === "constant" && this.#unfolding(head.symbol);
    if (!unfolding) return undefined;
    const match = new Match({ variables: new Set(), fixedTypes: new Set() });
    match.type(unfolding[0].type, head.type);
    return kernel.apply(kernel.retyper(match.types)(unfolding[1]), ...args);
  }

  #expand(root: Term): Term {
    return replaceSubterms(root, (term) => {
      const changed = this.#onRuns(term) ?? this.#unfoldedOnce(term);
      return changed && this.#expand(changed);
    });
  }

  /** The statement at the design's sizes and about the stand-ins, if it speaks of the design. */
  claimOf(statement: Term): Term | undefined {
    const [variables, body] = openAll(this.#expand(statement));
    const schema = { variables: new Set<Term>(variables), fixedTypes: new Set<kernel.Type>() };
    const parts = subtermsOf(body, true);
    // A theorem about a larger design, with this one in a slot, is that design's.
    const inSlots = new Set(parts.filter((each) => isDesign(symbolOf(each))).flatMap(argumentsOf));
    for (const mention of parts.filter((each) => !inSlots.has(each))) {
      const match = new Match(schema, false);
      const design = this.terms.find((each) => symbolOf(each) === symbolOf(mention));
      if (design?.type !== mention.type || !match.term(mention, design)) continue;
      const free = variables.filter((each) => !match.terms.has(each));
      const claim = kernel.forallOf(free, match.instantiateTerm(body));
      return replaceSubterms(claim, (term) => this.standIns[this.terms.indexOf(term)]);
    }
    return undefined;
  }
}
