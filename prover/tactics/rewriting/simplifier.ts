// Conditional rewriting from the leaves up, visiting each node of a term's graph once.
import * as kernel from "../../../kernel/index.ts";
import type { Abstraction, Application, Term, Theorem } from "../../../kernel/index.ts";
import { betaStep, chain, everywhere, forward, inParts, leftOf } from "../../core/equality.ts";
import { resultOf, rightOf, type Rewritten } from "../../core/equality.ts";
import { TacticError } from "../../core/goal.ts";
import { horizon } from "../../core/lemma.ts";
import { couldMatch, Match } from "../../core/match.ts";
import { memoize } from "../../core/memo.ts";
import { asConditional, asImplication, headOf, isClosed, openFresh } from "../../core/terms.ts";
import { eta, fromTrue, takeBranch, trivial } from "../../logic/bool.ts";
import { numeralValue, suc } from "../../logic/numerals.ts";
import { print } from "../../syntax/index.ts";
import { proveTautology } from "../sat.ts";
import { defaultRewrites, hasProcedure, runProcedures } from "./defaults.ts";
import { precedes } from "./order.ts";
import { headKey, RewriteIndex, type HeadKey, type Rewrite, type Rule } from "./rule.ts";

const MOST_STEPS = 2_000_000;
/** Rewrites inside each other's results. A term may take one more for each of its nodes. */
const MOST_NESTED_STEPS = 1000;
const MOST_NESTED_CLOSED_STEPS = 20_000;
const LARGEST_COUNTED = 400_000;
/** Twice this many nested rewrites fit on the stack. */
const STRIDE = 250;
const MOST_NESTED_CONDITIONS = 4;
/** Beyond this depth of recursion, a term's parts are simplified first by a loop. */
const DEEP = 300;

const { forall, exists, choose } = kernel.logicalSymbols;
const BINDERS = new Set([forall, exists, choose]);
/** For each connective, the left operand that makes the right one irrelevant, and the result. */
const SHORT_CIRCUITS = new Map<Term, [Term, Term]>([
  [kernel.constant(kernel.logicalSymbols.and), [kernel.falsity, kernel.falsity]],
  [kernel.constant(kernel.logicalSymbols.or), [kernel.truth, kernel.truth]],
  [kernel.constant(kernel.logicalSymbols.implies), [kernel.falsity, kernel.truth]],
]);
const anything = kernel.variable("p", kernel.boolType);
const shortCircuitLaws = new Map<Term, Theorem>();

export class EndlessRewriting extends TacticError {
  constructor(term: Term) {
    super("rewriting does not end", { notes: [`it reached ${print(term).slice(0, 300)}`] });
  }
}

/** Unwinds the stack, so that the term can be simplified first and then be remembered. */
class Postponed {
  constructor(readonly term: Term) {}
}

/** Undoes what matching saw through: applications of lambdas, and `Suc` of a numeral. */
export function tidyInstance(term: Term): Rewritten {
  return everywhere(term, (part) => {
    const isSuccessor = part.kind === "application" && part.fn === suc;
    if (isSuccessor && numeralValue(part.arg) !== undefined) return runProcedures(suc.symbol, part);
    return betaStep(part);
  });
}

/** Tidies only where the instance differs from the term that it matched, whose parts may be large. */
function tidyTowards(instance: Term, term: Term): Rewritten {
  if (instance === term) return undefined;
  const isAlike = headOf(instance).kind === "constant" && headOf(instance) === headOf(term);
  if (!isAlike || instance.kind !== "application" || term.kind !== "application") {
    return tidyInstance(instance);
  }
  return inParts(instance, tidyTowards(instance.fn, term.fn), tidyTowards(instance.arg, term.arg));
}

export class Simplifier {
  readonly #rewrites = new RewriteIndex();
  readonly #done = new Map<Term, Theorem | null>();
  readonly #horizon: number;
  readonly #mostNestedSteps: number;
  #stepsLeft: number;
  #depth = 0;
  /** The results of the rewrites that are under way, outermost first. */
  readonly #nested: Term[] = [];
  /** A second visit must meet the same bodies, or nothing postponed would be found again. */
  readonly #opened = memoize(openFresh);
  #nestedConditions = 0;

