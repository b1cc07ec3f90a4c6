export { alternate } from "./alternation.ts";
export {
  betweenJoints,
  betweenLinks,
  branchAndMerge,
  forkAndJoin,
  inSeries,
} from "./combinators.ts";
export { byComposition, type Composition } from "./composition.ts";
export { asComplexJoint, asComplexLink, sideBySide, wordSeries } from "./words.ts";
export { alternatingBranch, alternatingMerge, wordFork, wordJoin } from "./joints.ts";
export { byTurns } from "./lists.ts";
import "./signals.ts";
