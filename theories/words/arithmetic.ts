// Generators that compute with the values of words.
import { auto, hol, induct, simplifying, theorem, use } from "../../prover/index.ts";
import { bit, bundle, generator, word } from "../generators/index.ts";
import { forEveryWidth, wordNot } from "./logic.ts";

/** Adds two bits. */
export const halfAdder = generator("half-adder", [], {
  inputs: () => ({ a: bit, b: bit }),
  outputs: () => ({ sum: bit, carry: bit }),
  body: (m, { a, b }) => ({ sum: m.xor(a, b), carry: m.and(a, b) }),
});

/** Adds three bits, with two half adders. */
export const fullAdder = generator("full-adder", [], {
  inputs: () => ({ c: bit, a: bit, b: bit }),
  outputs: () => ({ sum: bit, carry: bit }),
  body(m, { c, a, b }) {
    const first = m.place(halfAdder(), { a, b });
    const second = m.place(halfAdder(), { a: first.sum, b: c });
    return { sum: second.sum, carry: m.or(first.carry, second.carry) };
  },
});

/** Adds two words and a carry, with a full adder for each bit. */
export const rippleAdder = generator("ripple-adder", ["n"], {
  inputs: ({ n }) => ({ carryIn: bit, a: word(n), b: word(n) }),
  outputs: ({ n }) => ({ sum: word(n), carry: bit }),
  zero: (_, { carryIn }) => ({ sum: bundle(), carry: carryIn }),
  step(m, { carryIn, a, b }, { smaller }) {
    const low = m.place(fullAdder(), { c: carryIn, a: a.low, b: b.low });
    const high = m.place(smaller, { carryIn: low.carry, a: a.rest, b: b.rest });
    return { sum: bundle(low.sum, high.sum), carry: high.carry };
  },
});

const total = hol`digit c + value n a + value n b`;
const added = hol`se (rippleAdder n) s (c, a, b)`;

/** The sum and the carry, as one number of `n + 1` bits, are the sum of the operands and the carry in. */
export const adderAdds = theorem(
  hol`forall n s c a b. value n (fst ${added}) + (if snd ${added} then 2 ^ n else 0) = ${total}`,
  induct("n"),
  auto(rippleAdder),
);

/** The carry says whether the sum overflows. */
export const adderOutputs = simplifying(
  theorem(
    hol`forall n s c a b.
      (snd ${added} <=> 2 ^ n <= ${total}) &&
      value n (fst ${added}) = if 2 ^ n <= ${total} then ${total} - 2 ^ n else ${total}`,
    use(adderAdds, "n", "s", "c", "a", "b"),
    auto(),
  ),
);

/** Subtracts `b` from `a` by adding its complement and 1. */
export const subtractor = generator("subtractor", ["n"], {
  inputs: ({ n }) => ({ a: word(n), b: word(n) }),
  outputs: ({ n }) => ({ difference: word(n), noBorrow: bit }),
  body(m, { a, b }, { n }) {
    const inverted = m.place(wordNot(n), { a: b }).y;
    const { sum, carry } = m.place(rippleAdder(n), { carryIn: m.constant(true), a, b: inverted });
    return { difference: sum, noBorrow: carry };
  },
});

/** The difference is `a - b` modulo `2 ^ n`, and the flag says that `b` is at most `a`. */
export const subtractorSubtracts = simplifying(
  theorem(
    hol`forall n s a b.
      (snd (se (subtractor n) s (a, b)) <=> value n b <= value n a) &&
      value n (fst (se (subtractor n) s (a, b))) =
        if value n b <= value n a then value n a - value n b else 2 ^ n + value n a - value n b`,
    auto(subtractor),
  ),
);

/** Whether `a < b`, from the subtractor's borrow. */
export const isLess = generator("is-less", ["n"], {
  inputs: ({ n }) => ({ a: word(n), b: word(n) }),
  outputs: () => ({ less: bit }),
  body: (m, operands, { n }) => ({ less: m.not(m.place(subtractor(n), operands).noBorrow) }),
});

/** Whether two words are equal. */
export const isEqual = generator("is-equal", ["n"], {
  inputs: ({ n }) => ({ a: word(n), b: word(n) }),
  outputs: () => ({ equal: bit }),
  zero: (m) => ({ equal: m.constant(true) }),
  step: (m, { a, b }, { smaller }) => ({
    equal: m.and(m.gate("B-XNOR", a.low, b.low), m.place(smaller, { a: a.rest, b: b.rest }).equal),
  }),
});

/** Whether every bit of a word is 0. */
export const isZero = generator("is-zero", ["n"], {
  inputs: ({ n }) => ({ a: word(n) }),
  outputs: () => ({ zero: bit }),
  zero: (m) => ({ zero: m.constant(true) }),
  step: (m, { a }, { smaller }) => ({
    zero: m.and(m.not(a.low), m.place(smaller, { a: a.rest }).zero),
  }),
});

/** The comparator says whether `a < b`, unsigned. */
export const lessCompares = simplifying(
  theorem(hol`forall n s a b. se (isLess n) s (a, b) <=> value n a < value n b`, auto(isLess)),
);

/** The equality test says whether `a = b`. */
export const equalCompares = forEveryWidth(
  hol`forall n s a b. se (isEqual n) s (a, b) <=> value n a = value n b`,
  isEqual,
);

/** The zero test says whether `a = 0`. */
export const zeroTests = forEveryWidth(
  hol`forall n s a. se (isZero n) s a <=> value n a = 0`,
  isZero,
);

const counting = (name: string, down: boolean) =>
  generator(name, ["n"], {
    inputs: ({ n }) => ({ enable: bit, count: word(n) }),
    outputs: ({ n }) => ({ next: word(n) }),
    zero: () => ({ next: bundle() }),
    step(m, { enable, count }, { smaller }) {
      const low = m.xor(enable, count.low);
      const carry = m.and(enable, down ? low : count.low);
      return { next: bundle(low, m.place(smaller, { enable: carry, count: count.rest }).next) };
    },
  });

/** Adds 1 while enabled. The count is kept outside, in a link or a latch bank. */
export const counterUp = counting("counter-up", false);
/** Subtracts 1 while enabled. */
export const counterDown = counting("counter-down", true);

/** While enabled, the count goes up by one, and wraps round to 0. */
export const counterCountsUp = forEveryWidth(
  hol`forall n s enable c. value n (se (counterUp n) s (enable, c)) =
    if !enable then value n c else if value n c + 1 = 2 ^ n then 0 else value n c + 1`,
  counterUp,
);

/** While enabled, the count goes down by one, and wraps round to the largest word. */
export const counterCountsDown = forEveryWidth(
  hol`forall n s enable c. value n (se (counterDown n) s (enable, c)) =
    if !enable then value n c else if value n c = 0 then 2 ^ n - 1 else value n c - 1`,
  counterDown,
);
