// Generators that treat each bit of a word alike.
import {
  auto,
  define,
  hol,
  induct,
  simplifying,
  theorem,
  type Fact,
  type Formula,
  type Lemma,
} from "../../prover/index.ts";
import { bit, bundle, generator, word } from "../generators/index.ts";
import "./bits.ts";

/** What a generator does, by induction on its width `n`. It becomes a default rule. */
export const forEveryWidth = (statement: Formula, ...facts: Fact[]): Lemma =>
  simplifying(theorem(statement, induct("n"), auto(facts)));

const unary = (name: string, gate: string) =>
  generator(name, ["n"], {
    inputs: ({ n }) => ({ a: word(n) }),
    outputs: ({ n }) => ({ y: word(n) }),
    zero: () => ({ y: bundle() }),
    step: (m, { a }, { smaller }) => ({
      y: bundle(m.gate(gate, a.low), m.place(smaller, { a: a.rest }).y),
    }),
  });

const binary = (name: string, gate: string) =>
  generator(name, ["n"], {
    inputs: ({ n }) => ({ a: word(n), b: word(n) }),
    outputs: ({ n }) => ({ y: word(n) }),
    zero: () => ({ y: bundle() }),
    step: (m, { a, b }, { smaller }) => ({
      y: bundle(m.gate(gate, a.low, b.low), m.place(smaller, { a: a.rest, b: b.rest }).y),
    }),
  });

/** A buffer for each bit. */
export const buffer = unary("buffer", "B-BUF");
/** An inverter for each bit. */
export const wordNot = unary("word-not", "B-NOT");
/** An AND gate for each pair of bits. */
export const wordAnd = binary("word-and", "B-AND");
/** An OR gate for each pair of bits. */
export const wordOr = binary("word-or", "B-OR");
/** An XOR gate for each pair of bits. */
export const wordXor = binary("word-xor", "B-XOR");

/** Picks one of two words. */
export const multiplexer = generator("multiplexer", ["n"], {
  inputs: ({ n }) => ({ select: bit, a: word(n), b: word(n) }),
  outputs: ({ n }) => ({ y: word(n) }),
  zero: () => ({ y: bundle() }),
  step: (m, { select, a, b }, { smaller }) => ({
    y: bundle(
      m.gate("B-IF", select, a.low, b.low),
      m.place(smaller, { select, a: a.rest, b: b.rest }).y,
    ),
  }),
});

/** Transparent latches. The state is the stored word. */
export const latchBank = generator("latch-bank", ["n"], {
  inputs: ({ n }) => ({ enable: bit, d: word(n) }),
  outputs: ({ n }) => ({ q: word(n) }),
  zero: () => ({ q: bundle() }),
  step: (m, { enable, d }, { smaller }) => ({
    q: bundle(m.gate("LATCH", enable, d.low), m.place(smaller, { enable, d: d.rest }).q),
  }),
});

/** A Boolean operation on the `n` lowest binary digits of two numbers. */
export const bitwise = define(hol`
  bitwise op 0 a b = 0;
  bitwise op (Suc n) a b =
    digit (op (a mod 2 = 1) (b mod 2 = 1)) + 2 * bitwise op n (a div 2) (b div 2)`);

/** A buffer passes its word on. */
export const bufferPasses = forEveryWidth(
  hol`forall n s a. value n (se (buffer n) s a) = value n a`,
  buffer,
);

/** Inverting every bit subtracts from the largest word. */
export const notComplements = forEveryWidth(
  hol`forall n s a. value n (se (wordNot n) s a) = 2 ^ n - 1 - value n a`,
  wordNot,
);

const lowDigit = theorem(
  hol`forall b k. (digit b + 2 * k) div 2 = k && ((digit b + 2 * k) mod 2 = 1 <=> b)`,
  auto(),
);

const actsBitwise = (part: typeof wordAnd, op: Formula) =>
  forEveryWidth(
    hol`forall n s a b. value n (se (${part} n) s (a, b)) = bitwise ${op} n (value n a) (value n b)`,
    part,
    lowDigit,
  );

/** The AND gates compute the AND of two numbers' digits. */
export const andIsBitwise = actsBitwise(wordAnd, hol`(&&)`);
/** The OR gates compute the OR of two numbers' digits. */
export const orIsBitwise = actsBitwise(wordOr, hol`(||)`);
/** The XOR gates compute the XOR of two numbers' digits. */
export const xorIsBitwise = actsBitwise(wordXor, hol`\p q : bool. p != q`);

/** A multiplexer shows `a` while `select` is on, else `b`. */
export const multiplexerSelects = forEveryWidth(
  hol`forall n s select a b.
    value n (se (multiplexer n) s (select, a, b)) = if select then value n a else value n b`,
  multiplexer,
);

/** While enabled, a latch bank shows and stores its input. Otherwise it shows and keeps its word. */
export const latchBankStores = forEveryWidth(
  hol`forall n s enable d.
    value n (se (latchBank n) s (enable, d)) = (if enable then value n d else value n s) &&
    value n (de (latchBank n) s (enable, d)) = (if enable then value n d else value n s) &&
    legal (latchBank n) s (enable, d)`,
  latchBank,
);
