import { auto, hol, theorem } from "../../prover/index.ts";
import { byBits, loadNetlist } from "../../theories/netlists/index.ts";
import { digit, value } from "../../theories/words/bits.ts";

const { outputs, next, staysBoolean } = loadNetlist(new URL("full-adder.de", import.meta.url));

/** The sum is 1 when an odd number of the inputs are, and the carry when at least two are. */
export const fullAdderValue = theorem(
  hol`forall c a b.
    ${staysBoolean} [] [c, a, b] &&
    ${outputs} [] [c, a, b] = [(a != b) != c, a && b || a && c || b && c]`,
  byBits(),
);

/** The full adder keeps no state. */
export const fullAdderState = theorem(
  hol`forall c a b. ${staysBoolean} [] [c, a, b] && ${next} [] [c, a, b] = []`,
  byBits(),
);

/** Read as a two-bit number, the outputs are the sum of the three inputs. */
export const fullAdderAdds = theorem(
  hol`forall c a b.
    ${staysBoolean} [] [c, a, b] &&
    ${value} 2 (${outputs} [] [c, a, b]) = ${digit} a + ${digit} b + ${digit} c`,
  auto(fullAdderValue),
);
