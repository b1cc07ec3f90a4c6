// Runs terms by the equations of their constants, far faster than rewriting and with no theorem.
// Types play no part, so one compiled term serves at every type instance.
import * as kernel from "../../../kernel/index.ts";
import type { ConstantSymbol, Term } from "../../../kernel/index.ts";
import { entry, lazy } from "../../../prover/core/memo.ts";
import { argumentsOf, asEquation, asForall, conjunctsOf } from "../../../prover/core/terms.ts";
import { headOf, openFresh, symbolOf } from "../../../prover/core/terms.ts";
import { hol, lists, naturals, pairs, type Formula } from "../../../prover/index.ts";
import { isConstructor } from "../../../prover/logic/datatype.ts";
import { definitionFor } from "../../../prover/logic/define.ts";
import { bit0, bit1, numeralValue, suc } from "../../../prover/logic/numerals.ts";
import { elaborate } from "../../../prover/syntax/index.ts";
import {
  applyValue,
  isKnown,
  itemsOf,
  listValue,
  sameValue,
  UNKNOWN,
  type Value,
} from "./values.ts";

const LARGEST_POWER = 4096n;

class OutOfWork extends Error {}
let workLeft = Infinity;

/** The result, or nothing if it takes more calls of defined functions than `work`, or too deep a stack. */
export function withinWork<T>(work: number, run: () => T): T | undefined {
  const outer = workLeft;
  const granted = (workLeft = Math.min(work, outer));
  try {
    return run();
  } catch (error) {
    const overflows = error instanceof RangeError && error.message.includes("call stack");
    if (error instanceof OutOfWork || overflows) return undefined;
    throw error;
  } finally {
    workLeft = outer - (granted - workLeft);
  }
}

/** The values of one call: its parameters, then the subterms computed so far. */
interface Frame {
  readonly outer: Frame | undefined;
  readonly slots: (Value | undefined)[];
}
type Code = (frame: Frame) => Value;

/** A function that waits for all its arguments. */
interface Routine {
  readonly arity: number;
  run(args: Value[]): Value;
}

function curried(routine: Routine, given: Value[]): Value {
  if (given.length === routine.arity) return routine.run(given);
  return (arg) => curried(routine, [...given, arg]);
}

const onNumbers = (arity: number, run: (m: bigint, n: bigint) => Value): Routine => ({
  arity,
  run: (args) => (args.includes(UNKNOWN) ? UNKNOWN : run(args[0] as bigint, args[1] as bigint)),
});

const builtIn = lazy(() => {
  const named = (formula: Formula) => symbolOf(elaborate(formula))!;
  const field = (k: number): Routine => ({
    arity: 1,
    run: ([pair]) => (typeof pair === "object" ? pair.fields[k]! : UNKNOWN),
  });
  const isPrefix = ([front, whole]: Value[]) =>
    !isKnown(whole!)
      ? UNKNOWN
      : sameValue(front!, listValue(itemsOf(whole!).slice(0, itemsOf(front!).length)));
  const logic = kernel.logicalSymbols;
  return new Map<ConstantSymbol, Routine>([
    [logic.true, { arity: 0, run: () => true }],
    [logic.false, { arity: 0, run: () => false }],
    [logic.not, { arity: 1, run: ([p]) => (p === UNKNOWN ? p : !p) }],
    [logic.and, { arity: 2, run: ([p, q]) => combine(p!, q!, false) }],
    [logic.or, { arity: 2, run: ([p, q]) => combine(p!, q!, true) }],
    [logic.implies, { arity: 2, run: ([p, q]) => combine(p === UNKNOWN ? p : !p, q!, true) }],
    [logic.if, { arity: 3, run: ([p, a, b]) => (p === UNKNOWN ? p : p ? a! : b!) }],
    [logic.equal, { arity: 2, run: ([a, b]) => sameValue(a!, b!) }],
    ...[logic.forall, logic.exists, logic.choose].map((each) => [each, unknown] as const),
    [pairs.fst.term.symbol, field(0)],
    [pairs.snd.term.symbol, field(1)],
    [lists.isPrefix.term.symbol, { arity: 2, run: isPrefix }],
    [suc.symbol, onNumbers(1, (n) => n + 1n)],
    [bit0.symbol, onNumbers(1, (n) => 2n * n)],
    [bit1.symbol, onNumbers(1, (n) => 2n * n + 1n)],
    [named(hol`(+)`), onNumbers(2, (m, n) => m + n)],
    [named(hol`(-)`), onNumbers(2, (m, n) => (m > n ? m - n : 0n))],
    [named(hol`(*)`), onNumbers(2, (m, n) => m * n)],
    [named(hol`(^)`), onNumbers(2, (m, n) => (n > LARGEST_POWER ? UNKNOWN : m ** n))],
    [named(hol`(<)`), onNumbers(2, (m, n) => m < n)],
    [named(hol`(<=)`), onNumbers(2, (m, n) => m <= n)],
    [naturals.quotient.term.symbol, onNumbers(2, (m, n) => (n === 0n ? 0n : m / n))],
  ]);
});

