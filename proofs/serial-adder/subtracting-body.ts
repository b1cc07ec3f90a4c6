// The argument for the GCD body, which knows its subtractor by contract alone.
import { auto, hol, naturals, theorem, use } from "../../prover/index.ts";
import { byRanking } from "../../theories/link-joint/index.ts";

const nothingWraps = theorem(
  hol`forall n a b. b <= a ==> a < 2 ^ n ==> (2 ^ n + a - b) mod 2 ^ n = a - b`,
  use(naturals.divisionIsUnique, "2 ^ n + a - b", "2 ^ n", "1", "a - b"),
  auto(),
);

const differences = hol`Difference.words ++ subtract.words ++ map (\(a, b). a - b) Ordered.words`;

/** The operands are in order on their way in, so the difference is the true one. */
export const onePairInside = byRanking(
  {
    invariant: hol`length ${differences} = digit Smaller.full &&
        (Ordered.full ==> snd Ordered.data <= fst Ordered.data)`,
    pending: hol`map (\difference. (difference, Smaller.data)) ${differences}`,
    rank: hol`2 * digit Ordered.full + length subtract.words`,
  },
  nothingWraps,
);
