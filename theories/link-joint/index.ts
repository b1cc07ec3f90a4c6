export {
  accepted,
  actsOnlyIf,
  behaves,
  block,
  delivered,
  environment,
  environmentIsReceptive,
  gates,
  goCount,
  inActs,
  inFull,
  isLink,
  machineOf,
  outActs,
  outFull,
  portsObeyed,
  readIn,
  readOut,
  readPair,
  sinkCount,
  sourceCount,
  starts,
  steady,
  wordOut,
} from "./block.ts";
export {
  computes,
  extracts,
  extractsComputes,
  extractsInductive,
  extractsUpdates,
  inStream,
  outStream,
  pipelines,
  pipelinesComputes,
  streamEquation,
  updates,
} from "./contracts.ts";
export type { GuardedAction, Link, ModelBuilder, Readable, Writable } from "./building/builder.ts";
export { linkJoint, type Model } from "./building/model.ts";
export type { Extraction } from "./safety/extraction-plan.ts";
export { byExtraction, defineExtraction, type NamedExtraction } from "./safety/extraction.ts";
export { consequencesOf, type Consequences } from "./safety/consequences.ts";
export { byRunning, canDeliver, canExchange, portCarries } from "./exploration/running.ts";
export {
  acceptedBy,
  deliveredBy,
  fairRun,
  flows,
  goBits,
  goesOften,
  linksAround,
  progresses,
  quiet,
  settles,
  unstuck,
} from "./progress.ts";
export {
  fairRunsExist,
  flowsPipelines,
  flowsProgresses,
  streamsOnRuns,
} from "./liveness/fair-runs.ts";
export { byRanking, type Ranking } from "./liveness/ranking.ts";
export { givenTo, stepsThrough, takenFrom } from "./safety/streams.ts";
export { useHistories } from "./safety/histories.ts";
export { nameParts, splitHandshakes, splitStreams } from "./safety/network.ts";
export {
  allPassesBefore,
  dryFrom,
  fairlyDriven,
  offersStay,
  passesBefore,
  roomStays,
  sinkHandshake,
  sourceHandshake,
  sourceHandshakes,
  unclogs,
} from "./liveness/handshakes.ts";
export {
  acceptedFromAll,
  byBackPressure,
  flowsUnclogs,
  someWordLeaves,
  starvesNoSource,
  unclogsDelivers,
} from "./liveness/back-pressure.ts";
export { defineOnLinks, stepMeaning } from "./safety/one-step.ts";
export { fromAnyState, pipelinesFromAnyState } from "./safety/any-state.ts";
export { budgetBoundsOvertaking, overtakenAtMost } from "./liveness/overtaking.ts";
export { byFairDraining, pipeStarvesNone } from "./liveness/starvation.ts";
export { byWaiting, waitsForGo } from "./safety/waiting.ts";
