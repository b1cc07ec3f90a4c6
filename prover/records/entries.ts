// Writes the types, terms and steps under a theorem, each once and after its parts. Records and
// exports for HOL Light share these entries.
import { isTerm, occursFree, open, Type, variable } from "../../kernel/index.ts";
import type { Abstraction, Constant, Term, Theorem, Variable } from "../../kernel/index.ts";
import type { DefiningCall } from "./calls.ts";
import { BUILT_IN, FIRST_RULE, RULES, TAGS, type Introduction, type Operand } from "./format.ts";
import type { NumberWriter } from "./frames.ts";
import { DEFINED_FACT, type Log, type Origin } from "./log.ts";
import { Table } from "./table.ts";

/** A number is a step of the log, and a string is a name. */
export type Part = number | string | Term | Type | Origin;

/** An entry's tag and fields. A number stands for itself; anything else is written as a reference. */
export type Entry = readonly Field[];
export type Field = number | Exclude<Part, number> | Int32Array | { readonly step: number };

export function listOf(items: readonly Field[]): Field[] {
  return [items.length, ...items];
}

const TOO_LATE = "something was made before the recording started";

export abstract class EntryWriter {
  readonly #texts = new Map<string, number>();
  readonly #definitions = new Map<Introduction, number>(BUILT_IN.map((each, k) => [each, k]));
  readonly #types = new Table<number>();
  readonly #terms = new Table<number>();
  readonly #steps = new Table<number>();
  #typeCount = 0;
  #termCount = 0;
  #stepCount = 0;

  constructor(
    protected readonly log: Log,
    protected readonly out: NumberWriter,
  ) {}

  protected abstract textEntry(text: string): Entry;
  protected abstract constantEntry(constant: Constant, origin: Origin, place: number): Entry;
  protected abstract definitionEntry(call: DefiningCall, origin: Origin): Entry;

  protected stepEntry(step: number): Entry {
    const rule = this.log.ruleOf(step);
    const operand = (place: number): unknown => this.log.operandOf(step, place);
    if (rule === DEFINED_FACT)
      return [TAGS.definedFact, operand(0) as Origin, operand(1) as number];
    const entry: Field[] = [FIRST_RULE + rule];
    const kinds: readonly Operand[] = RULES[rule]![1];
    for (let place = 0; place < kinds.length; place++) {
      const [kind, given] = [kinds[place], operand(place)];
      if (kind === "theorem") entry.push({ step: given as number });
      else if (!Array.isArray(given)) entry.push(given as Term | Int32Array);
      else {
        entry.push(kind === "terms" ? given.length : given.length / 2);
        for (const item of given as (Term | Type)[]) entry.push(item);
      }
    }
    return entry;
  }

  protected proofOf(theorem: Theorem): Field {
    const step = this.log.stepOf(theorem);
    if (step === undefined) throw new Error(TOO_LATE);
    return { step };
  }

  /** Writes the entry, after whatever it refers to that has not been written. */
  protected write(root: Entry): void {
    const pending: { part?: Part; entry: Entry; next: number }[] = [{ entry: root, next: 0 }];
    for (let task; (task = pending.at(-1));) {
      if (task.next < task.entry.length) {
        const field = task.entry[task.next++]!;
        if (typeof field === "number" || field instanceof Int32Array) continue;
        const part = partOf(field);
        if (this.#distanceTo(part) < 0) pending.push({ part, entry: this.#entryOf(part), next: 0 });
      } else {
        for (const field of task.entry) this.#writeField(field);
        if (task.part !== undefined) this.#number(task.part);
        pending.pop();
      }
    }
  }

  #writeField(field: Field): void {
    if (typeof field === "number") return this.out.write(field);
    if (!(field instanceof Int32Array)) return this.out.write(this.#distanceTo(partOf(field)));
    this.out.write(field.length);
    for (const value of field) this.out.write(((value << 1) ^ (value >> 31)) >>> 0);
  }

  /** How many of its kind have been written since, or -1 if it has not been written. */
  #distanceTo(part: Part): number {
    if (typeof part === "number") return distance(this.#steps.get(part), this.#stepCount);
    if (typeof part === "string") return distance(this.#texts.get(part), this.#texts.size);
    if (isTerm(part)) return distance(this.#terms.get(part.id), this.#termCount);
    if (Type.is(part)) return distance(this.#types.get(part.id), this.#typeCount);
    return distance(this.#definitions.get(part.made), this.#definitions.size);
  }

  #number(part: Part): void {
    if (typeof part === "number") this.#steps.set(part, this.#stepCount++);
    else if (typeof part === "string") this.#texts.set(part, this.#texts.size);
    else if (isTerm(part)) this.#terms.set(part.id, this.#termCount++);
    else if (Type.is(part)) this.#types.set(part.id, this.#typeCount++);
    else this.#definitions.set(part.made, this.#definitions.size);
  }

  #entryOf(part: Part): Entry {
    if (typeof part === "number") return this.stepEntry(part);
    if (typeof part === "string") return this.textEntry(part);
    if (isTerm(part)) return this.#termEntry(part);
    if (!Type.is(part)) return this.definitionEntry(part.call!, part);
    if (!part.operator) return [TAGS.typeVariable, part.name];
    return [TAGS.type, this.#originOf(part.operator), ...listOf(part.args)];
  }

  #termEntry(term: Term): Entry {
    if (term.kind === "application") return [TAGS.application, term.fn, term.arg];
    if (term.kind === "variable") return [TAGS.variable, term.name, term.type];
    if (term.kind === "constant") {
      const origin = this.#originOf(term.symbol);
      return this.constantEntry(term, origin, origin.made.symbols.indexOf(term.symbol));
    }
    const parameter = parameterFor(term as Abstraction);
    return [TAGS.abstraction, parameter, open(term, parameter)];
  }

  #originOf(defined: object): Origin {
    const origin = this.log.originOf(defined);
    if (!origin) throw new Error(TOO_LATE);
    return origin;
  }
}

function partOf(field: Exclude<Field, number | Int32Array>): Part {
  return typeof field === "object" && "step" in field ? field.step : field;
}

function distance(number: number | undefined, count: number): number {
  return number === undefined ? -1 : count - 1 - number;
}

/** With its own name, the body is usually a term that the proof has already. */
function parameterFor(abstraction: Abstraction): Variable {
  const domain = abstraction.type.args[0]!;
  let parameter = variable(abstraction.name, domain);
  // The printer drops an ending such as `%2` from the name of a bound variable.
  for (let k = 1; occursFree(parameter, abstraction); k++) {
    parameter = variable(`${abstraction.name.replace(/%\d+$/, "")}%${k}`, domain);
  }
  return parameter;
}

export function unitsOf(text: string): number[] {
  return Array.from({ length: text.length }, (_, k) => text.charCodeAt(k));
}

/** A field of a constructor is 0 for the type itself, or 1 and a type. */
export function datatypeFields(call: DefiningCall & { rule: "defineDatatype" }): Field[] {
  const constructors = call.constructors.flatMap(({ name, fields }): Field[] => [
    name,
    fields.length,
    ...fields.flatMap((field): Field[] => (field === "self" ? [0] : [1, field])),
  ]);
  return [...listOf(call.parameters), call.constructors.length, ...constructors];
}
