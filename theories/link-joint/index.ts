export * from "./block.ts";
export * from "./contracts.ts";
export type { GuardedAction, Link, ModelBuilder, Readable, Writable } from "./building/builder.ts";
export { linkJoint, type Model } from "./building/model.ts";
export type { Extraction } from "./safety/extraction-plan.ts";
export { byExtraction, defineExtraction, type NamedExtraction } from "./safety/extraction.ts";
export { consequencesOf, type Consequences } from "./safety/consequences.ts";
export { byRunning, canDeliver, canExchange, portCarries } from "./exploration/running.ts";
export * from "./progress.ts";
export {
  fairRunsExist,
  flowsPipelines,
  flowsProgresses,
  streamsOnRuns,
} from "./liveness/fair-runs.ts";
export { byRanking, type Ranking } from "./liveness/ranking.ts";
export {
  extractsAlong,
  givenTo,
  runStepsThrough,
  stepsThrough,
  takenFrom,
} from "./safety/streams.ts";
export { balancesInRow } from "./safety/streams.ts";
export { useHistories } from "./safety/histories.ts";
export { nameParts, splitHandshakes, splitStreams } from "./safety/network.ts";
export { dryFrom, fairlyDriven, offersStay, unclogs } from "./liveness/handshakes.ts";
export { sinkHandshake, sourceHandshake } from "./liveness/handshakes.ts";
export { byBackPressure, flowsUnclogs, unclogsDelivers } from "./liveness/back-pressure.ts";
export { someWordLeaves, starvesNoSource } from "./liveness/back-pressure.ts";
export { defineOnLinks, stepMeaning } from "./safety/one-step.ts";
export { fromAnyState, pipelinesFromAnyState } from "./safety/any-state.ts";
export * from "./liveness/overtaking.ts";
export { byFairDraining, pipeStarvesNone } from "./liveness/starvation.ts";
export { byWaiting, waitsForGo } from "./safety/waiting.ts";
