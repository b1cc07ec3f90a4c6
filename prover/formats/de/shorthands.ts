// The simplified primitives that papers on DE print, in terms of the real ones.
import { primitiveNamed, type Module, type Occurrence } from "../../../kernel/index.ts";

const ALIASES = new Map([
  ["AND", "B-AND"],
  ["OR", "B-OR"],
  ["NAND", "B-NAND"],
  ["NOR", "B-NOR"],
  ["XOR", "B-XOR"],
  ["XNOR", "B-XNOR"],
  ["NOT", "B-NOT"],
  ["BUFFER", "B-BUF"],
  ["SR", "LINK-CNTL"],
]);

/** Acts when the source is full, the destination is empty, and GO is anything but 0. */
const jointControl: Module = {
  name: "JOINT-CNTL",
  inputs: ["SOURCE", "DESTINATION", "GO"],
  outputs: ["ACT"],
  states: [],
  occurrences: [
    { name: "HAS-ROOM", outputs: ["ROOM"], reference: "B-NOT", inputs: ["DESTINATION"] },
    { name: "MAY-GO", outputs: ["MAY"], reference: "B-BOOL", inputs: ["GO"] },
    { name: "ACTS", outputs: ["ACT"], reference: "B-AND3", inputs: ["SOURCE", "ROOM", "MAY"] },
  ],
};

/** Each module and occurrence keeps its place. A module of the file's own overrides a shorthand. */
export function expandShorthands(modules: readonly Module[]): Module[] {
  const defined = new Set(modules.map(({ name }) => name));
  const expanded = modules.map((module) => ({
    ...module,
    occurrences: completeLatches(module).map((each) =>
      defined.has(each.reference) ? each : withoutAlias(each),
    ),
  }));
  const usesJointControl = modules.some(({ occurrences }) =>
    occurrences.some(({ reference }) => reference === jointControl.name),
  );
  return usesJointControl && !defined.has(jointControl.name)
    ? [...expanded, jointControl]
    : expanded;
}

function withoutAlias(occurrence: Occurrence): Occurrence {
  const base = ALIASES.get(occurrence.reference);
  if (!base) return occurrence;
  return {
    ...occurrence,
    reference: primitiveNamed(base + occurrence.inputs.length)?.name ?? base,
  };
}

function isShortLatch({ reference, outputs }: Occurrence): boolean {
  return reference === "LATCH" && outputs.length === 1;
}

/** Gives a latch with one output its complement, on a wire that nothing else names. */
function completeLatches({ inputs, outputs, occurrences }: Module): readonly Occurrence[] {
  if (!occurrences.some(isShortLatch)) return occurrences;
  const inner = occurrences.flatMap((each) => [...each.inputs, ...each.outputs]);
  const taken = new Set([...inputs, ...outputs, ...inner]);
  let clashes = 0;
  return occurrences.map((each) => {
    if (!isShortLatch(each)) return each;
    let complement = `${each.outputs[0]}~`;
    while (taken.has(complement)) complement = `${each.outputs[0]}~${++clashes}`;
    taken.add(complement);
    return { ...each, outputs: [...each.outputs, complement] };
  });
}
