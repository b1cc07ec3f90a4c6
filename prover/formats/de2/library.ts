// The modules that a DE2 file may use without defining them.
import { primitiveNamed, type Module, type Primitive } from "../../../kernel/index.ts";

/** These have a first input that all the bits of a word share. */
const CONTROLLED = new Set(["B-IF", "T-BUF", "FF", "LATCH"]);

export const fullAdder: Module = {
  name: "FULL-ADDER",
  inputs: ["X", "Y", "C_IN"],
  outputs: ["SUM", "C_OUT"],
  states: [],
  occurrences: [
    { name: "HALF", outputs: ["HALF"], reference: "B-XOR", inputs: ["X", "Y"] },
    { name: "SUM", outputs: ["SUM"], reference: "B-XOR", inputs: ["HALF", "C_IN"] },
    { name: "BOTH", outputs: ["BOTH"], reference: "B-AND", inputs: ["X", "Y"] },
    { name: "PASSES", outputs: ["PASSES"], reference: "B-AND", inputs: ["HALF", "C_IN"] },
    { name: "C_OUT", outputs: ["C_OUT"], reference: "B-OR", inputs: ["BOTH", "PASSES"] },
  ],
};

export function libraryPrimitive(name: string): Primitive | undefined {
  return primitiveNamed(name === "BUFN" ? "B-BUF" : name);
}

/** The widths of a primitive's ports, when it is repeated for each bit of a word. */
export function portWidths(
  { name, inputCount, outputCount }: Primitive,
  width: number,
): Record<"inputs" | "outputs", number[]> {
  const inputs = Array.from({ length: inputCount }, (_, k) =>
    k === 0 && CONTROLLED.has(name) ? 1 : width,
  );
  return { inputs, outputs: Array.from({ length: outputCount }, () => width) };
}

/** A module with the primitive once for each bit. */
export function repeated(primitive: Primitive, width: number, name: string): Module {
  const widths = portWidths(primitive, width);
  const ports = (letter: string, sizes: number[]): string[][] =>
    sizes.map((size, port) => Array.from({ length: size }, (_, k) => `${letter}${port}[${k}]`));
  const [inputs, outputs] = [ports("IN", widths.inputs), ports("OUT", widths.outputs)];
  const occurrences = Array.from({ length: width }, (_, k) => ({
    name: `BIT_${k}`,
    outputs: outputs.map((word) => word[k]!),
    reference: primitive.name,
    inputs: inputs.map((word) => word[k] ?? word[0]!),
  }));
  const states = primitive.stateBits > 0 ? occurrences.map((each) => each.name) : [];
  return { name, inputs: inputs.flat(), outputs: outputs.flat(), states, occurrences };
}
