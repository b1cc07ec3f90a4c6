export { serialAdder, serialSubtractor } from "./circuit.ts";
export * from "./gcd-body.ts";
export * from "./spec.ts";
