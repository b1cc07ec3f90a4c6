// The search behind `auto`. A SAT solver proposes branches; congruence closure, arithmetic and
// instances refute them or add to them. Only what the final refutation uses is ever proved.
import * as kernel from "../../../kernel/index.ts";
import { assume, type Term, type Theorem } from "../../../kernel/index.ts";
import { TacticError, type Goal } from "../../core/goal.ts";
import { append } from "../../core/memo.ts";
import { asExists, asForall, operand } from "../../core/terms.ts";
import { chooseCounterexample, chooseWitness, dischargeAll } from "../../logic/bool.ts";
import { datatypeOf } from "../../logic/datatype.ts";
import { Solver } from "../../solvers/sat/solver.ts";
import { eitherSide, trichotomy } from "../arithmetic/calculate.ts";
import type { Refuter } from "../first-order/refute.ts";
import { follows } from "../sat.ts";
import { Arithmetic } from "./arithmetic.ts";
import { Branch, groundParts, isOpaque, isQuantified, type Anchored } from "./branch.ts";
import { literalsBehind, proveReason, type Node, type Reason } from "./egraph.ts";
import { FACT_COST, Instantiator, type Addition, type Knowledge } from "./instances.ts";
import { valuesIn } from "./values.ts";

/** Work is counted in terms visited rather than in time, so a proof succeeds on every machine. */
const MOST_WORK = 300_000;
const MOST_ADDITIONS = 4000;
const MOST_MATCHING_STEPS = 200_000;
/** Rounds in a row that add formulas without refuting anything. */
const MOST_ROUNDS = 40;

export interface SearchOptions {
  readonly arithmetic: boolean;
  /** Without this, quantified formulas are atoms. */
  readonly knowledge?: Knowledge;
  /** An equation that holds of a term of the goal. */
  readonly meaningOf?: (term: Term) => Theorem | undefined;
  /** The last resort for a branch that stays open. It sees the literals that the goal gave rise to. */
  readonly refuter?: Refuter;
  /** A lower limit of work, for a try that has something to fall back on. */
  readonly mostWork?: number;
}

function proved(fact: Theorem, anchors: readonly Term[], generation: number): Addition {
  return { formula: fact.conclusion, anchors, generation, prove: () => fact };
}

/** For `choose x. p`: it satisfies `p` if anything does. */
function meaningOfChoice(term: Term): Theorem | undefined {
  const body = operand(kernel.logicalSymbols.choose, term);
  if (body?.kind !== "abstraction") return undefined;
  const claim = kernel.apply(kernel.constant(kernel.logicalSymbols.exists, term.type), body);
  return kernel.discharge(claim, chooseWitness(assume(claim))[1]);
}

class Search {
  readonly #encoder = new kernel.ClauseEncoder();
  readonly #solver = new Solver({ hints: true });
  readonly #literals = new Map<Term, number>();
  readonly #generations = new Map<Term, number>();
  readonly #roots: Term[] = [];
  readonly #dependents = new Map<Term, Anchored[]>();
  /** How to prove the clause with a given id, unless it only defines a connective. */
  readonly #proofs = new Map<number, () => Theorem>();
  readonly #added = new Set<Term>();
  readonly #instantiator: Instantiator | undefined;
  #clauseCount = 0;

