import type { Circuit, Primitive } from "../../kernel/index.ts";

/** For each state bit in order, the occurrences that lead to it; for a register, then its index. */
export function stateBitPaths(part: Circuit | Primitive, above: string[] = []): string[][] {
  if ("instances" in part) {
    return part.states.flatMap((each) => stateBitPaths(each.part, [...above, each.name]));
  }
  if (part.stateBits === 1) return [above];
  return Array.from({ length: part.stateBits }, (_, index) => [...above, String(index)]);
}

/** Names such as `L0.D.G_0`, in the order of the state's bits. */
export function stateBitNames(circuit: Circuit): string[] {
  return stateBitPaths(circuit).map((path) => path.join("."));
}

export function inputNames(circuit: Circuit): string[] {
  return circuit.wires.slice(0, circuit.inputCount);
}

export function outputNames(circuit: Circuit): string[] {
  return circuit.outputs.map((wire) => circuit.wires[wire]!);
}