/** Whether the constant is computed directly, and not by its definition. */
export const isBuiltIn = (symbol: ConstantSymbol): boolean => builtIn().has(symbol);

const unknown: Routine = { arity: 0, run: () => UNKNOWN };

/** `&&` if false decides it, `||` if true does. */
function combine(p: Value, q: Value, decisive: boolean): Value {
  if (p === decisive || q === decisive) return decisive;
  return p === UNKNOWN ? p : q;
}

type Matcher = (value: Value, slots: Frame["slots"]) => boolean;

const tagOf = (symbol: ConstantSymbol): number =>
  kernel.definitionOf(symbol)!.constants.findIndex((each) => each.symbol === symbol);

/** The body of one lambda or equation. Each of its subterms is computed at most once a call. */
class Scope {
  readonly #slots = new Map<Term, number>();
  readonly #compiled = new Map<Term, Code>();
  size = 0;

  constructor(readonly outer?: Scope) {}

  bind(variable: Term): number {
    this.#slots.set(variable, this.size);
    return this.size++;
  }

  matcher(pattern: Term): Matcher {
    if (pattern.kind === "variable") {
      const slot = this.bind(pattern);
      return (value, slots) => ((slots[slot] = value), true);
    }
    const isTruthValue = pattern === kernel.truth || pattern === kernel.falsity;
    const literal = isTruthValue ? pattern === kernel.truth : numeralValue(pattern);
    if (literal !== undefined) return (value) => value === literal;
    const parts = argumentsOf(pattern).map((each) => this.matcher(each));
    if (headOf(pattern) === suc) {
      return (n, slots) => typeof n === "bigint" && n > 0n && parts[0]!(n - 1n, slots);
    }
    const tag = tagOf(symbolOf(pattern)!);
    return (value, slots) =>
      typeof value === "object" && value.tag === tag && matchAll(parts, value.fields, slots);
  }

  compile(term: Term): Code {
    return entry(this.#compiled, term, (): Code => {
      const number = numeralValue(term);
      if (number !== undefined) return () => number;
      if (term.kind === "variable") return this.#lookUp(term);
      if (term.kind === "abstraction") return this.#closure(term);
      const [run, slot] = [this.#application(term), this.size++];
      return (frame) => (frame.slots[slot] ??= run(frame));
    });
  }

  #lookUp(variable: Term): Code {
    const slot = this.#slots.get(variable);
    if (slot !== undefined) return (frame) => frame.slots[slot]!;
    const outside = this.outer?.compile(variable);
    return outside ? (frame) => outside(frame.outer!) : () => UNKNOWN;
  }

  #closure(term: kernel.Abstraction): Code {
    const [parameter, body] = openFresh(term);
    const inner = new Scope(this);
    inner.bind(parameter);
    const run = inner.compile(body);
    return (outer) => (arg) => {
      const slots = emptySlots(inner);
      slots[0] = arg;
      return run({ outer, slots });
    };
  }

  #application(term: Term): Code {
    const head = headOf(term);
    const args = argumentsOf(term).map((each) => this.compile(each));
    const [start, used] =
      head.kind === "constant" ? callOf(head.symbol, args) : [this.compile(head), 0];
    return args
      .slice(used)
      .reduce((fn, arg) => (frame) => applyValue(fn(frame), arg(frame)), start);
  }
}

// oxlint-disable-next-line no-new-array -- the fastest way to a frame of known size
const emptySlots = (scope: Scope): Frame["slots"] => new Array(scope.size);