  constructor(
    readonly goal: Goal,
    readonly options: SearchOptions,
  ) {
    const { knowledge } = options;
    this.#instantiator = knowledge && new Instantiator(knowledge, (term) => this.#age(term));
    for (const fact of goal.assumptions) this.#add(proved(fact, [], 0));
    this.#roots.push(kernel.not(goal.conclusion));
    this.#register(this.#roots.at(-1)!, 0);
    this.#addClause([this.#roots.at(-1)!]);
    for (const term of knowledge ? Array.from(this.#generations.keys()) : []) {
      const fact = meaningOfChoice(term) ?? options.meaningOf?.(term);
      if (fact) this.#add(proved(fact, [term], 0));
    }
  }

  run(): Theorem {
    const { mostWork = MOST_WORK } = this.options;
    for (let [work, rounds] = [0, 0]; this.#solver.solve() !== "unsatisfiable";) {
      const valueOf = this.#solver.value.bind(this.#solver);
      const branch = new Branch(
        this.#roots,
        (term) => valueOf(this.#literal(term)),
        this.#dependents,
      );
      work += branch.relevant.size + this.#literals.size / 8;
      let conflict = branch.conflict();
      const arithmetic = !conflict && this.options.arithmetic ? new Arithmetic(branch) : undefined;
      conflict ??= arithmetic?.conflict;
      if (conflict && work < mostWork) {
        this.#exclude(conflict);
        rounds = 0;
        continue;
      }
      const isLarge =
        this.#added.size > MOST_ADDITIONS ||
        (this.#instantiator?.matchingSteps ?? 0) > MOST_MATCHING_STEPS;
      const exhausted = work >= mostWork || ++rounds > MOST_ROUNDS || isLarge;
      work += 3 * branch.relevant.size;
      const additions = exhausted ? [] : this.#extend(branch, arithmetic);
      if (additions.length === 0) {
        const refutation = conflict ? undefined : this.#refute(branch);
        if (!refutation) throw this.#failure(branch, arithmetic, exhausted);
        this.#exclude(refutation);
        rounds = exhausted ? rounds : 0;
      }
      for (const addition of additions) this.#add(addition);
    }
    const used = this.#solver.usedClauses().flatMap((id) => this.#proofs.get(id)?.() ?? []);
    return follows(this.goal.conclusion, used);
  }

  #age(term: Term): number {
    return this.#generations.get(term) ?? 0;
  }

  #literal(formula: Term): number {
    return this.#literals.get(formula) ?? -this.#literals.get((formula as kernel.Application).arg)!;
  }

  /** Gives every Boolean subterm a literal, so that each solution gives it a value. */
  #register(formula: Term, generation: number): void {
    const pending = [formula];
    for (let term = pending.pop(); term; term = pending.pop()) {
      if (this.#age(term) <= generation && this.#generations.has(term)) continue;
      this.#generations.set(term, generation);
      if (term.type === kernel.boolType) this.#literals.set(term, this.#encoder.literal(term));
      if (term.kind === "application" && !isOpaque(term)) pending.push(term.arg, term.fn);
      if (isQuantified(term)) pending.push(...groundParts(term));
    }
    const clauses = Int32Array.from(this.#encoder.clauses.splice(0));
    this.#solver.addClauses(clauses);
    for (const literal of clauses) if (literal === 0) this.#clauseCount++;
  }

  #addClause(formulas: readonly Term[], prove?: () => Theorem, sign = 1): void {
    this.#solver.addClause(formulas.map((formula) => sign * this.#literal(formula)));
    this.#clauseCount++;
    if (prove) this.#proofs.set(this.#clauseCount, prove);
  }

  #add({ formula, anchors, generation, prove }: Addition): void {
    this.#register(formula, generation);
    if (anchors.length === 0) this.#roots.push(formula);
    for (const anchor of anchors) append(this.#dependents, anchor, { formula, anchors });
    if (!this.#added.has(formula)) this.#addClause([formula], prove);
    this.#added.add(formula);
  }

  #exclude(conflict: Reason): void {
    const literals = literalsBehind(conflict);
    this.#addClause(literals, () => dischargeAll(literals, proveReason(conflict)), -1);
  }

  #refute(branch: Branch): Reason | undefined {
    const original = [...branch.atoms.keys()].filter((atom) => this.#age(atom) === 0);
    return this.options.refuter?.refute(original.map((atom) => branch.literalOf(atom)));
  }

  /** What to add to a branch that shows no conflict yet. The cheapest kind comes first. */
  #extend(branch: Branch, arithmetic: Arithmetic | undefined): Addition[] {
    const fresh = (all: readonly Addition[]) => all.filter((a) => !branch.relevant.has(a.formula));
    const split = (sides: Term[]) => proved(trichotomy(sides), sides, this.#age(sides[0]!));
    const first = fresh([
      ...(this.#instantiator ? this.#witnesses(branch) : []),
      ...(arithmetic?.brokenDisequalities().map(split) ?? []),
    ]);
    if (first.length > 0) return first;

    const { additions = [], stuck = new Set<Node>() } = this.#instantiator?.round(branch) ?? {};
    for (const { left, right } of this.#instantiator ? branch.disequalities : []) {
      if (datatypeOf(left.term.type)?.isRecursive === false) stuck.add(left.root).add(right.root);
    }
    const unknown = [...stuck].filter((node) => !node.constructed);
    const isPair = ({ term }: Node) => term.type.operator === kernel.pairDefinition.type.operator;
    const second = [
      ...additions,
      ...fresh(unknown.filter(isPair).flatMap((node) => this.#cases(node, 0))),
      ...fresh(arithmetic?.coincidences().map(split) ?? []),
    ];
    if (second.length > 0) return second;
    if (arithmetic?.fraction) return fresh([proved(eitherSide(arithmetic.fraction), [], 0)]);
    const isPlain = ({ term, members }: Node) =>
      !datatypeOf(term.type)!.isRecursive || members.some((each) => each.term.kind === "variable");
    const third = fresh(
      unknown.filter(isPlain).flatMap((node) => this.#cases(node, FACT_COST + 1)),
    );
    if (third.length > 0) return third;
    const guessed = this.#instantiator?.round(branch, true).additions ?? [];
    return [...fresh(unknown.flatMap((node) => this.#cases(node, FACT_COST + 1))), ...guessed];
  }

  #cases({ members }: Node, cost: number): Addition[] {
    const { term } = members.reduce((a, b) => (this.#age(b.term) < this.#age(a.term) ? b : a));
    const type = datatypeOf(term.type)!;
    // A record's fields say no more than its selectors, and recursive types split without end.
    if (cost > 0 && type.shapes.length === 1 && type.shapes[0]!.fields.length > 0) return [];
    if (type.isRecursive && this.#age(term) > FACT_COST) return [];
    return [proved(type.cases(term), [term], this.#age(term) + cost)];
  }

  readonly #chosen = new Map<Term, Addition>();

  /** For each true `exists` and false `forall`, the body at a term that shows it. */
  #witnesses(branch: Branch): Addition[] {
    return [...branch.atoms].flatMap(([atom, value]) => {
      if (!isQuantified(atom) || value === Boolean(asForall(atom))) return [];
      if (!this.#chosen.has(atom)) {
        const literal = branch.literalOf(atom);
        let fact = assume(literal);
        if (!value) fact = chooseCounterexample(fact);
        while (value && asExists(fact.conclusion)) fact = chooseWitness(fact)[1];
        this.#chosen.set(atom, proved(kernel.discharge(literal, fact), [atom], this.#age(atom)));
      }
      return [this.#chosen.get(atom)!];
    });
  }

  #failure(branch: Branch, arithmetic: Arithmetic | undefined, exhausted: boolean): TacticError {
    const known = (term: Term) => this.#literals.has(term);
    const { values, decisive } = valuesIn(this.goal, branch, arithmetic, known);
    // `auto` tries the refuter only briefly, so its running out says nothing there.
    const gaveUp = exhausted || (!this.options.arithmetic && this.options.refuter?.exhausted);
    const outcome = gaveUp ? "the search gave up" : "no proof was found";
    const where = values.size === 0 ? "" : `${gaveUp ? " at" : " that rules out"} these values`;
    const falsified = values.size > 0 ? "these values falsify the goal" : "the goal is false";
    const reason = decisive ? falsified : outcome + where;
    return new TacticError(reason, { goal: this.goal, values });
  }
}

/** Proves the goal, or throws a TacticError with the values of a branch that stayed open. */
export function search(goal: Goal, options: SearchOptions): Theorem {
  return new Search(goal, options).run();
}
