// Small seeded machines, and their verdicts by plain enumeration.
import * as kernel from "../../kernel/index.ts";

export const named = (prefix, count) =>
  Array.from({ length: count }, (_, k) => kernel.variable(`${prefix}${k}`, kernel.boolType));

export function randomMachine(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const below = (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return (state >>> 12) % count;
  };
  const pick = (items) => items[below(items.length)];
  const signed = (term) => (below(2) ? term : kernel.not(term));
  const formula = (atoms, depth) => {
    if (depth === 0) return below(30) ? signed(pick(atoms)) : signed(kernel.truth);
    const [a, b, c] = [0, 1, 2].map(() => formula(atoms, below(depth)));
    const { and, or, equal, implies, ifThenElse } = kernel;
    return pick([and, and, or, equal, implies, ifThenElse])(a, b, c);
  };
  const bits = named("s", 3 + below(4));
  const inputs = named("i", 1 + below(2));
  const variables = [...bits, ...inputs];
  const next = [];
  for (const [k, bit] of bits.entries()) {
    // Counters make long runs, and copies make signals to merge.
    const counting = kernel.equal(bit, kernel.not(kernel.allOf([inputs[0], ...bits.slice(0, k)])));
    const copy = next.at(-1) ?? bit;
    next.push(pick([counting, counting, copy, formula(variables, 2), formula(variables, 3)]));
  }
  const cube = bits.filter(() => below(10)).map((bit) => (below(5) ? kernel.not(bit) : bit));
  const initial = kernel.allOf(below(4) ? cube : [...cube.slice(2), formula(bits, 2)]);
  const allowed = below(2) ? kernel.truth : kernel.or(formula(variables, 2), formula(variables, 1));
  const property = kernel.not(kernel.allOf([0, 1, 2].map(() => formula(variables, below(2)))));
  return { machine: { variables, bits, next, initial, allowed }, property };
}

/** An atom that has no value is false. */
export function evaluate(term, values) {
  const [connective, operands] = kernel.splitConnective(term);
  if (!connective) return term === kernel.truth || (values.get(term) ?? false);
  const [a, b, c] = operands.map((operand) => evaluate(operand, values));
  return { not: !a, and: a && b, or: a || b, implies: !a || b, equal: a === b, if: a ? b : c }[
    connective
  ];
}

/** The number of steps in a shortest run that breaks the property, if there is one. */
export function shortestFailure({ variables, bits, next, initial, allowed }, property) {
  const stepsFrom = (state) =>
    Array.from({ length: 1 << (variables.length - bits.length) }, (_, input) => {
      const word = state | (input << bits.length);
      return new Map(variables.map((variable, k) => [variable, ((word >> k) & 1) === 1]));
    });
  const states = Array.from({ length: 1 << bits.length }, (_, state) => state);
  let steps = states.flatMap(stepsFrom).filter((step) => evaluate(initial, step));
  const seen = new Set();
  for (let length = 1; steps.length > 0; length++) {
    steps = steps.filter((step) => evaluate(allowed, step));
    if (steps.some((step) => !evaluate(property, step))) return length;
    steps = steps
      .map((step) => next.reduce((word, each, k) => word | (evaluate(each, step) << k), 0))
      .filter((state) => !seen.has(state) && seen.add(state))
      .flatMap(stepsFrom);
  }
  return undefined;
}

export function isCounterexample({ bits, next, initial, allowed }, property, run) {
  const follows = (step, before) =>
    bits.every((bit, k) => step.get(bit) === evaluate(next[k], before));
  return (
    run.every((step, k) => (k === 0 ? evaluate(initial, step) : follows(step, run[k - 1]))) &&
    run.every((step) => evaluate(allowed, step)) &&
    !evaluate(property, run.at(-1))
  );
}
