// The argument that the adder and the subtractor share. A round adds one bit.
import { hol } from "../../prover/index.ts";
import { fullAdder, valueOfBits } from "../../theories/words/index.ts";
import { shiftsOnce, shiftsSplit } from "../../theories/words/shift.ts";

const idle = hol`Done.full && Done.data`;
const rounds = hol`if Count.full then Count.data else Suc NewCount.data`;

/** Each ring holds one word, and one token goes from `Done` to `Ci`, `S`, `NewSum` and back. */
const invariant = hol`
  RegA.full != RestA.full && RegB.full != RestB.full && Ci.full != Co.full &&
  Sum.full != NewSum.full && Count.full != NewCount.full && Width.full && Width.data = n &&
  (if Done.full then !Ci.full && !S.full && !NewSum.full
   else if Ci.full then !S.full && !NewSum.full else S.full != NewSum.full) &&
  (if Ci.full then RegA.full != A.full && RegB.full != B.full
   else !RegA.full && !A.full && !RegB.full && !B.full) &&
  (Count.full ==> 0 < Count.data) && (${idle} ==> ${rounds} = n) &&
  (Sum.full ==> Sum.data < 2 ^ n)`;

/** The number whose bits have yet to reach the sum register. */
const unsent = hol`
  let a = if RegA.full then RegA.data else digit A.data + 2 * RestA.data in
  let b = if RegB.full then RegB.data else digit B.data + 2 * RestB.data in
  let higher = RestA.data + RestB.data + digit Co.data in
  if Ci.full then a + b + digit Ci.data else if S.full then digit S.data + 2 * higher else higher`;

const pending = hol`
  if ${idle} then []
  else [shiftedIn n (if NewSum.full then ${rounds} - 1 else ${rounds})
    (if NewSum.full then NewSum.data else Sum.data) ${unsent}]`;

/** Seven actions a round, less those that this round has had. */
const rank = hol`
  7 * ${rounds} + digit Count.full + digit RegA.full + digit RegB.full +
  (if Done.full then 5 else if Ci.full then 2 else digit S.full)`;

export const bitByBit = { invariant, pending, rank };
export const roundFacts = [fullAdder, shiftsOnce, shiftsSplit, valueOfBits];
