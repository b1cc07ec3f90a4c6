// Showing the values that break a claim, in the netlist's own names.
import type { Term } from "../../kernel/index.ts";
import { outputNames, stateBitNames } from "../../prover/circuits/names.ts";
import { step, type Vector } from "../../prover/circuits/simulator.ts";
import { labelled } from "../../prover/core/report.ts";
import type { Layout } from "./constants.ts";

/** A state or an input of the goal, and the variables that stand for its bits. */
export interface NamedVector {
  readonly name: string;
  readonly layout: Layout;
  /** One for each name, or in the four-valued reading two. */
  readonly bits: readonly Term[];
}

const LINE_WIDTH = 86;

/** Such as `L0.S=1` and `GO_0..2=011`: bits that are numbered in a row are shown together. */
function assignments(names: readonly string[], levels: Vector): string[] {
  const items: string[] = [];
  for (let first = 0, count = 1; first < names.length; first += count) {
    const name = names[first]!;
    const stem = name.endsWith("_0") ? name.slice(0, -1) : undefined;
    for (count = 1; stem && names[first + count] === stem + count;) count++;
    items.push(`${name}${count > 1 ? `..${count - 1}` : ""}=${levels.slice(first, first + count)}`);
  }
  return items;
}

export function row(label: string, names: readonly string[], levels: Vector): string[] {
  const lines: string[] = [];
  for (const item of assignments(names, levels)) {
    const fits = lines.length > 0 && lines.at(-1)!.length + item.length < LINE_WIDTH;
    lines.push(fits ? `${lines.pop()}  ${item}` : item);
  }
  return labelled(`${label} `, lines);
}

/** The vector's 0s, 1s, xs and zs. A bit with no value is false. */
export function levelsIn(
  { layout, bits }: NamedVector,
  values: ReadonlyMap<Term, boolean>,
): Vector {
  const digits = bits.map((bit) => Number(!!values.get(bit)));
  if (bits.length === layout.names.length) return digits.join("");
  return layout.names.map((_, k) => "xz01"[2 * digits[2 * k]! + digits[2 * k + 1]!]).join("");
}

/** A row for each vector. If they make one step of one circuit, the simulator adds its results. */
export function describeVectors(
  vectors: readonly NamedVector[],
  values: ReadonlyMap<Term, boolean>,
): string[] {
  const levelsOf = (vector: NamedVector) => levelsIn(vector, values);
  const rows = vectors.flatMap((each) => row(each.name, each.layout.names, levelsOf(each)));
  const on = (side: string) => vectors.filter(({ layout }) => layout.side === side);
  const [[state, otherState], [input, otherInput]] = [on("state"), on("input")];
  if (!input || otherInput || otherState) return rows;
  const { circuit } = input.layout;
  if (state ? state.layout.circuit !== circuit : circuit.stateBits > 0) return rows;
  const { outputs, next } = step(circuit, state ? levelsOf(state) : "", levelsOf(input));
  return [
    ...rows,
    ...row("outputs", outputNames(circuit), outputs),
    ...row("next", stateBitNames(circuit), next),
  ];
}
