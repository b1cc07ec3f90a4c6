// The ports of a block, named as in the netlists of ACL2's library.
import type { Term } from "../../../kernel/index.ts";
import {
  pair,
  word,
  type Part,
  type Ports,
  type Shape,
  type Word,
} from "../../generators/index.ts";
import { sizeValue, widthOf, type Pair, type Size } from "../../generators/shapes.ts";

export interface Signature {
  readonly isLink: boolean;
  readonly sources: readonly Shape[];
  readonly sinks: readonly Shape[];
  /** Inputs that stand for an arbiter's choices. */
  readonly oracles: Size;
  readonly go: Size;
}

/** The shapes as one, nested to the right. */
export function bundled(shapes: readonly Shape[]): Shape {
  return shapes.length === 0 ? word(0) : shapes.reduceRight((rest, shape) => pair(shape, rest));
}

function unbundled(shape: Shape, count: number): Shape[] {
  if (count <= 1) return count === 1 ? [shape] : [];
  return [(shape as Pair).first, ...unbundled((shape as Pair).second, count - 1)];
}

export function portsFor({ isLink, sources, sinks, oracles, go }: Signature): {
  inputs: Ports;
  outputs: Ports;
} {
  const [ins, outs] = [word(sources.length), word(sinks.length)];
  const acts = { inAct: ins, outAct: outs };
  const statuses: Ports = isLink
    ? { readyIn: ins, readyOut: outs }
    : { fullIn: ins, emptyOut: outs };
  return {
    inputs: {
      ...(isLink ? acts : statuses),
      dataIn: bundled(sources),
      select: word(oracles),
      go: word(go),
    },
    outputs: { ...(isLink ? statuses : acts), dataOut: bundled(sinks) },
  };
}

/** Nothing, if the part is not a block. */
export function signatureOf({
  inputs,
  outputs,
}: Pick<Part, "inputs" | "outputs">): (Signature & { oracles: Term; go: Term }) | undefined {
  const { inAct, outAct, dataIn, dataOut, select, go } = { ...inputs, ...outputs };
  if (!inAct || !outAct || !dataIn || !dataOut || !select || !go) return undefined;
  return {
    isLink: "inAct" in inputs,
    sources: unbundled(dataIn, sizeValue(widthOf(inAct))),
    sinks: unbundled(dataOut, sizeValue(widthOf(outAct))),
    oracles: (select as Word).size,
    go: (go as Word).size,
  };
}

const CONTROL_NAMES: Record<string, (index: string) => string> = {
  fullIn: (k) => `FULL-IN${k}`,
  emptyOut: (k) => `EMPTY-OUT${k}-`,
  readyIn: () => "READY-IN-",
  readyOut: () => "READY-OUT",
  inAct: (k) => `IN${k}-ACT`,
  outAct: (k) => `OUT${k}-ACT`,
  select: (k) => `SELECT${k}`,
};

/** `operands` names the halves of a single source's pair apart, as `DATA0-IN` and `DATA1-IN`. */
export function blockBitNames(port: string, part: Part, operands: boolean): string[] {
  const shape = { ...part.inputs, ...part.outputs }[port]!;
  const each = <T>(of: Shape, make: (k: number) => T) =>
    Array.from({ length: sizeValue(widthOf(of)) }, (_, k) => make(k));
  if (port === "go") return each(shape, (k) => `GO_${k}`);
  const control = CONTROL_NAMES[port];
  if (control) return each(shape, (k) => control(sizeValue(widthOf(shape)) > 1 ? String(k) : ""));
  const { sources, sinks } = signatureOf(part)!;
  const groups = port === "dataOut" ? sinks : operands ? unbundled(shape, 2) : sources;
  const side = port === "dataOut" ? "OUT" : "IN";
  return groups.flatMap((group, j) =>
    each(group, (k) => `DATA${groups.length > 1 ? j : ""}-${side}_${k}`),
  );
}
