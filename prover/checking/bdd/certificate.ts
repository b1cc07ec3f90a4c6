// Writes a certificate for the kernel, step by step, while its extension terms are still arriving.
import * as kernel from "../../../kernel/index.ts";
import type { Term, Theorem } from "../../../kernel/index.ts";
import { LimitReached } from "../../solvers/bdd/nodes.ts";
import { grown, IntStack } from "../../solvers/sat/arrays.ts";
import { alternativesOf, opposite } from "./connectives.ts";

/** Where a clause is stored. `NO_CLAUSE` stands for a tautology, which no step needs. */
export type Clause = number;
export const NO_CLAUSE = 0;

const MOST_NUMBERS = 2 ** 27;
const MOST_VARIABLES = 2 ** 21;
const NEEDED = -1;

export class Certificate {
  /** The clause `!false`. */
  readonly notFalse: Clause;
  private readonly encoder = new kernel.ClauseEncoder();
  private readonly goal: Term;
  private readonly extensions: Term[] = [];
  /** A clause is its number and `literals 0`. A step goes on with `hints 0`. */
  private readonly store = new IntStack();
  private readonly given = new IntStack();
  private readonly steps = new IntStack();
  /** For each variable, where the clauses that define it begin in `given`. */
  private readonly definitionStarts = new IntStack();
  private readonly denial: Clause;
  private readonly units = new Map<number, Clause>();
  private copied = 0;
  /** A literal is false in the current step if its entry is `stamp`. */
  private falseIn = new Int32Array(0);
  private stamp = 0;

  /** Each fact is a theorem without hypotheses. Premises that the claim assumes are detached from it. */
  constructor(
    claim: Term,
    private readonly facts: readonly Theorem[] = [],
  ) {
    this.goal = facts.reduceRight((rest, fact) => kernel.implies(fact.conclusion, rest), claim);
    this.store.push(0);
    this.definitionStarts.push(0);
    const denied = -this.literal(this.goal);
    this.denial = this.store.size;
    for (const item of [0, denied, 0]) this.store.push(item);
    this.notFalse = this.definitions(this.literal(kernel.falsity))[0]!;
    this.learn(opposite(this.goal), this.denial);
    for (const { conclusion } of facts) this.detach(conclusion);
  }

  /** The term's literal. A term that is new becomes an extension. */
  literal(term: Term): number {
    const { encoder } = this;
    const known = encoder.terms.length;
    const literal = encoder.literal(term);
    if (encoder.terms.length > known) {
      this.extensions.push(term);
      this.copyClauses();
    }
    return literal;
  }

  /** The clauses that tie a literal to the operands of its term. */
  definitions(literal: number): Clause[] {
    const [starts, variable] = [this.definitionStarts.items, Math.abs(literal)];
    const clauses: Clause[] = [];
    for (let k = starts[variable - 1]!; k < starts[variable]!; k++) {
      clauses.push(this.given.items[k]!);
    }
    return clauses;
  }

  /** For the literal of an `if`: the clause that leads to its branch when the condition is `side`. */
  branch(literal: number, side: number): Clause {
    const start = this.definitionStarts.items[Math.abs(literal) - 1]!;
    return this.given.items[start + (literal > 0 ? 1 : 3) - side]!;
  }

  /** The unit clause of a term that the facts or the denial of the claim state as a conjunct. */
  unit(term: Term): Clause {
    const clause = this.units.get(this.literal(term));
    if (clause === undefined) throw new Error("a certificate needs a fact that it was not given");
    return clause;
  }

