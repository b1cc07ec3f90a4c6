export * from "./arbiters.ts";
export * from "./circuit.ts";
export * from "./consequences.ts";
export * from "./interleaving.ts";
export * from "./liveness.ts";
export * from "./networks.ts";
export * from "./spec.ts";
