// A block that a model leaves open.
import * as kernel from "../../../kernel/index.ts";
import type { Term } from "../../../kernel/index.ts";
import { call } from "../../../prover/logic/tuples.ts";
import { mapPorts, sizeVariable } from "../../generators/family.ts";
import type { Part, Shape } from "../../generators/index.ts";
import { describeShape, foldShape, sameShape } from "../../generators/shapes.ts";
import type { Slot } from "../../generators/sheet.ts";
import { buildError } from "../../generators/wires.ts";
import { value } from "../../words/bits.ts";
import { block, gates, goCount, readPair } from "../block.ts";
import { bundled, portsFor, signatureOf } from "./ports.ts";

export interface SlotSignature {
  readonly sources: readonly Shape[];
  readonly sinks: readonly Shape[];
  /** Whether it is a complex link rather than a complex joint. */
  readonly isLink?: boolean;
  readonly oracles?: number;
}

/** The function from the data wires of these ports to what they stand for. */
export function decoder(shapes: readonly Shape[]): Term {
  const data = kernel.variable("data", kernel.boolType);
  return foldShape(
    bundled(shapes),
    (leaf) => (leaf.kind === "bit" ? kernel.lambda(data, data) : call(value, leaf.size)),
    (first, second) => call(readPair, first, second),
  );
}

export function slotFor(
  name: string,
  { sources, sinks, isLink = false, oracles = 0 }: SlotSignature,
): { slot: Slot; part: Part } {
  const go = sizeVariable(`${name}.go`);
  const ports = portsFor({ isLink, sources, sinks, oracles, go });
  const [wires, values] = [0, 1].map((side) =>
    [sources, sinks].map((shapes) => decoder(shapes).type.args[side]!),
  );
  const type = kernel.applyType(block.type.operator!, [
    kernel.typeVariable(name),
    ...wires!,
    ...values!,
  ]);
  const variable = kernel.variable(name, type);
  const slot: Slot = {
    name,
    variable,
    circuit: call(gates, variable),
    sizes: [[go, call(goCount, variable)]],
    sizesFor(part, ownSizes) {
      const given = part?.inputs && signatureOf(part);
      if (given?.isLink !== isLink)
        throw buildError(`${name} must be a complex ${isLink ? "link" : "joint"}`);
      const actual = { ...part.inputs, ...part.outputs };
      for (const [port, shape] of Object.entries(
        mapPorts({ ...ports.inputs, ...ports.outputs }, ownSizes),
      )) {
        if (port === "go" || sameShape(shape, actual[port]!)) continue;
        const [wanted, found] = [shape, actual[port]!].map(describeShape);
        throw buildError(
          `${port} of ${name} is a ${wanted}, but that of ${part.origin.name} is a ${found}`,
        );
      }
      return [given.go];
    },
  };
  return { slot, part: { origin: slot, sizes: [], slots: [], ...ports } };
}
