// Writes each netlist format, by extension, and says what it cannot hold.
import { extname } from "node:path";
import { checkNetlist } from "../../kernel/index.ts";
import { InputError } from "../errors.ts";
import { writeAiger } from "./aiger/write.ts";
import { writeBlif } from "./blif/write.ts";
import type { Written } from "./boolean-step.ts";
import { writeDe } from "./de/write.ts";
import { writeDe2 } from "./de2/write.ts";
import type { Design } from "./design.ts";
import { listed } from "./top.ts";
import { writeVerilog } from "./verilog/write.ts";
import { writeYosys } from "./yosys/write.ts";

export interface Target {
  readonly name: string;
  readonly holds: readonly ("initial values" | "properties" | "annotations")[];
  write(design: Design): Written;
}

const exact = (content: string): Written => ({ content, warnings: [] });
const aiger = (encoding: "aag" | "aig"): Target => ({
  name: "AIGER",
  holds: ["initial values", "properties"],
  write: (design) => writeAiger(design, encoding),
});

const TARGETS = new Map<string, Target>([
  [".de", { name: "DE", holds: [], write: ({ netlist }) => exact(writeDe(netlist)) }],
  [".de2", { name: "DE2", holds: ["annotations"], write: (design) => exact(writeDe2(design)) }],
  [".aag", aiger("aag")],
  [".aig", aiger("aig")],
  [".blif", { name: "BLIF", holds: ["initial values"], write: writeBlif }],
  [".json", { name: "Yosys JSON", holds: ["initial values", "properties"], write: writeYosys }],
  [
    ".v",
    {
      name: "Verilog",
      holds: ["initial values"],
      write: (design) => exact(writeVerilog(design.badIsImplied ? { ...design, bad: [] } : design)),
    },
  ],
]);

export const targetExtensions: readonly string[] = [...TARGETS.keys()];

export function targetOf(file: string): Target {
  const target = TARGETS.get(extname(file).toLowerCase());
  if (target) return target;
  const reason = `the extension names no netlist format; use one of ${targetExtensions.join(", ")}`;
  throw new InputError(reason, { file });
}

/** The design in the target's format, with a warning for each thing that is lost or left open. */
export function writeDesign(design: Design, target: Target): Written {
  const { content, warnings } = target.write(design);
  return { content, warnings: [...lossesOf(design, target), ...warnings] };
}

function* lossesOf(design: Design, { name, holds }: Target): Generator<string> {
  const { netlist, initial, annotations = [] } = design;
  if (!holds.includes("initial values") && /[01]/.test(initial ?? "")) {
    yield `${name} holds no initial values; keep them with --state FILE`;
  }
  if (
    holds.includes("initial values") &&
    initial === undefined &&
    checkNetlist(netlist).stateBits > 0
  ) {
    yield "the design has no initial values, so each state bit may start as 0 or 1; give them with --init FILE";
  }
  const roles = {
    "bad signals": design.badIsImplied ? [] : design.bad,
    constraints: design.constraints,
  };
  for (const [role, positions = []] of Object.entries(roles)) {
    if (holds.includes("properties") || positions.length === 0) continue;
    const outputs = listed(positions.map((k) => ({ name: netlist[0]!.outputs[k]! })));
    yield `${name} holds no ${role}, so these become plain outputs: ${outputs}`;
  }
  if (!holds.includes("annotations") && annotations.length > 0) {
    yield `${name} holds no annotations, so the design's are left out`;
  }
}
