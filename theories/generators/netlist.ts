// A generator at given sizes, as a plain DE netlist. The kernel checks the result in `instantiate`.
import { primitiveNames } from "../../kernel/index.ts";
import type { Module, Netlist, Occurrence as DeOccurrence, Term } from "../../kernel/index.ts";
import { entry } from "../../prover/core/memo.ts";
import { partOf, sizesIn } from "./family.ts";
import { isFamily, isPrimitive, layoutOf } from "./meaning.ts";
import { sizeValue, widthOf } from "./shapes.ts";
import type { Family, Occurrence, Part, Ports, Sheet } from "./sheet.ts";
import { bitsOfWire, buildError, netsOf, type Wire } from "./wires.ts";

/** The body that applies at a part's sizes, and what its own sizes and parts come to there. */
export interface Unrolled {
  readonly family: Family;
  readonly sheet: Sheet;
  valueOf(size: Term): number;
  resolve(part: Part): Part;
}

export function unroll(part: Part): Unrolled {
  const family = part.origin;
  const values = part.sizes.map(sizeValue);
  if (!isFamily(family) || part.sizes.some((size) => size.mask > 1)) {
    throw buildError(`${family.name} needs numbers for its sizes and modules for its slots`);
  }
  const isStep = family.sheets.length > 1 && values.at(-1)! > 0;
  const own = partOf(family, isStep ? values.with(-1, values.at(-1)! - 1) : values, part.slots);
  const resize = sizesIn(family, own.sizes, part.slots);
  const resolve = ({ origin, sizes, slots }: Part): Part =>
    isFamily(origin)
      ? partOf(origin, sizes.map(resize), slots.map(resolve))
      : part.slots[family.slots.indexOf(origin)]!;
  return {
    family,
    sheet: family.sheets[Number(isStep)]!,
    valueOf: (size) => sizeValue(resize(size)),
    resolve,
  };
}

class Names {
  readonly #used: Map<string, number>;

  constructor(reserved: readonly string[] = []) {
    this.#used = new Map(reserved.map((name) => [name, 1]));
  }

  fresh(hint: string): string {
    const base = hint
      .replace(/([a-z])([A-Z])/g, "$1-$2")
      .toUpperCase()
      .replace(/[^A-Z0-9_~<=+?-]+/g, "-");
    let name = base;
    while (this.#used.has(name)) {
      this.#used.set(base, this.#used.get(base)! + 1);
      name = `${base}-${this.#used.get(base)}`;
    }
    this.#used.set(name, 1);
    return name;
  }
}

/** One module of the netlist, as it fills up. */
class Draft {
  readonly wires = new Names();
  readonly labels = new Names();
  readonly occurrences: DeOccurrence[] = [];
  readonly states: string[] = [];

  portBits(family: Family, part: Part, ports: Ports): string[][] {
    return Object.entries(ports).map(([port, shape]) => {
      const numbered = Array.from({ length: sizeValue(widthOf(shape)) }, (_, k) => `${port}_${k}`);
      const names = family.bitNames?.(port, part) ?? (shape.kind === "bit" ? [port] : numbered);
      return names.map((name) => this.wires.fresh(name));
    });
  }
}

class Writer {
  /** Each module comes after those that it uses. */
  readonly modules: Module[] = [];
  readonly #names = new Names(primitiveNames);
  readonly #written = new Map<Family, Map<string, string | undefined>>();

