import type { Circuit } from "../../../kernel/index.ts";
import { nestState } from "../../circuits/simulator.ts";
import type { NestedState, Step, Vector } from "../../circuits/simulator.ts";

export type TraceLine =
  | { readonly top: string; readonly state: NestedState }
  | { readonly inputs: Vector; readonly outputs: Vector; readonly next: NestedState };

/** The lines of a trace file, before they are written as JSON. */
export function* traceLines(
  circuit: Circuit,
  state: Vector,
  steps: Iterable<Step>,
): Generator<TraceLine> {
  yield { top: circuit.name, state: nestState(circuit, state) };
  for (const { inputs, outputs, next } of steps) {
    yield { inputs, outputs, next: nestState(circuit, next) };
  }
}

/** The text of a trace file, a line at a time. */
export function* writeTrace(lines: Iterable<TraceLine>): Generator<string> {
  for (const line of lines) yield `${JSON.stringify(line)}\n`;
}
