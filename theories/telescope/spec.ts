import { define, hol } from "../../prover/index.ts";
import "../link-joint/index.ts";

/** What the data wires of a block's sources stand for. */
export const wordOnOffer = define(
  hol`wordOnOffer b (input : bool list * bool list * 'd * bool list * bool list) =
    readIn b (fst (snd (snd input)))`,
  { unfold: true },
);

/** The source behaves as a link: an offer and its word stay until they are taken. */
export const sourceHoldsItsWord = define(hol`
  sourceHoldsItsWord b s i = forall t.
    lowBit (inFull b (s t) (i t)) && !lowBit (inActs b (s t) (i t)) ==>
    lowBit (inFull b (s (Suc t)) (i (Suc t))) && wordOnOffer b (i (Suc t)) = wordOnOffer b (i t)`);
