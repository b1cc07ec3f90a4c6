import { define, defineByMeasure, hol } from "../../prover/index.ts";

/** Euclid's algorithm by subtraction. */
export const gcd = defineByMeasure(
  hol`gcd a b =
    if a = 0 then b
    else if b = 0 then a
    else if a = b then a
    else if a < b then gcd (b - a) a
    else gcd (a - b) b`,
  "a + b",
);

/** One round of the loop. */
export const gcdRound = define(hol`gcdRound (a, b) = if a < b then (b - a, a) else (a - b, b)`);

export const divides = define(hol`divides d a = exists k. a = d * k`);