  constructor(
    rules: readonly Rule[] = [],
    { defaults = true, mostSteps = MOST_STEPS, mostNestedSteps = MOST_NESTED_STEPS } = {},
  ) {
    this.#mostNestedSteps = mostNestedSteps;
    this.#stepsLeft = mostSteps;
    this.#horizon = defaults ? horizon() : -1;
    this.add(rules);
  }

  /** Later rules are tried first. */
  add(rules: readonly Rule[]): void {
    for (const rule of rules) if (this.#rewrites.add(rule) !== "never") this.#done.clear();
  }

  fact(theorem: Theorem): Theorem {
    return forward(theorem, this.simplify(theorem.conclusion));
  }

  simplify(root: Term): Rewritten {
    const allowed = Math.max(this.#mostNestedSteps, isClosed(root) ? MOST_NESTED_CLOSED_STEPS : 0);
    for (const waiting = [root]; ;) {
      this.#depth = this.#nestedConditions = this.#nested.length = 0;
      try {
        const result = this.#simplify(waiting.at(-1)!);
        if (waiting.pop() === root) return result;
      } catch (error) {
        if (!(error instanceof Postponed)) throw error;
        const isLong = waiting.length * STRIDE > allowed + Math.min(root.size, LARGEST_COUNTED);
        if (isLong || waiting.includes(error.term)) throw new EndlessRewriting(error.term);
        waiting.push(error.term);
      }
    }
  }

  #simplify(term: Term): Rewritten {
    const known = this.#done.get(term);
    if (known !== undefined) return known ?? undefined;
    if (this.#depth > DEEP && term.size > DEEP) this.#simplifyParts(term);
    this.#depth++;
    const result = this.#visit(term);
    this.#depth--;
    // Inside a condition, the limit on nesting may have stopped a rule that would fire outside.
    if (this.#nestedConditions < MOST_NESTED_CONDITIONS) {
      this.#done.set(term, result ?? null);
      if (result) this.#done.set(rightOf(result), null);
    }
    return result;
  }

  #simplifyParts(root: Term): void {
    const depth = this.#depth;
    this.#depth = -Infinity;
    kernel.foldGraph<Term, unknown>(
      root,
      (term) => {
        if (term.kind !== "application" || this.#done.has(term)) return [];
        // A closed conditional may guard a recursive call, which must wait for its condition.
        const guards = isClosed(term) && asConditional(term);
        return guards ? [guards[0]] : [term.fn, term.arg];
      },
      (term) => term === root || this.#simplify(term),
    );
    this.#depth = depth;
  }

  #visit(term: Term): Rewritten {
    if (term.kind === "abstraction") return this.#contract(term, this.#inBody(term));
    if (term.kind !== "application") return this.#atTop(term, undefined);
    if (numeralValue(term) !== undefined) return this.#first(this.#rewrites.byTerm.get(term), term);
    const decided = this.#decide(term);
    if (decided) return this.#onwards(decided);
    const { fn, arg } = term;
    if (fn.kind === "abstraction") {
      const argument = inParts(term, undefined, this.#simplify(arg));
      return this.#onwards(chain(argument, kernel.beta(resultOf(term, argument))));
    }
    const binds = arg.kind === "abstraction" && fn.kind === "constant" && BINDERS.has(fn.symbol);
    const inside = inParts(
      term,
      this.#simplify(fn),
      binds ? this.#inBody(arg) : this.#simplify(arg),
    );
    return this.#atTop(resultOf(term, inside), inside);
  }

  #inBody(term: Abstraction): Rewritten {
    const [parameter, body] = this.#opened(term);
    const changed = this.#simplify(body);
    return changed && kernel.abstraction(parameter, changed);
  }

  #contract(original: Term, step: Rewritten): Rewritten {
    const { body } = resultOf(original, step) as Abstraction;
    const reducible = body.kind === "application" && body.arg.kind === "bound" && !body.fn.loose;
    return reducible && this.#horizon >= 0 ? chain(step, eta(body.fn)) : step;
  }

