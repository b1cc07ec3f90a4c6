// Instances of quantified facts for a branch. Each has a generation, which grows with the number
// of instances that it took to reach its terms; the youngest wait, and the too young never come.
import * as kernel from "../../../kernel/index.ts";
import type { Application, Term, Theorem } from "../../../kernel/index.ts";
import { forward, inParts, resultOf, type Rewritten } from "../../core/equality.ts";
import { horizon, nextSerial, type Lemma } from "../../core/lemma.ts";
import type { Match } from "../../core/match.ts";
import { append, entry, memoize } from "../../core/memo.ts";
import { asForall, asImplication, impliesAll, subtermsOf } from "../../core/terms.ts";
import { defaultRewrites } from "../rewriting/defaults.ts";
import { headKey, rulesOf, rulesOfAssumption, usageOf } from "../rewriting/rule.ts";
import type { HeadKey, Rule } from "../rewriting/rule.ts";
import { tidyInstance, type Simplifier } from "../rewriting/simplifier.ts";
import { isQuantified, type Branch } from "./branch.ts";
import type { Node } from "./egraph.ts";
import { Matcher } from "./matching.ts";
import { canTrigger, isInterpreted, triggersOf, type Trigger } from "./triggers.ts";

const COMPUTING_COST = 1;
export const FACT_COST = 4;
const GUESS_COST = 7;
const LAST_GENERATION = 20;
const MOST_PER_ROUND = 100;

/** A rule with the patterns that call for it. */
interface Source {
  readonly rule: Rule;
  readonly triggers: readonly Trigger[];
  readonly guesses: readonly Trigger[];
  readonly cost: number;
  /** Set for rules that the simplifier knows, which would turn their own instances into `true`. */
  readonly keepsLeft: boolean;
  /** The quantified literal of the branch that the rule comes from. */
  readonly literal?: Term;
}

/** A formula that the search adds, to be proved only if the refutation uses it. */
export interface Addition {
  readonly formula: Term;
  readonly anchors: readonly Term[];
  readonly generation: number;
  prove(): Theorem;
}

/** An instance that was made before, with the values of its rule's variables. */
type Made = Pick<Addition, "formula" | "prove"> & { readonly values: readonly Term[] };

const computing = memoize((rule: Rule): Source => {
  const isUseful = subtermsOf(rule.left).some(
    (part) => part.kind === "constant" && !isInterpreted(part),
  );
  const triggers = canTrigger(rule, rule.left) && isUseful ? [[rule.left]] : [];
  const cost = usageOf(rule) === "always" ? COMPUTING_COST : FACT_COST;
  return { rule, triggers, guesses: [], cost, keepsLeft: true };
});

function stating(rule: Rule, cost: number, literal?: Term): Source {
  return { rule, ...triggersOf(rule), cost, keepsLeft: false, literal };
}
const givenSource = memoize((rule: Rule) => stating(rule, FACT_COST));

const backgroundSources = new Map<HeadKey, { source: Source; serial: number }[]>();

/** Has `auto` use a lemma whenever its terms appear, in every theorem stated after this call. */
export function background(lemma: Lemma): Lemma {
  for (const rule of rulesOf(lemma)) {
    const source = { ...stating(rule, COMPUTING_COST), guesses: [] };
    for (const head of new Set(source.triggers.map((trigger) => headKey(trigger[0]!)))) {
      append(backgroundSources, head, { source, serial: nextSerial() });
    }
  }
  return lemma;
}

export interface Knowledge {
  /** Equations to compute with. The simplifier has these too. */
  readonly definitions: readonly Rule[];
  readonly facts: readonly Rule[];
  readonly simplifier: Simplifier;
}

export class Instantiator {
  matchingSteps = 0;
  readonly #simplifier: Simplifier;
  readonly #given: Source[];
  readonly #assumed = new Map<Term, Source[]>();
  readonly #made = new Map<Source, Map<string, Made>>();

  constructor(
    { definitions, facts, simplifier }: Knowledge,
    readonly generationOf: (term: Term) => number,
  ) {
    this.#simplifier = simplifier;
    this.#given = [...definitions.map(computing), ...facts.map(givenSource)];
  }

