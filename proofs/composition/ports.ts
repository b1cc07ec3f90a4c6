// Names for what the fork, the join and the alternating joints show in a run.
import { hol, type Formula } from "../../prover/index.ts";
import "../../theories/composition/index.ts";
import { signalsOf } from "../../theories/composition/signals.ts";

export const [fork, join] = [signalsOf(hol`wordFork n`), signalsOf(hol`wordJoin n`)];
export const branch = signalsOf(hol`alternatingBranch n`);
export const merge = signalsOf(hol`alternatingMerge n`);

/** The turn is in the link from which it is used. Otherwise it is in the other. */
export const turnIsReady = (u: Formula): Formula => hol`fst (fst (s ${u}))`;
export const oneTurn = (u: Formula): Formula => hol`${turnIsReady(u)} != fst (snd (s ${u}))`;
/** The next word passes port 1. */
export const secondsTurn = (u: Formula): Formula =>
  hol`if ${turnIsReady(u)} then snd (fst (s ${u})) else snd (snd (s ${u}))`;
