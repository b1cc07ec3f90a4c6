import * as joints from "../../theories/composition/index.ts";
import { atEveryTime, copies, deals, gathers, pairsUp } from "./streams.ts";

/** Two blocks in series compute one function after the other. */
export const seriesPipelines = joints.wordSeries.pipelines;

/** A complex joint between two links is a complex link that computes the same. */
export const complexLinkPipelines = joints.asComplexLink.pipelines;

/** A complex link between two joints is a complex joint that computes the same. */
export const complexJointPipelines = joints.asComplexJoint.pipelines;

/** Two blocks between a fork and a join give, for each word, the pair of their results. */
export const sideBySidePipelines = joints.sideBySide.pipelines;

/** At every time, each sink of the fork has received exactly the words that the fork has taken. */
export const forkCopies = atEveryTime(joints.wordFork, copies);

/** At every time, the pairs that the join has given are exactly the words of its two sources. */
export const joinPairs = atEveryTime(joints.wordJoin, pairsUp);

/** The branch's words have gone to sinks 0, 1, 0 and so on, and its turn says which is next. */
export const branchAlternates = atEveryTime(joints.alternatingBranch, deals);

/** The merge's words have come from sources 0, 1, 0 and so on, and its turn says which is next. */
export const mergeAlternates = atEveryTime(joints.alternatingMerge, gathers);
