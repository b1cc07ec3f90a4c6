// The argument for a merge that keeps a tie, a grant and a choice in links Arb and Buffer.
import { arith, auto, cases, have, hol, intro, refine, theorem } from "../../prover/index.ts";
import { type Lemma } from "../../prover/index.ts";
import * as blocks from "../../theories/link-joint/index.ts";
import { unclogsBy } from "./arbiters.ts";

export function fairnessOf(merge: blocks.Model<["n"]>): { unclogs: Lemma; overtaking: Lemma } {
  const onLinks = (name: string, formula: string) =>
    blocks.defineOnLinks(`${merge.term.symbol.name}.${name}`, merge, formula);
  const memory = "(if Arb.full then Arb.data else Buffer.data)";
  const oneToken = onLinks("oneToken", "Arb.full != Buffer.full");
  const stage = onLinks("stage", "digit Buffer.full");
  const tie = onLinks("tie", `fst ${memory}`);
  const granted = onLinks("granted", `fst (snd ${memory})`);
  const chosen = onLinks("chosen", `snd (snd ${memory})`);
  const links = [oneToken, stage, tie, granted, chosen];

  // A granted source is waiting, and after a tie so is the other.
  const grantsWait = hol`\x p q. ${oneToken} n x &&
    (${granted} n x ==> (if ${chosen} n x then q else p) && (${tie} n x ==> p && q))`;
  const stepsToServe = hol`\x. ${stage} n x + (if ${granted} n x then 0 else 2)`;
  // How often the other source can still be served before source `k` is.
  const turnsAhead = hol`\x. if !${granted} n x then 1
    else if ${chosen} n x <=> k = 1 then 0 else if ${tie} n x then 1 else 2`;

  return {
    unclogs: unclogsBy(merge, [grantsWait, stepsToServe, hol`${stage} n`], links),
    overtaking: theorem(
      hol`forall n k other. k + other = 1 ==> overtakenAtMost 2 (${merge} n) k other`,
      intro(),
      refine(blocks.budgetBoundsOvertaking, hol`${oneToken} n`, turnsAhead),
      have("k = 0 && other = 1 || k = 1 && other = 0", arith()),
      cases("k = 0"),
      auto(blocks.stepMeaning(merge), links),
    ),
  };
}
