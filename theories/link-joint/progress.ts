// Fair runs of a block, what progress means, and the contract from which it follows.
import { define, hol } from "../../prover/index.ts";
import "./contracts.ts";

/** The words that source `k` has handed over before time `t` of a run, and those given to sink `k`. */
export const acceptedBy = define(hol`
  acceptedBy b k s i 0 = [];
  acceptedBy b k s i (Suc t) = acceptedBy b k s i t ++ accepted b k (s t) (i t)`);
export const deliveredBy = define(hol`
  deliveredBy b k s i 0 = [];
  deliveredBy b k s i (Suc t) = deliveredBy b k s i t ++ delivered b k (s t) (i t)`);

export const goBits = define(
  hol`goBits (i : bool list * bool list * 'd * bool list * bool list) = snd (snd (snd (snd i)))`,
  { unfold: true },
);

/** Weak fairness: every `go` is on infinitely often. */
export const goesOften = define(hol`
  goesOften b i = forall k. k < goCount b ==> often (\t. bitAt k (goBits (i t)))`);

/** An offer stays until it is taken. Room stays until it is filled, and a full sink is drained. */
export const linksAround = define(hol`
  linksAround b s i =
    (forall k t. k < sourceCount b ==>
      bitAt k (inFull b (s t) (i t)) && !bitAt k (inActs b (s t) (i t)) ==>
      bitAt k (inFull b (s (Suc t)) (i (Suc t)))) &&
    (forall k t. k < sinkCount b ==>
      !bitAt k (outFull b (s t) (i t)) && !bitAt k (outActs b (s t) (i t)) ==>
      !bitAt k (outFull b (s (Suc t)) (i (Suc t)))) &&
    (forall k. k < sinkCount b ==> often (\t. !bitAt k (outFull b (s t) (i t))))`);

/** A run from reset with fair `go` bits, between links or, for a complex link, with a taker. */
export const fairRun = define(hol`
  fairRun b s i =
    run (machineOf b) (environment b) s i && goesOften b i &&
    if isLink b
    then often (\t. lowBit (outFull b (s t) (i t)) ==> lowBit (outActs b (s t) (i t)))
    else linksAround b s i`);

/**
 * On every fair run, every word accepted is answered by one delivered, and every offer is accepted.
 * A complex link gets no offers; it is ready for a word again and again.
 */
export const progresses = define(hol`
  progresses b = forall s i t. fairRun b s i ==>
    (exists u. t <= u && length (acceptedBy b 0 s i t) <= length (deliveredBy b 0 s i u)) &&
    (lowBit (inFull b (s t) (i t)) ==> exists u. t <= u &&
      if isLink b then !lowBit (inFull b (s u) (i u)) else lowBit (inActs b (s u) (i u)))`);

/** No word passes either port in this step. */
export const quiet = define(hol`quiet b s i = !lowBit (inActs b s i) && !lowBit (outActs b s i)`);

/** The block holds words only while its output is in the way. Otherwise it keeps none waiting. */
export const unstuck = define(hol`
  unstuck b pending blocked s i =
    (lowBit (outFull b s i) <=> blocked) && (blocked <=> pending s != []) &&
    (!blocked ==> !lowBit (inFull b s i))`);

/** Once its ports stay quiet, and a joint's sink has room, the block ends up unstuck. */
export const settles = define(hol`
  settles b pending = forall s i offered.
    run (machineOf b) (environment b) s i ==> goesOften b i ==>
    finally (\t. quiet b (s t) (i t) &&
      (!isLink b ==> (lowBit (inFull b (s t) (i t)) <=> offered) && !lowBit (outFull b (s t) (i t)))) ==>
    exists blocked. finally (\t. unstuck b pending blocked (s t) (i t))`);

/** The full contract of a block with one source and one sink: what it computes, and that it does. */
export const flows = define(hol`
  flows b f = exists inv pending capacity.
    extracts b f inv pending && settles b pending &&
    (forall s. inv s ==> length (pending s) <= capacity) && sourceCount b = 1 && sinkCount b = 1`);