  #sourcesFor(branch: Branch): Set<Source> {
    const sources = new Set(this.#given);
    const limit = horizon();
    for (const head of branch.byHead.keys()) {
      for (const { rule, serial } of defaultRewrites.byHead.get(head) ?? []) {
        if (serial < limit) sources.add(computing(rule));
      }
      for (const { source, serial } of backgroundSources.get(head) ?? []) {
        if (serial < limit) sources.add(source);
      }
    }
    for (const term of branch.graph.nodes.keys()) {
      for (const { rule, serial } of defaultRewrites.byTerm.get(term) ?? []) {
        if (serial < limit) sources.add(computing(rule));
      }
    }
    for (const [atom, value] of branch.atoms) {
      if (!isQuantified(atom) || value !== Boolean(asForall(atom))) continue;
      const literal = branch.literalOf(atom);
      const own = entry(this.#assumed, literal, () =>
        rulesOfAssumption(kernel.assume(literal)).map((rule) => stating(rule, FACT_COST, literal)),
      );
      for (const source of own) sources.add(source);
    }
    return sources;
  }

  /** The next instances, and the classes whose constructor would allow more. */
  round(branch: Branch, guessing = false): { additions: Addition[]; stuck: Set<Node> } {
    const matcher = new Matcher(branch);
    const classOf = (term: Term) => branch.graph.nodes.get(term)?.root.term.id ?? term.id;
    const found: { source: Source; match: Match; anchors: Term[]; generation: number }[] = [];
    for (const source of this.#sourcesFor(branch)) {
      const covered = new Set<string>();
      for (const { values, formula } of this.#made.get(source)?.values() ?? []) {
        if (branch.relevant.has(formula)) covered.add(values.map(classOf).join());
      }
      const own = source.literal ? [asAtom(source.literal, branch)] : [];
      for (const trigger of guessing ? source.guesses : source.triggers) {
        matcher.run(source.rule, trigger, (match, matched) => {
          const key = keyTerms(source, match).map(classOf).join();
          if (covered.has(key)) return;
          const anchors = [...new Set([...own, ...matched])];
          const age = Math.max(0, ...anchors.map(this.generationOf));
          const generation = age + (guessing ? GUESS_COST : source.cost);
          if (generation > LAST_GENERATION) return;
          covered.add(key);
          found.push({ source, match, anchors, generation });
        });
      }
    }
    this.matchingSteps += matcher.totalSteps;
    found.sort((a, b) => a.generation - b.generation);
    const additions: Addition[] = [];
    for (const { source, match, anchors, generation } of found) {
      const isYounger = additions[0] && generation >= additions[0].generation + FACT_COST;
      if (isYounger || additions.length === MOST_PER_ROUND) break;
      const values = keyTerms(source, match);
      const made = entry(this.#made, source, () => new Map<string, Made>());
      const key = values.map((value) => value.id).join();
      const { formula, prove } = entry(made, key, () => ({
        values,
        ...this.#instance(source, match),
      }));
      if (formula !== kernel.truth) additions.push({ formula, prove, anchors, generation });
    }
    return { additions, stuck: matcher.stuck };
  }

  #instance(
    { rule, keepsLeft, literal }: Source,
    match: Match,
  ): Pick<Addition, "formula" | "prove"> {
    const raw = match.instantiateTerm(
      impliesAll(rule.conditions, kernel.equal(rule.left, rule.right)),
    );
    const step = keepsLeft ? this.#simplifyAroundLeft(raw) : this.#simplifier.simplify(raw);
    const body = resultOf(raw, step);
    return {
      formula: literal && body !== kernel.truth ? kernel.implies(literal, body) : body,
      prove() {
        const proof = forward(match.instantiate(rule.theorem()), step);
        return literal ? kernel.discharge(literal, proof) : proof;
      },
    };
  }

  #simplifyAroundLeft(claim: Term): Rewritten {
    const { fn, arg } = claim as Application;
    const first = (fn as Application).arg;
    const isPremise = asImplication(claim) !== undefined;
    const front = isPremise ? this.#simplifier.simplify(first) : tidyInstance(first);
    const back = isPremise ? this.#simplifyAroundLeft(arg) : this.#simplifier.simplify(arg);
    return inParts(claim as Application, inParts(fn as Application, undefined, front), back);
  }
}

function asAtom(literal: Term, branch: Branch): Term {
  return branch.atoms.has(literal) ? literal : (literal as Application).arg;
}

/** What tells one instance of a rule from another: its values, and a variable of each type. */
function keyTerms({ rule }: Source, match: Match): Term[] {
  const types = [...match.types.values()].map((type) => kernel.variable("type%", type));
  return [...[...rule.variables].map((each) => match.terms.get(each)!), ...types];
}
