// Writes a netlist as Verilog that takes one DE step on each rising edge of its clock.
import { checkNetlist } from "../../../kernel/index.ts";
import type { Design } from "../design.ts";
import { facesOf } from "./writing/faces.ts";
import { ModuleWriter, type Start } from "./writing/module.ts";
import { passesOfAll } from "./writing/passes.ts";

const PREAMBLE = `// Written by Clockless. Each rising edge of the clock, if there is one, is one step of the netlist.
// For exact x and z: ~(~a) is a, but x for z; c ^ c is 0, but x where c is unknown.
`;
const TWIN_NOTE = `// The outputs alone, for an instance whose outputs are read before all its inputs are driven.
`;

/** Modules that the top one does not use are left out. */
export function writeVerilog({
  netlist,
  initial = "",
  bad = [],
  constraints = [],
}: Pick<Design, "netlist" | "initial" | "bad" | "constraints">): string {
  const top = checkNetlist(netlist);
  const passes = passesOfAll(top);
  const faces = facesOf(passes);
  const modules = [...passes].flatMap(([circuit, own]) => {
    const start: Start = /^x*$/.test(initial)
      ? "none"
      : circuit === top
        ? { levels: initial }
        : "parameter";
    const write = (isTwin: boolean): string =>
      new ModuleWriter(circuit, own, faces, start, isTwin).write();
    return faces.get(circuit)!.twin ? [write(false), TWIN_NOTE + write(true)] : [write(false)];
  });
  const roles = [roleNote(bad, "must never be 1"), roleNote(constraints, "are assumed to stay 1")];
  return [PREAMBLE + roles.join(""), ...modules].join("\n");
}

function roleNote(outputs: readonly number[], role: string): string {
  return outputs.length === 0
    ? ""
    : `// Output bits that ${role}, counted from 0: ${outputs.join(", ")}\n`;
}