function matchAll(matchers: Matcher[], values: readonly Value[], slots: Frame["slots"]): boolean {
  for (let k = 0; k < matchers.length; k++) if (!matchers[k]!(values[k]!, slots)) return false;
  return true;
}

/** A connective that skips the operands it does not need, which is what lets recursion end. */
function shortCircuit(symbol: ConstantSymbol, [p, q, r]: Code[]): [Code, number] | undefined {
  const logic = kernel.logicalSymbols;
  if (symbol === logic.if && p && q && r) {
    return [(frame) => (p(frame) === UNKNOWN ? UNKNOWN : p(frame) ? q(frame) : r(frame)), 3];
  }
  if (!p || !q || ![logic.and, logic.or, logic.implies].includes(symbol)) return undefined;
  const [decisive, negated] = [symbol !== logic.and, symbol === logic.implies];
  const code: Code = (frame) => {
    const given = p(frame);
    const left = negated && given !== UNKNOWN ? !given : given;
    return left === decisive ? decisive : combine(left, q(frame), decisive);
  };
  return [code, 2];
}

/** The call of a constant, and how many of the arguments it uses. */
function callOf(symbol: ConstantSymbol, args: Code[]): [Code, number] {
  const connective = shortCircuit(symbol, args);
  if (connective) return connective;
  const routine = routineFor(symbol);
  const own = args.slice(0, routine.arity);
  const [a, b] = own as [Code, Code];
  if (routine.arity === 1 && a) return [(frame) => routine.run([a(frame)]), 1];
  if (routine.arity === 2 && b) return [(frame) => routine.run([a(frame), b(frame)]), 2];
  return [
    (frame) =>
      curried(
        routine,
        own.map((arg) => arg(frame)),
      ),
    own.length,
  ];
}

const routines = new Map<ConstantSymbol, Routine>();

function routineFor(symbol: ConstantSymbol): Routine {
  return entry(routines, symbol, () => {
    const known = builtIn().get(symbol);
    if (known) return known;
    if (!isConstructor(symbol)) return byEquations(symbol);
    let arity = 0;
    for (let { type } = symbol; type.operator === kernel.functionOperator; type = type.args[1]!) {
      arity++;
    }
    const tag = tagOf(symbol);
    return { arity, run: (fields) => ({ tag, fields }) };
  });
}

/** Uses the statement of the equations, so that nothing has to be proved first. */
function byEquations(symbol: ConstantSymbol): Routine {
  const statement = definitionFor(symbol)?.equations.statement;
  const equations = (statement ? conjunctsOf(statement) : []).flatMap((each) => {
    for (let binder = asForall(each); binder; binder = asForall(each)) each = openFresh(binder)[1];
    const sides = asEquation(each);
    return sides && symbolOf(sides[0]) === symbol ? [sides] : [];
  });
  if (equations.length === 0) return unknown;
  const clauses = lazy(() =>
    equations.map(([left, right]) => {
      const scope = new Scope();
      const matchers = argumentsOf(left).map((each) => scope.matcher(each));
      return { scope, matchers, result: scope.compile(right) };
    }),
  );
  const run = (args: Value[]): Value => {
    if (--workLeft < 0) throw new OutOfWork();
    for (const { scope, matchers, result } of clauses()) {
      const slots = emptySlots(scope);
      if (matchAll(matchers, args, slots)) return result({ outer: undefined, slots });
    }
    return UNKNOWN;
  };
  return { arity: argumentsOf(equations[0]![0]).length, run };
}

/** The terms as one function of values for the variables. Any other variable is unknown. */
export function compileTerms(
  variables: readonly Term[],
  terms: readonly Term[],
): (values: readonly Value[]) => Value[] {
  const scope = new Scope();
  for (const each of variables) scope.bind(each);
  const codes = terms.map((each) => scope.compile(each));
  return (values) => {
    const frame = { outer: undefined, slots: Object.assign(emptySlots(scope), values) };
    return codes.map((code) => code(frame));
  };
}

export function valueOfTerm(term: Term, given: ReadonlyMap<Term, Value> = new Map()): Value {
  return compileTerms([...given.keys()], [term])([...given.values()])[0]!;
}
