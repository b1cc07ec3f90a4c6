export * from "./machine.ts";
export * from "./invariant.ts";
export * from "./simulation.ts";
export * from "./fairness.ts";
