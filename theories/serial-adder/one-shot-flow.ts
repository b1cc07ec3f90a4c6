// The flow of data in the one-shot adder of Chau et al. (2017), Figure 6, on numbers. It is a step
// in the proofs about gates: our generator follows it, and so does the published netlist.
import { define, hol } from "../../prover/index.ts";
import "../words/index.ts";

/** Each link is a status and a value. `Count` and `Next` hold the number of shifts to come. */
export const flowLinks = hol`(
  (CountFull, Count), (NextFull, Next), (MoreFull, More), (ResultFull, Result),
  (RegAFull, RegA), (RegBFull, RegB), (SumFull, Sum),
  (AFull, A), (BFull, B), (CiFull, Ci), (SFull, S), (CoFull, Co))`;

define(
  hol`linkAfter fill drain given full held =
    (fill || full && !drain, if fill then given else held)`,
  { unfold: true },
);

/** All the joints that can act and whose `go` is on act together. Nothing drains `Result`. */
export const flowStep = define(
  hol`flowStep n go ${flowLinks} =
    let count = go 0 && CountFull && SumFull && !NextFull && !MoreFull && !RegAFull && !RegBFull in
    let again = go 1 && NextFull && MoreFull && More && !CountFull in
    let finish = go 2 && SumFull && MoreFull && !More && !ResultFull in
    let takeA = go 3 && RegAFull && CiFull && !AFull in
    let takeB = go 4 && RegBFull && CiFull && !BFull in
    let store = go 5 && SFull && CiFull && !SumFull in
    let add = go 6 && AFull && BFull && CiFull && !SFull && !CoFull in
    let carry = go 7 && CoFull && !CiFull in
    (linkAfter again count Next CountFull Count,
     linkAfter count again (Count - 1) NextFull Next,
     linkAfter count (again || finish) (1 < Count) MoreFull More,
     linkAfter finish false (Sum + (if Ci then 2 ^ n else 0)) ResultFull Result,
     linkAfter count takeA (RegA div 2) RegAFull RegA,
     linkAfter count takeB (RegB div 2) RegBFull RegB,
     linkAfter store (count || finish) (shiftedDown n S Sum) SumFull Sum,
     linkAfter takeA add (RegA mod 2 = 1) AFull A,
     linkAfter takeB add (RegB mod 2 = 1) BFull B,
     linkAfter carry (add || finish) Co CiFull Ci,
     linkAfter add store (Ci <=> (A <=> B)) SFull S,
     linkAfter add carry (if A <=> B then A else Ci) CoFull Co)`,
  { unfold: false },
);

/** The operands and the carry are loaded, and `n - 1` shifts are to come. */
export const flowStarts = define(
  hol`flowStarts n a b c ${flowLinks} =
    RegAFull && RegA = a && RegBFull && RegB = b && CiFull && (Ci <=> c) &&
    a < 2 ^ n && b < 2 ^ n && Sum < 2 ^ n &&
    NextFull && Suc Next = n && MoreFull && (More <=> 0 < Next) &&
    !CountFull && !ResultFull && !SumFull && !AFull && !BFull && !SFull && !CoFull`,
  { unfold: false },
);

/** What gates may take for granted: the count does not wrap, and the last carry is there. */
export const flowIsOrderly = define(
  hol`flowIsOrderly ${flowLinks} = (CountFull ==> 0 < Count) && (SumFull ==> CiFull)`,
  { unfold: false },
);

/** The result, once there is one. */
export const flowResult = define(
  hol`flowResult ${flowLinks} = if ResultFull then Some Result else None`,
  { unfold: false },
);

/** The links at each time, under the `go` signals of each time. */
export const flowRun = define(hol`
  flowRun n a b c links go =
    flowStarts n a b c (links 0) &&
    forall t. flowIsOrderly (links t) ==> links (Suc t) = flowStep n (go t) (links t)`);
