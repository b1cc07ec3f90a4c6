export { serialAdder, serialSubtractor } from "./circuit.ts";
export * from "./gcd-body.ts";
export * from "./spec.ts";
export { oneShotAdder, oneShotLinks, oneShotRun } from "./one-shot.ts";
export * from "./one-shot-flow.ts";
