import { auto, extensionality, have, hol, refine, steps, theorem } from "../../prover/index.ts";
import { use } from "../../prover/index.ts";
import * as blocks from "../../theories/link-joint/index.ts";
import * as merges from "../../theories/merge/index.ts";
import { unchanged } from "../../theories/merge/spec.ts";
import { gcdOfPair } from "../gcd/loop.ts";
import { gcdFlows } from "../gcd/progress.proof.ts";
import { pairQueueFlows } from "../queue/progress.proof.ts";
import { arbitratesAtOnce, unclogsBy } from "./arbiters.ts";
import { pipeAfterPairMergeArbitrates, pipeAfterPairMergeUnclogs } from "./composition.proof.ts";
import { afterPipesArbitrates, threeUnclog } from "./composition.ts";

const { pairMerge, pairMergeAfterPipes } = merges;
const pipes = steps(
  use(pairQueueFlows, "n", "d0"),
  use(pairQueueFlows, "n", "d1"),
  use(gcdFlows, "n"),
);
const front = "pairMergeAfterPipes n (pairQueue n d0) (pairQueue n d1) (pairMerge n)";

/** `igcd` is a merge of GCDs, so `mergeEquation` holds of it from any state of its invariant. */
export const igcdArbitrates = theorem(
  hol`forall n d0 d1. arbitrates (igcd n d0 d1) (${gcdOfPair}) (${gcdOfPair})`,
  pipes,
  use(
    pipeAfterPairMergeArbitrates,
    "n",
    front,
    "gcdLoop n (gcdBody n)",
    unchanged,
    unchanged,
    gcdOfPair,
  ),
  have(hol`(${gcdOfPair}) = \x. gcd (fst x) (snd x)`, extensionality(), auto()),
  auto(
    afterPipesArbitrates(pairMergeAfterPipes),
    arbitratesAtOnce(pairMerge),
    blocks.flowsPipelines,
  ),
);

/** At every width and depth, the output interleaves the GCDs of the two sources' pairs. */
export const igcdInterleaves = theorem(
  hol`forall n d0 d1. interleaves (igcd n d0 d1) (${gcdOfPair}) (${gcdOfPair})`,
  refine(merges.arbitratesInterleaves),
  refine(igcdArbitrates),
);

/** On a fair run, some GCD leaves whenever a pair is inside or on offer. */
export const igcdDelivers = theorem(
  hol`forall n d0 d1. someWordLeaves (igcd n d0 d1)`,
  pipes,
  refine(blocks.unclogsDelivers),
  auto(
    pipeAfterPairMergeUnclogs,
    threeUnclog(pairMergeAfterPipes),
    unclogsBy(pairMerge),
    blocks.flowsUnclogs,
  ),
);
