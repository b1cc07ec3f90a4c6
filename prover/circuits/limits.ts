// A short netlist can stand for billions of gates, so its size is computed before it is evaluated.
import { foldGraph, type Circuit, type Primitive } from "../../kernel/index.ts";
import { InputError, type SourceLocation } from "../errors.ts";

export interface CircuitSize {
  /** Levels of modules, 1 for a flat netlist. The evaluator recurses this deep. */
  readonly depth: number;
  /** Primitives, with every module expanded. */
  readonly gates: number;
  readonly stateBits: number;
  /** Wires and ports that one step visits. The second pass repeats the first at every level. */
  readonly work: number;
}

export const circuitLimits: CircuitSize = {
  depth: 500,
  gates: 1_000_000,
  stateBits: 1_000_000,
  work: 50_000_000,
};

const UNITS: Record<keyof CircuitSize, string> = {
  depth: "levels of modules",
  gates: "gates once its modules are expanded",
  stateBits: "bits of state",
  work: "wire visits in each step",
};

interface Cost {
  readonly depth: number;
  readonly gates: number;
  readonly firstPass: number;
  readonly secondPass: number;
}

/** Takes time linear in the netlist as written. */
export function sizeOf(circuit: Circuit): CircuitSize {
  const { depth, gates, firstPass, secondPass } = foldGraph(circuit, partsOf, costOf);
  return { depth, gates, stateBits: circuit.stateBits, work: firstPass + secondPass };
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
    throw new InputError(`${circuit.name} has ${excess}; take its parts one at a time`, location);
  }
}

function partsOf(part: Circuit | Primitive): (Circuit | Primitive)[] {
  return "instances" in part ? part.instances.map((instance) => instance.part) : [];
}

function costOf(part: Circuit | Primitive, costs: Cost[]): Cost {
  const ports = part.inputCount + part.outputCount;
  if (!("instances" in part)) return { depth: 0, gates: 1, firstPass: ports, secondPass: ports };
  let [depth, gates, firstPass, innerPasses] = [0, 0, ports + part.wires.length, 0];
  costs.forEach((cost, k) => {
    depth = Math.max(depth, cost.depth);
    gates += cost.gates;
    firstPass += cost.firstPass;
    if (part.instances[k]!.state >= 0) innerPasses += cost.secondPass;
  });
  return { depth: depth + 1, gates, firstPass, secondPass: firstPass + innerPasses };
}
