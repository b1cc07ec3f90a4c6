// Shifting a word towards its lowest bit, and what a register holds after many shifts.
import { arith, auto, cases, define, have, hol, induct, intro } from "../../prover/index.ts";
import {
  congruence,
  instance,
  naturals,
  simplifying,
  steps,
  theorem,
  use,
} from "../../prover/index.ts";
import { bit, bundle, generator, word } from "../generators/index.ts";
import { forEveryWidth } from "./logic.ts";

/** The `n`-bit number `w` without its lowest bit, and with `top` as its highest. */
export const shiftedDown = define(
  hol`shiftedDown n top w = (w + (if top then 2 ^ n else 0)) div 2`,
);

/** Wiring alone: `top` comes in at the high end, and `out` leaves at the low end. */
export const shifter = generator("shifter", ["n"], {
  inputs: ({ n }) => ({ top: bit, a: word(n) }),
  outputs: ({ n }) => ({ y: word(n), out: bit }),
  zero: (_, { top }) => ({ y: bundle(), out: top }),
  step(m, { top, a }, { smaller }) {
    const high = m.place(smaller, { top, a: a.rest });
    return { y: bundle(high.out, high.y), out: a.low };
  },
});

const shift = hol`se (shifter n) s (top, a)`;
const shifterKeepsBits = theorem(
  hol`forall n s top a.
    digit (snd ${shift}) + 2 * value n (fst ${shift}) = value n a + (if top then 2 ^ n else 0)`,
  induct("n"),
  auto(shifter),
);

/** A shifter halves its word, and shows the bit that is lost. */
export const shifterShifts = simplifying(
  theorem(
    hol`forall n s top a. value n (fst ${shift}) = shiftedDown n top (value n a) &&
      (snd ${shift} <=> (value n a + (if top then 2 ^ n else 0)) mod 2 = 1)`,
    use(shifterKeepsBits, "n", "s", "top", "a"),
    auto(shiftedDown),
  ),
);

/** Flip-flops. The state is the stored word. */
export const flipFlopBank = generator("flip-flop-bank", ["n"], {
  inputs: ({ n }) => ({ enable: bit, d: word(n) }),
  outputs: ({ n }) => ({ q: word(n) }),
  zero: () => ({ q: bundle() }),
  step: (m, { enable, d }, { smaller }) => ({
    q: bundle(m.gate("FF", enable, d.low), m.place(smaller, { enable, d: d.rest }).q),
  }),
});

/** A flip-flop bank shows its word, and while enabled stores its input. */
export const flipFlopBankStores = forEveryWidth(
  hol`forall n s enable d.
    value n (se (flipFlopBank n) s (enable, d)) = value n s &&
    value n (de (flipFlopBank n) s (enable, d)) = (if enable then value n d else value n s) &&
    legal (flipFlopBank n) s (enable, d)`,
  flipFlopBank,
);

/** An `n`-bit register that held `w`, once the `count` lowest bits of `x` are shifted in. */
export const shiftedIn = define(
  hol`
  shiftedIn n 0 w x = w;
  shiftedIn n (Suc count) w x = shiftedIn n count (shiftedDown n (x mod 2 = 1) w) (x div 2)`,
  { unfold: false },
);

/** What is left of `x` after `count` shifts. */
export const shiftedOut = define(
  hol`
  shiftedOut 0 x = x; shiftedOut (Suc count) x = shiftedOut count (x div 2)`,
  { unfold: false },
);

simplifying(
  theorem(
    hol`forall n w x.
      shiftedIn n 0 w x = w && shiftedOut 0 x = x && shiftedDown n false w = w div 2`,
    auto(shiftedIn, shiftedOut, shiftedDown),
  ),
);

/** One shift takes the lowest bit of what is still to come. */
export const shiftsOnce = theorem(
  hol`forall n count b w x. 0 < count ==>
    shiftedIn n (count - 1) (shiftedDown n b w) x = shiftedIn n count w (digit b + 2 * x)`,
  cases("count"),
  auto(shiftedIn),
);

// The `kept` bits `high` at the top stay in the register; the `count` bits `low` fall out of it.
const shiftsKeepBits = theorem(
  hol`forall count kept low high x. low < 2 ^ count ==> high < 2 ^ kept ==>
    shiftedIn (count + kept) count (low + 2 ^ count * high) x < 2 ^ (count + kept) &&
    shiftedIn (count + kept) count (low + 2 ^ count * high) x +
      2 ^ (count + kept) * shiftedOut count x = high + 2 ^ kept * x`,
  induct("count"),
  [
    auto(),
    steps(
      intro(),
      use(naturals.powerOfSum, "2", "count", "kept"),
      have(
        "2 ^ kept * x = 2 ^ kept * (2 * (x div 2) + x mod 2)",
        have("2 * (x div 2) + x mod 2 = x", arith()),
        congruence(),
      ),
      cases("x mod 2 = 1"),
      [
        steps(instance("Suc kept", "low div 2", "high + 2 ^ kept", "x div 2")),
        steps(have("x mod 2 = 0", arith()), instance("Suc kept", "low div 2", "high", "x div 2")),
      ],
      auto(shiftedDown, shiftedIn, shiftedOut),
    ),
  ],
);

/** After `n` shifts the register holds the low bits of `x`, whatever it held before. */
export const shiftsSplit = theorem(
  hol`forall n w x. w < 2 ^ n ==>
    shiftedIn n n w x = x mod 2 ^ n && shiftedIn n n w x + 2 ^ n * shiftedOut n x = x`,
  use(shiftsKeepBits, "n", "0", "w", "0", "x"),
  use(naturals.divisionIsUnique, "x", "2 ^ n", "shiftedOut n x", "shiftedIn n n w x"),
  auto(),
);

/** Each shift halves what is left outside the register. */
export const shiftsOutOnce = theorem(
  hol`forall count x. 0 < count ==> shiftedOut count x = shiftedOut (count - 1) (x div 2)`,
  cases("count"),
  auto(shiftedOut),
);

/** As many shifts as a word has bits leave nothing of it. */
export const shiftsOutAll = theorem(
  hol`forall n x. x < 2 ^ n ==> shiftedOut n x = 0`,
  induct("n"),
  [auto(), steps(intro(), instance("x div 2"), auto(shiftedOut))],
);
