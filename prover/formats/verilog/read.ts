// Reads clocked or combinational Verilog as a DE netlist, one step for each tick of its clock.
import { checkNetlist } from "../../../kernel/index.ts";
import { checkLimits } from "../../circuits/limits.ts";
import type { Design } from "../design.ts";
import { moduleName } from "../module-name.ts";
import { shown } from "../words.ts";
import { elaborate } from "./elaborate.ts";
import { Graph } from "./graph.ts";
import { hierarchyOf } from "./hierarchy.ts";
import { lower } from "./lower.ts";
import { parseVerilogFile } from "./parse.ts";
import type { VerilogFile } from "./syntax.ts";

export interface VerilogOptions {
  /** By default, the one module that no other uses. */
  readonly top?: string | undefined;
}

export function readVerilog(file: string | URL, options: VerilogOptions = {}): Design {
  return designOfVerilog(parseVerilogFile(file), options);
}

/** The netlist is flat, since DE's two passes cannot follow a path out of a module and back in. */
export function designOfVerilog(file: VerilogFile, { top }: VerilogOptions = {}): Design {
  const { source } = file;
  const hierarchy = hierarchyOf(file, top);
  const { name, at } = hierarchy.top;
  const graph = new Graph(source);
  const ports = elaborate(graph, hierarchy);
  const { module, initial } = lower(graph, ports, moduleName(name, source.file));
  if (module.inputs.length + module.outputs.length === 0) {
    throw source.error(at, `${shown(name)} has no port besides a clock; give it an output`);
  }
  checkLimits(checkNetlist([module]), source.locate(at));
  // Each instance of a module repeats its warnings.
  return { netlist: [module], initial, warnings: [...new Set(source.warnings())] };
}
