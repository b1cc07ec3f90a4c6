import { hol, theorem } from "../../prover/index.ts";
import { byBits, loadNetlist } from "../../theories/netlists/index.ts";

const { outputs, next, staysBoolean } = loadNetlist(new URL("flip-flop.de", import.meta.url));

/** The flip-flop shows its second latch while enabled and its first otherwise, never its input. */
export const flipFlopValue = theorem(
  hol`forall first second enable d.
    ${staysBoolean} [first, second] [enable, d] &&
    ${outputs} [first, second] [enable, d] = [if enable then second else first]`,
  byBits(),
);

/** While enabled the first latch takes the input, and otherwise the second takes the first. */
export const flipFlopState = theorem(
  hol`forall first second enable d.
    ${staysBoolean} [first, second] [enable, d] &&
    ${next} [first, second] [enable, d] = (if enable then [d, second] else [first, first])`,
  byBits(),
);
