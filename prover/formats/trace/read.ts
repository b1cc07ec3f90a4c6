// Importing Schema takes a noticeable time, so only commands that read a trace load this file.
import * as Schema from "effect/Schema";
import { checkNetlist, type Circuit, type Netlist, type Primitive } from "../../../kernel/index.ts";
import { checkLimits } from "../../circuits/limits.ts";
import { inputNames, outputNames } from "../../circuits/names.ts";
import type { Vector } from "../../circuits/simulator.ts";
import type { SourceLocation } from "../../errors.ts";
import { jsonExcess } from "../json-size.ts";
import { pathOf, readText } from "../read-file.ts";
import { foldCase } from "../s-expression.ts";
import { fileError, linesIn, Source } from "../source.ts";
import { checkRunLength } from "./length.ts";

/** A step as the file has it. `outputs` and `next` are what the file claims, if anything. */
export interface RecordedStep {
  readonly line: number;
  readonly inputs: Vector;
  readonly outputs?: Vector;
  readonly next?: Vector;
}

export interface Trace {
  /** The module that the first line names. */
  readonly circuit: Circuit;
  readonly state: Vector;
  readonly steps: readonly RecordedStep[];
}

// A state's shape depends on the circuit, so `readState` checks it.
const Start = Schema.Struct({
  version: Schema.optionalKey(Schema.Literal(1)),
  top: Schema.String,
  state: Schema.Unknown,
});
const Step = Schema.Struct({
  inputs: Schema.String,
  outputs: Schema.optionalKey(Schema.NullOr(Schema.String)),
  next: Schema.optionalKey(Schema.Unknown),
});
const decodeStart = decoder(Start, 'the first line is like {"top": "NAME", "state": []}');
const decodeStep = decoder(Step, 'each line after the first is like {"inputs": "01x"}');

