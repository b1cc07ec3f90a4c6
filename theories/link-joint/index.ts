export * from "./block.ts";
export * from "./contracts.ts";
export type { GuardedAction, Link, ModelBuilder, Readable, Writable } from "./builder.ts";
export { linkJoint, type Model } from "./model.ts";
export type { Extraction } from "./extraction-plan.ts";
export { byExtraction, defineExtraction, type NamedExtraction } from "./extraction.ts";
export { consequencesOf, type Consequences } from "./consequences.ts";
export { byRunning, canDeliver, canExchange, portCarries } from "./exploration/running.ts";
