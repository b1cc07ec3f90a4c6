// Gate-level circuits under any delays. docs/gate-level.md describes them.
export { circuitDeadlockFree, circuitInvariant, conforms, hazardFree } from "./circuit.ts";
export { byCircuit, loadCircuit, type CircuitOptions, type LoadedCircuit } from "./load.ts";
