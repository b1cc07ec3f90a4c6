// Petri nets and their properties. docs/stg.md describes them, and how to load one.
import "./reading.ts";

export { bounded, deadFrom, deadlockFree, enabled, fire, live } from "./net.ts";
export { mayFire, reachableMarking, safe, tokenGame } from "./net.ts";
