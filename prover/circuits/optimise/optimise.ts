// Folds constants, drops dead logic and shares equal gates. The kernel checks every result.
import { checkNetlist, foldGraph } from "../../../kernel/index.ts";
import type { Circuit, Netlist, Primitive, Theorem } from "../../../kernel/index.ts";
import { proveEquivalent } from "../equivalence/prove.ts";
import { logicOf } from "./logic.ts";
import { moduleOf } from "./module.ts";

const FREE_PRIMITIVES = new Set(["WIRE", "VDD", "VSS"]);

export interface Optimised {
  /** One flat module with the same ports and state bits, or the original if that is no larger. */
  readonly netlist: Netlist;
  /** That of `proveEquivalent`, with the original as A and the result as B. */
  readonly theorem: Theorem;
  readonly gates: { readonly before: number; readonly after: number };
}

/** The result with its proof, or nothing if the deadline, a `Date.now()`, comes first. */
export function optimise(original: Netlist, deadline = Infinity): Optimised | undefined {
  const circuit = checkNetlist(original);
  const flat = [moduleOf(logicOf(circuit))];
  const [before, after] = [gateCount(circuit), gateCount(checkNetlist(flat))];
  const netlist = after < before ? flat : original;
  const result = proveEquivalent(original, netlist, deadline);
  if (result.verdict === "unknown") return undefined;
  if (result.verdict === "refuted") throw new Error(`the optimiser changed ${circuit.name}`);
  return { netlist, theorem: result.theorem, gates: { before, after: Math.min(before, after) } };
}

/** Primitives with every module expanded, those with state included, but no wires or constants. */
function gateCount(circuit: Circuit): number {
  return foldGraph<Circuit | Primitive, number>(
    circuit,
    (part) => ("instances" in part ? part.instances.map((each) => each.part) : []),
    (part, counts) =>
      "instances" in part
        ? counts.reduce((sum, count) => sum + count, 0)
        : Number(!FREE_PRIMITIVES.has(part.name)),
  );
}
