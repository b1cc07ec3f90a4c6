// The abstract FIFO, and how to show that a chain of links is one.
export * from "./spec.ts";
export * from "./chain.ts";
export * from "./netlists.ts";
