// Claims about numbers that come down to claims about bits.
import { auto, cases, congruence, define, hol, induct, theorem, use } from "../../prover/index.ts";
import "../words/bits.ts";

/** How many of the bits are true. */
export const countTrue = define(
  hol`countTrue [] = 0; countTrue (b :: w) = (if b then Suc (countTrue w) else countTrue w)`,
  { unfold: false },
);

/** Compares a count with a numeral, without trying each pattern of the bits. */
export const countsByBits = theorem(
  hol`forall b w n.
    (countTrue [] = n <=> n = 0) &&
    (countTrue (b :: w) = n <=> (if b then n != 0 && countTrue w = n - 1 else countTrue w = n))`,
  cases("b"),
  auto(countTrue),
);

/** The `n + 1` bits of the sum of two `n`-bit words and a carry, column by column. */
define(hol`
  columnSum 0 carry a b = [carry];
  columnSum (Suc n) carry a b =
    (carry <=> (lowBit a <=> lowBit b)) ::
    columnSum n (if lowBit a <=> lowBit b then lowBit a else carry) (tail a) (tail b)`);

const valueOfColumnSum = theorem(
  hol`forall n carry a b.
    value (Suc n) (columnSum n carry a b) = value n a + value n b + digit carry`,
  induct("n"),
  auto(),
);

/** To show that a word is a sum, compare its bits with the columns. */
export const addsByColumns = theorem(
  hol`forall n sum carry a b.
    sum = columnSum n carry a b ==> value (Suc n) sum = value n a + value n b + digit carry`,
  use(valueOfColumnSum, "n", "carry", "a", "b"),
  congruence(),
);
