// Proofs about DE netlists. docs/netlist-proofs.md describes them.
export type { GateFunction } from "./constants.ts";
export { freeInputs, linkProtocol, type Environment } from "./environments.ts";
export type { InitialState } from "./initial.ts";
export { properUse, usedProperly, type Link } from "./links.ts";
export { adoptNetlist, loadNetlist, type LoadedNetlist } from "./netlist.ts";
export { addsByColumns, countTrue } from "./numbers.ts";
export { byBits, nameBits } from "./tactics.ts";
