// A netlist file, and the state that its runs start from.
import { checkNetlist } from "../../../kernel/index.ts";
import { stateBitNames } from "../../../prover/circuits/names.ts";
import { InputError } from "../../../prover/errors.ts";
import type { Design } from "../../../prover/formats/design.ts";
import { readDesign } from "../../../prover/formats/designs.ts";
import { readText } from "../../../prover/formats/read-file.ts";
import { withTop } from "../../../prover/formats/top.ts";
import { checkLevels } from "../../../theories/netlists/initial.ts";
import type { Reading } from "../clock.ts";
import type { ReadOptions } from "../subject.ts";

/** `initial` has a 0, 1 or x for each state bit. */
export type StartedDesign = Design & { readonly initial: string };

/** The state is that of the `init` file, which also names the top module, or else the design's. */
export async function readStarted(
  file: string,
  { init, top }: Pick<ReadOptions, "init" | "top">,
  reading: Reading,
): Promise<StartedDesign> {
  const design = reading(() => readDesign(file, { top }));
  const { name, stateBits } = checkNetlist(design.netlist);
  if (init === undefined) {
    if (design.initial !== undefined || stateBits === 0) return { initial: "", ...design };
    const remedy = `give --init FILE, with the line {"top": ${JSON.stringify(name)}, "state": ...}`;
    throw new InputError(`${name} has state, and no initial value is assumed; ${remedy}`, { file });
  }
  const { parseTrace } = await import("../../../prover/formats/trace/read.ts");
  const [firstLine] = /^\s*.*/.exec(readText(init))!;
  const { circuit, state } = parseTrace(firstLine, init, design.netlist);
  const at = { file: init, line: firstLine.split("\n").length };
  if (top !== undefined && circuit.name !== name) {
    throw new InputError(`this is a state of ${circuit.name}; give one of ${name}`, at);
  }
  const initial = checkLevels([...state], stateBitNames(circuit), at);
  return { ...(circuit.name === name ? design : withTop(design, circuit.name, file)), initial };
}

/** A second design, which starts with the same bits as the first, however they are nested. */
export function startedAlike(file: string, { initial }: StartedDesign): StartedDesign {
  const design = readDesign(file);
  const { name, stateBits } = checkNetlist(design.netlist);
  if (stateBits === initial.length) return { ...design, initial };
  const sizes = `${name} has ${stateBits} state bits, but the state in --init has ${initial.length}`;
  throw new InputError(`${sizes}; give its own with --init-b`, { file });
}
