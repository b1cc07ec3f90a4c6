import { auto, hol, instance, intro, rewrite } from "../../prover/index.ts";
import { theorem, lists, have } from "../../prover/index.ts";
import { gatesOf } from "../../theories/composition/signals.ts";
import { computes } from "../../theories/link-joint/index.ts";
import { telescope } from "../../theories/telescope/index.ts";
import { oneAheadOf } from "./one-ahead.ts";

const { runsAhead, takesLast } = oneAheadOf(telescope);

/** If the source holds its word, the output is the input, or the input and then the word on offer. */
export const telescopeRunsAhead = runsAhead;

/** The telescope takes a word only when the sink has received that word and is empty again. */
export const telescopeTakesLast = takesLast;

/** The telescope is no FIFO: its first step can deliver a word that it has not accepted. */
export const telescopeIsNoFifo = theorem(
  hol`forall n. !computes (telescope n) (\x. x)`,
  have(
    hol`computes (telescope n) (\x. x) ==> false`,
    rewrite(computes),
    intro(),
    instance("(false, [])", "[([true], [], [], [], [true])]"),
    auto(gatesOf(telescope), lists.isPrefix),
  ),
  auto(),
);
