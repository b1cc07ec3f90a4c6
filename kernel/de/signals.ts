// DE's four values, on two rails of abstract Booleans, and the gates' functions on them.

/** Booleans of any kind: bits for simulation, terms for theorems. */
export interface Booleans<B> {
  readonly true: B;
  readonly false: B;
  not(a: B): B;
  and(a: B, b: B): B;
  or(a: B, b: B): B;
  choose(condition: B, then: B, otherwise: B): B;
}

/** When `known` holds the signal is `value`. Otherwise it is z if `value` holds, and x if not. */
export interface Signal<B> {
  readonly known: B;
  readonly value: B;
}

export type Gate = <B>(on: Booleans<B>, ...inputs: Signal<B>[]) => Signal<B>;
type Test = <B>(on: Booleans<B>, signal: Signal<B>) => B;

const isOne: Test = (on, a) => on.and(a.known, a.value);
export const isZero: Test = (on, a) => on.and(a.known, on.not(a.value));
const isFloating: Test = (on, a) => on.and(on.not(a.known), a.value);

export const one: Gate = (on) => ({ known: on.true, value: on.true });
export const zero: Gate = (on) => ({ known: on.true, value: on.false });
const unknown: Gate = (on) => ({ known: on.false, value: on.false });
const floating: Gate = (on) => ({ known: on.false, value: on.true });

/** One signal or the other, unchanged. */
export function select<B>(on: Booleans<B>, condition: B, a: Signal<B>, b: Signal<B>): Signal<B> {
  return {
    known: on.choose(condition, a.known, b.known),
    value: on.choose(condition, a.value, b.value),
  };
}

export const wire: Gate = (_, a) => a;
export const buffer: Gate = (on, a) => ({ known: a.known, value: isOne(on, a) });
export const not: Gate = (on, a) => ({ known: a.known, value: isZero(on, a) });
export const bool: Gate = (on, a) => ({ known: on.true, value: on.not(isZero(on, a)) });

export const and: Gate = (on, ...inputs) =>
  inputs.reduceRight((b, a) => ({
    known: on.or(on.and(a.known, b.known), on.or(isZero(on, a), isZero(on, b))),
    value: on.and(isOne(on, a), isOne(on, b)),
  }));

export const or: Gate = (on, ...inputs) =>
  inputs.reduceRight((b, a) => {
    const value = on.or(isOne(on, a), isOne(on, b));
    return { known: on.or(on.and(a.known, b.known), value), value };
  });

export const nand: Gate = (on, ...inputs) => not(on, and(on, ...inputs));
export const nor: Gate = (on, ...inputs) => not(on, or(on, ...inputs));

/** An unknown condition gives x, even when both branches agree. */
export const branch: Gate = (on, c, a, b) =>
  select(on, c.known, select(on, c.value, buffer(on, a), buffer(on, b)), unknown(on));

export const xor: Gate = (on, a, b) => branch(on, a, not(on, b), b);
export const xnor: Gate = (on, a, b) => branch(on, a, b, not(on, b));

export const triState: Gate = (on, enable, a) =>
  select(on, enable.known, select(on, enable.value, buffer(on, a), floating(on)), unknown(on));

export const resolve: Gate = (on, a, b) => {
  const sameKnown = on.choose(a.known, b.known, on.not(b.known));
  const same = on.and(sameKnown, on.choose(a.value, b.value, on.not(b.value)));
  const clash = select(on, isFloating(on, a), b, unknown(on));
  return select(on, on.or(same, isFloating(on, b)), a, clash);
};

export const pullUp: Gate = (on, a) => select(on, isFloating(on, a), one(on), a);

export const linkStatus: Gate = (on, fill, drain, full) =>
  branch(on, fill, branch(on, drain, unknown(on), one(on)), branch(on, drain, zero(on), full));