  /** Derives a clause by unit propagation, trying each candidate once and in order. */
  derive(literals: readonly number[], candidates: readonly Clause[]): Clause {
    const { store, falseIn } = this;
    const [stamp, middle, start] = [++this.stamp, falseIn.length >> 1, store.size];
    for (const literal of literals) {
      if (falseIn[middle - literal] === stamp) return NO_CLAUSE;
      falseIn[middle + literal] = stamp;
    }
    if (start > MOST_NUMBERS) throw new LimitReached("the certificate would be too long");
    store.push(0);
    for (const literal of literals) store.push(literal);
    store.push(0);
    for (const candidate of candidates) {
      if (candidate === NO_CLAUSE) continue;
      const { items } = store;
      let [unit, open] = [0, 0];
      for (let at = candidate + 1; items[at] !== 0; at++) {
        const literal = items[at]!;
        if (falseIn[middle + literal] === stamp || literal === unit) continue;
        open += falseIn[middle - literal] === stamp ? 2 : 1;
        unit = literal;
      }
      if (open > 1) continue;
      store.push(candidate);
      if (open === 0) {
        store.push(0);
        this.steps.push(start);
        return start;
      }
      falseIn[middle - unit] = stamp;
    }
    throw new Error("a step of a BDD certificate does not follow from its hints");
  }

  /** The claim as a theorem, given candidates that contradict each other. Unused steps are left out. */
  conclude(candidates: readonly Clause[]): Theorem {
    const last = this.derive([], candidates);
    const { items } = this.store;
    const steps = this.steps.view();
    items[this.denial] = this.given.size + 1;
    items[last] = NEEDED;
    for (let k = steps.length - 1; k >= 0; k--) {
      if (items[steps[k]!] !== NEEDED) continue;
      let at = steps[k]! + 1;
      while (items[at++] !== 0);
      for (; items[at] !== 0; at++) items[items[at]!] ||= NEEDED;
    }
    const written = new Int32Array(this.store.size);
    let [size, number] = [0, this.given.size + 1];
    for (const step of steps) {
      if (items[step] !== NEEDED) continue;
      items[step] = ++number;
      let at = step + 1;
      while ((written[size++] = items[at++]!) !== 0);
      while ((written[size++] = items[items[at++]!]!) !== 0);
    }
    const theorem = kernel.certify(this.goal, written.subarray(0, size), this.extensions);
    return this.facts.reduce((rest, fact) => kernel.modusPonens(rest, fact), theorem);
  }

  /** Records a unit clause, and those of its term's conjuncts. */
  private learn(root: Term, clause: Clause): void {
    const pending: [Term, Clause][] = [[root, clause]];
    for (const [term, unit] of pending) {
      const literal = this.literal(term);
      if (this.units.has(literal)) continue;
      this.units.set(literal, unit);
      const alternatives = alternativesOf(term);
      if (alternatives.length !== 1) continue;
      for (const part of alternatives[0]!) {
        pending.push([
          part,
          this.derive([this.literal(part)], [unit, ...this.definitions(literal)]),
        ]);
      }
    }
  }

  private detach(fact: Term): void {
    const sides = kernel.operands(kernel.logicalSymbols.implies, fact);
    if (!sides || !this.units.has(this.literal(sides[0]))) return;
    const [premise, conclusion] = sides;
    const hints = [this.unit(fact), this.unit(premise), ...this.definitions(this.literal(fact))];
    this.learn(conclusion, this.derive([this.literal(conclusion)], hints));
    this.detach(conclusion);
  }

  /** The encoder begins each clause with the variable that it defines. */
  private copyClauses(): void {
    const { store, given, definitionStarts } = this;
    const { clauses, terms } = this.encoder;
    if (terms.length > MOST_VARIABLES) throw new LimitReached("the certificate would be too long");
    for (let variable = definitionStarts.size; variable <= terms.length; variable++) {
      while (this.copied < clauses.length && Math.abs(clauses[this.copied]!) === variable) {
        given.push(store.size);
        store.push(given.size);
        do store.push(clauses[this.copied]!);
        while (clauses[this.copied++] !== 0);
      }
      definitionStarts.push(given.size);
    }
    if (this.falseIn.length < 2 * terms.length + 2) {
      this.falseIn = grown(this.falseIn, 4 * terms.length + 2);
    }
  }
}
