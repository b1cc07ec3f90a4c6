import * as designs from "../../theories/merge/index.ts";
import * as carried from "./composition.ts";

// For networks of other shapes. Only scripts can be imported from an installed package.
export { arbitratesAtOnce, unclogsBy } from "./arbiters.ts";
export { afterPipesArbitrates, beforePipeArbitrates, ofMergesInterleaves } from "./composition.ts";
export { threeUnclog, twoUnclog } from "./composition.ts";

/** The extraction of a merge after two pipes is made from theirs and the two links' words. */
export const mergeAfterPipesExtracts = carried.afterPipesExtracts(designs.mergeAfterPipes);

/** Any merge after any two pipes is a merge of their results. */
export const mergeAfterPipesArbitrates = carried.afterPipesArbitrates(
  designs.mergeAfterPipes,
  mergeAfterPipesExtracts,
);

/** Any pipe after any merge is a merge, with the pipe's function applied to each word. */
export const pipeAfterPairMergeArbitrates = carried.beforePipeArbitrates(
  designs.pipeAfterPairMerge,
);

/** Any merge of any two merges delivers an interleaving of the four sources. */
export const mergeOfMergesInterleaves = carried.ofMergesInterleaves(designs.mergeOfMerges);

/** A merge after two pipes keeps delivering if its parts do. */
export const mergeAfterPipesUnclogs = carried.threeUnclog(designs.mergeAfterPipes);

/** A pipe after a merge keeps delivering if its parts do. */
export const pipeAfterPairMergeUnclogs = carried.twoUnclog(designs.pipeAfterPairMerge);

/** A merge of merges keeps delivering if its parts do. */
export const mergeOfMergesUnclogs = carried.threeUnclog(designs.mergeOfMerges);
