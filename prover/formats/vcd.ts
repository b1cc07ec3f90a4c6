// Value change dumps (IEEE 1364), for waveform viewers.
import type { Circuit } from "../../kernel/index.ts";
import { inputNames, outputNames, stateBitPaths } from "../circuits/names.ts";
import type { Step, Vector } from "../circuits/simulator.ts";

/**
 * A dump of one-bit signals, in pieces. Each path is a signal's scopes and then its name, and each
 * sample holds the signals' values at one time.
 */
export function* writeVcd(
  paths: readonly (readonly string[])[],
  samples: Iterable<Vector>,
): Generator<string> {
  const codes = paths.map((_, index) => codeOf(index));
  yield `$version Clockless $end\n$timescale 1 ns $end\n${declarations(paths, codes)}`;
  let previous: Vector | undefined;
  let time = 0;
  for (const sample of samples) {
    let changes = "";
    for (let k = 0; k < codes.length; k++) {
      if (sample[k] !== previous?.[k]) changes += `${sample[k]}${codes[k]}\n`;
    }
    yield `#${time++}\n${previous === undefined ? `$dumpvars\n${changes}$end\n` : changes}`;
    previous = sample;
  }
}

/** Time k shows step k's inputs and outputs and the state before it; the last, the final state. */
export function writeRunVcd(
  circuit: Circuit,
  state: Vector,
  steps: Iterable<Step>,
): Generator<string> {
  const paths = [
    ...inputNames(circuit).map((name) => [circuit.name, "inputs", name]),
    ...outputNames(circuit).map((name) => [circuit.name, "outputs", name]),
    ...stateBitPaths(circuit, [circuit.name, "state"]),
  ];
  return writeVcd(paths, samplesOf(circuit, state, steps));
}

function* samplesOf(circuit: Circuit, state: Vector, steps: Iterable<Step>): Generator<Vector> {
  for (const { inputs, outputs, next } of steps) {
    yield inputs + outputs + state;
    state = next;
  }
  yield "x".repeat(circuit.inputCount + circuit.outputCount) + state;
}

function declarations(paths: readonly (readonly string[])[], codes: readonly string[]): string {
  const lines: string[] = [];
  const open: string[] = [];
  const enter = (scopes: readonly string[]) => {
    while (open.some((scope, depth) => scope !== scopes[depth])) {
      open.pop();
      lines.push("$upscope $end");
    }
    for (const scope of scopes.slice(open.length)) {
      open.push(scope);
      lines.push(`$scope module ${identifier(scope)} $end`);
    }
  };
  paths.forEach((path, k) => {
    enter(path.slice(0, -1));
    lines.push(`$var wire 1 ${codes[k]} ${identifier(path.at(-1)!)} $end`);
  });
  enter([]);
  return `${lines.join("\n")}\n$enddefinitions $end\n`;
}

/** Percent-encodes what a viewer would take for a separator or a keyword, or could not show. */
function identifier(name: string): string {
  const encoded = name.replace(/[^!-~]|[%.\\]|^\$/gu, (character) =>
    Buffer.from(character).toString("hex").toUpperCase().replace(/../g, "%$&"),
  );
  return encoded || "%";
}

/** A short code of printable characters, none of them the `$` that starts a keyword. */
function codeOf(index: number): string {
  const [first, count] = ["%".charCodeAt(0), 90];
  const last = String.fromCharCode(first + (index % count));
  return index < count ? last : codeOf(Math.floor(index / count) - 1) + last;
}
