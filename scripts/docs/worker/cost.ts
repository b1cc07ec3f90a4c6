// Gate counts, and logic depth by the kernel's two passes with depths for values.
import { foldGraph, nextOf, outputsOf } from "../../../kernel/index.ts";
import type { Circuit, Primitive, Semantics } from "../../../kernel/index.ts";
import type { Cost } from "../facts.ts";

type Part = Circuit | Primitive;

const WIRING = new Set(["WIRE", "VDD", "VSS"]);
const isGate = (part: Primitive): boolean => part.stateBits === 0 && !WIRING.has(part.name);
const deepest = (depths: readonly number[]): number => depths.reduce((a, b) => Math.max(a, b), 0);

function count(circuit: Circuit, counts: (part: Primitive) => boolean): number {
  return foldGraph<Part, number>(
    circuit,
    (part) => ("instances" in part ? part.instances.map((each) => each.part) : []),
    (part, inner) => ("instances" in part ? inner.reduce((a, b) => a + b, 0) : +counts(part)),
  );
}

/** The most gates on a path from an input or a stored bit to an output or a stored bit. */
function depthOf(circuit: Circuit): number {
  const semantics: Semantics<Part, number, number> = {
    undriven: () => 0,
    outputs(part, inputs) {
      if ("instances" in part) return outputsOf(part, semantics, inputs, []);
      const depth = part.stateBits > 0 ? 0 : deepest(inputs) + Number(isGate(part));
      return Array<number>(part.outputCount).fill(depth);
    },
    next: (part, inputs) =>
      deepest("instances" in part ? nextOf(part, semantics, inputs, []) : inputs),
  };
  const inputs = Array<number>(circuit.inputCount).fill(0);
  return deepest([...semantics.outputs(circuit, inputs, 0), semantics.next(circuit, inputs, 0)]);
}

export function costOf(circuit: Circuit, sizes: string): Cost {
  return {
    sizes,
    gates: count(circuit, isGate),
    stateBits: circuit.stateBits,
    links: count(circuit, ({ name }) => name === "LINK-CNTL"),
    depth: depthOf(circuit),
  };
}
