// AIGER's witnesses: runs that end in a bad signal.
import { checkNetlist } from "../../../kernel/index.ts";
import { outputNames, stateBitNames } from "../../circuits/names.ts";
import { simulate, type Vector } from "../../circuits/simulator.ts";
import type { Design } from "../design.ts";
import { pathOf, readText } from "../read-file.ts";
import { fileError, linesIn, Source } from "../source.ts";
import { checkRunLength } from "../trace/length.ts";
import { quote } from "./cursor.ts";

export interface Witness {
  /** The bad signal that the run reaches, as an index into the design's `bad`. */
  readonly bad: number;
  readonly state: Vector;
  /** One vector for each step, the one that shows the bad signal included. */
  readonly inputs: readonly Vector[];
}

export function writeWitness({ bad, state, inputs }: Witness): string {
  return ["1", `b${bad}`, state, ...inputs, ".", ""].join("\n");
}

/** Reads a witness that fits the design. An x in it stays x, unless the design resets that bit. */
export function readWitness(file: string | URL, design: Design): Witness {
  return parseWitness(readText(file), pathOf(file), design);
}

/** Whether the text starts as a witness does: with its status, after any comments. */
export function isWitness(text: string): boolean {
  return /^[012][ \t]*$/.test(/^[^c\n].*/m.exec(text)?.[0] ?? "");
}

/** The witness with 0 for each x, which is how the format says to check one. */
export function grounded({ bad, state, inputs }: Witness): Witness {
  const ground = (vector: Vector): Vector => vector.replaceAll("x", "0");
  return { bad, state: ground(state), inputs: inputs.map(ground) };
}

/** Whether the run raises its bad signal, with every constraint at 1 up to then, and in words. */
export function judgeWitness(witness: Witness, design: Design): { valid: boolean; text: string } {
  const circuit = checkNetlist(design.netlist);
  const [names, bad] = [outputNames(circuit), design.bad![witness.bad]!];
  let time = 0;
  for (const { outputs } of simulate(circuit, witness.state, witness.inputs)) {
    const broken = design.constraints?.find((k) => outputs[k] !== "1");
    if (broken !== undefined) {
      return {
        valid: false,
        text: `the run breaks the constraint ${names[broken]} in step ${time}`,
      };
    }
    if (outputs[bad] === "1")
      return { valid: true, text: `the run raises ${names[bad]} in step ${time}` };
    time++;
  }
  return { valid: false, text: `the run never raises ${names[bad]}` };
}

export function parseWitness(text: string, file: string, design: Design): Witness {
  const circuit = checkNetlist(design.netlist);
  checkRunLength(new Source(text, file));
  const lines = linesIn(text);
  let line = 0;
  const error = (reason: string) => fileError(reason, { file, line });
  const next = (): string => {
    for (;;) {
      const found = lines.next().value;
      line++;
      if (found === undefined) throw error('the file ends before the "." that closes a witness');
      if (!found.startsWith("c")) return found.trim();
    }
  };
  const vector = (found: string, length: number, what: string): Vector => {
    if (found.length === length && /^[01x]*$/.test(found)) return found;
    const expected = `one of 0, 1 and x for each of the design's ${length} ${what}`;
    throw error(`expected ${expected}, but found ${quote(found)}`);
  };

  const status = next();
  if (status === "0" || status === "2") {
    throw error(`the status is ${status}, so the file holds no run; a witness starts with 1`);
  }
  if (status !== "1") throw error(`expected the status 1, but found ${quote(status)}`);
  const property = next();
  if (!/^b\d+$/.test(property)) {
    throw error(`expected one bad signal, such as b0, but found ${quote(property)}`);
  }
  const [bad, count] = [Number(property.slice(1)), design.bad?.length ?? 0];
  if (bad >= count)
    throw error(`the witness is for b${bad}, but the design has ${count} bad signals`);
  const state = Array.from(vector(next(), circuit.stateBits, "latches"), (level, k) => {
    const reset = design.initial?.[k] ?? "x";
    if (reset === "x") return level;
    if (level === "x" || level === reset) return reset;
    throw error(`${stateBitNames(circuit)[k]} starts at ${level}, but its reset value is ${reset}`);
  }).join("");
  const inputs: Vector[] = [];
  for (let found; (found = next()) !== ".";)
    inputs.push(vector(found, circuit.inputCount, "inputs"));
  for (const found of lines) {
    line++;
    if (!/^(c|\s*$)/.test(found)) throw error("text follows the witness; keep one in a file");
  }
  return { bad, state, inputs };
}