  /** The name of the part's module, or nothing if it has no port at these sizes. */
  moduleFor(part: Part): string | undefined {
    const { family } = unroll(part);
    const key = [...part.sizes.map(sizeValue), ...part.slots.map((slot) => this.moduleFor(slot))];
    return entry(
      entry(this.#written, family, () => new Map()),
      key.join(),
      () => {
        const draft = new Draft();
        const [inputs, outputs] = [
          draft.portBits(family, part, part.inputs),
          draft.portBits(family, part, part.outputs).flat(),
        ];
        if (inputs.flat().length + outputs.length === 0) return undefined;
        this.#fill(draft, part, inputs, outputs, 0);
        const name = this.#names.fresh([family.name, ...part.sizes.map(sizeValue)].join("_"));
        this.modules.push({
          name,
          inputs: inputs.flat(),
          outputs,
          states: draft.states,
          occurrences: draft.occurrences,
        });
        return name;
      },
    );
  }

  #fill(
    draft: Draft,
    part: Part,
    inputs: readonly string[][],
    outputs: readonly string[],
    level: number,
  ): void {
    const { family, sheet, valueOf, resolve } = unroll(part);
    const suffix = family.sheets.length > 1 ? `_${level}` : "";
    const nets = new Map<Wire, string[]>(sheet.inputs.map((wire, k) => [wire, inputs[k]!]));
    // Bits first get a number, so that those which leave by a port can take the port's name.
    const hints: string[] = [];
    for (const net of sheet.occurrences.flatMap((each) => each.outputs)) {
      const hint = (k: number) =>
        net.shape.kind === "bit" ? net.name + suffix : `${net.name}${suffix}_${k}`;
      nets.set(
        net,
        Array.from(
          { length: valueOf(widthOf(net.shape)) },
          (_, k) => `#${hints.push(hint(k)) - 1}`,
        ),
      );
    }
    const numbered = (wire: Wire) => bitsOfWire(wire, (net) => nets.get(net)!, valueOf);
    const names = new Map<string, string>();
    const leaving = sheet.outputs.flatMap(numbered);
    leaving.forEach((bit, k) => bit.startsWith("#") && entry(names, bit, () => outputs[k]!));
    const nameOf = (bit: string) =>
      bit.startsWith("#")
        ? entry(names, bit, () => draft.wires.fresh(hints[Number(bit.slice(1))]!))
        : bit;
    const bitsOf = (wire: Wire) => numbered(wire).map(nameOf);

    const { holders } = layoutOf(family, sheet);
    const selves = sheet.occurrences.filter((each) => (each.part as Part).origin === family);
    for (const occurrence of sheet.occurrences) {
      const placed = occurrence.part;
      const ports = {
        inputs: occurrence.inputs.map(bitsOf),
        outputs: occurrence.outputs.flatMap(bitsOf),
      };
      // A recursion that branches keeps its modules, or the text would grow exponentially.
      const isOnlySelf = selves.length === 1 && selves[0] === occurrence;
      if (isOnlySelf && !isPrimitive(placed) && hasEarlyInputs(sheet, occurrence)) {
        this.#fill(draft, resolve(placed), ports.inputs, ports.outputs, level + 1);
        continue;
      }
      const reference = isPrimitive(placed) ? placed.name : this.moduleFor(resolve(placed));
      if (!reference) continue;
      const name = draft.labels.fresh(occurrence.name + suffix);
      draft.occurrences.push({
        name,
        reference,
        inputs: ports.inputs.flat(),
        outputs: ports.outputs,
      });
      if (holders.includes(occurrence)) draft.states.push(name);
    }
    leaving.map(nameOf).forEach((bit, k) => {
      if (bit === outputs[k]) return;
      const name = draft.labels.fresh(`wire${suffix}`);
      draft.occurrences.push({ name, reference: "WIRE", inputs: [bit], outputs: [outputs[k]!] });
    });
  }
}

/** Both passes give such an occurrence the same inputs, so its body can stand in its place. */
function hasEarlyInputs(sheet: Sheet, occurrence: Occurrence): boolean {
  const later = sheet.occurrences
    .slice(sheet.occurrences.indexOf(occurrence))
    .flatMap((each) => each.outputs);
  return !netsOf(occurrence.inputs).some((net) => later.includes(net));
}

/** The netlist of a module whose sizes are numbers. Recursion is unrolled in place where DE allows. */
export function netlistOf(part: Part): Netlist {
  const writer = new Writer();
  if (!writer.moduleFor(part)) throw buildError(`${part.origin.name} has no port at these sizes`);
  return writer.modules.toReversed();
}
