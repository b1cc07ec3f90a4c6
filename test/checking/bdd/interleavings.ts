// Small seeded machines with choices, and their state graphs by plain enumeration.
import * as kernel from "../../../kernel/index.ts";
import { seeded } from "../../solvers/formulas.ts";
import { evaluate } from "../random-machines.ts";

const { and, or, not, equal, implies, ifThenElse, allOf } = kernel;

export const named = (prefix, count) =>
  Array.from({ length: count }, (_, k) => kernel.variable(`${prefix}${k}`, kernel.boolType));

export function randomFormula(below, atoms, depth) {
  if (depth === 0) return [not, (atom) => atom][below(2)](atoms[below(atoms.length)]);
  const [a, b, c] = [0, 1, 2].map(() => randomFormula(below, atoms, below(depth)));
  return [and, and, or, equal, implies, ifThenElse][below(6)](a, b, c);
}

/** Each event is `{guard, writes}`, where `writes` maps bits to their next values. */
export function interleaving(bits, initial, events, inputs = []) {
  const choices = named("choice", events.length);
  let none = kernel.truth;
  const rules = choices.map((choice, k) => {
    const rule = implies(choice, and(none, events[k].guard));
    none = and(not(choice), none);
    return rule;
  });
  const next = bits.map((bit) =>
    events.reduce(
      (rest, { writes }, k) =>
        writes.has(bit) ? ifThenElse(choices[k], writes.get(bit), rest) : rest,
      bit,
    ),
  );
  const variables = [...bits, ...inputs, ...choices];
  return { variables, bits, next, initial, allowed: allOf(rules), choices };
}

/** Unless it is `plain`, it may have another input, move without a choice, or have to choose. */
export function randomInterleaving(seed, plain = false) {
  const below = seeded(seed);
  const bits = named("s", 3 + below(4));
  const inputs = named("i", plain ? 0 : below(2));
  const formula = (depth) => randomFormula(below, [...bits, ...inputs], below(depth + 1));
  const events = Array.from({ length: 1 + below(7) }, () => {
    const written = Array.from({ length: below(3) + 1 }, () => bits[below(bits.length)]);
    const value = (bit) => [not(bit), not(bit), kernel.truth, kernel.falsity, formula(2)][below(5)];
    return { guard: formula(2), writes: new Map(written.map((bit) => [bit, value(bit)])) };
  });
  const cube = bits.filter(() => below(12)).map((bit) => (below(3) ? not(bit) : bit));
  const machine = interleaving(bits, allOf(cube), events, inputs);
  if (!plain && below(5) === 0) machine.next[0] = equal(machine.next[0], bits[1]);
  if (!plain && below(5) === 0) machine.allowed = and(machine.allowed, machine.choices.reduce(or));
  return { machine, enabled: events.map(({ guard }) => guard), below };
}

/** States are numbers, with a binary digit for each bit. */
export function stateGraph({ variables, bits, next, initial, allowed, choices = [] }) {
  const free = variables.filter((each) => !choices.includes(each));
  const valuesOf = (word) => new Map(free.map((atom, k) => [atom, ((word >> k) & 1) === 1]));
  const numberOf = (terms, step) =>
    terms.reduce((word, t, k) => word | (evaluate(t, step) << k), 0);
  const stepsFrom = (state) =>
    Array.from({ length: 1 << (free.length - bits.length) }, (_, k) => state | (k << bits.length))
      .flatMap((word) => [undefined, ...choices].map((choice) => valuesOf(word).set(choice, true)))
      .filter((step) => evaluate(allowed, step));
  const distancesFrom = (starts) => {
    const distances = new Map(starts.map((state) => [state, 0]));
    for (const [state, distance] of distances) {
      for (const target of stepsFrom(state).map((step) => numberOf(next, step))) {
        if (!distances.has(target)) distances.set(target, distance + 1);
      }
    }
    return distances;
  };
  const all = Array.from({ length: 1 << bits.length }, (_, state) => state);
  const distances = distancesFrom(all.filter((state) => evaluate(initial, valuesOf(state))));
  return { distances, distancesFrom, stepsFrom, valuesOf, stateOf: (step) => numberOf(bits, step) };
}

/** A ring of Muller C-elements, of which every third starts high. */
export function mullerRing(length) {
  const bits = named("c", length);
  const events = bits.map((bit, k) => {
    const [left, right] = [bits.at(k - 1), bits[(k + 1) % length]];
    const guard = and(not(equal(left, bit)), equal(right, bit));
    return { guard, writes: new Map([[bit, not(bit)]]) };
  });
  const initial = allOf(bits.map((bit, k) => (k % 3 ? not(bit) : bit)));
  return {
    machine: interleaving(bits, initial, events),
    enabled: events.map(({ guard }) => guard),
  };
}
