// Choosing the patterns whose appearance in a branch calls for an instance of a rule.
import * as kernel from "../../../kernel/index.ts";
import type { Term } from "../../../kernel/index.ts";
import { Match } from "../../core/match.ts";
import { memoize } from "../../core/memo.ts";
import { asConditional, headOf, isFunction, subtermsOf, symbolOf } from "../../core/terms.ts";
import { isConstructor } from "../../logic/datatype.ts";
import { bit0, bit1 } from "../../logic/numerals.ts";
import { arithmeticSymbols } from "../arithmetic/terms.ts";
import { determines, type Rule } from "../rewriting/rule.ts";
import { isOpaque } from "./branch.ts";

/** Patterns that must all match. A bare variable matches any term of its type. */
export type Trigger = readonly Term[];

const INTERPRETED = new Set([
  ...Object.values(kernel.logicalSymbols),
  ...arithmeticSymbols,
  bit0.symbol,
  bit1.symbol,
]);

/** Whether the search reasons about the term's head by other means than instances. */
export function isInterpreted(term: Term): boolean {
  const symbol = symbolOf(term);
  return !!symbol && (INTERPRETED.has(symbol) || isConstructor(symbol));
}

export function canTrigger(rule: Rule, pattern: Term): boolean {
  const head = headOf(pattern);
  if (rule.variables.has(head) || head.kind === "abstraction") return false;
  if (pattern.kind === "application" && isOpaque(pattern)) return false;
  const isSchematic = (part: Term) => kernel.freeVariables(part).some((v) => rule.variables.has(v));
  return !subtermsOf(pattern).some(
    (part) => (asConditional(part) ?? kernel.splitConnective(part)[0]) && isSchematic(part),
  );
}

const MOST_GROUPS = 3;

/** The patterns to try as a matter of course, and looser ones for when nothing else is left. */
export function triggersOf(rule: Rule): { triggers: Trigger[]; guesses: Trigger[] } {
  const variablesIn = memoize((term: Term) =>
    kernel.freeVariables(term).filter((each) => rule.variables.has(each)),
  );
  const usableIn = (parts: readonly Term[]) =>
    [...new Set(parts.flatMap((part) => subtermsOf(part, true)))].filter(
      (term) => !isFunction(term) && canTrigger(rule, term),
    );
  const usable = usableIn([...rule.conditions, rule.left, rule.right]);
  // A pattern with a larger instance in the same rule would feed on its own results.
  const loops = (pattern: Term) =>
    usable.some((other) => other.size > pattern.size && new Match(rule).term(pattern, other));
  const candidates = usable.filter((term) => !isInterpreted(term));

  /** Adds patterns from the pool, those that fix most variables first, until none fixes more. */
  function complete(start: readonly Term[], pool: readonly Term[]): Term[] {
    const covered = new Set<Term>(start.flatMap(variablesIn));
    const gain = (term: Term) => variablesIn(term).filter((each) => !covered.has(each)).length;
    const [best] = pool.toSorted((a, b) => gain(b) - gain(a) || a.size - b.size);
    return best && gain(best) > 0 ? complete([...start, best], pool) : [...start];
  }
  const distinct = (all: readonly Trigger[]) =>
    all.filter(
      (trigger, k) =>
        determines(rule, trigger) &&
        !all.slice(0, k).some((o) => determines(rule, o) && o.every((p) => trigger.includes(p))),
    );

  const safe = candidates.filter((term) => determines(rule, [term]) && !loops(term));
  const singles = safe
    .toSorted((a, b) => a.size - b.size)
    .filter((term) => !safe.some((other) => other !== term && subtermsOf(term).includes(other)));
  const premises = usableIn(rule.conditions).filter((term) => !isInterpreted(term));
  const forward = complete([], premises);
  const open = candidates.filter((term) => variablesIn(term).length > 0);
  const groups = singles.length > 0 ? [] : distinct(open.map((term) => complete([term], open)));
  const triggers = distinct([
    ...singles.map((term) => [term]),
    ...(forward.length > 1 || rule.variables.size === 0 ? [forward] : []),
    ...groups.slice(0, MOST_GROUPS),
  ]);
  const interpreted = usable.filter((term) => isInterpreted(term) && variablesIn(term).length > 0);
  const guesses = [...open, ...interpreted]
    .map((term) => complete([term], [...rule.variables]))
    .concat([[...rule.variables]])
    .filter((trigger) => trigger.filter((each) => rule.variables.has(each)).length <= 2);
  return { triggers, guesses: distinct([...triggers, ...guesses]).slice(triggers.length) };
}
