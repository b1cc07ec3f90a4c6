export { alternate } from "./alternation.ts";
export {
  betweenJoints,
  betweenLinks,
  branchAndMerge,
  forkAndJoin,
  inSeries,
} from "./combinators.ts";
export { byComposition, type Composition } from "./composition.ts";
export * from "./words.ts";
export * from "./joints.ts";
export { byTurns, inStep } from "./lists.ts";
import "./signals.ts";
