// Writes the part of a record that comes from one process.
import { foldGraph } from "../../kernel/index.ts";
import type { Constant, Module, Term, Theorem, Type } from "../../kernel/index.ts";
import { InputError } from "../errors.ts";
import type { DefiningCall } from "./calls.ts";
import { datatypeFields, EntryWriter, listOf, unitsOf } from "./entries.ts";
import type { Entry, Field } from "./entries.ts";
import { READINGS, TAGS } from "./format.ts";
import { frameOf, NumberWriter, recordLimits } from "./frames.ts";
import type { Log, Origin } from "./log.ts";

/** A named theorem, or the failure to make one. */
export type Recorded = {
  readonly name: string;
  /** The script or the design that it is about. */
  readonly file: string;
} & (
  { readonly theorem: Theorem } | { readonly reason: string; readonly statement?: Term | undefined }
);

const LONGEST_REASON = 2000;

export class SectionWriter extends EntryWriter {
  constructor(log: Log) {
    super(log, new NumberWriter(frameOf));
    this.write([TAGS.section]);
  }

  /** The frames that add this to those that were returned before. */
  framesFor(recorded: Recorded): Buffer[] {
    const { name, file } = recorded;
    if ("theorem" in recorded) {
      const { theorem } = recorded;
      this.write([TAGS.claim, name, file, theorem.conclusion, this.proofOf(theorem)]);
    } else {
      const [{ statement }, reason] = [recorded, recorded.reason.slice(0, LONGEST_REASON)];
      if (statement) this.write([TAGS.unproved, name, file, statement, reason]);
      else this.write([TAGS.missing, name, file, reason]);
    }
    return this.out.take();
  }

  protected textEntry(text: string): Entry {
    if (text.length <= recordLimits.textLength) return [TAGS.text, ...listOf(unitsOf(text))];
    throw new InputError(`a name is longer than ${recordLimits.textLength} characters; shorten it`);
  }

  protected constantEntry(constant: Constant, origin: Origin, place: number): Entry {
    return [TAGS.constant, origin, place, ...listOf(typeArgumentsOf(constant))];
  }

  protected definitionEntry(call: DefiningCall, { copy }: Origin): Entry {
    const head = [TAGS[call.rule], call.name, copy!];
    if (call.rule === "defineConstant") return [...head, call.body];
    if (call.rule === "defineDatatype") return [...head, ...datatypeFields(call)];
    const { reading, netlist } = call;
    return [...head, READINGS.indexOf(reading), netlist.length, ...netlist.flatMap(moduleFields)];
  }
}

function moduleFields({ name, inputs, outputs, states, occurrences }: Module): Field[] {
  const inner = occurrences.flatMap((each) => [
    each.name,
    ...listOf(each.outputs),
    each.reference,
    ...listOf(each.inputs),
  ]);
  return [name, ...[inputs, outputs, states].flatMap(listOf), occurrences.length, ...inner];
}

/** What stands for each of its symbol's type parameters. */
function typeArgumentsOf({ symbol, type }: Constant): Type[] {
  const instances = new Map([[symbol.type, type]]);
  const partsOf = (general: Type): readonly Type[] => {
    general.args.forEach((arg, k) => instances.set(arg, instances.get(general)!.args[k]!));
    return general.args;
  };
  foldGraph(symbol.type, partsOf, () => true);
  return symbol.typeParameters.map((parameter) => instances.get(parameter)!);
}
