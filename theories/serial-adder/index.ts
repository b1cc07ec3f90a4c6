export { serialAdder, serialSubtractor } from "./circuit.ts";
export { subtractingBody } from "./gcd-body.ts";
export { wordDifference, wordSum } from "./spec.ts";
export { oneShotAdder, oneShotLinks, oneShotRun } from "./one-shot.ts";
export { flowIsOrderly, flowResult, flowRun, flowStarts, flowStep } from "./one-shot-flow.ts";
