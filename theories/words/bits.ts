// Bit vectors: lists of Booleans, lowest bit first. Each function takes the width, and reads a
// missing bit as 0 like a wire that nothing drives. So no lemma needs a premise about lengths.
import { auto, background, define, hol, induct, simplifying, theorem } from "../../prover/index.ts";
import type { Formula } from "../../prover/index.ts";

export const lowBit = define(hol`lowBit [] = false; lowBit (b :: w) = b`);

/** All but the `k` lowest bits. Unfolding it would take `k` steps, so that is left to the proof. */
export const bitsFrom = define(hol`bitsFrom 0 w = w; bitsFrom (Suc k) w = bitsFrom k (tail w)`, {
  unfold: false,
});
export const bitAt = define(hol`bitAt 0 w = lowBit w; bitAt (Suc k) w = bitAt k (tail w)`);

/** The first `n` bits. */
export const bits = define(hol`bits 0 w = []; bits (Suc n) w = lowBit w :: bits n (tail w)`);

export const digit = define(hol`digit b = if b then 1 else 0`, { unfold: true });

/** The number that the first `n` bits stand for. */
export const value = define(hol`
  value 0 w = 0;
  value (Suc n) w = digit (lowBit w) + 2 * value n (tail w)`);

/** The `n` lowest bits of a number. */
export const toBits = define(hol`
  toBits 0 k = [];
  toBits (Suc n) k = (k mod 2 = 1) :: toBits n (k div 2)`);

const byWidth = (statement: Formula) => theorem(statement, induct("n"), auto());

export const valueIsBounded = background(byWidth(hol`forall n w. value n w < 2 ^ n`));

simplifying(byWidth(hol`forall n w. length (bits n w) = n`));
simplifying(byWidth(hol`forall n k. length (toBits n k) = n`));
simplifying(byWidth(hol`forall n w. value n (bits n w) = value n w`));
simplifying(byWidth(hol`forall n w. bits n (bits n w) = bits n w`));
simplifying(byWidth(hol`forall n. value n [] = 0`));

/** A word is known by its value. */
export const bitsOfValue = byWidth(hol`forall n w. toBits n (value n w) = bits n w`);
export const valueOfBits = byWidth(hol`forall n k. k < 2 ^ n ==> value n (toBits n k) = k`);
