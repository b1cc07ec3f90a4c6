export { pairSeries, queuedGcd } from "./circuit.ts";
