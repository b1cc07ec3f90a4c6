export * from "./circuit.ts";
export * from "./spec.ts";
