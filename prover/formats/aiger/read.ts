import { checkNetlist } from "../../../kernel/index.ts";
import { checkLimits } from "../../circuits/limits.ts";
import { moduleOf } from "../../circuits/optimise/module.ts";
import { InputError } from "../../errors.ts";
import type { Design } from "../design.ts";
import { moduleName } from "../module-name.ts";
import { decodeText, pathOf, readBytes } from "../read-file.ts";
import { logicOfAiger } from "./logic.ts";
import { parseAiger } from "./parse.ts";

/** Reads an AIGER 1.9 file. Its header, not its extension, says whether it is binary. */
export function readAiger(file: string | URL): Design {
  return designOfAiger(readBytes(file), pathOf(file));
}

function designOfAiger(bytes: Buffer, file: string): Design {
  const binary = bytes.toString("latin1", 0, 4) === "aig ";
  const content = binary ? bytes : Buffer.from(decodeText(bytes, file, { keepUndecodable: true }));
  const model = parseAiger(content, file);
  const { inputs, latches, outputs, bad, constraints } = model;
  if (inputs.length + outputs.length + bad.length + constraints.length === 0) {
    const reason = "the circuit has no input, output or bad signal; give it one";
    throw new InputError(reason, { file, line: 1 });
  }
  const netlist = [moduleOf(logicOfAiger(model, moduleName(undefined, file)))];
  checkLimits(checkNetlist(netlist), { file, line: 1 });
  return {
    netlist,
    initial: latches.map((latch) => latch.initial).join(""),
    bad: bad.length > 0 ? bad.map((_, k) => outputs.length + k) : outputs.map((_, k) => k),
    badIsImplied: bad.length === 0,
    constraints: constraints.map((_, k) => outputs.length + bad.length + k),
    warnings: [],
  };
}
