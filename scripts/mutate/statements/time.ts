// When a quantifier over all times can be settled on a run that ends in a loop.
import * as kernel from "../../../kernel/index.ts";
import type { ConstantSymbol, Term, Variable } from "../../../kernel/index.ts";
import { lazy, memoize } from "../../../prover/core/memo.ts";
import { argumentsOf, asExists, asForall, asImplication } from "../../../prover/core/terms.ts";
import { conjunctsOf, freshVariable, openFresh } from "../../../prover/core/terms.ts";
import { replaceSubterms, subtermsOf, symbolOf } from "../../../prover/core/terms.ts";
import { hol } from "../../../prover/index.ts";
import { natType, suc, zero } from "../../../prover/logic/numerals.ts";
import { elaborate } from "../../../prover/syntax/index.ts";
import { compileTerms } from "../../../theories/generators/testing/evaluator.ts";
import type { Value } from "../../../theories/generators/testing/values.ts";
import { equationsOf } from "./expansion.ts";

const comparisons = lazy(() => [hol`(<)`, hol`(<=)`].map((each) => symbolOf(elaborate(each))!));

function asComparison(term: Term): [Term, Term] | undefined {
  const [less, atMost] = comparisons();
  return kernel.operands(less!, term) ?? kernel.operands(atMost!, term);
}

/** The `e` of a premise `x < e` or `x <= e`, beyond which the body is true for `forall`, or false. */
export function boundOn(x: Variable, body: Term, isForall: boolean): Term | undefined {
  const [inner, guards] = [[x], [] as Term[]];
  for (let rest: Term | undefined = body; rest;) {
    const binder: kernel.Abstraction | undefined = (isForall ? asForall : asExists)(rest);
    const opened: [Variable, Term] | undefined = binder && openFresh(binder);
    const sides: Term[] | undefined = isForall ? asImplication(rest) : [rest];
    if (opened) inner.push(opened[0]);
    else if (sides) guards.push(...conjunctsOf(sides[0]!));
    rest = opened?.[1] ?? sides?.[1];
  }
  const isOuter = (limit: Term): boolean => !inner.some((each) => kernel.occursFree(each, limit));
  return guards.map(asComparison).find((sides) => sides?.[0] === x && isOuter(sides[1]))?.[1];
}

/** A function such as `deliveredBy`, whose value at `Suc t` comes from that at `t` and the run then. */
interface Recurrence {
  /** The positions of the arguments that are read at `t`. */
  readonly runs: readonly number[];
  /** The function of time, for values of the other arguments. Each time is computed once. */
  at(args: readonly Value[]): (time: Value) => Value;
}

const recurrenceOf = memoize((symbol: ConstantSymbol): Recurrence | false => {
  const [base, step, ...others] = equationsOf(symbol);
  if (base?.[0].kind !== "application" || step?.[0].kind !== "application") return false;
  const [{ fn, arg }, parameters] = [step[0], argumentsOf(step[0].fn)];
  const first = argumentsOf(base[0].fn);
  const isPlain = [...parameters, ...first].every(({ kind }) => kind === "variable");
  if (!isPlain || others.length > 0 || base[0].arg !== zero) return false;
  if (arg.kind !== "application" || arg.fn !== suc || arg.arg.kind !== "variable") return false;
  const [time, earlier] = [arg.arg, freshVariable(step[1].type)];
  const recursion = kernel.apply(fn, time);
  const body = replaceSubterms(step[1], (term) => (term === recursion ? earlier : undefined));
  const isRead = (term: Term): boolean =>
    term.kind === "application" && term.arg === time && parameters.includes(term.fn);
  const unread = replaceSubterms(body, (t) => (isRead(t) ? freshVariable(t.type) : undefined));
  if (kernel.occursFree(time, unread)) return false;
  const reads = subtermsOf(body, true).filter(isRead) as kernel.Application[];
  const start = compileTerms(first, [base[1]]);
  const advance = compileTerms([...parameters, time, earlier], [body]);
  return {
    runs: reads.map((read) => parameters.indexOf(read.fn)),
    at(args) {
      const table: Value[] = [];
      return (t) => {
        if (typeof t !== "bigint") return "unknown";
        while (table.length <= t) {
          const before = [...args, BigInt(table.length - 1), table.at(-1)!];
          table.push((table.length === 0 ? start(args) : advance(before))[0]!);
        }
        return table[Number(t)]!;
      };
    },
  };
});

/** The recurrence, if the term is one applied to all but the time, and its runs are variables. */
export function asHistory(term: Term): Recurrence | undefined {
  const [symbol, args] = [symbolOf(term), argumentsOf(term)];
  const recurrence = symbol && recurrenceOf(symbol);
  if (!recurrence || args.length !== argumentsOf(equationsOf(symbol)[0]![0]).length - 1) return;
  const readsRuns = recurrence.runs.every((k) => args[k]!.kind === "variable");
  return readsRuns && recurrence.runs.length > 0 ? recurrence : undefined;
}

export interface Periodicity {
  /** How deeply further quantifiers over time are nested within. */
  readonly depth: number;
  /** The functions of time that must have stopped changing. */
  readonly histories: readonly Term[];
}

/**
 * Whether the body reads time `x` only through runs, comparisons of times, and histories. Such a
 * formula cannot tell apart two times of one phase that are `2 ^ depth` loops past all others.
 */
export function periodicity(x: Variable, body: Term): Periodicity | undefined {
  const [times, histories] = [new Set<Term>([x]), new Set<Term>()];
  const plain = (term: Term): Term =>
    term.kind === "application" && term.fn === suc ? term.arg : term;
  const isFree = (term: Term): boolean =>
    !kernel.freeVariables(term).some((each) => times.has(each));
  const depthIn = memoize((term: Term): number => {
    if (isFree(term)) return 0;
    if (term.kind === "abstraction") {
      const [variable, inner] = openFresh(term);
      return variable.type === natType ? Infinity : depthIn(inner);
    }
    if (term.kind !== "application") return Infinity;
    const binder = asForall(term) ?? asExists(term);
    if (binder?.type.args[0] === natType) {
      const [variable, inner] = openFresh(binder);
      times.add(variable);
      return 1 + depthIn(inner);
    }
    if (asComparison(term)?.every((side) => plain(side).kind === "variable")) return 0;
    if (times.has(plain(term.arg)) && term.fn.kind === "variable") return 0;
    if (term.arg === x && isFree(term.fn) && asHistory(term.fn)) return (histories.add(term.fn), 0);
    return Math.max(depthIn(term.fn), depthIn(term.arg));
  });
  const depth = depthIn(body);
  const isSettled = depth === 0 || (depth < Infinity && histories.size === 0);
  return isSettled ? { depth, histories: [...histories] } : undefined;
}
