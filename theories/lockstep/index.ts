// A netlist that steps in lockstep with a block inherits what the block computes.
export { inLockstep, type Lockstep } from "./netlist.ts";
import "./bits.ts";
export { eventsOf, lockstep, lockstepInherits, machineComputes } from "./theory.ts";
