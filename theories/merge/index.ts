export { fairMerge, simpleMerge, simpleMergeOf, type ShapeAt } from "./arbiters.ts";
export {
  compInterl,
  fairInterl,
  igcd,
  interl,
  mergeAfterPipes,
  mergeOfMerges,
  pairMerge,
  pairMergeAfterPipes,
  pipeAfterMerge,
  pipeAfterPairMerge,
} from "./circuit.ts";
export { arbitratesInterleaves, mergeEquation } from "./consequences.ts";
export {
  eachFollowedBy,
  interleaving,
  interleavingCommutes,
  interleavingExtends,
  interleavingLength,
  interleavingMaps,
  interleavingMembers,
  interleavingReverses,
  interleavingsJoin,
  interleavingWithNothing,
  memberFollowedBy,
  nestedInterleaving,
  nestedInterleavingBegins,
  nestedInterleavingExtends,
} from "./interleaving.ts";
export {
  boundedOvertakingServes,
  passesAtOnce,
  rankedMergeUnclogs,
  ranksOffers,
} from "./liveness.ts";
export { mergeAfterPipesOf, mergeOfMergesOf, pipeAfterMergeOf } from "./networks.ts";
export { arbitrates, arbitration, interleaves, interleavesFour } from "./spec.ts";
