// The trace reader is slow to import, so this file is an entry point of its own.
import { stateBitNames } from "../../prover/circuits/names.ts";
import { InputError } from "../../prover/errors.ts";
import { pathOf, readText } from "../../prover/formats/read-file.ts";
import { parseTrace } from "../../prover/formats/trace/read.ts";
import { checkLevels } from "./initial.ts";
import type { LoadedNetlist } from "./netlist.ts";

/** The state on the first line of a trace file, as an initial state for `netlist.machine`. */
export function stateInTrace(file: string | URL, netlist: LoadedNetlist): string {
  const { modules, circuit } = netlist;
  const [firstLine] = /^\s*.*/.exec(readText(file))!;
  const at = { file: pathOf(file), line: firstLine.split("\n").length };
  const trace = parseTrace(firstLine, at.file, modules);
  if (trace.circuit.name !== circuit.name) {
    const reason = `this is a state of ${trace.circuit.name}; give one of ${circuit.name}`;
    throw new InputError(reason, at);
  }
  return checkLevels([...trace.state], stateBitNames(circuit), at);
}
