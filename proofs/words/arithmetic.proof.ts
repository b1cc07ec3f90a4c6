import { congruence, simp, auto, hol, induct, naturals } from "../../prover/index.ts";
import { refine, theorem, use } from "../../prover/index.ts";
import { rippleAdder } from "../../theories/words/index.ts";

/** The adder, subtractor, comparators and counters agree with arithmetic, at every width. */
export {
  adderAdds,
  adderOutputs,
  counterCountsDown,
  counterCountsUp,
  equalCompares,
  lessCompares,
  subtractorSubtracts,
  zeroTests,
} from "../../theories/words/index.ts";

const wrapsOnce = theorem(
  hol`forall r m size. r < size && (r = m || size + r = m) ==> r = m mod size`,
  use(naturals.divisionIsUnique, "m", "size", "0", "r"),
  use(naturals.divisionIsUnique, "m", "size", "1", "r"),
  simp(),
  congruence(),
);

/** The ripple-carry adder adds modulo `2 ^ n`: the theorem of Hunt and Reeber's generator. */
export const adderAddsModulo = theorem(
  hol`forall n s c a b.
    value n (fst (se (rippleAdder n) s (c, a, b))) = (digit c + value n a + value n b) mod 2 ^ n`,
  refine(wrapsOnce),
  auto(),
);

/** The sum has `n` bits and no more. */
export const adderKeepsWidth = theorem(
  hol`forall n s c a b. length (fst (se (rippleAdder n) s (c, a, b))) = n`,
  induct("n"),
  auto(rippleAdder),
);

/** The subtractor subtracts modulo `2 ^ n`. */
export const subtractorSubtractsModulo = theorem(
  hol`forall n s a b.
    value n (fst (se (subtractor n) s (a, b))) = (2 ^ n + value n a - value n b) mod 2 ^ n`,
  refine(wrapsOnce),
  auto(),
);

/** The up counter adds its enable bit modulo `2 ^ n`. */
export const counterCountsUpModulo = theorem(
  hol`forall n s enable c.
    value n (se (counterUp n) s (enable, c)) = (value n c + digit enable) mod 2 ^ n`,
  refine(wrapsOnce),
  auto(),
);

/** The down counter subtracts its enable bit modulo `2 ^ n`. */
export const counterCountsDownModulo = theorem(
  hol`forall n s enable c.
    value n (se (counterDown n) s (enable, c)) = (2 ^ n + value n c - digit enable) mod 2 ^ n`,
  refine(wrapsOnce),
  auto(),
);
