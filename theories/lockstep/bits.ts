// From a netlist's flat lists of bits back to a generator's structured states and ports.
import * as kernel from "../../kernel/index.ts";
import type { Term } from "../../kernel/index.ts";
import { tuple } from "../../prover/logic/tuples.ts";
import { isPrimitive, layoutOf } from "../generators/meaning.ts";
import { unroll } from "../generators/netlist.ts";
import { foldShape, sizeTerm, sizeValue, type Shape, type Size } from "../generators/shapes.ts";
import type { Part, Ports } from "../generators/sheet.ts";
import { buildError } from "../generators/wires.ts";
import type { Definition } from "../../prover/index.ts";
import type { ModelSheet } from "../link-joint/building/builder.ts";
import { bodiesOf } from "../link-joint/building/model.ts";
import type { Initial } from "../link-joint/building/structure.ts";

/** Gives the next bit each time that it is called. */
export type BitSource = () => Term;

export function bitSource(bits: readonly Term[]): BitSource {
  let count = 0;
  return () => bits[count++]!;
}

export function wiresFrom(shape: Shape, nextBit: BitSource): Term {
  const word = (size: Term) => Array.from({ length: sizeValue(size) }, nextBit);
  return foldShape(
    shape,
    (leaf) => (leaf.kind === "bit" ? nextBit() : kernel.list(kernel.boolType, word(leaf.size))),
    kernel.pair,
  );
}

export const portsFrom = (ports: Ports, nextBit: BitSource): Term =>
  tuple.of(Object.values(ports).map((shape) => wiresFrom(shape, nextBit)));

export function stateFrom(part: Part, nextBit: BitSource): Term {
  const { family, sheet, resolve } = unroll(part);
  const layout = layoutOf(family, sheet);
  return layout.join(
    layout.holders.map((each) =>
      isPrimitive(each.part) ? nextBit() : stateFrom(resolve(each.part), nextBit),
    ),
  );
}

/** The definitions that say which states of a model, and of the models within, are initial. */
export function startsUnder(part: Part, found = new Set<Definition>()): Set<Definition> {
  const { family, sheet, resolve } = unroll(part);
  found.add(bodiesOf(family.wrapper!.symbol)[0]!.starts);
  for (const holder of (sheet as ModelSheet).holders) {
    if (holder.kind === "block") startsUnder(resolve(holder.part), found);
  }
  return found;
}

/** A 0, 1 or x for each state bit after reset. Empty links hold x. */
export function resetLevels(part: Part): string {
  const { family, sheet, resolve, valueOf } = unroll(part);
  const { holders } = sheet as Partial<ModelSheet>;
  if (!holders) {
    if (layoutOf(family, sheet).type === tuple.type([])) return "";
    throw buildError(`${family.name} is not a link-joint model, so it has no state after reset`);
  }
  const levelsOf = (shape: Shape, held: Initial | undefined): string => {
    if (shape.kind === "pair") {
      const [first, second] = (held ?? []) as readonly Initial[];
      return levelsOf(shape.first, first) + levelsOf(shape.second, second);
    }
    const width = shape.kind === "bit" ? 1 : valueOf(shape.size);
    if (held === undefined) return "x".repeat(width);
    const number = BigInt(typeof held === "boolean" ? held : valueOf(sizeTerm(held as Size)));
    return Array.from({ length: width }, (_, k) => (number >> BigInt(k)) & 1n).join("");
  };
  const levels = holders.map((each) => {
    if (each.kind === "block") return resetLevels(resolve(each.part));
    return (each.holding === undefined ? "0" : "1") + levelsOf(each.shape, each.holding);
  });
  return levels.join("");
}