const SYNTAX_FAULTS: readonly [RegExp, string][] = [
  [/^\[/, "a trace has one JSON object on each line, with no array around them"],
  [/^```/, "remove this Markdown fence"],
  [/^(#|\/\/|;)/, "a trace cannot hold comments"],
  [/,\s*[}\]]|\}\s*,$/, "remove the trailing comma"],
  [/^\{[^}]*$/, "the object must end on the line where it starts"],
  [/^/, "this line is not one JSON object"],
];

/** Reads a trace of one of the netlist's modules. Any fault in it is an `InputError`. */
export function readTrace(file: string | URL, netlist: Netlist): Trace {
  return parseTrace(readText(file), pathOf(file), netlist);
}

export function parseTrace(text: string, file: string, netlist: Netlist): Trace {
  let start: { circuit: Circuit; state: Vector } | undefined;
  const steps: RecordedStep[] = [];
  checkRunLength(new Source(text, file));
  let count = 0;
  for (const line of linesIn(text)) {
    const at = { file, line: ++count };
    // Trimming also drops the byte-order marks of files that were joined.
    const json = line.trim();
    if (json === "") continue;
    if (start) steps.push(readStep(json, start.circuit, at));
    else start = readStart(json, netlist, at);
  }
  if (start) return { ...start, steps };
  throw fileError('the trace is empty; start it with {"top": "NAME", "state": []}', { file });
}

function decoder<T>(
  schema: Schema.Codec<T>,
  remedy: string,
): (json: string, at: SourceLocation) => T {
  const decode = Schema.decodeUnknownResult(schema);
  return (json, at) => {
    const excess = jsonExcess(json);
    if (excess) throw fileError(`${excess.reason}; ${remedy}`, at);
    const value = json.startsWith("{") ? parseJson(json) : undefined;
    if (value === undefined) {
      const [, cause] = SYNTAX_FAULTS.find(([pattern]) => pattern.test(json))!;
      throw fileError(`${cause}; ${remedy}`, at);
    }
    const result = decode(value);
    if (result._tag === "Success") return result.success;
    const fault = result.failure.message.replace(/\s+/g, " ").replace(/^./, (c) => c.toLowerCase());
    throw fileError(`${fault}; ${remedy}`, at);
  };
}

function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

function readStart(json: string, netlist: Netlist, at: SourceLocation) {
  const { top, state } = decodeStart(json, at);
  const names = netlist.map(({ name }) => name);
  const spelling = [top, foldCase(top).replace(/^[^:]+::?/, "")].find((s) => names.includes(s));
  if (spelling === undefined) {
    const reason = `the netlist has no module ${JSON.stringify(top)}; its top module is ${names[0]}`;
    throw fileError(reason, at);
  }
  const circuit = checkNetlist(netlist.slice(names.indexOf(spelling)));
  // A module that the top one does not use has not been measured yet.
  checkLimits(circuit, at);
  return { circuit, state: readState(state, circuit, '"state"', at) };
}

function readStep(json: string, circuit: Circuit, at: SourceLocation & { line: number }) {
  const { inputs, outputs, next } = decodeStep(json, at);
  return {
    line: at.line,
    inputs: readVector(inputs, "inputs", circuit, at),
    outputs: typeof outputs === "string" ? readVector(outputs, "outputs", circuit, at) : undefined,
    next: next === undefined || next === null ? undefined : readState(next, circuit, '"next"', at),
  };
}

function readVector(
  text: string,
  side: "inputs" | "outputs",
  circuit: Circuit,
  at: SourceLocation,
): Vector {
  const stranger = /[^01xzXZ]/u.exec(text);
  if (stranger) {
    const found = `${JSON.stringify(stranger[0])} at position ${stranger.index + 1}`;
    throw fileError(`"${side}" has ${found}; a value is 0, 1, x or z`, at);
  }
  const count = side === "inputs" ? circuit.inputCount : circuit.outputCount;
  if (text.length === count) return text.toLowerCase();
  const ports = listed(side === "inputs" ? inputNames(circuit) : outputNames(circuit));
  const reason = `"${side}" has length ${text.length}, but ${circuit.name} needs ${count}${ports}`;
  throw fileError(reason, at);
}

function listed(names: readonly string[]): string {
  if (names.length === 0) return "";
  return ` (${[...names.slice(0, 8), ...(names.length > 8 ? ["..."] : [])].join(" ")})`;
}

/** A reader flattened this hierarchy, whose state may still be nested as it was. */
const isExpanded = ({ states }: Circuit): boolean =>
  states.some(({ name }) => name.includes(".")) && !states.some(({ part }) => "instances" in part);

function readState(
  value: unknown,
  part: Circuit | Primitive,
  path: string,
  at: SourceLocation,
): Vector {
  if ("instances" in part) {
    if (Array.isArray(value) && isExpanded(part)) {
      const levels: unknown[] = value.flat(Infinity);
      if (levels.length === part.stateBits && levels.every(isLevel)) {
        return levels.join("").toLowerCase();
      }
    }
    if (Array.isArray(value) && value.length === part.states.length) {
      return part.states
        .map((each, k) => readState(value[k], each.part, `${path}.${each.name}`, at))
        .join("");
    }
    const names = listed(part.states.map(({ name }) => name));
    const expected = `an array of length ${part.states.length}, for the states of ${part.name}${names}`;
    throw fileError(`${path} must be ${expected}`, at);
  }
  const { stateBits, name } = part;
  const isRegister = stateBits > 1;
  const stored = isRegister ? Array.isArray(value) && value.length === 1 && value[0] : value;
  if (Array.isArray(stored) && stored.length === stateBits && stored.every(isLevel)) {
    return stored.join("").toLowerCase();
  }
  const register = `[[${stateBits} values, each "0", "1", "x" or "z"]]`;
  const expected = ["[]", '["0"], ["1"], ["x"] or ["z"]'][stateBits] ?? register;
  throw fileError(`${path} is the state of a ${name}, and must be ${expected}`, at);
}

function isLevel(value: unknown): boolean {
  return value === 0 || value === 1 || (typeof value === "string" && /^[01xzXZ]$/.test(value));
}
