import { arith, auto, hol, intro, refine, rewrite, theorem, witness } from "../../prover/index.ts";
import * as blocks from "../../theories/link-joint/index.ts";
import { timeGoesOn } from "../../theories/link-joint/liveness/resting.ts";
import { often, run } from "../../theories/machines/index.ts";
import { arbitratesInterleaves, simpleMerge } from "../../theories/merge/index.ts";
import { arbitratesAtOnce, unclogsBy } from "./arbiters.ts";

/** The simple merge can stand wherever a merge is called for. */
export const simpleMergeArbitrates = arbitratesAtOnce(simpleMerge);

/** Whatever the width, the delays and `select`, the output interleaves the two sources. */
export const simpleMergeInterleaves = theorem(
  hol`forall n. interleaves (simpleMerge n) (\x. x) (\x. x)`,
  refine(arbitratesInterleaves),
  auto(simpleMergeArbitrates),
);

/** The simple merge keeps any network delivering whose other parts do. */
export const simpleMergeUnclogs = unclogsBy(simpleMerge);

/** On a fair run, some word leaves the simple merge whenever one is on offer. */
export const simpleMergeDelivers = theorem(
  hol`forall n. someWordLeaves (simpleMerge n)`,
  auto(blocks.unclogsDelivers, simpleMergeUnclogs),
);

// At even times both sources offer, the sink has room and `select` is 1. At odd times, source 1 is
// refilled and the sink is drained.
const unlucky = hol`\t. ([true, t mod 2 = 0], [t mod 2 != 0], ([], []), [true], [true])`;

const oftenEven = theorem(
  hol`often (\t. t mod 2 = 0)`,
  rewrite(often),
  intro("t"),
  witness("2 * t"),
  arith(),
);
const below = theorem(hol`forall k. (k < 1 <=> k = 0) && (k < 2 <=> k = 0 || k = 1)`, arith());

/** Fair delays are not enough: on some fair run, source 0 always offers and is never served. */
export const simpleMergeCanStarve = theorem(
  hol`forall n. exists s i. fairRun (simpleMerge n) s i && forall t.
    bitAt 0 (inFull (simpleMerge n) (s t) (i t)) && !bitAt 0 (inActs (simpleMerge n) (s t) (i t))`,
  witness(hol`\t. ()`, unlucky),
  rewrite(blocks.fairRun, run, blocks.goesOften, blocks.linksAround),
  auto(blocks.stepMeaning(simpleMerge), below, oftenEven, timeGoesOn),
);
