// A short netlist can stand for billions of gates, so its size is computed before it is evaluated.
import { foldGraph, type Circuit, type Primitive } from "../../kernel/index.ts";
import { InputError, type SourceLocation } from "../errors.ts";
import { fitToShow } from "../syntax/spelling.ts";

export interface CircuitSize {
  /** Levels of modules, 1 for a flat netlist. The evaluator recurses this deep. */
  readonly depth: number;
  /** Primitives, with every module expanded. */
  readonly gates: number;
  readonly stateBits: number;
  /** Gates and state bits, and the gates of each submodule with state again, at every level. */
  readonly evaluations: number;
  /** Wires and ports that one step visits. The second pass repeats the first at every level. */
  readonly work: number;
}

const circuitLimits: CircuitSize = {
  depth: 500,
  gates: 1_000_000,
  stateBits: 1_000_000,
  evaluations: Infinity,
  work: 50_000_000,
};

/** Every evaluation of a gate makes terms, so a proof has room for less than a simulation. */
export const proofLimits: CircuitSize = { ...circuitLimits, evaluations: 200_000 };

const UNITS: Record<keyof CircuitSize, string> = {
  depth: "levels of modules",
  gates: "gates once its modules are expanded",
  stateBits: "bits of state",
  evaluations: "gate evaluations in each step",
  work: "wire visits in each step",
};

interface Cost {
  readonly depth: number;
  readonly gates: number;
  readonly evaluations: number;
  readonly firstPass: number;
  readonly secondPass: number;
}

/** Takes time linear in the netlist as written. */
export function sizeOf(circuit: Circuit): CircuitSize {
  const { firstPass, secondPass, ...counts } = foldGraph(circuit, partsOf, costOf);
  return { ...counts, stateBits: circuit.stateBits, work: firstPass + secondPass };
}

/** Refuses a circuit that is too large to evaluate. Every reader and generator calls this. */
export function checkLimits(
  circuit: Circuit,
  location?: SourceLocation,
  limits: CircuitSize = circuitLimits,
): void {
  const size = sizeOf(circuit);
  for (const measure of Object.keys(UNITS) as (keyof CircuitSize)[]) {
    if (size[measure] <= limits[measure]) continue;
    const amount = size[measure] > 1e15 ? "over 10^15" : size[measure].toLocaleString("en");
    const excess = `${amount} ${UNITS[measure]}, and the limit is ${limits[measure].toLocaleString("en")}`;
    const reason = `${circuit.name} has ${excess}; take its parts one at a time`;
    throw new InputError(fitToShow(reason), location);
  }
}

function partsOf(part: Circuit | Primitive): (Circuit | Primitive)[] {
  return "instances" in part ? part.instances.map((instance) => instance.part) : [];
}

function costOf(part: Circuit | Primitive, costs: Cost[]): Cost {
  const ports = part.inputCount + part.outputCount;
  if (!("instances" in part)) {
    return { depth: 0, gates: 1, evaluations: part.stateBits, firstPass: ports, secondPass: ports };
  }
  let [depth, gates, innerGates, innerPasses] = [0, 0, 0, 0];
  let firstPass = ports + part.wires.length;
  costs.forEach((cost, k) => {
    depth = Math.max(depth, cost.depth);
    gates += cost.gates;
    firstPass += cost.firstPass;
    if (part.instances[k]!.state < 0) return;
    innerGates += cost.evaluations;
    innerPasses += cost.secondPass;
  });
  const evaluations = gates + innerGates;
  return { depth: depth + 1, gates, evaluations, firstPass, secondPass: firstPass + innerPasses };
}
