import { define, hol } from "../../prover/index.ts";

/** The sum of two `n`-bit words, without the carry out. */
export const wordSum = define(hol`wordSum n (a, b) = (a + b) mod 2 ^ n`);

/** Their difference, which wraps round below 0. */
export const wordDifference = define(hol`wordDifference n (a, b) = (2 ^ n + a - b) mod 2 ^ n`);
