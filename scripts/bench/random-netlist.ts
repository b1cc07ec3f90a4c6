import type { Module, Occurrence } from "../../kernel/index.ts";

const PORTS = 64;
const GATES_PER_FLIP_FLOP = 20;

/** Each gate's number of inputs, and its function as rows of a BLIF table. */
export const GATES: Record<string, [number, string]> = {
  "B-AND": [2, "11 1"],
  "B-OR": [2, "00 0"],
  "B-NAND": [2, "11 0"],
  "B-XOR": [2, "01 1\n10 1"],
  "B-NOT": [1, "0 1"],
  "B-IF": [3, "11- 1\n0-1 1"],
};

/** Each gate reads the one before it, so none is dead and the logic is as deep as it is large. */
export function randomModule(size: number): Module {
  let seed = 1;
  const below = (bound: number) => (seed = (seed * 48271) % 2147483647) % bound;
  const inputs = Array.from({ length: PORTS }, (_, k) => `IN_${k}`);
  const wires = [...inputs];
  const occurrences: Occurrence[] = [];
  const states = Array.from({ length: size / GATES_PER_FLIP_FLOP }, (_, k) => `R_${k}`);
  const gateCount = size - states.length;
  for (const name of states) {
    const sources = [`W_${below(gateCount)}`, `W_${below(gateCount)}`];
    occurrences.push({ name, outputs: [name, `${name}~`], reference: "FF", inputs: sources });
    wires.push(name);
  }
  const kinds = Object.entries(GATES);
  for (let k = 0; k < gateCount; k++) {
    const [reference, [count]] = kinds[below(kinds.length)]!;
    const others = Array.from({ length: count - 1 }, () => wires[below(wires.length - 1)]!);
    const sources = [wires.at(-1)!, ...others];
    occurrences.push({ name: `G_${k}`, outputs: [`W_${k}`], reference, inputs: sources });
    wires.push(`W_${k}`);
  }
  return { name: "BENCH", inputs, outputs: wires.slice(-PORTS), states, occurrences };
}
