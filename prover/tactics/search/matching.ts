// Matching patterns against a branch's terms, up to the equalities that hold in it.
import * as kernel from "../../../kernel/index.ts";
import type { Term } from "../../../kernel/index.ts";
import { Match } from "../../core/match.ts";
import { isFunction } from "../../core/terms.ts";
import { isConstructed } from "../../logic/datatype.ts";
import { numeral, numeralValue, suc } from "../../logic/numerals.ts";
import { hasProcedure } from "../rewriting/defaults.ts";
import { headKey, type Rule } from "../rewriting/rule.ts";
import { isOpaque, type Branch } from "./branch.ts";
import type { Node } from "./egraph.ts";
import type { Trigger } from "./triggers.ts";

const MOST_STEPS = 50_000;

/** `anchors` are the branch's terms that the match went through. */
export type OnMatch = (match: Match, anchors: readonly Term[]) => void;

export class Matcher {
  /** Classes that a constructor pattern could not match only because their constructor is unknown. */
  readonly stuck = new Set<Node>();
  totalSteps = 0;
  readonly #branch: Branch;
  readonly #bindings = new Map<Term, Term>();
  /** Parts of the pattern, each with the term that it matched. */
  readonly #trail: [Term, Term][] = [];
  #rule!: Rule;
  #splitsNumerals = true;
  #steps = 0;

  constructor(branch: Branch) {
    this.#branch = branch;
  }

  run(rule: Rule, trigger: Trigger, onMatch: OnMatch): void {
    this.#rule = rule;
    this.#steps = 0;
    this.#splitsNumerals = !trigger[0] || !hasProcedure(headKey(trigger[0]));
    this.#patterns(trigger, 0, () => this.#finish(onMatch));
    this.totalSteps += this.#steps;
  }

  #finish(onMatch: OnMatch): void {
    const match = new Match(this.#rule);
    for (const [variable, term] of this.#bindings) if (!match.term(variable, term)) return;
    for (const [pattern, term] of this.#trail) {
      const isWhole = pattern.kind === "abstraction";
      if (!(isWhole ? match.term(pattern, term) : match.type(pattern.type, term.type))) return;
    }
    const anchors = [...this.#trail.map(([, term]) => term), ...this.#bindings.values()];
    onMatch(
      match,
      anchors.filter((term) => term.kind !== "constant" && this.#branch.relevant.has(term)),
    );
  }

  #patterns(trigger: Trigger, index: number, next: () => void): void {
    const pattern = trigger[index];
    if (!pattern) return next();
    if (this.#rule.variables.has(pattern)) {
      for (const node of this.#branch.graph.nodes.values()) {
        if (node !== node.root || !new Match(this.#rule).type(pattern.type, node.term.type))
          continue;
        const oldest = node.members.reduce((a, b) => (a.index < b.index ? a : b));
        this.#inClass(pattern, oldest, () => this.#patterns(trigger, index + 1, next));
      }
      return;
    }
    const candidates = new Set(this.#branch.byHead.get(headKey(pattern)));
    for (const node of candidates) {
      if (!node.redundant)
        this.#atNode(pattern, node, () => this.#patterns(trigger, index + 1, next));
      if (node.root.members.length === 1 || !isFunction(node.term)) continue;
      // Applications of an equal function have another head, but match all the same.
      for (const parent of node.root.parents)
        if (parent.fn!.root === node.root) candidates.add(parent);
    }
  }

  #bind(variable: Term, term: Term, next: () => void): void {
    const known = this.#bindings.get(variable);
    if (known) {
      const { nodes } = this.#branch.graph;
      if (
        known === term ||
        (nodes.has(known) && nodes.get(known)!.root === nodes.get(term)?.root)
      ) {
        this.#through(variable, term, next);
      }
      return;
    }
    this.#bindings.set(variable, term);
    next();
    this.#bindings.delete(variable);
  }

  #through(pattern: Term, term: Term, next: () => void): void {
    this.#trail.push([pattern, term]);
    next();
    this.#trail.pop();
  }

  #inClass(pattern: Term, node: Node, next: () => void): void {
    if (++this.#steps > MOST_STEPS) return;
    if (this.#rule.variables.has(pattern)) return this.#bind(pattern, node.term, next);
    const { root } = node;
    const exact = this.#branch.graph.nodes.get(pattern);
    if (exact && (!pattern.type.polymorphic || this.#rule.fixedTypes.size > 0)) {
      if (exact.root === root) return this.#through(pattern, pattern, next);
    }
    if (isConstructed(pattern)) {
      const digits = root.members.find((member) => numeralValue(member.term));
      if (digits) return this.#atNumeral(pattern, digits.term, next);
      if (root.constructed) this.#atNode(pattern, root.constructed, next);
      else if (this.#splitsNumerals) this.stuck.add(root);
      return;
    }
    const head = headKey(pattern);
    const isFlexible = this.#rule.variables.has(head as Term);
    for (const member of root.members) {
      // Going through a term that equals its own argument, such as `xs ++ []`, would never end.
      if (member.redundant || member.arg?.root === root || member.fn?.arg?.root === root) continue;
      const fits = isFlexible || isOpaque(pattern) || headKey(member.term) === head;
      if (fits) this.#atNode(pattern, member, next);
    }
  }

  #atNumeral(pattern: Term, digits: Term, next: () => void): void {
    if (this.#rule.variables.has(pattern)) return this.#bind(pattern, digits, next);
    if (pattern === digits) return next();
    const value = this.#splitsNumerals ? numeralValue(digits) : undefined;
    if (!value || pattern.kind !== "application" || pattern.fn !== suc) return;
    this.#through(pattern, digits, () => this.#atNumeral(pattern.arg, numeral(value - 1n), next));
  }

  #atNode(pattern: Term, { term, fn, arg }: Node, next: () => void): void {
    if (fn && arg && !isOpaque(pattern)) {
      const { fn: fnPattern, arg: argPattern } = pattern as kernel.Application;
      this.#through(pattern, term, () =>
        this.#inClass(fnPattern, fn, () => this.#inClass(argPattern, arg, next)),
      );
    } else if (pattern.kind === "constant" && term.kind === "constant") {
      if (pattern.symbol === term.symbol) this.#through(pattern, term, next);
    } else if (pattern === term || (pattern.kind === "abstraction" && term.kind === pattern.kind)) {
      this.#through(pattern, term, next);
    }
  }
}
