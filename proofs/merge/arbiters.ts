// The arguments for a merge that holds no word, whatever the shape of its words.
import { auto, hol, refine, rewrite, split, steps, theorem, use } from "../../prover/index.ts";
import type { Fact, FormulaLike, Lemma } from "../../prover/index.ts";
import { stepMeaning, useHistories, type Model } from "../../theories/link-joint/index.ts";
import * as merges from "../../theories/merge/index.ts";

type Merge = Model<["n"]>;
const inOrder = "interleaving in0.history in1.history out.history";

export const holdsNothing = (merge: Merge): Lemma =>
  theorem(
    hol`forall n. arbitration (${merge} n) (\x. x) (\x. x) (\s. true) (\s. []) (\s. []) (\s. [])`,
    rewrite(merges.arbitration),
    split(),
    [auto(), auto(), steps(useHistories(inOrder, merges.interleavingExtends), auto())],
  );

/** For a merge that delivers each word in the step that takes it. */
export const arbitratesAtOnce = (merge: Merge): Lemma =>
  theorem(
    hol`forall n. arbitrates (${merge} n) (\x. x) (\x. x)`,
    use(holdsNothing(merge), "n"),
    auto(merges.arbitrates),
  );

export const passesWordsAtOnce = (merge: Merge): Lemma =>
  theorem(hol`forall n. passesAtOnce (${merge} n)`, auto(merges.passesAtOnce, stepMeaning(merge)));

/** The ranking of a merge whose one `go` bit serves a waiting source at once. */
const atOnce = [hol`\x p q. true`, hol`\x. 0`, hol`\x. 0`];

/** For such a merge. The ranking is `good`, `rank` and `helper` of `ranksOffers`. */
export const unclogsBy = (merge: Merge, ranking: FormulaLike[] = atOnce, ...facts: Fact[]): Lemma =>
  theorem(hol`forall n. unclogs (${merge} n)`, refine(merges.rankedMergeUnclogs, ...ranking), [
    auto(passesWordsAtOnce(merge)),
    auto(merges.ranksOffers, stepMeaning(merge), facts),
  ]);
