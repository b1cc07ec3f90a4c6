import { auto, have, hol, obtain, refine, theorem, use } from "../../prover/index.ts";
import * as blocks from "../../theories/link-joint/index.ts";
import * as merges from "../../theories/merge/index.ts";
import { unsettledMergeEquation } from "../../theories/merge/consequences.ts";
import { firstIn, secondIn, unchanged as same, wordsOut } from "../../theories/merge/spec.ts";
import { queueFromAnyState } from "../queue/any-state.proof.ts";
import { queueFlows } from "../queue/progress.proof.ts";
import { queuePipelines } from "../queue/stream.proof.ts";
import { holdsNothing } from "./arbiters.ts";
import * as carried from "./composition.proof.ts";
import { fairMergeArbitrates } from "./fair.proof.ts";
import { simpleMergeArbitrates, simpleMergeUnclogs } from "./simple.proof.ts";

const interlArbitrates = theorem(
  hol`forall n d0 d1. arbitrates (interl n d0 d1) ${same} ${same}`,
  auto(carried.mergeAfterPipesArbitrates, queuePipelines, simpleMergeArbitrates),
);

/** At every width and depth, whatever the delays, the output interleaves the two sources. */
export const interlInterleaves = theorem(
  hol`forall n d0 d1. interleaves (interl n d0 d1) ${same} ${same}`,
  auto(merges.arbitratesInterleaves, interlArbitrates),
);

/** Two queues in front of the fair merge interleave their sources too, at every width and depth. */
export const fairInterlInterleaves = theorem(
  hol`forall n d0 d1. interleaves (fairInterl n d0 d1) ${same} ${same}`,
  refine(merges.arbitratesInterleaves),
  auto(carried.mergeAfterPipesArbitrates, queuePipelines, fairMergeArbitrates),
);

const extractionOf = (queue: string, depth: string) =>
  obtain(
    `inv${queue} in${queue}`,
    `exists inv pending. extracts (queue n ${depth}) (\\x. x) inv pending && forall s. inv s`,
    use(queueFromAnyState, "n", depth),
    auto(blocks.pipelinesFromAnyState),
  );
const none = hol`\s. []`;
const parts = ["n", "queue n d0", "queue n d1", "simpleMerge n"];
const extractions = ["invP", "inP", "invQ", "inQ", hol`\s. true`, none, none, none];

/** Equation (5): from any state, the output and then what is left interleave the inputs. */
export const interlEquation = theorem(
  hol`forall n d0 d1. let b = interl n d0 d1 in exists left right.
    (forall x. starts b x ==> left x = [] && right x = []) &&
    forall s i t rest. stepsThrough b s i ==> interleaving (left (s t)) (right (s t)) rest ==>
      interleaving (left (s 0) ++ ${firstIn}) (right (s 0) ++ ${secondIn}) (${wordsOut} ++ rest)`,
  extractionOf("P", "d0"),
  extractionOf("Q", "d1"),
  use(holdsNothing(merges.simpleMerge), "n"),
  have("mergeAfterPipes.fits n (queue n d0) (queue n d1) (simpleMerge n)", auto()),
  use(carried.mergeAfterPipesExtracts, ...parts, same, same, ...extractions),
  refine(unsettledMergeEquation, hol`\x. L0 x ++ inP (P x)`, hol`\x. L1 x ++ inQ (Q x)`),
  auto(),
);

/** Whatever the delays, the output of three `interl`s is an interleaving of the four sources. */
export const compInterlInterleaves = theorem(
  hol`forall n d0 d1. interleavesFour (compInterl n d0 d1)`,
  auto(carried.mergeOfMergesInterleaves, interlInterleaves),
);

const interlUnclogs = theorem(
  hol`forall n d0 d1. unclogs (interl n d0 d1)`,
  use(queueFlows, "n", "d0"),
  use(queueFlows, "n", "d1"),
  auto(carried.mergeAfterPipesUnclogs, blocks.flowsUnclogs, simpleMergeUnclogs),
);

/** On a fair run, some word leaves `interl` whenever one is inside it or on offer. */
export const interlDelivers = theorem(
  hol`forall n d0 d1. someWordLeaves (interl n d0 d1)`,
  auto(blocks.unclogsDelivers, interlUnclogs),
);

/** On a fair run, some word leaves `compInterl` whenever one is inside it or on offer. */
export const compInterlDelivers = theorem(
  hol`forall n d0 d1. someWordLeaves (compInterl n d0 d1)`,
  auto(blocks.unclogsDelivers, carried.mergeOfMergesUnclogs, interlUnclogs),
);
