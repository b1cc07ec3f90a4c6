export * from "./circuit.ts";
export * from "./spec.ts";
export * from "./staged-body.ts";