  /** Drops a branch or an operand without looking at it, which is what lets recursion end. */
  #decide(term: Application): Rewritten {
    const { fn } = term;
    if (fn.kind !== "application" || this.#horizon < 0) return undefined;
    const parts = asConditional(term);
    if (parts) {
      const condition = this.#simplify(parts[0]);
      const value = resultOf(parts[0], condition);
      if (value === kernel.truth)
        return takeBranch(parts, condition ? fromTrue(condition) : trivial());
      if (value !== kernel.falsity) return undefined;
      const denial = inParts(kernel.not(parts[0]) as Application, undefined, condition);
      return takeBranch(parts, fromTrue(chain(denial, this.#simplify(kernel.not(value))!)));
    }
    const outcome = SHORT_CIRCUITS.get(fn.fn);
    const left = outcome && this.#simplify(fn.arg);
    if (!outcome || resultOf(fn.arg, left) !== outcome[0]) return undefined;
    if (!shortCircuitLaws.has(fn.fn)) {
      const law = kernel.equal(kernel.apply(fn.fn, outcome[0], anything), outcome[1]);
      shortCircuitLaws.set(fn.fn, proveTautology(law));
    }
    const law = kernel.instantiate(shortCircuitLaws.get(fn.fn)!, [[anything, term.arg]]);
    return chain(inParts(term, inParts(fn, undefined, left), undefined), law);
  }

  #onwards(step: Theorem): Theorem {
    const result = rightOf(step);
    if (--this.#stepsLeft < 0) throw new EndlessRewriting(result);
    if (this.#nested.push(result) > 2 * STRIDE) throw new Postponed(this.#nested[STRIDE]!);
    const rest = this.#simplify(result);
    this.#nested.pop();
    return chain(step, rest);
  }

  #atTop(term: Term, before: Rewritten): Rewritten {
    if (before && this.#done.has(term)) return chain(before, this.#done.get(term) ?? undefined);
    const head = headKey(term);
    const step =
      betaStep(term) ??
      (this.#horizon >= 0 ? runProcedures(head, term) : undefined) ??
      this.#rewrite(this.#rewrites, head, term) ??
      this.#rewrite(defaultRewrites, head, term);
    return chain(before, step && this.#onwards(step));
  }

  #rewrite(index: RewriteIndex, head: HeadKey, term: Term): Rewritten {
    return this.#first(index.byTerm.get(term), term) ?? this.#first(index.byHead.get(head), term);
  }

  #first(rewrites: readonly Rewrite[] | undefined, term: Term): Rewritten {
    for (let k = (rewrites?.length ?? 0) - 1; k >= 0; k--) {
      const rewrite = rewrites![k]!;
      if (rewrite.serial >= 0 && rewrite.serial >= this.#horizon) continue;
      const step = couldMatch(rewrite.rule, rewrite.rule.left, term) && this.#apply(rewrite, term);
      if (step) return step;
    }
    return undefined;
  }

  #apply({ rule, usage }: Rewrite, term: Term): Rewritten {
    if (usage === "closed" && !isClosed(term)) return undefined;
    // Arithmetic has procedures for numerals; counting them down would take forever.
    const match = new Match(rule, !hasProcedure(headKey(term)));
    if (rule.left !== term || rule.variables.size > 0) {
      if (!match.term(rule.left, term)) return undefined;
    }
    if (usage === "ordered" && !precedes(match.instantiateTerm(rule.right), term)) return undefined;
    for (const condition of rule.conditions) {
      if (!this.#establish(match.instantiateTerm(condition))) return undefined;
    }
    let instance = match.instantiate(rule.theorem());
    for (let k = 0; k < rule.conditions.length; k++) {
      const condition = asImplication(instance.conclusion)![0];
      instance = kernel.modusPonens(instance, this.#establish(condition)!);
    }
    if (leftOf(instance) === term) return instance;
    const tidied = tidyTowards(leftOf(instance), term);
    return tidied && rightOf(tidied) === term
      ? chain(kernel.symmetry(tidied), instance)
      : undefined;
  }

  #establish(condition: Term): Theorem | undefined {
    if (condition === kernel.truth) return trivial();
    if (this.#nestedConditions >= MOST_NESTED_CONDITIONS) return undefined;
    this.#nestedConditions++;
    const step = this.#simplify(condition);
    this.#nestedConditions--;
    return step && rightOf(step) === kernel.truth ? fromTrue(step) : undefined;
  }
}
