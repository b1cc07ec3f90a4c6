// Building terms in code: polymorphic constants, and tuples.
import * as kernel from "../../kernel/index.ts";
import type { Constant, Term, Theorem, Type } from "../../kernel/index.ts";
import { fst, snd, unit } from "./pair.ts";
import { underFunction } from "../core/equality.ts";
import { headOf } from "../core/terms.ts";
import { Match } from "../core/match.ts";

const ANY_TYPES = { variables: new Set<Term>(), fixedTypes: new Set<Type>() };

/** A constant applied to arguments, at the type instance that they call for. */
export function call(
  named: Constant | { readonly term: Constant },
  ...args: readonly Term[]
): Term {
  const { symbol } = "term" in named ? named.term : named;
  const match = new Match(ANY_TYPES);
  let rest = symbol.type;
  for (const arg of args) {
    if (rest.operator !== kernel.functionOperator) break;
    match.type(rest.args[0]!, arg.type);
    rest = rest.args[1]!;
  }
  const types = symbol.typeParameters.map((each) => match.types.get(each) ?? each);
  return kernel.apply(kernel.constant(symbol, ...types), ...args);
}

export const unitValue: Term = unit.constants[0]!;

export function asPair(term: Term): [Term, Term] | undefined {
  return kernel.operands(kernel.pairDefinition.constants[0]!.symbol, term);
}

export const first = (pair: Term): Term => asPair(pair)?.[0] ?? call(fst, pair);
export const second = (pair: Term): Term => asPair(pair)?.[1] ?? call(snd, pair);

/** `a = b` for two nests of pairs, given how to show it of the parts where they differ. */
export function equateParts(a: Term, b: Term, equate: (a: Term, b: Term) => Theorem): Theorem {
  if (a === b) return kernel.reflexivity(a);
  const [left, right] = [asPair(a), asPair(b)];
  if (!left || !right) return equate(a, b);
  const halves = left.map((half, k) => equateParts(half, right[k]!, equate));
  return underFunction(headOf(a), ...halves);
}

/** A way to nest any number of things as pairs. None is the unit, and one is itself. */
class Nesting {
  constructor(readonly leftCount: (count: number) => number) {}

  fold<T>(items: readonly T[], none: T, join: (left: T, right: T) => T): T {
    if (items.length <= 1) return items[0] ?? none;
    const half = this.leftCount(items.length);
    return join(
      this.fold(items.slice(0, half), none, join),
      this.fold(items.slice(half), none, join),
    );
  }

  of(items: readonly Term[]): Term {
    return this.fold(items, unitValue, kernel.pair);
  }

  type(types: readonly Type[]): Type {
    return this.fold(types, unit.type, kernel.pairType);
  }

  parts(whole: Term, count: number): Term[] {
    if (count <= 1) return count === 1 ? [whole] : [];
    const half = this.leftCount(count);
    return [...this.parts(first(whole), half), ...this.parts(second(whole), count - half)];
  }
}

/** `(a, b, c, d)`, as formulas write it. */
export const tuple = new Nesting(() => 1);
/** `((a, b), (c, d))`: with many parts, each is only a few steps from the top. */
export const tree = new Nesting((count) => count >> 1);
