export { gcdBody, gcdLoop } from "./circuit.ts";
export { gcd, gcdRound } from "./spec.ts";
export { stagedBody } from "./staged-body.ts";
