// The serial adder and subtractor. A link cannot be drained and filled at once, so each register
// is a ring of two links: one joint shifts or counts, and another brings the word back.
import { bit, pair, word, type Size } from "../generators/index.ts";
import type { Bit, Wire, Word } from "../generators/index.ts";
import { linkJoint } from "../link-joint/index.ts";
import type { Model, ModelBuilder, Readable, Writable } from "../link-joint/index.ts";
import { counterDown, fullAdder, isZero, shifter, wordNot } from "../words/index.ts";

/** Parallel in, serial out: sends the lowest bit of `Reg` on, and leaves the others in `Rest`. */
function operandRegister(c: ModelBuilder, name: string, n: Size) {
  const whole = c.link(`Reg${name}`, word(n));
  const rest = c.link(`Rest${name}`, word(n), { holding: 0 });
  const low = c.link(name, bit);
  const { y, out } = c.place(shifter(n), { top: c.constant(false), a: whole.data });
  c.joint(`shift${name}`, { drain: [whole], fill: [rest.with(y), low.with(out)] });
  return { whole, rest, low };
}

/** Serial in, parallel out: gives each `n` bits as a word, and tells `Done` of every bit. */
function sumRegister(c: ModelBuilder, n: Size, k: Size, from: Readable<Bit>, to: Writable<Word>) {
  const [sum, newSum] = [c.link("Sum", word(n), { holding: 0 }), c.link("NewSum", word(n))];
  const [count, newCount] = [c.link("Count", word(k), { holding: n }), c.link("NewCount", word(k))];
  const width = c.link("Width", word(k), { holding: n });
  const done = c.link("Done", bit, { holding: true });
  const { y } = c.place(shifter(n), { top: from.data, a: sum.data });
  c.joint("shiftSum", { drain: [from, sum], fill: [newSum.with(y)] });
  const { next } = c.place(counterDown(k), { enable: c.constant(true), count: count.data });
  c.joint("count", { drain: [count], fill: [newCount.with(next)] });

  const last = c.place(isZero(k), { a: newCount.data }).zero;
  const [drain, refill] = [
    [newSum, newCount],
    [sum.with(newSum.data), done.with(last)],
  ];
  c.joint(
    "unload",
    { name: "continue", when: c.not(last), drain, fill: [...refill, count.with(newCount.data)] },
    {
      name: "deliver",
      when: last,
      drain,
      keep: [width],
      fill: [...refill, count.with(width.data), to.with(newSum.data)],
    },
  );
  return done;
}

/** What a serial unit adds to its first operand: a word made from the second, and a carry. */
export type Addend = (c: ModelBuilder, b: Wire<Word>) => [Wire<Word>, carry: boolean];

/** A complex joint that adds `n`-bit words with one full adder, counting in `k` bits. */
export const serialUnit = (name: string, addend: Addend): Model<["n", "k"]> =>
  linkJoint(
    name,
    ["n", "k"],
    (c, { n, k }) => {
      const [input, output] = [c.source(pair(word(n), word(n))), c.sink(word(n))];
      const [a, b] = [operandRegister(c, "A", n), operandRegister(c, "B", n)];
      const [ci, s] = c.links(["Ci", "S"], bit);
      const co = c.link("Co", bit, { holding: false });
      const { sum, carry } = c.place(fullAdder(), { c: ci.data, a: a.low.data, b: b.low.data });
      c.joint("add", { drain: [a.low, b.low, ci], fill: [s.with(sum), co.with(carry)] });
      const done = sumRegister(c, n, k, s, output);

      const [second, carryIn] = addend(c, input.data.second);
      const drain = [done, a.rest, b.rest, co];
      const load = (x: Wire<Word>, y: Wire<Word>, z: Wire<Bit>) => [
        a.whole.with(x),
        b.whole.with(y),
        ci.with(z),
      ];
      c.joint(
        "load",
        {
          name: "next bit",
          when: c.not(done.data),
          drain,
          fill: load(a.rest.data, b.rest.data, co.data),
        },
        {
          name: "accept",
          when: done.data,
          drain: [...drain, input],
          fill: load(input.data.first, second, c.constant(carryIn)),
        },
      );
    },
    { operands: true },
  );

export const serialAdder = serialUnit("serial-adder", (_, b) => [b, false]);

/** Adds the two's complement of the second operand. */
export const serialSubtractor = serialUnit("serial-subtractor", (c, b) => [
  c.place(wordNot(b.shape.size), { a: b }).y,
  true,
]);
